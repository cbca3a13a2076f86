// The Markdown view. What is typed in it becomes steps of the editor's document, and others' steps change it in turn.
import type { Node } from "prosemirror-model";
import type { EditorView } from "prosemirror-view";
import { type Splice, joined, splicesOf } from "../lib/splices.ts";
import { caretIn, selectionAt } from "./carets.ts";

import { keepCopiedSecret } from "./clipboard.ts";
import { rereader, sources } from "./from-markdown.ts";
import type { Prose } from "./prose.ts";
import { REPAIR } from "./rebase.ts";
import { isTypingKey, returnToPlace } from "./rescue.ts";
import { schema } from "./schema.ts";
import { withPlainMarks } from "./secret-marks.ts";
import { SecretWords } from "./secret-words.ts";
import { toMarkdown } from "./to-markdown.ts";

/** This stands for the caret while a text is converted. No text has it, since it is not a character. */
const CARET = "\uFDD2";

export class Source {
  private readonly textarea: HTMLTextAreaElement;
  private readonly view: EditorView;
  private readonly prose: Prose;
  private readonly onWouldOpen: (wouldOpen: boolean) => void;
  private readonly parse = rereader();
  private secretWords: SecretWords;
  /** The document stands for this text, and its selection for this caret. */
  private known = { text: "", caret: -1 };
  /** The caret was here after the last edit, so it has not been moved if it still is. */
  private typedAt = -1;
  private wouldOpen = false;

  constructor(textarea: HTMLTextAreaElement, view: EditorView, prose: Prose, onWouldOpen: (is: boolean) => void) {
    [this.textarea, this.view, this.prose, this.onWouldOpen] = [textarea, view, prose, onWouldOpen];
    this.secretWords = new SecretWords(view.state.doc);
    const comeBack = (): void => {
      if (returnToPlace(view.state)) this.around(() => returnToPlace(view.state, view.dispatch), true);
    };
    textarea.addEventListener("keydown", (press) => isTypingKey(press) && comeBack());
    textarea.addEventListener("beforeinput", comeBack);
    keepCopiedSecret(textarea);

    textarea.addEventListener("input", () => (this.typedAt = textarea.selectionEnd));
  }

  /** Shows the document as it is, whatever was typed. */
  show(): void {
    this.replace(this.prose.read());
    this.secretWords = new SecretWords(this.view.state.doc);
    this.tellWouldOpen(false);
  }

  /** Puts what has been typed into the document. Words that have left a secret stay secret, unless `opens`. */
  flush(opens = false): void {
    const text = this.textarea.value;
    if (text === this.known.text && !opens) return;
    const typed = this.reread(text);
    if (opens) this.secretWords = new SecretWords(typed);
    const doc = this.secretWords.keptIn(typed);
    this.known = { text, caret: -1 };
    this.prose.write(withPlainMarks(text), doc, doc === typed);
    this.tellWouldOpen(doc !== typed);
  }

  /** Gives the document's selection the place of the text area's caret. */
  placeCaret(): void {
    this.flush();
    const { value, selectionEnd: caret } = this.textarea;
    if (caret === this.known.caret) return;
    this.known.caret = caret;
    const doc = this.reread(value.slice(0, caret) + CARET + value.slice(caret));
    let head: number | undefined;
    doc.descendants(({ text }, at) => void (text?.includes(CARET) && (head = at + text.indexOf(CARET))));
    if (head === undefined) return;
    const { tr } = this.view.state;
    const [block, offset] = caretIn(doc, head);
    // On an empty line the caret made a paragraph that the document lacks.
    const isAlone = doc.resolve(head).depth === 1 && doc.resolve(head).parent.textContent === CARET;
    tr.setSelection(selectionAt(tr.doc, [block, isAlone ? 1 : offset]));
    this.view.dispatch(tr.setMeta(REPAIR, caret === this.typedAt));
  }

  /** Does something to the document, and then changes the text to match. */
  around<Outcome>(work: () => Outcome, movesCaret = false): Outcome {
    this.placeCaret();
    const [{ doc: before }, { caretMoves }] = [this.view.state, this.prose];
    const outcome = work();
    const { doc, selection: after, tr } = this.view.state;
    if (doc === before) return outcome;
    // With the changed blocks spelled alike before and after, the texts differ in just what was changed. The writer's
    // own spelling stays, such as an emphasis that is not closed yet.
    const forgetSources = (parent: Node, kept: Node): void =>
      parent.forEach((block) => {
        if (kept.children.includes(block)) return;
        sources.delete(block);
        if (block.type === schema.nodes.secret) block.forEach((inner) => sources.delete(inner));
      });
    forgetSources(before, doc);
    forgetSources(doc, before);
    const [old, next] = [toMarkdown(before), toMarkdown(doc)];
    const byWord = (text: string): Splice[] => splicesOf(old, text, /(?=\s)/);
    const isElsewhere = movesCaret || caretMoves !== this.prose.caretMoves;
    const both = isElsewhere ? undefined : joined(old, byWord(this.textarea.value), byWord(next));
    if (both === undefined && after.$head.parent.isTextblock) {
      // The document lacks a space that was just typed at a paragraph's end.
      const typed = this.textarea.value.slice(0, this.textarea.selectionEnd);
      const isAtEnd = after.$head.parentOffset === after.$head.parent.content.size;
      const gap = isAtEnd && !/\s$/.test(after.$head.parent.textContent) ? / *$/.exec(typed.slice(-9))?.[0] : "";
      const withCaret = tr.insert(after.head, schema.text(CARET, after.$head.marks())).doc;
      const marked = toMarkdown(withCaret).replace(CARET, `${gap}${CARET}`);
      this.replace(marked.replace(CARET, ""));
      this.textarea.setSelectionRange(marked.indexOf(CARET), marked.indexOf(CARET));
      if (this.typedAt >= 0) this.typedAt = this.textarea.selectionEnd;
    } else this.replace(both ?? next);
    this.known.caret = this.textarea.selectionEnd;
    this.secretWords.follow(this.reread(this.textarea.value));
    return outcome;
  }

  private reread(text: string): Node {
    return this.parse(withPlainMarks(text));
  }

  /** As in the editor, a caret that is not typing goes past what arrives at it. */
  private replace(text: string): void {
    const { textarea } = this;
    const isTyping = textarea.selectionEnd === this.typedAt;
    for (const { from, to, insert } of splicesOf(textarea.value, text, /(?=\s)/).toReversed()) {
      const isAtCaret = [from, to, textarea.selectionStart].every((at) => at === textarea.selectionEnd);
      textarea.setRangeText(insert, from, to, isAtCaret && !isTyping ? "end" : "preserve");
    }
    this.known = { text: textarea.value, caret: -1 };
    this.typedAt = isTyping ? textarea.selectionEnd : -1;
  }

  private tellWouldOpen(wouldOpen: boolean): void {
    if (wouldOpen !== this.wouldOpen) this.onWouldOpen((this.wouldOpen = wouldOpen));
  }
}
