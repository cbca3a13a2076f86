// Finding the passage that a card is about, and the steps that a suggestion makes of it.
import type { Node } from "prosemirror-model";
import { type Transform, canSplit } from "prosemirror-transform";
import { splicesOf } from "../lib/splices.ts";
import { schema } from "./schema.ts";
import type { Span } from "./spans.ts";

export interface Plain {
  text: string;
  /** This has the position of each character. The space between two blocks has that of the second. */
  positions: number[];
}

/** Returns the text as the server has it for quoting: spaces collapsed, pictures as descriptions, and no secrets. */
export function plainText(doc: Node): Plain {
  let [text, afterSpace] = ["", true];
  const positions: number[] = [];
  doc.descendants((node, position) => {
    if (node.type === schema.nodes.secret) return false;
    const isGap = node.isTextblock || node.type === schema.nodes.hard_break;
    const characters: string = node.text ?? node.attrs.alt ?? (isGap ? " " : "");
    for (let index = 0; index < characters.length; index++) {
      const isSpace = /\s/.test(characters.charAt(index));
      if (isSpace && afterSpace) continue;
      text += isSpace ? " " : characters.charAt(index);
      positions.push(position + (node.isText ? index : 0));
      afterSpace = isSpace;
    }
    return true;
  });
  return { text, positions };
}

const squeezed = (words = ""): string => words.replaceAll(/\s+/g, " ");

function startsOf(words: string, text: string): number[] {
  const starts = [];
  for (let at = text.indexOf(words); at >= 0; at = text.indexOf(words, at + 1)) starts.push(at);
  return starts;
}

/**
 * `place` says which of how many repeats of `before` and `quote` is meant. Without it there must be just one. If the
 * text has more or fewer, it has changed since, and nothing is guessed.
 */
export function findPassage(
  { text, positions }: Plain,
  { quote, before, place = "0 1" }: DOMStringMap,
): Span | undefined {
  const [words, lead, [index = 0, count]] = [squeezed(quote), squeezed(before), place.split(" ").map(Number)];
  const starts = words ? startsOf(lead + words, text) : [];
  const start = starts.length === count ? (starts[index] ?? NaN) + lead.length : NaN;
  const [from, last] = [positions[start], positions[start + words.length - 1]];
  return from === undefined || last === undefined ? undefined : [from, last + 1];
}

/** Only differing words change, so the rest keep their marks. Returns false if the passage is no longer as quoted. */
export function applySuggestion(change: Transform, passage: Span, { quote, suggests = "" }: DOMStringMap): boolean {
  const { text, positions } = plainText(change.doc);
  const [start, quoted] = [positions.indexOf(passage[0]), squeezed(quote).trim()];
  if (start < 0 || !text.startsWith(quoted, start) || positions[start + quoted.length - 1] !== passage[1] - 1)
    return false;
  // A change that reached across a secret would take the secret with it.
  let hasSecret = false;
  change.doc.nodesBetween(...passage, (node) => void (hasSecret ||= node.type === schema.nodes.secret));
  if (hasSecret) return false;
  const words = suggests.trim().replaceAll(/\s+/g, (gap) => (gap.includes("\n") ? "\n" : " "));
  // A deletion also removes one of the spaces around it.
  const takesSpace = !words && text[start - 1] === " " && positions[start + quoted.length] === passage[1];
  const isBreak = (at: number): boolean => change.doc.nodeAt(positions[start + at] ?? 0)?.isText === false;
  const spaced = takesSpace && text[start + quoted.length] === " " ? `${quoted} ` : quoted;
  // A suggestion without a break of its own leaves the paragraphs as they are.
  const old = spaced.replaceAll(" ", (_, at: number) => (words.includes("\n") && isBreak(at) ? "\n" : " "));
  for (const { from, to, insert } of splicesOf(old, words, /(?=\s)/).toReversed()) {
    const endOf = (at: number): number => (at > 0 ? (positions[start + at - 1] ?? 0) + 1 : passage[0]);
    const [first, end] = [
      /\s/.test(old.charAt(from)) || from === to ? endOf(from) : (positions[start + from] ?? 0),
      endOf(to),
    ];
    const $first = change.doc.resolve(first);
    const marks = (first < end ? $first.marksAcross(change.doc.resolve(end)) : null) ?? $first.marks();
    // The quote did not show the footnotes' marks, so they stay.
    const notes: Node[] = [];
    change.doc
      .slice(first, end)
      .content.descendants((node) => void (node.type === schema.nodes.footnote_mark && notes.push(node)));
    change.delete(first, end).insert(first, notes);
    for (const [index, line] of [...insert.split("\n").entries()].toReversed()) {
      if (line) change.insert(first, schema.text(line, marks));
      if (index > 0 && canSplit(change.doc, first)) change.split(first);
      else if (index > 0) change.insert(first, schema.text(" "));
    }
  }
  return true;
}
