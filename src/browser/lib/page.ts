export function fieldsOf(form: HTMLFormElement, button: HTMLElement | null = null): URLSearchParams {
  return new URLSearchParams(
    [...new FormData(form, button)].filter((field): field is [string, string] => typeof field[1] === "string"),
  );
}

export function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  properties: Partial<HTMLElementTagNameMap[Name]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const made = Object.assign(document.createElement(name), properties);
  made.append(...children);
  return made;
}

/** Adding or removing any node has the browser check the whole page's `:has` styles, which changing a text does not. */
export function setText(shown: HTMLElement, text: string): void {
  const node = shown.childNodes.length === 1 ? shown.firstChild : null;
  if (!(node instanceof Text)) shown.textContent = text;
  else if (node.data !== text) node.data = text;
}

export function noticeOf(text = ""): HTMLElement {
  return element("p", { className: "notice" }, text);
}

export function debounced(delay: number, work: () => unknown): () => void {
  let timer: number | undefined;
  return () => {
    clearTimeout(timer);
    timer = window.setTimeout(work, delay);
  };
}

export function part<Found extends Element = HTMLElement>(selector: string, within: ParentNode = document): Found {
  const found = within.querySelector<Found>(selector);
  if (!found) throw new Error(`the page has no ${selector}`);
  return found;
}

export function all<Found extends Element = HTMLElement>(selector: string, within: ParentNode = document): Found[] {
  return [...within.querySelectorAll<Found>(selector)];
}

export function placeNear(panel: HTMLElement, spot: { left: number; top: number; bottom: number }): void {
  const fitsBelow = spot.bottom + panel.offsetHeight + 8 < innerHeight || spot.top < innerHeight / 2;
  panel.style.left = `${Math.max(8, Math.min(spot.left, innerWidth - panel.offsetWidth - 8))}px`;
  panel.style.top = `${fitsBelow ? spot.bottom + 6 : spot.top - panel.offsetHeight - 6}px`;
}

/** Posts for JSON. On failure it writes into `alert` and returns undefined. */
export async function post<Answer>(
  address: string,
  body: FormData | URLSearchParams | string,
  alert: HTMLElement,
): Promise<Answer | undefined> {
  alert.textContent = "";
  try {
    const response = await fetch(address, { method: "POST", headers: { accept: "application/json" }, body });
    const answer = (await response.json()) as Answer & { message?: string };
    if (response.ok) return answer;
    alert.textContent = answer.message ?? "";
  } catch {
    alert.textContent = alert.dataset.offline ?? "";
  }
  return undefined;
}

/** Calls are identified by what they send. A failed call keeps its key, since only its answer may be lost. */
const underWay = new Set<string>();
const failed = new Map<string, string>();

export const openItem = (): string => part("textarea[data-item]").dataset.item ?? "";

/** Calls a command on the open item. Returns undefined for a second press, or a refusal, which goes in `alert`. */
export async function call<Answer>(
  command: string,
  fields: Record<string, string | string[] | Blob>,
  alert: HTMLElement,
): Promise<Answer | undefined> {
  const sent = { item: openItem(), ...fields };
  const press = JSON.stringify([command, sent]);
  if (underWay.has(press)) return undefined;
  const [pageTime] = part<HTMLInputElement>("[name=_key]").value.split(".");
  const key = failed.get(press) ?? `${pageTime}.${crypto.getRandomValues(new Uint32Array(4)).join("")}`;
  const body = fields.file ? new FormData() : new URLSearchParams();
  for (const [name, values] of Object.entries({ _key: key, ...sent }))
    for (const value of [values].flat()) body.append(name, value);
  underWay.add(press);
  const reply = await post<{ answer: Answer }>(`/fn/${command}`, body, alert);
  underWay.delete(press);
  if (reply) failed.delete(press);
  else failed.set(press, key);
  return reply?.answer;
}

/** Adds a blank copy of the last row to a form's list. A row's tick box sends the row's number. */
export function addRow(list: Element): void {
  const row = list.appendChild(part(":scope > :last-child", list).cloneNode(true) as HTMLElement);
  for (const label of all<HTMLLabelElement>("[for]", row))
    Object.assign(part(`[id="${label.htmlFor}"]`, row), { id: (label.htmlFor += "n"), value: "" });
  for (const tick of all("[type=checkbox]", row)) Object.assign(tick, { checked: false, value: list.children.length });
  for (const control of all("[data-typed]", row)) delete control.dataset.typed;
}

/** Mounts on each matching element, present or future. `gone` aborts just before its screen is replaced. */
export function whileShown<Found extends Element>(
  selector: string,
  mount: (found: Found, gone: AbortSignal) => void,
): void {
  let mounted: Found | undefined;
  const look = (): void => {
    const found = document.querySelector<Found>(selector);
    if (!found || found === mounted) return;
    const leaving = new AbortController();
    addEventListener("lorehall:leaving", () => leaving.abort(), { once: true });
    mount((mounted = found), leaving.signal);
  };
  addEventListener("lorehall:drawn", look);
  look();
}
