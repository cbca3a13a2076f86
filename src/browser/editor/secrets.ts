// Secret passages: their marks in Markdown, making one, and saying who knows each.

import type { Node } from "prosemirror-model";
import { type Command, type EditorState, Plugin, Selection } from "prosemirror-state";
import { Decoration, DecorationSet } from "prosemirror-view";

import { schema } from "./schema.ts";

export const [OPENS, CLOSES] = [":::secret", ":::"];

const markOf = (line: string): string | undefined => /^\s*:{3,}(.*)$/.exec(line)?.[1]?.trim().toLowerCase();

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

export const isInSecret = ({ selection }: EditorState): boolean =>
  selection.$from.node(Math.min(1, selection.$from.depth)).type === schema.nodes.secret;

/** The selected blocks become one secret, and take their footnotes with them. */
export const makeSecret: Command = ({ doc, selection: { $from, $to }, tr }, dispatch) => {
  const [from, to] = [$from.depth ? $from.before(1) : $from.pos, $to.depth ? $to.after(1) : $to.pos];
  const blocks = doc
    .slice(from, to)
    .content.content.flatMap((block) => (block.type === schema.nodes.secret ? block.children : [block]));
  const cited = new Set<string>();
  doc.nodesBetween(from, to, (node) => void (node.type === schema.nodes.footnote_mark && cited.add(node.attrs.label)));
  doc.forEach((block, at) => {
    if (block.type !== schema.nodes.footnote || !cited.has(block.attrs.label) || (at >= from && at < to)) return;
    blocks.push(block);
    tr.delete(tr.mapping.map(at), tr.mapping.map(at + block.nodeSize));
  });
  const [start, secret] = [
    tr.mapping.map(from),
    schema.node("secret", null, blocks.length > 0 ? blocks : [schema.node("paragraph")]),
  ];
  tr.replaceWith(start, tr.mapping.map(to), secret);
  if (tr.doc.lastChild?.type === schema.nodes.secret) tr.insert(tr.doc.content.size, schema.node("paragraph"));
  dispatch?.(
    tr
      .setSelection(
        Selection.near(tr.doc.resolve(Math.min(start + secret.nodeSize - 1, start + 1 + $to.pos - from)), -1),
      )
      .scrollIntoView(),
  );
  return true;
};

export const openSecret: Command = ({ selection: { $from }, tr }, dispatch) => {
  tr.delete($from.before(1), $from.after(1)).insert($from.before(1), $from.node(1).content);
  dispatch?.(tr.setSelection(Selection.near(tr.doc.resolve($from.pos - 1))));
  return true;
};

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
