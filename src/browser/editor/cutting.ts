// Someone may type on at the end of a paragraph between another's selecting it and cutting it. The cut then takes those
// letters too, or the sentence would be parted. Nothing else that is done to the selection takes them.
import { Plugin, PluginKey, TextSelection } from "prosemirror-state";
import { THEIRS, endsSentence } from "./rebase.ts";
import type { Span } from "./spans.ts";

/** The state is where the paragraph that was selected whole now ends. */
const key = new PluginKey<number | undefined>();

export const cutsWholeSentences = new Plugin<number | undefined>({
  key,
  state: {
    init: () => undefined,
    apply(change, end, _, { selection: { from, $to } }) {
      const theirs = change.getMeta(THEIRS) as Span[] | undefined;
      if (!theirs && (change.selectionSet || change.docChanged)) {
        const isWhole = from < $to.pos && from <= $to.start() && $to.pos === $to.end();
        return isWhole && !endsSentence($to.parent.textContent) ? $to.pos : undefined;
      }
      return end === undefined ? end : Math.min(change.mapping.map(end, 1), $to.end());
    },
  },
  props: {
    handleDOMEvents: {
      cut(view) {
        const [end, { doc, selection, tr }] = [key.getState(view.state), view.state];
        if (end !== undefined && end > selection.to && !selection.empty)
          view.dispatch(tr.setSelection(TextSelection.create(doc, selection.from, end)));
      },
    },
  },
});
