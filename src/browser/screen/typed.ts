// What has been typed or ticked and not yet sent is marked `data-typed`, so that no redraw replaces it.

import { all, part } from "../lib/page.ts";

export type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

/** These fields say when and from what a form began, so no redraw changes them between typing and sending. */
export const STARTING_FIELDS =
  "[name=_key], [name=began_from], [name=notes_were], [name=seen], [data-kept] > [type=hidden]";

export function typedIn(form: HTMLFormElement): Control[] {
  return all<Control>("[data-typed]").filter((control) => control.form === form);
}

/** A control that has saved itself is still the writer's, and no redraw replaces it. */
export function unsavedIn(form: HTMLFormElement): Control[] {
  return typedIn(form).filter((control) => !control.hasAttribute("data-saved"));
}

export const isTicked = (control: Control): boolean => "checked" in control && control.checked;

export function forget(control: Control): void {
  control.removeAttribute("data-typed");
  control.removeAttribute("data-saved");
}

/**
 * Call this before a redraw. The function it returns hands back any text whose field has gone, or whose form has lost a
 * ticked box, since that box may have said who is to read the text.
 */
export function guardTyped(): () => void {
  const fields = all<HTMLTextAreaElement>("textarea[data-typed]:not([readonly], [hidden])");
  const ticks = all<Control>("form [data-typed]:checked").map((tick) => ({ tick, form: tick.form }));
  return () => {
    const altered = ticks.filter(({ tick }) => !tick.isConnected).map(({ form }) => form);
    const gone = fields.filter((field) => !field.isConnected || altered.includes(field.form));
    handBack(gone.map((field) => field.value));
    for (const field of gone) field.value = field.defaultValue;
  };
}

export function handBack(texts: string[]): void {
  if (!texts.join("").trim()) return;
  const dialog = part<HTMLDialogElement>("#unsent");
  const field = part<HTMLTextAreaElement>("textarea", dialog);
  // A field and its stored copy may both hand back the same text.
  const shown = dialog.open ? [field.value] : [];
  field.value = [...shown, ...texts.filter((text) => !shown[0]?.includes(text))].join("\n\n");
  dialog.showModal();
}
