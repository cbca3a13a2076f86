// What has been typed or ticked and not yet sent is marked `data-typed`, so that no redraw replaces it. Text is also
// kept for as long as the tab is open, and comes back with its field unless what the field began from has changed.

import { all, part } from "../lib/page.ts";

export type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;
type TextField = HTMLInputElement | HTMLTextAreaElement;

const TEXT_FIELDS = "textarea:not([readonly], [hidden]), input:is([type=text], [type=number])";

const isText = (control: Element): control is TextField => control.matches(TEXT_FIELDS);

function keyOf(field: TextField): string | undefined {
  const form = field.form?.getAttribute("id");
  const twins = field.form ? all(`[name="${field.name}"]`, field.form) : [];
  return form && !field.form?.hasAttribute("data-keeps-copy")
    ? `typed ${part("#screen").dataset.person} ${form} ${field.name} ${twins.indexOf(field)}`
    : undefined;
}

/** A browser may refuse all storage, or have no room left. */
function stored<Outcome>(field: TextField, work: (key: string) => Outcome): Outcome | undefined {
  const key = keyOf(field);
  try {
    return key ? work(key) : undefined;
  } catch {
    return undefined;
  }
}

export function typedIn(form: HTMLFormElement): Control[] {
  return all<Control>("[data-typed]").filter((control) => control.form === form);
}

/** A control that has saved itself is still the writer's, and no redraw replaces it. */
export function unsavedIn(form: HTMLFormElement): Control[] {
  return typedIn(form).filter((control) => !control.hasAttribute("data-saved"));
}

export const isTicked = (control: Control): boolean => "checked" in control && control.checked;

export function keepTyped({ target }: Event): void {
  if (
    !(target instanceof Element) ||
    !target.matches("#screen :is(input, textarea, select)[name]:not([data-autosaves] *)")
  )
    return;
  target.setAttribute("data-typed", "");
  target.removeAttribute("data-saved");
  if (isText(target))
    stored(target, (key) => sessionStorage.setItem(key, JSON.stringify([target.defaultValue, target.value])));
}

export function forget(control: Control): void {
  control.removeAttribute("data-typed");
  control.removeAttribute("data-saved");
  if (isText(control)) stored(control, (key) => sessionStorage.removeItem(key));
}

export function forgetTyped(forms: HTMLFormElement[], clears = false): void {
  for (const form of forms) {
    typedIn(form).forEach(forget);
    if (clears) form.reset();
  }
}

export function restoreTyped(): void {
  for (const field of all<TextField>(`#screen :is(${TEXT_FIELDS}):not([data-typed], :disabled)`)) {
    const [from, text = ""] = stored(field, (key) => JSON.parse(sessionStorage.getItem(key) ?? "[]") as string[]) ?? [];
    if (from !== field.defaultValue || text === field.value) continue;
    field.value = text;
    field.setAttribute("data-typed", "");
    field.closest("details")?.setAttribute("open", "");
  }
}

/** Call before a redraw that the reader did not ask for. What it answers hands back any text whose field has then gone. */
export function guardTyped(): () => void {
  const fields = all<TextField>("textarea[data-typed]").filter((field) => isText(field) && field.value.trim());
  return () => handBack(fields.filter((field) => !field.isConnected).map((field) => field.value));
}

export function handBack(texts: string[]): void {
  if (!texts.join("").trim()) return;
  part<HTMLTextAreaElement>("#unsent textarea").value = texts.join("\n\n");
  part<HTMLDialogElement>("#unsent").showModal();
}
