// The editor page: puts the editor over the page's text area, and joins its room.
import { mentionCopies, showAlert } from "./editor/alerts.ts";
import { Autosave } from "./editor/autosave.ts";
import { isTypographyOn, setTypography } from "./editor/copies.ts";
import { Find } from "./editor/find.ts";
import { showGoals } from "./editor/goals.ts";
import { saveBeforeLeaving } from "./editor/leaving.ts";
import { Manuscript } from "./editor/manuscript.ts";
import { all, element, part, whileShown } from "./lib/page.ts";

function onSwitch(id: string, act: (isOn: boolean) => void, startsOn = false): void {
  const button = document.getElementById(id);
  button?.setAttribute("aria-pressed", `${startsOn}`);
  button?.addEventListener("click", () => {
    button.ariaPressed = `${button.ariaPressed !== "true"}`;
    act(button.ariaPressed === "true");
  });
}

async function split(form: HTMLFormElement, manuscript: Manuscript, autosave: Autosave): Promise<void> {
  form.ariaBusy = "true";
  const outcome = (await autosave.save()) ? await autosave.act(() => manuscript.splitAtCaret()) : undefined;
  form.removeAttribute("aria-busy");
  if (outcome === "impossible") showAlert("no-split");
  else if (typeof outcome === "object") showAlert("split-failed", outcome.message);
}

function mount(textarea: HTMLTextAreaElement, gone: AbortSignal): void {
  const form = part<HTMLFormElement>("#screen form");
  const { writer = "", item = "" } = textarea.dataset;
  const opened = {
    writer,
    item,
    chapter: part<HTMLInputElement>("[name=chapter]", form).value,
    text: textarea.defaultValue,
  };
  const manuscript = new Manuscript(textarea, {
    changed: () => [autosave?.changed(), find.followUndo()],
    moved: () => autosave?.moved(),
    tell: (notice) => (notice ? showAlert(notice) : (part("[data-alert=would-open]").hidden = true)),
    act: async (make) => (await autosave?.act(make)) ?? "impossible",
    lostPictures: (count) => showAlert("pictures", `${count}`),
  });
  const autosave: Autosave | undefined = manuscript.view.editable
    ? new Autosave(form, manuscript, opened, gone)
    : undefined;
  const find: Find = new Find(manuscript.view, async () => (await autosave?.save()) ?? false, gone);

  for (const control of all("[data-with-editor]")) control.hidden = false;
  for (const control of all("[data-without-editor], [data-testid=preview]")) control.remove();
  onSwitch("show-source", (isOn) => {
    manuscript.showSource(isOn);
    find.show(false);
    for (const id of ["commands", "find", "typography"]) document.getElementById(id)?.toggleAttribute("hidden", isOn);
  });
  onSwitch("focus", () => manuscript.view.focus());
  onSwitch("find", (isOn) => find.show(isOn));
  onSwitch("typography", (isOn) => [setTypography(isOn), manuscript.view.focus()], isTypographyOn());
  showGoals(form);
  gone.addEventListener("abort", () => manuscript.destroy());
  // Someone who only reads is in no room, so their text follows the page's redraws.
  const followSaved = (): void => {
    const text = document.getElementById("saved-text")?.dataset.text;
    if (text !== undefined && text !== manuscript.read()) manuscript.write(text);
  };
  if (!autosave) void mentionCopies(writer, item);
  if (!autosave) return addEventListener("lorehall:drawn", followSaved, { signal: gone });

  const title = form.querySelector<HTMLInputElement>('[name="chapters.title"]');
  title?.addEventListener("input", () => {
    for (const shown of title.value ? all("[data-shows=title]") : []) shown.textContent = title.value;
    autosave.changed();
  });
  title?.addEventListener("keydown", (press) => {
    if (press.key !== "Enter" || press.isComposing) return;
    press.preventDefault();
    if (textarea.checkVisibility()) textarea.focus();
    else manuscript.resumeAt([0, 0]);
  });
  for (const button of all("[data-opens]", form))
    button.addEventListener("click", () =>
      button.dataset.opens === "yes" ? manuscript.source.flush(true) : manuscript.source.show(),
    );
  form.addEventListener("submit", (submit) => {
    if (submit.submitter?.getAttribute("value") !== "split-chapter") return;
    submit.preventDefault();
    submit.submitter.closest<HTMLElement>("[popover]")?.hidePopover();
    if (!form.ariaBusy) void split(form, manuscript, autosave);
  });
  // The room has saved the text, so the form does not.
  saveBeforeLeaving(form, autosave, gone, () => {
    textarea.value = manuscript.read();
    if (!form.querySelector("[name=is_saved]")) form.prepend(element("input", { type: "hidden", name: "is_saved" }));
  });
  // A comment can quote only what the server has.
  document.addEventListener(
    "beforetoggle",
    (opening) => (opening.target as Element).matches("dialog[popover]") && void autosave.save(),
    { capture: true, signal: gone },
  );

  const [block, offset = 0] = part(".editor").dataset.caret?.split(" ").map(Number) ?? [];
  const isBusyElsewhere = document.activeElement?.matches("input") ?? false;
  if (!isBusyElsewhere && (block !== undefined || textarea.value === "")) manuscript.resumeAt([block ?? 0, offset]);
  void autosave.begin();
}

whileShown("textarea[data-item]", mount);
