// When someone deletes or moves the paragraph that this writer is typing in, the writer's words follow it, or it is put
// back as secret as it was. With no unsent words in it, it comes back only if the writer types on.
import { sendableSteps } from "prosemirror-collab";
import { isHistoryTransaction } from "prosemirror-history";
import type { Node } from "prosemirror-model";
import {
  type Command,
  type EditorState,
  Plugin,
  PluginKey,
  Selection,
  TextSelection,
  type Transaction,
} from "prosemirror-state";
import { type Mappable, Mapping } from "prosemirror-transform";
import { carryingNotes, tidyNotes } from "./footnotes.ts";
import { REPAIR, type Rebased, THEIRS } from "./rebase.ts";
import { schema } from "./schema.ts";
import { isSecret, isSecretAt, keepSecret, wrapAround, wrapInSecret } from "./secrets.ts";
import { type Span, insertedBy, isEmpty, joinSpans, mapSpan, overlap, wordsIn } from "./spans.ts";

export type Rescued = "lost-place" | "put-back" | "kept-secret";

/** A paragraph of the document before others' steps. `inside` spans its content. */
interface Paragraph {
  doc: Node;
  inside: Span;
  /** These are the writer's unsent words in it. */
  own: Span[];
}

/** `at` is where the paragraph was. Without a paragraph, the caret's secret was opened. */
interface LostPlace {
  paragraph?: Paragraph;
  at: number;
  caret: number;
  /** The selection began this far into the paragraph. */
  anchor?: number;
}

const SHORTEST_MOVE = 8;
const key = new PluginKey<LostPlace | undefined>();

/** Returns the parts of the paragraph that the room had. */
function confirmedIn({ inside: [start, end], own }: Paragraph): Span[] {
  const edges = [start, ...own.flat(), end];
  return [...own, undefined].map((_, index) => edges.slice(2 * index, 2 * index + 2) as Span);
}

function longestDeletion({ maps }: Mapping): number {
  let longest = 0;
  for (const map of maps) map.forEach((from, to) => (longest = Math.max(longest, to - from)));
  return longest;
}

const hasSeveralWords = (text: string): boolean =>
  [...new Intl.Segmenter(undefined, { granularity: "word" }).segment(text)].filter((part) => part.isWordLike).length >
  1;

function isGone(paragraph: Paragraph, mapping: Mapping): boolean {
  const isDeleted = (span: Span): boolean => isEmpty(span) || isEmpty(mapSpan(span, mapping));
  const lostWords = ([from, to]: Span): boolean => mapping.map(to, -1) - mapping.map(from, 1) < to - from;
  const confirmed = confirmedIn(paragraph);
  // A cut can take all the words, and leave the paragraph standing. Backspace takes a letter or a word at a time.
  const words = confirmed.map((span) => wordsIn(paragraph.doc, span)).join("");
  const hadSomething = (): boolean =>
    (longestDeletion(mapping) >= words.trim().length && hasSeveralWords(words)) ||
    mapping.mapResult(paragraph.inside[0] - 1, 1).deleted;
  return paragraph.own.some(lostWords) || (confirmed.every(isDeleted) && hadSomething());
}

/** Returns where the content of a paragraph with the same confirmed words begins, within these spans. */
function twinOf(paragraph: Paragraph, doc: Node, within: Span[]): number | undefined {
  const words = confirmedIn(paragraph)
    .map((span) => wordsIn(paragraph.doc, span))
    .join("")
    .trimEnd();
  const wasSecret = isSecretAt(paragraph.doc, paragraph.inside[0]);
  let twin: number | undefined;
  for (const [from, to] of words ? within.filter((span) => !isEmpty(span)) : []) {
    doc.nodesBetween(from, to, (node, at) => {
      const isTwin = node.isTextblock && wordsIn(node, [0, node.content.size]).trimEnd() === words;
      if (isTwin && (!wasSecret || isSecretAt(doc, at + 1))) twin ??= at + 1;
      return !node.isTextblock;
    });
  }
  return twin;
}

function moveInto(change: Transaction, paragraph: Paragraph, twin: number): number {
  const [start, end] = paragraph.inside;
  const $twin = change.doc.resolve(twin);
  const unsent = paragraph.own.reduce((sum, [from, to]) => sum + to - from, 0);
  // Markdown drops a space that was just typed at the end.
  const spaces = end - start - unsent - $twin.parent.content.size;
  if (spaces > 0) change.insertText(" ".repeat(spaces), $twin.end());
  for (const [from, to] of paragraph.own) change.insert(twin + from - start, paragraph.doc.slice(from, to).content);
  return twin;
}

/** Returns where its content begins. It joins no other secret, since that may have been revealed to someone. */
function putBack(change: Transaction, { doc, inside: [start] }: Paragraph, at: number, isSameSecret: boolean): number {
  const [$old, $at] = [doc.resolve(start), change.doc.resolve(at)];
  const wasSecret = isSecretAt(doc, start);
  const depth = Number(wasSecret && isSameSecret && isSecretAt(change.doc, at));
  const isAtStart = $at.depth > depth && at - $at.start(depth + 1) === $at.depth - depth - 1;
  const place = $at.depth === depth ? at : isAtStart ? $at.before(depth + 1) : $at.after(depth + 1);
  const parent = $old.node(-1);
  const wrappers = [
    ...(parent.type === schema.nodes.footnote ? [parent] : []),
    ...(wasSecret && depth === 0 ? [$old.node(1)] : []),
  ];
  const block = $old.parent.copy(carryingNotes($old.parent.content, doc));
  change.insert(
    place,
    wrappers.reduce((inner, wrapper) => wrapper.type.create(wrapper.attrs, inner), block),
  );
  return place + wrappers.length + 1;
}

/** A text that was merged whole lacks a space just typed at a paragraph's end, which the next word needs. */
function keepSpace(change: Transaction, at: number, doc: Node, mapping: Mappable): void {
  const isDeleted = (after: number): boolean => mapping.mapResult(after, 1).deleted;
  if (at < 2 || !/^\S $/.test(wordsIn(doc, [at - 2, at])) || !isDeleted(at - 1) || isDeleted(at - 2)) return;
  change.insertText(" ", change.mapping.map(mapping.map(at - 1, -1)));
}

/**
 * Removes what the rebased steps have inserted outside the spans `inPlace`. Those are words whose paragraph is to be put
 * back, or words that the writer had already deleted again.
 */
function removeStrays(change: Transaction, inserted: Span[], inPlace: Span[]): void {
  const edges = [0, ...joinSpans(inPlace).flat(), change.doc.content.size];
  const gaps = edges.flatMap((from, index): Span[] => (index % 2 === 0 ? [[from, edges[index + 1] ?? from]] : []));
  const strays: Span[] = [];
  for (const span of inserted.flatMap((one) => gaps.map((gap) => overlap(one, gap))).filter((one) => !isEmpty(one)))
    change.doc.nodesBetween(...span, (node, at) => {
      if (node.isTextblock) strays.push(overlap(span, [at + 1, at + node.nodeSize - 1]));
      return !node.isTextblock;
    });
  for (const span of joinSpans(strays).toReversed()) change.delete(...span);
}

function placeCaret(change: Transaction, at: number): Transaction {
  return change.setSelection(Selection.near(change.doc.resolve(Math.min(at, change.doc.content.size)), -1));
}

/** One side moved a passage while the other made it secret. Positions cannot follow a move, so this goes by words. */
function movedOutOfSecrets(change: Transaction, mine: Node, { base, confirmed, own, change: theirs }: Rebased): Span[] {
  const textOf = (doc: Node, areSecret: boolean): string =>
    doc.children
      .flatMap((block) => (isSecret(block) === areSecret ? wordsIn(block, [0, block.content.size]) : []))
      .join("\n");
  const secrets = textOf(mine, true) + textOf(confirmed, true);
  const inserted = [...own.map((span) => mapSpan(span, theirs.mapping)), ...(theirs.getMeta(THEIRS) as Span[])];
  const moved: Span[] = [];
  for (const span of secrets ? inserted.map((one) => mapSpan(one, change.mapping)).filter((one) => !isEmpty(one)) : [])
    change.doc.nodesBetween(...span, (node, at) => {
      const piece = overlap(span, [at + 1, at + node.nodeSize - 1]);
      const words = node.isTextblock && !isSecretAt(change.doc, at + 1) ? wordsIn(change.doc, piece).trim() : "";
      // A few letters are typing, which any secret may happen to have too.
      const isMoved = words.length >= SHORTEST_MOVE && secrets.includes(words) && textOf(base, false).includes(words);
      if (isMoved && !textOf(base, true).includes(words)) moved.push(piece);
      return !node.isTextblock;
    });
  return moved;
}

/**
 * Builds what mends `state`, which `rebased` led to from `before`. `hasMoved` says whether a paragraph has gone to
 * another chapter, and so is not lost.
 */
export function rescue(
  state: EditorState,
  before: EditorState,
  rebased: Rebased,
  hasMoved: (paragraph: Span) => boolean = () => false,
): { change: Transaction; rescued?: Rescued } {
  const change = state.tr.setMeta(REPAIR, true).setMeta("addToHistory", false);
  const [{ doc, selection }, { change: theirChange, own, confirmed }] = [before, rebased];
  const { mapping } = theirChange;
  const paragraphs = new Map<number, Paragraph>();
  for (const [from, to] of [...own, [selection.head, selection.head] as Span]) {
    doc.nodesBetween(from, to, (node, at) => {
      const inside: Span = [at + 1, at + node.nodeSize - 1];
      const unsent = own.map((span) => overlap(span, inside)).filter((span) => !isEmpty(span));
      if (node.isTextblock) paragraphs.set(at, { doc, inside, own: unsent });
      return !node.isTextblock;
    });
  }
  const isLost = (paragraph: Paragraph): boolean => !hasMoved(paragraph.inside) && isGone(paragraph, mapping);
  const inPlace = [...paragraphs.values()].flatMap((paragraph) => (isLost(paragraph) ? [] : paragraph.own));
  removeStrays(
    change,
    insertedBy(sendableSteps(state)?.steps ?? []),
    inPlace.map((span) => mapSpan(span, mapping)),
  );
  let rescued: Rescued | undefined;
  /** The next paragraph that is put back must follow this one. */
  let last: { start: number; secret?: Node } | undefined;
  for (const [at, paragraph] of [...paragraphs].toSorted(([one], [other]) => one - other)) {
    const caret = selection.head - paragraph.inside[0];
    const hasCaret = caret >= 0 && selection.head <= paragraph.inside[1];
    if ((!hasCaret && paragraph.own.length === 0) || hasMoved(paragraph.inside)) continue;
    if (!isGone(paragraph, mapping)) {
      keepSpace(change, paragraph.own.at(-1)?.[0] ?? selection.head, doc, mapping);
      continue;
    }
    const theirs = (theirChange.getMeta(THEIRS) as Span[]).map((span) => mapSpan(span, change.mapping));
    const [twin, place] = [twinOf(paragraph, change.doc, theirs), change.mapping.map(mapping.map(at))];
    if (twin === undefined && paragraph.own.length === 0) {
      const anchor = selection.$anchor.sameParent(selection.$head) ? selection.$anchor.parentOffset : caret;
      change.setMeta(key, { paragraph, at: mapping.map(at), caret, anchor });
      if (wordsIn(doc, paragraph.inside).trim()) rescued ??= "lost-place";
      continue;
    }
    const secret = isSecretAt(doc, at + 1) ? doc.resolve(at + 1).node(1) : undefined;
    const isAfterLast = last && place <= last.start;
    const isSameSecret = isAfterLast
      ? last?.secret === secret
      : !mapping.mapResult(doc.resolve(at + 1).before(1), 1).deleted;
    const from = last && isAfterLast ? change.doc.resolve(last.start).after() : place;
    const start =
      twin === undefined ? putBack(change, paragraph, from, isSameSecret) : moveInto(change, paragraph, twin);
    last = twin === undefined ? { start, secret } : undefined;
    if (hasCaret) placeCaret(change, start + caret);
    if (twin === undefined) rescued = "put-back";
  }
  const whole = new Mapping();
  for (const part of [mapping, change.mapping]) whole.appendMapping(part);
  if (keepSecret(change, doc, whole, (secret) => own.some((span) => !isEmpty(overlap(span, secret)))))
    rescued ??= "kept-secret";
  if (sendableSteps(before)) {
    if (wrapAround(change, movedOutOfSecrets(change, doc, rebased))) rescued ??= "kept-secret";
    tidyNotes(change, change.doc, [confirmed, doc]);
  }
  const isOpened = isSecretAt(doc, selection.head) && !isSecretAt(change.doc, change.selection.head);
  if (isOpened && !change.getMeta(key) && !key.getState(state)) change.setMeta(key, { at: 0, caret: 0 });
  return { change, rescued };
}

/** Whatever inserts at the caret runs this first. */
export const returnToPlace: Command = (state, dispatch) => {
  const lost = key.getState(state);
  if (!lost) return false;
  const { paragraph, at, caret, anchor = caret } = lost;
  const change = state.tr.setMeta(REPAIR, true).setMeta(key, null);
  if (!paragraph) {
    const { $head } = state.selection;
    if ($head.depth > 0 && !isSecretAt(state.doc, $head.pos)) wrapInSecret(change, [$head.before(1), $head.after(1)]);
  } else {
    // It may have been cut, and pasted only later.
    const isUnique = paragraph.doc.textContent.split(wordsIn(paragraph.doc, paragraph.inside)).length === 2;
    const twin = isUnique ? twinOf(paragraph, state.doc, [[0, state.doc.content.size]]) : undefined;
    const start = twin === undefined ? putBack(change, paragraph, at, false) : moveInto(change, paragraph, twin);
    const { $head } = placeCaret(change, start + caret).selection;
    if (anchor !== caret) change.setSelection(TextSelection.between(change.doc.resolve(start + anchor), $head));
  }
  tidyNotes(change, state.doc);
  dispatch?.(change);
  return true;
};

/** These keys change the text at the caret. */
export const isTypingKey = ({ key: name, ctrlKey, metaKey }: KeyboardEvent): boolean =>
  /^(Enter|Backspace|Delete|Process|Dead)$/.test(name) || (name.length === 1 && !ctrlKey && !metaKey);

/** The place is forgotten once the writer has chosen another. */
export const lostPlace = new Plugin<LostPlace | undefined>({
  key,
  state: {
    init: () => undefined,
    apply(change, old) {
      const given = change.getMeta(key) as LostPlace | null | undefined;
      const isOwn = !change.getMeta(THEIRS) && !change.getMeta(REPAIR);
      const lost = given === undefined ? old : (given ?? undefined);
      if (!lost || (isOwn && change.selectionSet && !isHistoryTransaction(change))) return undefined;
      return { ...lost, at: change.mapping.map(lost.at) };
    },
  },
  props: {
    handleDOMEvents: {
      keydown: (view, press) => void (isTypingKey(press) && returnToPlace(view.state, view.dispatch)),
      beforeinput: (view) => void returnToPlace(view.state, view.dispatch),
      paste: (view) => void returnToPlace(view.state, view.dispatch),
    },
  },
});
