// One text in two views: the editor, and its Markdown in the form's own text area.

import { gapCursor } from "prosemirror-gapcursor";
import { history } from "prosemirror-history";
import type { Node, ResolvedPos } from "prosemirror-model";
import { EditorState } from "prosemirror-state";
import { tableEditing } from "prosemirror-tables";
import { EditorView } from "prosemirror-view";

import { element, part } from "../lib/page.ts";
import type { Text } from "./autosave.ts";
import { commands } from "./commands.ts";
import { askForImage } from "./dialogs.ts";
import { fromMarkdown } from "./from-markdown.ts";
import { margin } from "./margin.ts";
import { mentions } from "./mentions.ts";
import { cleanPasted } from "./paste.ts";
import { whoKnows } from "./secrets.ts";
import { toMarkdown } from "./to-markdown.ts";

function takeImage(view: EditorView, data: DataTransfer | null): boolean {
  // Word puts a picture of the copied text beside the text itself.
  const isImage = data?.files[0]?.type.startsWith("image/") && !data.getData("text/plain");
  if (isImage) askForImage(view, data?.files);
  return Boolean(isImage);
}

function cited(text: Node, note: Node): boolean {
  let isCited = false;
  text.descendants((node) => void (isCited ||= node.type.name === "footnote_mark" && node.attrs.label === note.attrs.label));
  return isCited;
}

/** A cut at the very edge of a quote or a list is made outside it, or one half would get an empty one. */
function cutAt($at: ResolvedPos): number {
  const step = $at.parentOffset === 0 ? -1 : 1;
  let position = $at.pos;
  for (let depth = $at.depth; depth > 0 && position === (step < 0 ? $at.start(depth) : $at.end(depth)); depth--) position += step;
  return position;
}

export class Manuscript implements Text {
  private readonly textarea: HTMLTextAreaElement;
  private readonly source = part("#source");
  private readonly sheet = element("div");
  private readonly view: EditorView;
  /** The last text that came from outside. While the document is the same, so is its Markdown, to the byte. */
  private opened: { doc: Node; markdown: string };

  constructor(textarea: HTMLTextAreaElement, onChange: () => void) {
    this.textarea = textarea;
    this.opened = { doc: fromMarkdown(textarea.value), markdown: textarea.value };
    const isEditable = !textarea.matches(":disabled");
    this.source.after(this.sheet);
    this.view = new EditorView(this.sheet, {
      state: EditorState.create({ doc: this.opened.doc, plugins: [mentions(), ...commands, history(), gapCursor(), tableEditing(), margin(), whoKnows(textarea.dataset.secretLabels?.split("\n") ?? [])] }),
      attributes: { class: "reading", role: "textbox", "aria-multiline": "true", "aria-readonly": `${!isEditable}`, "aria-label": textarea.ariaLabel ?? "", "aria-placeholder": textarea.placeholder },
      editable: () => isEditable,
      scrollMargin: 100,
      scrollThreshold: 100,
      transformPastedHTML: cleanPasted,
      handlePaste: (view, paste) => takeImage(view, paste.clipboardData),
      handleDrop: (view, drop, _, isMove) => !isMove && takeImage(view, drop.dataTransfer),
      dispatchTransaction: (change) => {
        this.view.updateState(this.view.state.apply(change));
        if (change.docChanged && !change.getMeta("replaced")) onChange();
      },
    });
    textarea.addEventListener("input", onChange);
    this.source.hidden = true;
  }

  read(): string {
    if (!this.source.hidden) return this.textarea.value;
    const { doc } = this.view.state;
    return doc.eq(this.opened.doc) ? this.opened.markdown : toMarkdown(doc);
  }

  /** Only the blocks that differ are replaced, so that the cursor and the undo history stay. */
  write(markdown: string): void {
    const [old, doc] = [this.view.state.doc, fromMarkdown(markdown)];
    let change = this.view.state.tr.setMeta("replaced", true).setMeta("addToHistory", false);
    let [position, next] = [0, 0];
    for (const block of old.children) {
      const twin = doc.children.findIndex((candidate, index) => index >= next && candidate.eq(block));
      const [from, to] = [change.mapping.map(position), change.mapping.map(position + block.nodeSize, -1)];
      position += block.nodeSize;
      if (twin < 0) change = change.replaceWith(from, to, doc.children.slice(next, (next += 1)));
      else change = change.insert(from, doc.children.slice(next, (next = twin + 1) - 1));
    }
    change.insert(change.doc.content.size, doc.children.slice(next));
    if (!change.doc.eq(doc)) change.replaceWith(0, change.doc.content.size, doc.content);
    this.view.dispatch(change);
    this.opened = { doc, markdown };
    if (this.textarea.value !== markdown) this.textarea.value = markdown;
  }

  destroy(): void {
    this.view.destroy();
  }

  isComposing(): boolean {
    return this.view.composing;
  }

  showSource(isShown: boolean): void {
    this.write(this.read());
    this.source.hidden = !isShown;
    this.sheet.hidden = isShown;
    (isShown ? this.textarea : this.view).focus();
  }

  /** The text before the cursor and after it. Each takes the footnotes that it cites. */
  halves(): [string, string] {
    if (!this.source.hidden) return [this.textarea.value.slice(0, this.textarea.selectionStart), this.textarea.value.slice(this.textarea.selectionStart)];
    const { doc, selection } = this.view.state;
    const [first, rest] = [doc.cut(0, cutAt(selection.$from)), doc.cut(cutAt(selection.$from))];
    const notes = doc.children.filter((block) => block.type.name === "footnote");
    const half = (text: Node, own: Node[]): string => toMarkdown(doc.type.create(null, [...text.children.filter((block) => block.type.name !== "footnote"), ...own]));
    return [half(first, notes.filter((note) => cited(first, note))), half(rest, notes.filter((note) => cited(rest, note) || !cited(first, note)))];
  }
}
