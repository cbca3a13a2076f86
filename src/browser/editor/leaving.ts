import { part } from "../lib/page.ts";
import type { Autosave } from "./autosave.ts";

/** Every way out of the form waits for the save, and stays here if it fails. `prepare` fills in what the form sends. */
export function saveBeforeLeaving(
  form: HTMLFormElement,
  autosave: Autosave,
  gone: AbortSignal,
  prepare: () => void,
): void {
  let isLeaving = false;
  async function leave(button: HTMLElement | null): Promise<void> {
    form.ariaBusy = "true";
    const actsOnText = /^(remove|hold)-chapter/.test(button?.getAttribute("value") ?? "");
    const isSaved = await (actsOnText ? autosave.saveAsSeen() : autosave.save());
    form.removeAttribute("aria-busy");
    if (!isSaved && (actsOnText || !autosave.isSaved())) return;
    prepare();
    // A form cannot be submitted again from within its own event.
    setTimeout(() => {
      // Without a revision the form navigates and saves nothing.
      const revision = part<HTMLInputElement>("[name=revision]", form);
      [isLeaving, revision.disabled] = [true, !isSaved];
      form.requestSubmit(button?.isConnected ? button : null);
      [isLeaving, revision.disabled] = [false, false];
    });
  }
  form.addEventListener("submit", (submit) => {
    if (isLeaving) return;
    const isHandled = submit.defaultPrevented;
    submit.preventDefault();
    if (!form.ariaBusy && !isHandled) void leave(submit.submitter);
  });
  const onKey = (press: KeyboardEvent): void => {
    if (press.key !== "s" || !(press.ctrlKey || press.metaKey)) return;
    press.preventDefault();
    void autosave.save();
  };
  document.addEventListener("keydown", onKey, { signal: gone });
}
