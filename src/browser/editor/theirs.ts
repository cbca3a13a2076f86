// Undoing a paste removes all that lies within it. What someone else has written there since is put back.
import { isHistoryTransaction } from "prosemirror-history";
import { Plugin, PluginKey, Selection, type Transaction } from "prosemirror-state";

type Span = [from: number, to: number];

const MOST_SPANS = 300;
const key = new PluginKey<Span[]>();

const mapped = ([from, to]: Span, { mapping }: Transaction, step = 0): Span => [
  mapping.slice(step).map(from, 1),
  mapping.slice(step).map(to, -1),
];

function spansAfter(change: Transaction, old: Span[]): Span[] {
  const spans = old.map((span) => mapped(span, change)).filter(([from, to]) => from < to);
  const add = ([from, to]: Span): void => {
    const before = spans.find((span) => span[0] <= from && from <= span[1]);
    if (before) before[1] = Math.max(before[1], to);
    else if (from < to) spans.push([from, to]);
  };
  if (change.getMeta("replaced"))
    change.mapping.maps.forEach((map, step) =>
      map.forEach((_, __, from, to) => add(mapped([from, to], change, step + 1))),
    );
  return spans.slice(-MOST_SPANS);
}

export const theirsStay = new Plugin<Span[]>({
  key,
  state: { init: () => [], apply: (change, old) => (change.docChanged ? spansAfter(change, old) : old) },
  appendTransaction([undoing], before, after) {
    if (!undoing || !isHistoryTransaction(undoing)) return null;
    const change = after.tr;
    for (const span of (key.getState(before) ?? []).toSorted((one, other) => other[0] - one[0])) {
      const [[from, to], words] = [mapped(span, undoing), before.doc.textBetween(...span, " ")];
      if (from >= to && words.trim()) change.insertText(words, Selection.near(after.doc.resolve(to), -1).head);
    }
    return change.docChanged ? change : null;
  },
});
