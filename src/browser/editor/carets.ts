// Carets in the manuscript. A caret is a block and an offset, counting only the blocks that everyone has.
import type { Node } from "prosemirror-model";
import { type EditorState, Plugin, PluginKey, Selection, type Transaction } from "prosemirror-state";
import type { EditorView } from "prosemirror-view";
import { element } from "../lib/page.ts";
import { caretOf } from "./others.ts";
import { sharedBlocks } from "./patch.ts";
import type { Caret, Other } from "./protocol.ts";

interface Shown extends Other {
  at: number;
}

const key = new PluginKey<Shown[]>();

/** The browser reports a moved caret late, and a remote change in that moment would move the caret back. */
export function stateNow(view: EditorView): EditorState {
  document.dispatchEvent(new Event("selectionchange"));
  return view.state;
}

export function caretIn(doc: Node, head: number): Caret {
  const blocks = sharedBlocks(doc);
  const index = Math.max(
    0,
    blocks.findLastIndex((block) => block.at <= head),
  );
  return [index, Math.max(0, head - (blocks[index]?.at ?? 0))];
}

export function selectionAt(doc: Node, [index, offset]: Caret): Selection {
  const block = sharedBlocks(doc)[index];
  return block
    ? Selection.near(doc.resolve(block.at + Math.min(offset, block.node.nodeSize - 1)), -1)
    : Selection.atEnd(doc);
}

export function withOthers(change: Transaction, others: Other[]): Transaction {
  return change.setMeta(key, others);
}

/** A caret that its owner has not moved stays where the edits since have carried it. */
function placed(doc: Node, others: Other[], old: Shown[]): Shown[] {
  const kept = ({ seat, caret }: Other): Shown | undefined =>
    old.find((shown) => shown.seat === seat && `${shown.caret}` === `${caret}`);
  return others.flatMap((other) =>
    other.caret ? [kept(other) ?? { ...other, at: selectionAt(doc, other.caret).head }] : [],
  );
}

/** Carets lie over the text, since inside it they would obstruct arrow keys and input methods. */
function draw(view: EditorView, layer: HTMLElement): void {
  const shown = key.getState(view.state) ?? [];
  // They are kept from one keystroke to the next, since adding a node costs far more than moving one.
  const names = shown.map(({ name }) => name).join("\n");
  if (layer.dataset.names !== names) {
    layer.replaceChildren(...shown.map(({ name }) => caretOf(name)));
    layer.dataset.names = names;
  }
  if (shown.length === 0) return;
  const origin = layer.getBoundingClientRect();
  const places = shown.map(({ at }) => view.coordsAtPos(at, -1));
  places.forEach(({ left, top, bottom }, index) => {
    const caret = layer.children[index] as HTMLElement;
    Object.assign(caret.style, {
      position: "absolute",
      left: `${left - origin.left}px`,
      top: `${top - origin.top}px`,
      height: `${bottom - top}px`,
    });
    caret.toggleAttribute("data-at-edge", left > origin.right - 100);
  });
}

export const carets = new Plugin<Shown[]>({
  key,
  state: {
    init: () => [],
    apply(change, old) {
      const [others, mapped] = [
        change.getMeta(key) as Other[] | undefined,
        old.map((shown) => Object.assign({}, shown, { at: change.mapping.map(shown.at) })),
      ];
      return others ? placed(change.doc, others, mapped) : mapped;
    },
  },
  view(view) {
    const layer = element("div", { className: "relative" });
    let frame = 0;
    const update = (): void => {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(() => view.isDestroyed || draw(view, layer));
    };
    const resizing = new ResizeObserver(update);
    view.dom.after(layer);
    resizing.observe(view.dom);
    return { update, destroy: () => resizing.disconnect() };
  },
});
