/** A form's fields as the browser would post them, had this button sent it. */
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

export function noticeOf(text = ""): HTMLElement {
  return element("p", { className: "notice" }, text);
}

/** Calls `work` once `delay` milliseconds pass without another call. */
export function debounced(delay: number, work: () => unknown): () => void {
  let timer: number | undefined;
  return () => {
    clearTimeout(timer);
    timer = window.setTimeout(work, delay);
  };
}

/** An element that the page is known to have. */
export function part<Found extends Element = HTMLElement>(selector: string, within: ParentNode = document): Found {
  const found = within.querySelector<Found>(selector);
  if (!found) throw new Error(`the page has no ${selector}`);
  return found;
}

export function all<Found extends Element = HTMLElement>(selector: string, within: ParentNode = document): Found[] {
  return [...within.querySelectorAll<Found>(selector)];
}

/** Puts a fixed panel below a spot, or above it if there is more room there. */
export function placeNear(panel: HTMLElement, spot: { left: number; top: number; bottom: number }): void {
  const fitsBelow = spot.bottom + panel.offsetHeight + 8 < innerHeight || spot.top < innerHeight / 2;
  panel.style.left = `${Math.max(8, Math.min(spot.left, innerWidth - panel.offsetWidth - 8))}px`;
  panel.style.top = `${fitsBelow ? spot.bottom + 6 : spot.top - panel.offsetHeight - 6}px`;
}

/** Posts for JSON. A failure is written into `alert`, and answers nothing. */
export async function post<Answer>(
  address: string,
  body: FormData | URLSearchParams | string,
  alert: HTMLElement,
): Promise<Answer | undefined> {
  alert.textContent = "";
  try {
    const response = await fetch(address, { method: "POST", body });
    const answer = (await response.json()) as Answer & { message?: string };
    if (response.ok) return answer;
    alert.textContent = answer.message ?? "";
  } catch {
    alert.textContent = alert.dataset.offline ?? "";
  }
  return undefined;
}

/** Mounts on each such element that the page has or comes to have. `gone` aborts just before its screen is replaced. */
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
