// Undoing a paste removes all that lies within it. What someone else has written there since is put back.
import { isHistoryTransaction } from "prosemirror-history";
import { Plugin, PluginKey, Selection, type Transaction } from "prosemirror-state";
import { THEIRS } from "./rebase.ts";
import { schema } from "./schema.ts";
import { isSecretAt } from "./secrets.ts";
import { type Span, isEmpty, joinSpans, mapSpan } from "./spans.ts";

const MOST_SPANS = 300;
const key = new PluginKey<Span[]>();

function spansAfter(change: Transaction, old: Span[]): Span[] {
  const added = (change.getMeta(THEIRS) ?? []) as Span[];
  return joinSpans([...old.map((span) => mapSpan(span, change.mapping)), ...added]).slice(-MOST_SPANS);
}

export const theirsStay = new Plugin<Span[]>({
  key,
  state: { init: () => [], apply: (change, old) => (change.docChanged ? spansAfter(change, old) : old) },
  appendTransaction([undoing], before, after) {
    if (!undoing || !isHistoryTransaction(undoing)) return null;
    const change = after.tr;
    for (const span of (key.getState(before) ?? []).toReversed()) {
      const [left, words] = [mapSpan(span, undoing.mapping), before.doc.textBetween(...span, " ")];
      if (!isEmpty(left) || !words.trim()) continue;
      const { $head } = Selection.near(after.doc.resolve(left[1]), -1);
      let wasSecret = false;
      before.doc.nodesBetween(...span, (node) => void (wasSecret ||= node.type === schema.nodes.secret));
      const paragraph = schema.node("paragraph", null, schema.text(words));
      if (wasSecret && !isSecretAt(after.doc, $head.pos))
        change.insert(change.mapping.map($head.after(1)), schema.node("secret", null, paragraph));
      else change.insertText(words, $head.pos);
    }
    return change.docChanged ? change : null;
  },
});
