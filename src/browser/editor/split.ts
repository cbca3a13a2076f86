// Splitting a chapter: the steps that leave each half, with the footnotes that it cites.
import type { Node, ResolvedPos } from "prosemirror-model";
import { Transform } from "prosemirror-transform";
import { tidyNotes } from "./footnotes.ts";
import { stepsOf } from "./prose.ts";
import type { Act } from "./protocol.ts";
import { schema } from "./schema.ts";
import { hasContent, toMarkdown } from "./to-markdown.ts";

/** A cut at the edge of a quote or a list is made outside it, so that neither half gets an empty one. */
function cutAt($at: ResolvedPos): number | undefined {
  for (let depth = $at.depth; depth > 0; depth--) {
    if ($at.node(depth).type === schema.nodes.footnote) return undefined;
    if ($at.node(depth).type === schema.nodes.table) return cutAt($at.doc.resolve($at.before(depth)));
  }
  const step = $at.parentOffset === 0 ? -1 : 1;
  let position = $at.pos;
  for (let depth = $at.depth; depth > 0 && position === (step < 0 ? $at.start(depth) : $at.end(depth)); depth--)
    position += step;
  return position;
}

const hasText = (doc: Node): boolean =>
  doc.children.some((block) => block.type !== schema.nodes.footnote && hasContent(block));

/** A secret that is cut becomes two secrets. Returns undefined if either half would be empty. */
export function splitAt(doc: Node, position: number): Act | undefined {
  const cut = cutAt(doc.resolve(position));
  if (cut === undefined) return undefined;
  const { depth } = doc.resolve(cut);
  const half = (isFirst: boolean): Transform => {
    const change = depth > 0 ? new Transform(doc).split(cut, depth) : new Transform(doc);
    change.delete(isFirst ? cut + depth : 0, isFirst ? change.doc.content.size : cut + depth);
    tidyNotes(change, doc, [doc]);
    return change;
  };
  const [first, second] = [half(true), half(false)];
  if (!hasText(first.doc) || !hasText(second.doc)) return undefined;
  return {
    steps: stepsOf(first),
    text: toMarkdown(first.doc),
    split: {
      steps: JSON.stringify(stepsOf(second)),
      text: toMarkdown(second.doc),
      snapshot: JSON.stringify(second.doc.toJSON()),
    },
  };
}
