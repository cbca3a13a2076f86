// A form with an `autosave` button presses it after each pause in typing, without redrawing its fields.

import { all, debounced, whileShown } from "../lib/page.ts";
import type { Reply } from "./commands.ts";
import { keepCopy, takeUpCopy } from "./copies.ts";
import { unsavedIn } from "./typed.ts";

const PAUSE = 1_500;
const RETRY = 4_000;

const isAutosave = (button: HTMLElement | null): boolean => button?.getAttribute("value") === "autosave";

/** Whatever is typed in an emptied row is new, so it must not be open before its writer says so. */
function forgetOpenness(form: HTMLFormElement): void {
  for (const wrapper of all("[data-when-emptied]", form)) {
    const controls = all<HTMLInputElement>("input:not([type=hidden]), textarea, select", wrapper.parentElement ?? form);
    const open = wrapper.querySelector<HTMLOptionElement>('option[value=""]');
    if (open && controls.every((control) => wrapper.contains(control) || !control.value.trim()))
      Object.assign(open, { value: "open-on-save", text: wrapper.dataset.whenEmptied });
  }
}

function watch(form: HTMLFormElement, gone: AbortSignal): void {
  let [isSaving, hasClashed] = [false, false];
  let waiting: (() => void) | undefined;
  const saveSoon = debounced(PAUSE, save);

  function save(): void {
    const [button, unsaved] = [form.querySelector<HTMLElement>("button[value=autosave]"), unsavedIn(form)];
    // Moving an item changes who can read it, and saving over a colleague's text needs a yes: both wait for a press.
    if (
      gone.aborted ||
      !button ||
      unsaved.length === 0 ||
      hasClashed ||
      unsaved.some((control) => control.closest("[data-by-hand]"))
    )
      return;
    if (form.hasAttribute("data-sending")) return saveSoon();
    form.requestSubmit(button);
  }

  function onSubmit(submit: SubmitEvent): void {
    if (submit.target !== form) return;
    if (!isSaving || !form.hasAttribute("data-sending")) return void (isSaving = isAutosave(submit.submitter));
    submit.preventDefault();
    submit.stopImmediatePropagation();
    waiting = () => form.requestSubmit(submit.submitter?.isConnected ? submit.submitter : null);
  }

  function onAnswer(answer: Event): void {
    const { code, message } = (answer as CustomEvent<Reply>).detail;
    hasClashed = code === "EDIT_CONFLICT" || (hasClashed && code !== undefined);
    if (isSaving && code && !message) setTimeout(save, RETRY);
    const pressed = waiting;
    [isSaving, waiting] = [false, undefined];
    keepCopy(form);
    if (!hasClashed) pressed?.();
  }

  form.addEventListener("input", () => [forgetOpenness(form), saveSoon()]);
  form.addEventListener("lorehall:answered", onAnswer);
  addEventListener("submit", onSubmit, { capture: true, signal: gone });
  addEventListener("online", save, { signal: gone });
  // Text may have been typed before this script loaded.
  for (const field of all<HTMLInputElement>("textarea, input[type=text]", form))
    if (field.value !== field.defaultValue) field.dispatchEvent(new Event("input", { bubbles: true }));
  takeUpCopy(form);
}

export function saveForms(): void {
  whileShown("form[data-keeps-copy]", watch);
}
