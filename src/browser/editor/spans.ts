// Stretches of a document, and which of them some steps have inserted.
import type { Node } from "prosemirror-model";
import type { Mappable, Step } from "prosemirror-transform";

export type Span = [from: number, to: number];

/** Nothing that is inserted at its ends becomes part of it. */
export const mapSpan = ([from, to]: Span, mapping: Mappable): Span => [mapping.map(from, 1), mapping.map(to, -1)];

export const isEmpty = ([from, to]: Span): boolean => from >= to;

export const overlap = (one: Span, other: Span): Span => [Math.max(one[0], other[0]), Math.min(one[1], other[1])];

/** Returns the spans in order, with those that touch joined. */
export function joinSpans(spans: Span[]): Span[] {
  const joined: Span[] = [];
  for (const [from, to] of spans.filter((span) => !isEmpty(span)).toSorted((one, other) => one[0] - other[0])) {
    const last = joined.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else joined.push([from, to]);
  }
  return joined;
}

/** Returns what the steps have inserted, in the document that they lead to. */
export function insertedBy(steps: readonly Step[]): Span[] {
  let spans: Span[] = [];
  for (const map of steps.map((step) => step.getMap())) {
    const mapped = spans.map((span) => mapSpan(span, map));
    map.forEach((_, __, from, to) => mapped.push([from, to]));
    spans = joinSpans(mapped);
  }
  return spans;
}

/** Each inline node counts as one character, so an offset in the text is a position. */
export const wordsIn = (doc: Node, [from, to]: Span): string =>
  from < to ? doc.textBetween(from, to, "", "\uFFFC") : "";
