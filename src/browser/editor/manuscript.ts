// One text in two views: the editor, and its Markdown in the form's own text area.

import { gapCursor } from "prosemirror-gapcursor";
import { history } from "prosemirror-history";
import { search } from "prosemirror-search";
import { EditorState, Selection } from "prosemirror-state";
import { tableEditing } from "prosemirror-tables";
import { EditorView } from "prosemirror-view";

import { element, part } from "../lib/page.ts";
import type { SharedText } from "./autosave.ts";
import { caretIn, carets, selectionAt, stateNow, withOthers } from "./carets.ts";
import { copiedSecretsStay } from "./clipboard.ts";
import { commands } from "./commands.ts";
import { cutsWholeSentences } from "./cutting.ts";
import { askForImage } from "./dialogs.ts";
import { fromMarkdown } from "./from-markdown.ts";
import { margin } from "./margin.ts";
import { mentions } from "./mentions.ts";
import { pastePictures, pastedText, waitingPastes } from "./paste-text.ts";
import { cleanPasted } from "./paste.ts";
import { type Notice, Prose, sharing } from "./prose.ts";
import type { Act, Caret, Change, Other, Steps } from "./protocol.ts";
import { THEIRS } from "./rebase.ts";
import type { Room } from "./room.ts";
import { whoKnows } from "./secrets.ts";
import { Source } from "./source.ts";
import { splitAt } from "./split.ts";
import { theirsStay } from "./theirs.ts";

export interface Listener {
  changed(): void;
  moved(): void;
  lostPictures(count: number): void;
  tell(notice: Notice | "would-open" | ""): void;
  act: Room["act"];
}

/** A picture that is dropped goes where it was dropped, and a pasted one to the selection. */
function takeImage(view: EditorView, data: DataTransfer | null, drop?: DragEvent): boolean {
  // Word puts a picture of the copied text beside the text itself.
  const isImage = data?.files[0]?.type.startsWith("image/") && !data.getData("text/plain");
  const target = isImage && drop && view.posAtCoords({ left: drop.clientX, top: drop.clientY });
  if (target) view.dispatch(view.state.tr.setSelection(Selection.near(view.state.doc.resolve(target.pos))));
  if (isImage) askForImage(view, data?.files);
  return Boolean(isImage);
}

export class Manuscript implements SharedText {
  private readonly textarea: HTMLTextAreaElement;
  private readonly sourceBox = part("#source");
  private readonly sheet = element("div");
  readonly view: EditorView;
  private readonly prose: Prose;
  readonly source: Source;
  private others = "[]";
  private hasCaret = false;
  private isComposingSource = false;

  constructor(textarea: HTMLTextAreaElement, listener: Listener) {
    this.textarea = textarea;
    const tell = (notice: Notice): unknown => (notice !== "lost-place" || this.hasCaret) && listener.tell(notice);
    const isEditable = !textarea.matches(":disabled");
    const language =
      textarea.closest<HTMLElement>("[data-language]")?.dataset.language || document.documentElement.lang;
    this.sheet.dataset.quotable = part<HTMLInputElement>("[name=chapter]").value;
    this.sourceBox.after(this.sheet);
    this.view = new EditorView(this.sheet, {
      state: EditorState.create({
        doc: fromMarkdown(textarea.value),
        plugins: [
          ...sharing(tell),
          copiedSecretsStay,
          waitingPastes,
          cutsWholeSentences,
          mentions(),
          ...commands(language),
          history(),
          theirsStay,
          search(),
          carets,
          gapCursor(),
          tableEditing(),
          margin(listener.act),
          whoKnows(textarea.dataset.secretLabels?.split("\n") ?? []),
        ],
      }),
      attributes: {
        class: "reading",
        role: "textbox",
        "aria-multiline": "true",
        "aria-readonly": `${!isEditable}`,
        "aria-label": textarea.ariaLabel ?? "",
        "aria-placeholder": textarea.placeholder,
      },
      editable: () => isEditable,
      scrollMargin: 100,
      scrollThreshold: 100,
      transformPastedHTML: cleanPasted,
      clipboardTextParser: (text, _, isPlain) => pastedText(text, isPlain),
      handlePaste: (view, paste) =>
        takeImage(view, paste.clipboardData) ||
        pastePictures(view, paste, listener.lostPictures, (change) => this.changing(change)),
      handleDrop: (view, drop, _, isMove) => !isMove && takeImage(view, drop.dataTransfer, drop),
      dispatchTransaction: (change) => {
        const state = this.view.state.apply(change);
        // The room's last answers can come after the page has moved on.
        if (this.view.isDestroyed) return void (this.view.state = state);
        this.view.updateState(state);
        if (change.getMeta(THEIRS)) return;
        if (change.docChanged) listener.changed();
        else if (change.selectionSet) listener.moved();
      },
    });
    this.prose = new Prose(this.view, textarea.value, tell);
    this.source = new Source(textarea, this.view, this.prose, (opens) => listener.tell(opens ? "would-open" : ""));
    textarea.addEventListener("input", listener.changed);
    for (const typedIn of [this.view.dom, textarea])
      typedIn.addEventListener("focus", () => [(this.hasCaret = true), listener.moved()]);
    textarea.addEventListener("compositionstart", () => (this.isComposingSource = true));
    textarea.addEventListener("compositionend", () => (this.isComposingSource = false));
    this.sourceBox.hidden = true;
  }

  /** Returns the document, with all that has been typed in the Markdown view. */
  private flushed(): Prose {
    if (!this.sourceBox.hidden) this.source.flush();
    return this.prose;
  }

  /** Changes the document from outside, in whichever view is shown. */
  private changing<Outcome>(work: (prose: Prose) => Outcome): Outcome {
    if (!this.sourceBox.hidden) return this.source.around(() => work(this.prose));
    stateNow(this.view);
    return work(this.prose);
  }

  read = (): string => this.flushed().read();
  write = (markdown: string): void => this.changing((prose) => prose.write(markdown));
  confirmedText = (): string => this.prose.confirmedText();
  snapshot = (): string => this.prose.snapshot();
  hasUnsent = (): boolean => this.flushed().hasUnsent();
  unsent = (): Steps => this.flushed().unsent();
  confirm = (count: number, markdown?: string): void => this.prose.confirm(count, markdown);
  receive = (changes: Change[], wasAway: boolean): boolean => this.changing((prose) => prose.receive(changes, wasAway));
  join = (changes: Change[]): boolean => this.changing((prose) => prose.join(changes));
  split: Prose["split"] = (halves, isOwn) => this.changing((prose) => prose.split(halves, isOwn));
  isCaretBeyond = (firstHalf: string): boolean => this.hasCaret && this.flushed().isCaretBeyond(firstHalf);
  isBusy = (): boolean => this.view.composing || this.isComposingSource;

  caret(): Caret | null {
    return this.hasCaret ? caretIn(this.view.state.doc, this.view.state.selection.head) : null;
  }

  resumeAt(caret: Caret): void {
    this.view.dispatch(this.view.state.tr.setSelection(selectionAt(this.view.state.doc, caret)));
    this.view.focus();
    const { top } = this.view.coordsAtPos(this.view.state.selection.head);
    if (top > innerHeight * 0.7) scrollBy(0, top - innerHeight * 0.4);
  }

  showOthers(others: Other[]): void {
    if (this.others === JSON.stringify(others) || this.view.composing) return;
    this.others = JSON.stringify(others);
    const { tr, storedMarks } = stateNow(this.view);
    this.view.dispatch(withOthers(tr, others).setStoredMarks(storedMarks));
  }

  destroy(): void {
    this.view.destroy();
  }

  showSource(isShown: boolean): void {
    this.flushed();
    this.source.show();
    this.sourceBox.hidden = !isShown;
    this.sheet.hidden = isShown;
    (isShown ? this.textarea : this.view).focus();
  }

  splitAtCaret(): Act | undefined {
    if (!this.sourceBox.hidden) this.source.placeCaret();
    return this.hasCaret ? splitAt(this.view.state.doc, this.view.state.selection.from) : undefined;
  }

  /** The page now shows this chapter, and the writer goes on typing. */
  goOnIn(chapter: string): void {
    this.sheet.dataset.quotable = chapter;
    (this.sourceBox.hidden ? this.view : this.textarea).focus();
    this.view.dispatch(this.view.state.tr.scrollIntoView());
  }
}
