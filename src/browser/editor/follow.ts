// Keeps the writer's place when someone else changes the text around it.
import type { Node } from "prosemirror-model";
import { type Selection, TextSelection, type Transaction } from "prosemirror-state";
import { hunksOf, splicesOf } from "../lib/splices.ts";

interface Line {
  text: string;
  start: number;
}

function linesOf(doc: Node): Line[] {
  const lines: Line[] = [];
  doc.descendants((node, at) => {
    if (node.isTextblock) lines.push({ text: node.textBetween(0, node.content.size, "", "\uFFFC"), start: at + 1 });
    return !node.isTextblock;
  });
  return lines;
}

const textOf = (lines: Line[]): string => lines.map((line) => line.text).join("\n");

/**
 * Maps a position by the words alone, so it stays in a paragraph that becomes a quote, a secret or a table cell.
 * Returns undefined if the paragraph is gone.
 */
function followed(old: Line[], next: Line[], position: number): number | undefined {
  const index = old.findLastIndex((line) => line.start <= position);
  const within = position - (old[index]?.start ?? 0);
  const hunk = hunksOf(
    old.map((line) => line.text.trimEnd()),
    next.map((line) => line.text.trimEnd()),
  ).findLast(({ from }) => from <= index);
  if (!hunk || index >= hunk.to) {
    const line = next[hunk ? index - hunk.to + hunk.newTo : index];
    return line && line.start + Math.min(within, line.text.length);
  }
  const lines = next.slice(hunk.newFrom, hunk.newTo);
  const was = textOf(old.slice(hunk.from, index + 1)).length - (old[index]?.text.length ?? 0) + within;
  let offset = was;
  for (const { from, to, insert } of splicesOf(textOf(old.slice(hunk.from, hunk.to)), textOf(lines), /(?=\s)/))
    if (from < was) offset += to <= was ? insert.length - (to - from) : from - was;
  for (const line of lines) {
    if (offset <= line.text.length) return line.start + offset;
    offset -= line.text.length + 1;
  }
  return undefined;
}

/**
 * Words that arrive at the caret go after it, so two people at one spot each keep their own run. Returns whether the
 * caret's paragraph is gone.
 */
export function follow(change: Transaction, selection: Selection): boolean {
  if (!change.docChanged || !(selection instanceof TextSelection)) return false;
  const [old, next] = [linesOf(change.before), linesOf(change.doc)];
  const ends = [selection.anchor, selection.head].map((end) => followed(old, next, end));
  const [anchor = change.mapping.map(selection.anchor, -1), head = change.mapping.map(selection.head, -1)] = ends;
  change.setSelection(TextSelection.between(change.doc.resolve(anchor), change.doc.resolve(head), -1));
  const { $head } = selection;
  if (ends[1] === undefined) return $head.parent.textContent.trim() !== "";
  // Markdown drops a trailing space that was just typed, so a replaced block lacks it.
  const hadSpace = selection.empty && !$head.nodeAfter && $head.nodeBefore?.text?.endsWith(" ");
  if (hadSpace && !change.selection.$head.nodeAfter && change.selection.$head.nodeBefore?.text?.endsWith(" ") === false)
    change.insertText(" ");
  return false;
}
