// A ProseMirror document as a room shares it. It needs no page, so tests drive it as the editor does.
import { collab, receiveTransaction, sendableSteps } from "prosemirror-collab";
import type { Node } from "prosemirror-model";
import { type EditorState, type Plugin, Selection, type Transaction } from "prosemirror-state";
import { Step, Transform } from "prosemirror-transform";
import { notesFollowMarks, relabelAgainst } from "./footnotes.ts";
import { fromMarkdown } from "./from-markdown.ts";
import { adoptSources, isAlike, patch, patchExactly } from "./patch.ts";
import type { Change, SharedDocument, Steps } from "./protocol.ts";
import { REPAIR, THEIRS, TYPED, rebase, runOfTyping } from "./rebase.ts";
import { type Rescued, lostPlace, rescue } from "./rescue.ts";
import { schema } from "./schema.ts";
import { secretsStay } from "./secrets.ts";
import type { Span } from "./spans.ts";
import { toMarkdown } from "./to-markdown.ts";

export type Notice = Rescued | "kept-theirs";

export interface Editor {
  readonly state: EditorState;
  dispatch(change: Transaction): void;
}

const OWN = "own";

export const sharing = (tell: (notice: Notice) => void): Plugin[] => [
  collab({ clientID: OWN }),
  runOfTyping,
  lostPlace,
  secretsStay(() => tell("kept-secret")),
  notesFollowMarks,
];

export const stepsOf = ({ steps, doc }: { steps: readonly Step[]; doc: Node }): Steps => ({
  steps: steps.map((step) => step.toJSON()),
  size: doc.content.size,
});

export class Prose implements SharedDocument {
  /** This counts the times that the caret has been taken to another paragraph or chapter. */
  caretMoves = 0;
  private readonly editor: Editor;
  private readonly tell: (notice: Notice) => void;
  private confirmed: { doc: Node; markdown?: string };
  /** While a document equals the last one that was read or written, its Markdown stays the same to the byte. */
  private spelled: { doc: Node; markdown: string };
  private parsed: { doc: Node; markdown: string };
  /** The Markdown was edited, though perhaps with no step to show for it. */
  private isRespelled = false;

  /** The editor's document was made from `markdown`. */
  constructor(editor: Editor, markdown: string, tell: (notice: Notice) => void) {
    [this.editor, this.tell] = [editor, tell];
    this.confirmed = this.spelled = this.parsed = { doc: editor.state.doc, markdown };
  }

  read(): string {
    const { doc } = this.editor.state;
    return (this.spelled = { doc, markdown: this.markdownOf(doc) }).markdown;
  }

  /** `doc` is the Markdown as parsed. If it is not, the Markdown is made from it. */
  write(markdown: string, doc = fromMarkdown(markdown), isAsParsed = true): void {
    const change = patch(this.editor.state.tr, doc).setMeta(REPAIR, true).setMeta(TYPED, true);
    this.isRespelled ||= isAsParsed && markdown !== this.confirmedText();
    this.editor.dispatch(change.setMeta("addToHistory", false));
    if (isAsParsed) this.spelled = { doc: this.editor.state.doc, markdown };
  }

  confirmedText(): string {
    return (this.confirmed.markdown ??= this.markdownOf(this.confirmed.doc));
  }

  snapshot(): string {
    return JSON.stringify(this.confirmed.doc.toJSON());
  }

  hasUnsent(): boolean {
    return this.isRespelled || sendableSteps(this.editor.state) !== null;
  }

  unsent(): Steps {
    const { state } = this.editor;
    return stepsOf({ steps: sendableSteps(state)?.steps ?? [], doc: state.doc });
  }

  confirm(count: number, markdown?: string): void {
    const { state } = this.editor;
    const unsent = sendableSteps(state)?.steps ?? [];
    const steps = unsent.slice(0, count);
    const taken = new Transform(this.confirmed.doc);
    for (const step of count < unsent.length ? steps : []) taken.step(step);
    this.confirmed = { doc: count < unsent.length ? taken.doc : state.doc, markdown };
    this.isRespelled &&= markdown !== this.read();
    const senders = steps.map(() => OWN);
    this.editor.dispatch(receiveTransaction(state, steps, senders).setMeta(THEIRS, []));
  }

  receive(changes: Change[], wasAway: boolean): boolean {
    const last = changes.at(-1);
    const { steps } = this.played(this.confirmed.doc, changes);
    return this.takeIn(steps, wasAway, last && "text" in last ? last.text : undefined);
  }

  join(changes: Change[]): boolean {
    const [start, end] = [changes[0], changes.at(-1)];
    if (!start || "steps" in start || !end || !("text" in end)) return false;
    const first = "text" in start ? this.parse(start.text) : schema.nodeFromJSON(JSON.parse(start.snapshot));
    first.check();
    const { doc } = this.played(first, changes.slice(1, -1));
    if (!isAlike(doc, this.parse(end.text))) return false;
    return this.takeIn(patchExactly(new Transform(this.confirmed.doc), doc).steps, false, end.text);
  }

  split([first, second]: [Steps, Steps], isOwn: boolean): ReturnType<NonNullable<SharedDocument["split"]>> {
    const before = this.editor.state;
    const half = (steps: Steps) =>
      rebase(before, this.confirmed.doc, this.played(this.confirmed.doc, [steps]).steps, true);
    const [stays, goes] = [half(first), half(second)];
    const goesOn = isOwn || !goes.change.mapping.mapResult(before.selection.head, -1).deleted;
    const [taken, other] = goesOn ? [goes, stays] : [stays, goes];
    const hasMoved = ([from, to]: Span): boolean =>
      other.change.mapping.map(from, 1) < other.change.mapping.map(to, -1);
    this.confirmed = { doc: taken.confirmed };
    this.caretMoves++;
    this.editor.dispatch(taken.change);
    this.editor.dispatch(rescue(this.editor.state, before, taken, hasMoved).change);
    if (isOwn) this.editor.dispatch(this.editor.state.tr.setSelection(Selection.atStart(this.editor.state.doc)));
    const [from, content] = [toMarkdown(other.confirmed), toMarkdown(other.change.doc)];
    return { goesOn, left: from === content ? undefined : { from, content } };
  }

  isCaretBeyond(firstHalf: string): boolean {
    const { doc, selection } = this.editor.state;
    const stayed = new Set(this.parse(firstHalf).children.map((block) => block.textContent));
    const hasStayed = (block: Node): boolean =>
      block.type !== schema.nodes.footnote && block.textContent !== "" && stayed.has(block.textContent);
    return selection.$head.index(0) > doc.children.findLastIndex(hasStayed);
  }

  isBusy(): boolean {
    return false;
  }

  private markdownOf(doc: Node): string {
    const known = [this.spelled, this.parsed].find((one) => one.doc.eq(doc));
    return known?.markdown ?? toMarkdown(doc);
  }

  private parse(markdown: string): Node {
    if (markdown !== this.parsed.markdown) this.parsed = { doc: fromMarkdown(markdown), markdown };
    return this.parsed.doc;
  }

  /** Every editor turns a new text into the same steps, since each begins from the same document. */
  private played(doc: Node, changes: Change[]): Transform {
    const played = new Transform(doc);
    for (const change of changes) {
      if ("text" in change) patch(played, this.parse(change.text));
      if (!("steps" in change)) continue;
      for (const step of change.steps) played.step(Step.fromJSON(schema, step));
      if (change.size !== played.doc.content.size) throw new Error("the steps were made for another document");
    }
    return played;
  }

  /** `markdown` is the room's spelling of the document that the steps lead to, if that is known. */
  private takeIn(steps: Step[], wasAway: boolean, markdown?: string): boolean {
    const relabelled = relabelAgainst(this.editor.state, this.confirmed.doc, steps);
    if (relabelled.docChanged) this.editor.dispatch(relabelled);
    const before = this.editor.state;
    const rebased = rebase(before, this.confirmed.doc, steps);
    if (wasAway && rebased.hasClash) return false;
    if (steps.length > 0 || markdown !== undefined)
      this.confirmed = { doc: steps.length > 0 ? rebased.confirmed : this.confirmed.doc, markdown };
    if (markdown !== undefined) {
      adoptSources(this.confirmed.doc, this.parse(markdown));
      if (!this.isRespelled) this.spelled = { doc: this.confirmed.doc, markdown };
    }
    if (steps.length === 0) return true;
    this.editor.dispatch(rebased.change);
    const { change, rescued } = rescue(this.editor.state, before, rebased);
    if (change.selectionSet) this.caretMoves++;
    this.editor.dispatch(change.docChanged ? change.setStoredMarks(before.storedMarks) : change);
    const notice = rescued ?? (rebased.hasGivenUp ? "kept-theirs" : undefined);
    if (notice) this.tell(notice);
    return true;
  }
}
