// Marks the passage of each card in the margin, sets the card beside it, and applies suggestions.

import type { Node } from "prosemirror-model";
import { closeHistory } from "prosemirror-history";
import { Plugin, PluginKey } from "prosemirror-state";
import { Decoration, DecorationSet, type EditorView } from "prosemirror-view";

import { all, call, debounced, element, part } from "../lib/page.ts";
import { splicesOf } from "../lib/splices.ts";
import { stateNow } from "./carets.ts";
import { dismiss, isDismissed } from "./copies.ts";

const key = new PluginKey<DecorationSet>();
/** While a decision is under way its cards may be redrawn away, and their passages must stay marked. */
let deciding = 0;
const cards = (): HTMLElement[] => all("#margin > [data-mark]");
const nameOf = ({ dataset }: HTMLElement): string => `${location.pathname} ${dataset.before} ${dataset.quote}`;

/** Returns the text with spaces collapsed as on the server, and the position of each character. */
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
    const [quote = "", before = ""] = [card.dataset.quote, card.dataset.before].map((words) =>
      words?.replaceAll(/\s+/g, " "),
    );
    const inPlace = text.indexOf(before + quote);
    const at = inPlace < 0 ? text.indexOf(quote) : inPlace + before.length;
    const [from, last] = [positions[at], positions[at + quote.length - 1]];
    if (!from || !last || !quote) return [];
    const passage = Decoration.inline(from, last + 1, { class: card.dataset.mark }, { card });
    const words = card.dataset.suggests;
    return words
      ? [passage, Decoration.widget(last + 1, () => proposed(words), { side: -1, key: words, ignoreSelection: true })]
      : [passage];
  };
  return DecorationSet.create(doc, cards().flatMap(mark));
}

/** The stylesheet writes the words, so that they are never copied or quoted with the text. */
function proposed(words: string): HTMLElement {
  const shown = element("span", { className: "mark-put" });
  shown.dataset.words = words;
  return shown;
}

function passageOf(view: EditorView, card: HTMLElement): Decoration | undefined {
  const [found] = key.getState(view.state)?.find(undefined, undefined, (spec) => spec.card === card) ?? [];
  return found;
}

function arrange(view: EditorView): void {
  const placed = cards()
    .map((card) => ({ card, passage: passageOf(view, card) }))
    .toSorted((one, other) => (one.passage?.from ?? 0) - (other.passage?.from ?? 0));
  const isBeside = matchMedia("(width >= 80rem)").matches && view.dom.checkVisibility();
  placed.forEach(({ card, passage }, order) => {
    const isStale =
      card.dataset.mark === "mark-suggestion" &&
      (!passage ||
        view.state.doc.textBetween(passage.from, passage.to, " ").replaceAll(/\s+/g, " ") !== card.dataset.quote);
    Object.assign(card.style, { order, marginTop: "" });
    card.hidden = isStale || (card.dataset.mark === "mark-suggestion" && isDismissed(nameOf(card)));
    card.toggleAttribute("data-found", Boolean(passage));
  });
  for (const { card, passage } of isBeside ? placed : []) {
    if (passage && !card.hidden)
      card.style.marginTop = `${12 + Math.max(0, view.coordsAtPos(passage.from).top - card.getBoundingClientRect().top)}px`;
  }
}

/** Only differing words change, so the rest keep their marks. Returns undefined if the passage is gone. */
function editsFor(view: EditorView, card: HTMLElement): { from: number; to: number; insert: string }[] | undefined {
  const passage = passageOf(view, card);
  const { text, positions } = plainText(view.state.doc);
  const [quote = "", words = ""] = [card.dataset.quote, card.dataset.suggests].map((typed) =>
    typed?.replaceAll(/\s+/g, " ").trim(),
  );
  const start = positions.indexOf(passage?.from ?? -1);
  if (start < 0 || !text.startsWith(quote, start)) return undefined;
  // A deletion also removes one of the spaces around it.
  const old =
    !words &&
    text[start - 1] === " " &&
    text[start + quote.length] === " " &&
    positions[start + quote.length] === passage?.to
      ? `${quote} `
      : quote;
  return splicesOf(old, words, /(?= )/).map(({ from, to, insert }) => {
    const end = to > 0 ? (positions[start + to - 1] ?? 0) + 1 : (positions[start] ?? 0);
    return { from: from < to ? (positions[start + from] ?? 0) : end, to: end, insert };
  });
}

async function decide(view: EditorView, chosen: HTMLElement[], decision: string): Promise<void> {
  const alert = part("#beside > [role=alert]");
  const possible: HTMLElement[] = [];
  // Where two suggestions overlap, the first is taken.
  const overlaps = (one?: Decoration, other?: Decoration): boolean =>
    Boolean(one && other && one.from < other.to && other.from < one.to);
  for (const card of chosen) {
    if (
      decision !== "accept" ||
      (editsFor(view, card) && !possible.some((taken) => overlaps(passageOf(view, taken), passageOf(view, card))))
    )
      possible.push(card);
  }
  deciding++;
  const closed = await call<string[]>(
    "decide_suggestions",
    { ids: possible.map((card) => card.dataset.thread).join(" "), decision },
    alert,
  );
  deciding--;
  if (!closed) return;
  const done = possible.filter((card) => closed.includes(card.dataset.thread ?? ""));
  const edits = decision === "accept" ? done.flatMap((card) => editsFor(view, card) ?? []) : [];
  const change = closeHistory(view.state.tr);
  for (const { from, to, insert } of edits.toSorted((one, other) => other.from - one.from))
    change.insertText(insert, from, to);
  for (const card of done) card.remove();
  view.dispatch(change.setMeta(key, true));
  view.focus();
  if (possible.length < chosen.length) alert.textContent = alert.dataset.stale ?? "";
}

function act(view: EditorView, button: HTMLElement): void {
  const [{ fix, decides }, card] = [button.dataset, button.closest<HTMLElement>("[data-mark]")];
  if (decides) return void decide(view, card ? [card] : all("#margin > [data-suggests]"), decides);
  if (!card) return;
  const passage = passageOf(view, card);
  if (fix === undefined) dismiss(nameOf(card));
  else if (passage) view.dispatch(view.state.tr.insertText(fix, passage.from, passage.to));
  card.remove();
  view.dispatch(view.state.tr.setMeta(key, true));
}

function raise(view: EditorView, at: number): false {
  const [pressed] = key.getState(view.state)?.find(at, at, (spec) => spec.card) ?? [];
  for (const card of cards()) card.toggleAttribute("data-raised", card === pressed?.spec.card);
  return false;
}

export function margin(): Plugin {
  return new Plugin({
    key,
    state: {
      init: (_, { doc }) => marks(doc),
      apply: (change, old) => (change.getMeta(key) ? marks(change.doc) : old.map(change.mapping, change.doc)),
    },
    props: { decorations: (state) => key.getState(state), handleClick: raise },
    view(view) {
      const [stop, resizing] = [new AbortController(), new ResizeObserver(() => update())];
      // A card can arrive before the words that it is about.
      const isUnplaced = (card: HTMLElement): boolean =>
        !card.hidden && Boolean(card.dataset.quote) && !passageOf(view, card);
      const findAgain = (): unknown =>
        deciding > 0 ||
        view.composing ||
        view.dispatch(stateNow(view).tr.setMeta(key, true).setStoredMarks(view.state.storedMarks));
      let lookedIn: Node | undefined;
      const update = debounced(100, () => {
        if (view.isDestroyed) return;
        if (lookedIn !== view.state.doc && cards().some(isUnplaced)) findAgain();
        lookedIn = view.state.doc;
        arrange(view);
      });
      const onClick = ({ target }: Event): void => {
        const button = (target as Element).closest<HTMLElement>(
          "#beside :is([data-decides], [data-fix], [data-dismiss])",
        );
        if (button) act(view, button);
        const fold = (target as Element).closest("#beside summary")?.parentElement;
        if (fold) setTimeout(() => fold.querySelector("textarea")?.focus());
      };
      addEventListener("click", onClick, { signal: stop.signal });
      addEventListener("toggle", update, { capture: true, signal: stop.signal });
      addEventListener("lorehall:drawn", findAgain, { signal: stop.signal });
      resizing.observe(view.dom);
      return { update, destroy: () => [stop.abort(), resizing.disconnect()] };
    },
  });
}
