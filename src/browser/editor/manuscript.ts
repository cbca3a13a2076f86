// One text in two views: the editor, and its Markdown in the form's own text area.

import { gapCursor } from "prosemirror-gapcursor";
import { history } from "prosemirror-history";
import type { Node, ResolvedPos } from "prosemirror-model";
import { search } from "prosemirror-search";
import { EditorState } from "prosemirror-state";
import { tableEditing } from "prosemirror-tables";
import { EditorView } from "prosemirror-view";

import { element, part } from "../lib/page.ts";
import { splicesOf } from "../lib/splices.ts";
import type { SharedText } from "./autosave.ts";
import { caretIn, carets, selectionAt, stateNow, withOthers } from "./carets.ts";
import { commands } from "./commands.ts";
import { askForImage } from "./dialogs.ts";
import { follow } from "./follow.ts";
import { fromMarkdown, rereader } from "./from-markdown.ts";
import { margin } from "./margin.ts";
import { mentions } from "./mentions.ts";
import { pastePictures, pastedText } from "./paste-text.ts";
import { cleanPasted } from "./paste.ts";
import { patch } from "./patch.ts";
import type { Caret, Other } from "./room.ts";
import { whoKnows } from "./secrets.ts";
import { theirsStay } from "./theirs.ts";
import { toMarkdown } from "./to-markdown.ts";

export interface Listener {
  changed(): void;
  moved(): void;
  lostPictures(count: number): void;
  /** This is called when someone else removes the caret's paragraph. */
  lostPlace(): void;
}

function takeImage(view: EditorView, data: DataTransfer | null): boolean {
  // Word puts a picture of the copied text beside the text itself.
  const isImage = data?.files[0]?.type.startsWith("image/") && !data.getData("text/plain");
  if (isImage) askForImage(view, data?.files);
  return Boolean(isImage);
}

function cited(text: Node, note: Node): boolean {
  let isCited = false;
  text.descendants(
    (node) => void (isCited ||= node.type.name === "footnote_mark" && node.attrs.label === note.attrs.label),
  );
  return isCited;
}

/** A cut at the edge of a quote or a list is made outside it, so that neither half gets an empty one. */
function cutAt($at: ResolvedPos): number {
  const step = $at.parentOffset === 0 ? -1 : 1;
  let position = $at.pos;
  for (let depth = $at.depth; depth > 0 && position === (step < 0 ? $at.start(depth) : $at.end(depth)); depth--)
    position += step;
  return position;
}

export class Manuscript implements SharedText {
  private readonly textarea: HTMLTextAreaElement;
  private readonly listener: Listener;
  private readonly source = part("#source");
  private readonly sheet = element("div");
  readonly view: EditorView;
  private readonly reread = rereader();
  private others = "[]";
  private hasCaret = false;
  /** While the document equals the last one read or written, its Markdown stays the same to the byte. */
  private opened: { doc: Node; markdown: string };

  constructor(textarea: HTMLTextAreaElement, listener: Listener) {
    [this.textarea, this.listener] = [textarea, listener];
    this.opened = { doc: fromMarkdown(textarea.value), markdown: textarea.value };
    const isEditable = !textarea.matches(":disabled");
    const language =
      textarea.closest<HTMLElement>("[data-language]")?.dataset.language || document.documentElement.lang;
    this.sheet.dataset.quotable = "";
    this.source.after(this.sheet);
    this.view = new EditorView(this.sheet, {
      state: EditorState.create({
        doc: this.opened.doc,
        plugins: [
          mentions(),
          ...commands(language),
          history(),
          theirsStay,
          search(),
          carets,
          gapCursor(),
          tableEditing(),
          margin(),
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
        takeImage(view, paste.clipboardData) || pastePictures(view, paste, listener.lostPictures),
      handleDrop: (view, drop, _, isMove) => !isMove && takeImage(view, drop.dataTransfer),
      dispatchTransaction: (change) => {
        // The room's last answer can come after the page has moved on.
        if (this.view.isDestroyed) return;
        this.view.updateState(this.view.state.apply(change));
        if (change.docChanged && !change.getMeta("replaced")) listener.changed();
        else if (change.selectionSet && !change.docChanged) listener.moved();
      },
    });
    textarea.addEventListener("input", listener.changed);
    this.view.dom.addEventListener("focus", () => [(this.hasCaret = true), listener.moved()]);
    this.source.hidden = true;
  }

  read(): string {
    if (!this.source.hidden) return this.textarea.value;
    const { doc } = this.view.state;
    if (doc !== this.opened.doc)
      this.opened = { doc, markdown: doc.eq(this.opened.doc) ? this.opened.markdown : toMarkdown(doc) };
    return this.opened.markdown;
  }

  write(markdown: string): void {
    const { selection, storedMarks, tr } = stateNow(this.view);
    const change = patch(tr, this.reread(markdown)).setMeta("replaced", true).setMeta("addToHistory", false);
    if (follow(change, selection) && this.view.hasFocus()) this.listener.lostPlace();
    this.view.dispatch(change.setStoredMarks(storedMarks));
    this.opened = { doc: this.view.state.doc, markdown };
    if (!this.source.hidden)
      for (const { from, to, insert } of splicesOf(this.textarea.value, markdown).toReversed())
        this.textarea.setRangeText(insert, from, to);
  }

  caret(): Caret | null {
    return this.hasCaret ? caretIn(this.view.state) : null;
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

  isComposing(): boolean {
    return this.view.composing;
  }

  showSource(isShown: boolean): void {
    const text = this.read();
    this.write(text);
    this.textarea.value = text;
    this.source.hidden = !isShown;
    this.sheet.hidden = isShown;
    (isShown ? this.textarea : this.view).focus();
  }

  /** Returns the text before and after the cursor. Each half takes the footnotes that it cites. */
  halves(): [string, string] {
    if (!this.source.hidden)
      return [
        this.textarea.value.slice(0, this.textarea.selectionStart),
        this.textarea.value.slice(this.textarea.selectionStart),
      ];
    const { doc, selection } = this.view.state;
    const [first, rest] = [doc.cut(0, cutAt(selection.$from)), doc.cut(cutAt(selection.$from))];
    const notes = doc.children.filter((block) => block.type.name === "footnote");
    const half = (text: Node, own: Node[]): string =>
      toMarkdown(doc.type.create(null, [...text.children.filter((block) => block.type.name !== "footnote"), ...own]));
    return [
      half(
        first,
        notes.filter((note) => cited(first, note)),
      ),
      half(
        rest,
        notes.filter((note) => cited(rest, note) || !cited(first, note)),
      ),
    ];
  }
}
