// Takes others' steps in under the writer's unsent ones. `prosemirror-collab` does the rebasing, with three changes:
// a run of typing stays whole, typed text outlives a deletion around it, and nothing is deleted or opened unseen.
import { receiveTransaction, sendableSteps } from "prosemirror-collab";
import type { Node, ResolvedPos } from "prosemirror-model";
import { type EditorState, Plugin, PluginKey, TextSelection, type Transaction } from "prosemirror-state";
import { type Mappable, type Mapping, ReplaceAroundStep, ReplaceStep, type Step } from "prosemirror-transform";
import { type Span, insertedBy, isEmpty, mapSpan, overlap, wordsIn } from "./spans.ts";

/** A transaction that brings others' steps has this meta. Its value is what they inserted. */
export const THEIRS = "theirs";
/** A transaction with this meta is the editor's own doing, and needs no further checks. */
export const REPAIR = "repair";
/** A repair that follows the Markdown view has this meta too, since the writer did type it. */
export const TYPED = "typed";

export interface Rebased {
  change: Transaction;
  /** These are the confirmed document before others' steps, and after them. */
  base: Node;
  confirmed: Node;
  /** The writer's unsent steps inserted these spans, in the document before the change. */
  own: Span[];
  /** The two sides' changes meet in a way that the writer should decide on, if they were made far apart. */
  hasClash: boolean;
  /** A step that would have deleted or opened others' new words was given up. */
  hasGivenUp: boolean;
}

const key = new PluginKey<boolean>();
const continuing = new WeakSet<Transaction>();

export const endsSentence = (words: string): boolean => /[.!?…。！？]["'”’»]?\s*$/.test(words);

/**
 * Knows whether the writer has typed since they last moved the caret. Where two people insert at one spot, the one who
 * continues their own run comes first, so neither cuts into the other's sentence.
 */
export const runOfTyping = new Plugin<boolean>({
  key,
  state: {
    init: () => false,
    apply(change, isTyping) {
      if (change.getMeta(THEIRS)) return isTyping;
      if (isTyping && change.docChanged) continuing.add(change);
      return change.getMeta(REPAIR) && !change.getMeta(TYPED)
        ? isTyping
        : change.docChanged || (isTyping && !change.selectionSet);
    },
  },
});

/** `base` is the confirmed document. With `isSplit`, steps in the part that is cut off are dropped, since they go to the other chapter. */
export function rebase(state: EditorState, base: Node, steps: Step[], isSplit = false): Rebased {
  const { steps: unsent = [], origins = [] } = sendableSteps(state) ?? {};
  const confirmedAt = unsent.length + steps.length;
  const leftwards = new Set(unsent.filter((_, index) => origins[index] && continuing.has(origins[index])));
  const mayBeCut = (origin?: Transaction): boolean => origin?.getMeta("uiEvent") === "cut" || origin?.getMeta(TYPED);
  const cuts = new Set(unsent.filter((_, index) => mayBeCut(origins[index])));
  const inserted = insertedBy(steps);
  const found = { hasClash: false, hasGivenUp: false };
  const hasTheirs = (span: Span, mapping: Mapping): boolean =>
    inserted.some((theirs) => !isEmpty(overlap(mapSpan(theirs, mapping.slice(confirmedAt)), span)));
  /** A move is a deletion and an insertion of the same words. If the first is given up, so is the second. */
  const stayed = new Set<string>();
  const docBefore = (step: Step): Node =>
    unsent.slice(0, unsent.indexOf(step)).reduce((last, earlier) => earlier.apply(last).doc ?? last, base);
  const deletedBy = (step: ReplaceStep): string => docBefore(step).textBetween(step.from, step.to);
  /** Cutting words that another is still typing on from would leave the rest of their sentence by itself. */
  const cutsTheirRun = (step: ReplaceStep, end: number, mapping: Mapping): boolean =>
    cuts.has(step) &&
    step.slice.size === 0 &&
    step.to - step.from > 1 &&
    !leftwards.has(step) &&
    hasTheirs([end, end + 1], mapping) &&
    docBefore(step).resolve(step.to).parent.isTextblock &&
    !endsSentence(deletedBy(step));

  /** Within a deletion that leaves its paragraph standing, there is still a place for the writer's Enter. */
  const joinsBlocks = (): boolean => {
    let doc = base;
    return steps.some((step) => {
      const joins = step instanceof ReplaceStep && doc.slice(step.from, step.to).content.firstChild?.isBlock;
      doc = step.apply(doc).doc ?? doc;
      return joins;
    });
  };

  function mapReplace(this: ReplaceStep, mapping: Mappable): Step | null {
    const isInline = Boolean(this.slice.content.firstChild?.isInline);
    const side = isInline && leftwards.has(this) ? -1 : 1;
    const from = mapping.mapResult(this.from, this.from === this.to ? side : 1);
    const to = this.from === this.to ? from : mapping.mapResult(this.to, -1);
    const isStructure = Boolean(this.toJSON().structure);
    const isWithinDeletion = from.deletedAcross && to.deletedAcross;
    found.hasClash ||= this.from < this.to ? from.deleted || to.deleted : isWithinDeletion;
    const isEnter = isStructure && this.from === this.to;
    if (isWithinDeletion && (isSplit || !(isInline || (isEnter && !joinsBlocks())))) return null;
    if (this.from === this.to && stayed.delete(this.slice.content.textBetween(0, this.slice.content.size))) return null;
    const isUnseen =
      !isStructure &&
      (hasTheirs([from.pos, to.pos], mapping as Mapping) || cutsTheirRun(this, to.pos, mapping as Mapping));
    if (isUnseen && deletedBy(this).length > 1) stayed.add(deletedBy(this));
    found.hasGivenUp ||= isUnseen;
    found.hasClash ||= isUnseen;
    const end = isUnseen ? from.pos : Math.max(from.pos, to.pos);
    if (this.slice.size === 0 ? end === from.pos : isUnseen && !isInline) return null;
    return new ReplaceStep(from.pos, end, this.slice, isStructure);
  }

  const { map: usualAround } = ReplaceAroundStep.prototype;
  function mapAround(this: ReplaceAroundStep, mapping: Mappable): Step | null {
    const step = usualAround.call(this, mapping) as ReplaceAroundStep | null;
    const isUnseen = step?.slice.size === 0 && hasTheirs([step.gapFrom, step.gapTo], mapping as Mapping);
    found.hasGivenUp ||= isUnseen;
    return isUnseen ? null : step;
  }

  // The library maps each step by its own method, and has no other hook.
  const { map: usual } = ReplaceStep.prototype;
  Object.assign(ReplaceStep.prototype, { map: mapReplace });
  Object.assign(ReplaceAroundStep.prototype, { map: mapAround });
  let change: Transaction;
  try {
    change = receiveTransaction(
      state,
      steps,
      steps.map(() => THEIRS),
    );
  } finally {
    [ReplaceStep.prototype.map, ReplaceAroundStep.prototype.map] = [usual, usualAround];
  }
  const confirmed = change.docs[confirmedAt] ?? change.doc;
  const theirs = inserted.filter((span) => wordsIn(confirmed, span).trim());
  change.setMeta(
    THEIRS,
    theirs.map((span) => mapSpan(span, change.mapping.slice(confirmedAt))),
  );
  const own = insertedBy(unsent);
  found.hasClash ||= own.length > 0 && (isDoubled(change, own) || hasUnevenTable(change.doc));
  return { change: withSelection(change, state), base, confirmed, own, ...found };
}

/** Returns whether both sides made the same insertion, as two people do who correct one slip. */
function isDoubled(change: Transaction, own: Span[]): boolean {
  const theirs = change.getMeta(THEIRS) as Span[];
  const isTwin = (one: Span, other: Span): boolean =>
    (one[0] === other[1] || one[1] === other[0]) && wordsIn(change.doc, one) === wordsIn(change.doc, other);
  return own.some((span) => theirs.some((other) => isTwin(mapSpan(span, change.mapping), other)));
}

/** One side added a row while the other changed the columns. */
function hasUnevenTable(doc: Node): boolean {
  let isUneven = false;
  doc.descendants((node) => {
    isUneven ||= node.type.name === "table" && new Set(node.children.map((row) => row.childCount)).size > 1;
    return !node.isTextblock;
  });
  return isUneven;
}

function withSelection(change: Transaction, state: EditorState): Transaction {
  const { selection } = state;
  if (!change.docChanged) return change;
  if (selection instanceof TextSelection) {
    const sideOf = (end: number): number =>
      selection.empty ? (key.getState(state) ? -1 : 1) : end === selection.from ? 1 : -1;
    const resolved = (end: number): ResolvedPos => change.doc.resolve(change.mapping.map(end, sideOf(end)));
    change.setSelection(TextSelection.between(resolved(selection.anchor), resolved(selection.head), -1));
  }
  return change.setStoredMarks(state.storedMarks);
}
