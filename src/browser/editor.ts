// The writing desk: puts the editor over the page's text area, and saves as the writer types.

import { Autosave } from "./editor/autosave.ts";
import { Manuscript } from "./editor/manuscript.ts";
import { all, element, part, whileShown } from "./lib/page.ts";

function onSwitch(id: string, act: (isOn: boolean) => void): void {
  const button = part(`#${id}`);
  button.addEventListener("click", () => {
    button.ariaPressed = `${button.ariaPressed !== "true"}`;
    act(button.ariaPressed === "true");
  });
}

function mount(textarea: HTMLTextAreaElement, gone: AbortSignal): void {
  const form = part<HTMLFormElement>("#screen form");
  const typedBeforeScript = textarea.value !== textarea.defaultValue;
  const manuscript = new Manuscript(textarea, () => autosave.changed());
  const autosave = new Autosave(form, manuscript, textarea.dataset.writer ?? "", textarea.dataset.item ?? "", gone);
  let isLeaving = false;

  /** Every way out waits for the save, and stays here if it fails. */
  async function leave(button: HTMLElement | null): Promise<void> {
    form.ariaBusy = "true";
    if (!(await autosave.save())) return form.removeAttribute("aria-busy");
    textarea.value = manuscript.read();
    for (const half of all("[name=first], [name=rest]", form)) half.remove();
    if (button?.getAttribute("value") === "split-chapter") {
      const [first, rest] = manuscript.halves();
      form.prepend(...Object.entries({ first, rest }).map(([name, value]) => element("input", { type: "hidden", name, value })));
    }
    // A form cannot be submitted again from within its own event.
    setTimeout(() => {
      isLeaving = true;
      form.requestSubmit(button?.isConnected ? button : null);
      isLeaving = false;
    });
  }

  for (const control of all("[data-with-editor]")) control.hidden = false;
  for (const control of all("[data-without-editor], [data-testid=preview]")) control.remove();

  onSwitch("show-source", (isOn) => {
    manuscript.showSource(isOn);
    document.getElementById("commands")?.toggleAttribute("hidden", isOn);
  });
  onSwitch("focus", () => part(".ProseMirror").focus({ preventScroll: true }));

  form.querySelector<HTMLInputElement>('[name="chapters.title"]')?.addEventListener("input", function () {
    for (const shown of this.value ? all("[data-shows=title]") : []) shown.textContent = this.value;
    autosave.changed();
  });
  form.addEventListener("submit", (submit) => {
    if (isLeaving) return;
    submit.preventDefault();
    void leave(submit.submitter);
  });
  const onKey = (press: KeyboardEvent): void => {
    if (press.key !== "s" || !(press.ctrlKey || press.metaKey)) return;
    press.preventDefault();
    void autosave.save();
  };
  document.addEventListener("keydown", onKey, { signal: gone });
  gone.addEventListener("abort", () => manuscript.destroy());

  if (typedBeforeScript) autosave.changed();
  void autosave.recover();
}

whileShown("textarea[data-item]", mount);
