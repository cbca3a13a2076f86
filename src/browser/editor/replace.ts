// What a search finds and replaces: in the text, in pictures' descriptions and in a title.
import type { Node } from "prosemirror-model";
import { type SearchQuery, getMatchHighlights, search } from "prosemirror-search";
import { EditorState, type Transaction } from "prosemirror-state";
import { schema } from "./schema.ts";

export interface Replacing {
  query: SearchQuery;
  /** These are the words to find and their replacement, as they were typed. */
  typed: string;
  words: string;
}

export const searching = (doc: Node, initialQuery: SearchQuery): EditorState =>
  EditorState.create({ doc, plugins: [search({ initialQuery })] });

const asLine = (line: string, query: SearchQuery): EditorState =>
  searching(schema.node("doc", null, schema.node("paragraph", null, line ? schema.text(line) : [])), query);

/** A match in capitals, or with a capital that the search lacks, gives its case to the replacement. */
function inCaseOf(found: string, { typed, words }: Replacing): string {
  if (found === typed || found === found.toLowerCase()) return words;
  if (found === found.toUpperCase() && /\p{Lu}.*\p{Lu}/u.test(found)) return words.toUpperCase();
  return /^\p{Lu}/u.test(found) ? words.replace(/^./u, (first) => first.toUpperCase()) : words;
}

function picturesIn(doc: Node): [description: string, at: number][] {
  const pictures: [string, number][] = [];
  doc.descendants(({ attrs }, at) => void (attrs.alt && pictures.push([attrs.alt, at])));
  return pictures;
}

export function countIn(state: EditorState, query: SearchQuery, title: string): number {
  const lines = [title, ...picturesIn(state.doc).map(([description]) => description)];
  const states = [state, ...lines.map((line) => asLine(line, query))];
  return states.reduce((sum, one) => sum + getMatchHighlights(one).find().length, 0);
}

/** The replacement takes the emphasis and the link that the match began with. */
export function replaceMatches(
  { doc, tr }: EditorState,
  matches: { from: number; to: number }[],
  replacing: Replacing,
): Transaction {
  for (const { from, to } of matches.toSorted((one, other) => other.from - one.from)) {
    const words = inCaseOf(doc.textBetween(from, to), replacing);
    tr.replaceWith(from, to, words ? schema.text(words, doc.nodeAt(from)?.marks) : []);
  }
  return tr;
}

export function replaceInLine(line: string, replacing: Replacing): string {
  const state = asLine(line, replacing.query);
  return replaceMatches(state, getMatchHighlights(state).find(), replacing).doc.textContent;
}

export function replaceAllIn(state: EditorState, replacing: Replacing): Transaction {
  const change = replaceMatches(state, getMatchHighlights(state).find(), replacing);
  for (const [description, at] of picturesIn(change.doc)) {
    const replaced = replaceInLine(description, replacing);
    if (replaced !== description) change.setNodeAttribute(at, "alt", replaced);
  }
  return change;
}
