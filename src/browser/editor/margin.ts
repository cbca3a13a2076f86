// Marks the passage of each card in the margin, sets the card beside it, and applies suggested fixes.

import type { Node } from "prosemirror-model";
import { Plugin, PluginKey } from "prosemirror-state";
import { Decoration, DecorationSet, type EditorView } from "prosemirror-view";

import { all, debounced } from "../lib/page.ts";
import { dismiss, isDismissed } from "./copies.ts";

const key = new PluginKey<DecorationSet>();
const cards = (): HTMLElement[] => all("#margin > article");
const nameOf = ({ dataset }: HTMLElement): string => `${location.pathname} ${dataset.before} ${dataset.quote}`;

/** The text as the server counts it, with never two spaces together, and the position of each character. */
function plainText(doc: Node): { text: string; positions: number[] } {
  let [text, afterSpace] = ["", true];
  const positions: number[] = [];
  doc.descendants((node, position) => {
    const characters = node.text ?? (node.isTextblock || node.type.name === "hard_break" ? " " : "");
    for (let index = 0; index < characters.length; index++) {
      const isSpace = /\s/.test(characters.charAt(index));
      if (isSpace && afterSpace) continue;
      text += isSpace ? " " : characters.charAt(index);
      positions.push(position + index);
      afterSpace = isSpace;
    }
  });
  return { text, positions };
}

function marks(doc: Node): DecorationSet {
  const { text, positions } = plainText(cards().length > 0 ? doc : doc.cut(0, 0));
  const mark = (card: HTMLElement): Decoration[] => {
    const [quote = "", before = ""] = [card.dataset.quote, card.dataset.before].map((words) => words?.replaceAll(/\s+/g, " "));
    const inPlace = text.indexOf(before + quote);
    const at = inPlace < 0 ? text.indexOf(quote) : inPlace + before.length;
    const [from, last] = [positions[at], positions[at + quote.length - 1]];
    return from && last ? [Decoration.inline(from, last + 1, { class: card.dataset.mark }, { card })] : [];
  };
  return DecorationSet.create(doc, cards().flatMap(mark));
}

function passageOf(view: EditorView, card: HTMLElement): Decoration | undefined {
  const [found] = key.getState(view.state)?.find(undefined, undefined, (spec) => spec.card === card) ?? [];
  return found;
}

function arrange(view: EditorView): void {
  const placed = cards().map((card) => ({ card, passage: passageOf(view, card) })).toSorted((one, other) => (one.passage?.from ?? 0) - (other.passage?.from ?? 0));
  const isBeside = matchMedia("(width >= 80rem)").matches && view.dom.checkVisibility();
  placed.forEach(({ card, passage }, order) => {
    const isStale = card.dataset.mark === "mark-suggestion" && (!passage || view.state.doc.textBetween(passage.from, passage.to, " ").replaceAll(/\s+/g, " ") !== card.dataset.quote);
    Object.assign(card.style, { order, marginTop: "" });
    card.hidden = isStale;
    card.toggleAttribute("data-found", Boolean(passage));
  });
  for (const { card, passage } of isBeside ? placed : []) {
    if (passage) card.style.marginTop = `${12 + Math.max(0, view.coordsAtPos(passage.from).top - card.getBoundingClientRect().top)}px`;
  }
}

async function act(view: EditorView, button: HTMLElement, card: HTMLElement): Promise<void> {
  const { fix, resolve } = button.dataset;
  const passage = passageOf(view, card);
  if (resolve) {
    const answer = await fetch(resolve, { method: "POST", body: new URLSearchParams({ resolved: "true" }) }).catch(() => undefined);
    if (!answer?.ok || !answer.url.includes("/feedback")) return;
  } else if (fix !== undefined) {
    if (!passage || !view.editable) return;
    view.dispatch(view.state.tr.insertText(fix, passage.from, passage.to));
  } else dismiss(nameOf(card));
  card.remove();
  view.dispatch(view.state.tr.setMeta(key, true));
}

export function margin(): Plugin {
  for (const card of cards()) if (card.dataset.mark === "mark-suggestion" && isDismissed(nameOf(card))) card.remove();
  return new Plugin({
    key,
    state: {
      init: (_, { doc }) => marks(doc),
      apply: (change, old) => (change.getMeta(key) || change.getMeta("replaced") ? marks(change.doc) : old.map(change.mapping, change.doc)),
    },
    props: { decorations: (state) => key.getState(state) },
    view(view) {
      const update = debounced(100, () => view.isDestroyed || arrange(view));
      for (const card of cards()) for (const button of all("button", card)) button.addEventListener("click", () => void act(view, button, card));
      const resizing = new ResizeObserver(update);
      resizing.observe(view.dom);
      return { update, destroy: () => resizing.disconnect() };
    },
  });
}
