// Secret passages: their marks in Markdown, making and opening one, and keeping every other edit from opening one.

import { isHistoryTransaction } from "prosemirror-history";
import { Fragment, type Node, Slice } from "prosemirror-model";
import { type Command, type EditorState, Plugin, Selection } from "prosemirror-state";
import { type Mappable, Mapping, ReplaceAroundStep, ReplaceStep, type Transform } from "prosemirror-transform";
import { Decoration, DecorationSet } from "prosemirror-view";

import { REPAIR, THEIRS } from "./rebase.ts";
import { schema } from "./schema.ts";
import { type Span, isEmpty, joinSpans, mapSpan, overlap, wordsIn } from "./spans.ts";

export const [OPENS, CLOSES] = [":::secret", ":::"];

export const markOf = (line: string): string | undefined => /^\s*:{3,}(.*)$/.exec(line)?.[1]?.trim().toLowerCase();

/** Splits Markdown into open text and secrets, alternately, as `domain/secrets.rs` does. */
export function aroundSecrets(markdown: string): string[] {
  const pieces: string[][] = [[]];
  let depth = 0;
  for (const line of markdown.split("\n")) {
    const [mark, before] = [markOf(line), depth];
    if (mark !== undefined && (depth > 0 || mark === "secret")) depth += mark === "" ? -1 : 1;
    if ((before === 0) === (depth === 0)) pieces.at(-1)?.push(line);
    else pieces.push([]);
  }
  return pieces.map((lines) => lines.join("\n"));
}

/** Escapes text that only looks like a secret's mark. Outside a secret, only an opening mark counts. */
export function withoutMarks(source: string, isInside: boolean): string {
  return source.replaceAll(/^[^\S\n]*:{3,}.*$/gm, (line) =>
    isInside || markOf(line) === "secret" ? line.replace(":", "\\:") : line,
  );
}

export const isSecret = (node?: Node | null): boolean => node?.type === schema.nodes.secret;

export function isSecretAt(doc: Node, position: number): boolean {
  const $at = doc.resolve(position);
  return $at.depth > 0 && isSecret($at.node(1));
}

/** Returns whether the whole selection is in one secret. */
export const isInSecret = ({ doc, selection: { $from, to } }: EditorState): boolean =>
  isSecretAt(doc, $from.pos) && to <= $from.end(1);

/** Returns the top-level blocks that a span reaches into, and where each is. */
function blocksIn(doc: Node, span: Span): { node: Node; span: Span }[] {
  const blocks: { node: Node; span: Span }[] = [];
  doc.forEach((node, at) => void blocks.push({ node, span: [at, at + node.nodeSize] }));
  return blocks.filter((block) => !isEmpty(overlap(block.span, span)));
}

/** The blocks are wrapped, not replaced, so that others can go on typing in them. */
export function wrapInSecret(change: Transform, [from, to]: Span): void {
  const wrapper = new Slice(Fragment.from(schema.nodes.secret.create()), 0, 0);
  change.step(new ReplaceAroundStep(from, to, from, to, wrapper, 1, true));
}

/** The selected blocks become one secret. Their footnotes follow, as they follow any mark. */
export const makeSecret: Command = ({ doc, selection: { $from, $to }, tr }, dispatch) => {
  const whole: Span = [$from.depth ? $from.before(1) : $from.pos, $to.depth ? $to.after(1) : $to.pos];
  if (isEmpty(whole)) tr.insert(whole[0], schema.node("secret", null, schema.node("paragraph")));
  const open = blocksIn(doc, whole).filter(({ node }) => !isSecret(node));
  for (const run of joinSpans(open.map((block) => block.span)).toReversed()) wrapInSecret(tr, run);
  const secrets = blocksIn(tr.doc, [tr.mapping.map(whole[0], -1), tr.mapping.map(whole[1], 1)]);
  for (const { span } of secrets.slice(1).toReversed()) tr.join(span[0]);
  if (isSecret(tr.doc.lastChild)) tr.insert(tr.doc.content.size, schema.node("paragraph"));
  const caret = isEmpty(whole) ? whole[0] + 2 : Math.min(tr.mapping.map($to.pos), tr.doc.resolve(whole[0] + 1).end(1));
  dispatch?.(tr.setSelection(Selection.near(tr.doc.resolve(caret), -1)).scrollIntoView());
  return true;
};

/** This is the one edit that opens a secret, so the writer must have confirmed it. */
export const openSecret: Command = (state, dispatch) => {
  if (!isInSecret(state)) return false;
  const [from, to] = [state.selection.$from.before(1), state.selection.$from.after(1)];
  dispatch?.(
    state.tr.step(new ReplaceAroundStep(from, to, from + 1, to - 1, Slice.empty, 0, true)).setMeta(REPAIR, true),
  );
  return true;
};

/**
 * Makes a secret of each open block that has words from a secret of `before`, and returns whether there was one.
 * `mapping` leads from `before` to the change's document.
 */
export function keepSecret(
  change: Transform,
  before: Node,
  mapping: Mappable,
  isWatched: (secret: Span) => boolean = () => true,
): boolean {
  const opened: Span[] = [];
  before.forEach((block, start) => {
    if (!isSecret(block) || !isWatched([start, start + block.nodeSize])) return;
    block.descendants((node, at) => {
      if (!node.isTextblock) return true;
      const words = mapSpan([start + at + 2, start + at + node.nodeSize], mapping);
      if (!isEmpty(words) && !words.every((end) => isSecretAt(change.doc, end))) opened.push(words);
      return false;
    });
  });
  return wrapAround(change, opened);
}

/** Deletes a selection that crosses a secret's edge on each side of that edge, so that the two sides are not joined. */
export const deleteAcrossSecret: Command = ({ doc, selection: { from, to }, tr }, dispatch) => {
  const blocks = blocksIn(doc, [from, to]);
  const ends = [blocks[0], blocks.at(-1)];
  if (blocks.length < 2 || !ends.some((end) => isSecret(end?.node))) return false;
  for (const { span } of blocks.toReversed()) {
    const [first, last] = [Selection.findFrom(doc.resolve(span[0]), 1), Selection.findFrom(doc.resolve(span[1]), -1)];
    const inside: Span = [first?.from ?? span[0], last?.to ?? span[1]];
    const chosen = overlap(inside, [from, to]);
    if (from <= span[0] && `${chosen}` === `${inside}`) tr.delete(...span);
    else if (!isEmpty(chosen)) tr.delete(...chosen);
  }
  dispatch?.(tr.setSelection(Selection.near(tr.doc.resolve(tr.mapping.map(from, -1)))).scrollIntoView());
  return true;
};

/** Makes a secret of each open block that has words in one of these spans, and returns whether there was one. */
export function wrapAround(change: Transform, spans: Span[]): boolean {
  const blocks = spans.flatMap((words) =>
    blocksIn(change.doc, words).filter(
      ({ node, span }) => !isSecret(node) && wordsIn(change.doc, overlap(span, words)).trim(),
    ),
  );
  for (const run of joinSpans(blocks.map((block) => block.span)).toReversed()) wrapInSecret(change, run);
  return blocks.length > 0;
}

const MOST_DELETIONS = 500;

/** The plugin's state is where this writer has deleted from a secret, since Undo would bring those words back. */
export function secretsStay(tell: () => void): Plugin {
  const plugin: Plugin<number[]> = new Plugin<number[]>({
    state: {
      init: () => [],
      apply(change, old) {
        const places = new Set(old.map((at) => change.mapping.map(at, -1)));
        change.steps.forEach((step, index) => {
          if (change.getMeta(THEIRS) || !(step instanceof ReplaceStep) || step.from === step.to) return;
          if (isSecretAt(change.docs[index] ?? change.before, step.from))
            places.add(change.mapping.slice(index).map(step.from, -1));
        });
        return [...places].slice(-MOST_DELETIONS);
      },
    },
    appendTransaction(changes, before, after) {
      const [first] = changes;
      if (!first?.docChanged || changes.some((one) => one.getMeta(THEIRS) || one.getMeta(REPAIR))) return null;
      const [change, mapping] = [after.tr, new Mapping(changes.flatMap((one) => one.mapping.maps))];
      const places = isHistoryTransaction(first) ? (plugin.getState(before) ?? []) : [];
      const undeleted = places.map((at): Span => [mapping.map(at, -1), mapping.map(at, 1)]);
      if (!keepSecret(change, before.doc, mapping) && !wrapAround(change, undeleted)) return null;
      tell();
      return change;
    },
    props: {
      handleTextInput(view, _, __, text) {
        if (!deleteAcrossSecret(view.state, view.dispatch)) return false;
        view.dispatch(view.state.tr.insertText(text));
        return true;
      },
    },
  });
  return plugin;
}

/** Enter in an empty last line goes on below the secret. */
export const leaveSecret: Command = (state, dispatch) => {
  const { $from, empty } = state.selection;
  if (
    !empty ||
    !isInSecret(state) ||
    $from.depth !== 2 ||
    $from.parent.content.size > 0 ||
    $from.index(1) === 0 ||
    $from.indexAfter(1) < $from.node(1).childCount
  )
    return false;
  const change = state.tr.insert($from.after(1), schema.node("paragraph")).delete($from.before(), $from.after());
  dispatch?.(change.setSelection(Selection.near(change.doc.resolve($from.after(1) - 1))).scrollIntoView());
  return true;
};

/** `labels` belong, in order, to the secrets that the text had when it was opened. */
export function whoKnows(labels: string[]): Plugin {
  const labelled = (doc: Node): Decoration[] => {
    const found: Decoration[] = [];
    doc.forEach((block, at) => {
      const label = block.type === schema.nodes.secret && labels[found.length];
      if (label) found.push(Decoration.node(at, at + block.nodeSize, { "data-known": label }));
    });
    return found;
  };
  const plugin: Plugin<DecorationSet> = new Plugin({
    state: {
      init: (_, { doc }) => DecorationSet.create(doc, labelled(doc)),
      apply: (change, set) => set.map(change.mapping, change.doc),
    },
    props: { decorations: (state) => plugin.getState(state) },
  });
  return plugin;
}
