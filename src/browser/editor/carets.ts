// Carets in the manuscript. One is a block and a place in it, counting only the blocks that everyone has.
import type { Node } from "prosemirror-model";
import { type EditorState, Plugin, PluginKey, Selection, type Transaction } from "prosemirror-state";
import { Decoration, DecorationSet, type EditorView } from "prosemirror-view";
import { caretOf } from "./others.ts";
import { sharedBlocks } from "./patch.ts";
import type { Caret, Other } from "./room.ts";

const key = new PluginKey<DecorationSet>();

/** The browser tells of a moved caret a little late, and a change from outside in that moment would move it back. */
export function stateNow(view: EditorView): EditorState {
  document.dispatchEvent(new Event("selectionchange"));
  return view.state;
}

export function caretIn({ doc, selection }: EditorState): Caret {
  const blocks = sharedBlocks(doc);
  const index = Math.max(0, blocks.findLastIndex((block) => block.at <= selection.head));
  return [index, Math.max(0, selection.head - (blocks[index]?.at ?? 0))];
}

export function selectionAt(doc: Node, [index, offset]: Caret): Selection {
  const block = sharedBlocks(doc)[index];
  return block ? Selection.near(doc.resolve(block.at + Math.min(offset, block.node.nodeSize - 1)), -1) : Selection.atEnd(doc);
}

export function withOthers(change: Transaction, others: Other[]): Transaction {
  return change.setMeta(key, others);
}

/** A caret that its owner has not moved stays where the edits since have carried it. */
function placed(doc: Node, others: Other[], old: DecorationSet): DecorationSet {
  const widget = ({ seat, name, caret }: Other): Decoration[] => {
    const told = `${caret}`;
    const [kept] = old.find(undefined, undefined, (spec) => spec.key === seat && spec.told === told);
    return caret ? [Decoration.widget(kept?.from ?? selectionAt(doc, caret).head, () => caretOf(name), { key: seat, told, side: 1, ignoreSelection: true })] : [];
  };
  return DecorationSet.create(doc, others.flatMap(widget));
}

export const carets = new Plugin({
  key,
  state: {
    init: () => DecorationSet.empty,
    apply(change, old) {
      const [others, mapped] = [change.getMeta(key) as Other[] | undefined, old.map(change.mapping, change.doc)];
      return others ? placed(change.doc, others, mapped) : mapped;
    },
  },
  props: { decorations: (state) => key.getState(state) },
});
