// Marks the passage of each card in the margin, sets the card beside it, and applies suggestions.

import type { Node } from "prosemirror-model";
import { type EditorState, Plugin, PluginKey } from "prosemirror-state";
import { Transform } from "prosemirror-transform";
import { Decoration, DecorationSet, type EditorView } from "prosemirror-view";

import { all, call, debounced, element, part } from "../lib/page.ts";
import { stateNow } from "./carets.ts";
import { dismiss, isDismissed } from "./copies.ts";
import { applySuggestion, findPassage, plainText } from "./passages.ts";
import { stepsOf } from "./prose.ts";
import type { Act } from "./protocol.ts";
import type { Room } from "./room.ts";
import { type Span, isEmpty, mapSpan, overlap } from "./spans.ts";
import { toMarkdown } from "./to-markdown.ts";

/** Each passage follows its words through every step, under its card's name. */
interface Passages {
  spans: Map<string, Span>;
  shown: DecorationSet;
}

const key = new PluginKey<Passages>();
/** After a split or a removal, the margin may for a moment be another chapter's. */
const cards = (): HTMLElement[] =>
  part("#margin").dataset.chapter === part<HTMLInputElement>("[name=chapter]").value
    ? all("#margin > [data-mark]")
    : [];
const nameOf = ({ dataset }: HTMLElement): string =>
  dataset.thread ?? `${location.pathname} ${dataset.before} ${dataset.quote}`;

/** Finds the passage of each card that has none yet. */
function withCards(doc: Node, known: Map<string, Span>): Map<string, Span> {
  const plain = cards().some((card) => !known.has(nameOf(card))) ? plainText(doc) : undefined;
  const spans = new Map<string, Span>();
  for (const card of cards()) {
    const span = known.get(nameOf(card)) ?? (plain && findPassage(plain, card.dataset));
    if (span) spans.set(nameOf(card), span);
  }
  return spans;
}

function passages(doc: Node, spans: Map<string, Span>): Passages {
  const mark = (card: HTMLElement): Decoration[] => {
    const [span, words] = [spans.get(nameOf(card)), card.dataset.suggests];
    if (!span) return [];
    const passage = Decoration.inline(...span, { class: card.dataset.mark });
    return words
      ? [passage, Decoration.widget(span[1], () => proposed(words), { side: -1, key: words, ignoreSelection: true })]
      : [passage];
  };
  return { spans, shown: DecorationSet.create(doc, spans.size > 0 ? cards().flatMap(mark) : []) };
}

/** The stylesheet writes the words, so that they are never copied or quoted with the text. */
function proposed(words: string): HTMLElement {
  const shown = element("span", { className: "mark-put" });
  shown.dataset.words = words;
  return shown;
}

function passageOf(view: { state: EditorState }, card: HTMLElement): { from: number; to: number } | undefined {
  const span = key.getState(view.state)?.spans.get(nameOf(card));
  return span && { from: span[0], to: span[1] };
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

/** Where two suggestions overlap, the first is taken. */
function accepting(state: EditorState, chosen: HTMLElement[]): Act | undefined {
  const [change, taken, accepts] = [new Transform(state.doc), [] as Span[], [] as string[]];
  for (const card of chosen) {
    const span = key.getState(state)?.spans.get(nameOf(card));
    if (!span || taken.some((other) => !isEmpty(overlap(span, other)))) continue;
    if (!applySuggestion(change, mapSpan(span, change.mapping), card.dataset)) continue;
    taken.push(span);
    accepts.push(nameOf(card));
  }
  return accepts.length > 0 ? { steps: stepsOf(change), text: toMarkdown(change.doc), accepts } : undefined;
}

let isDeciding = false;

/** The room takes the new words and closes their suggestions together, or does neither. */
async function decide(view: EditorView, send: Room["act"], chosen: HTMLElement[], decision: string): Promise<void> {
  if (isDeciding) return;
  const say = (text = ""): unknown => (part("#beside > [role=alert]").textContent = text);
  const words = part("#beside > [role=alert]").dataset;
  let closed: string[] | undefined;
  isDeciding = true;
  if (decision === "accept") {
    let act: Act | undefined;
    const outcome = await send(() => (act = accepting(view.state, chosen)));
    if (outcome === "done") closed = act?.accepts;
    if (typeof outcome === "object") say(outcome.message ?? words.offline);
    else say(outcome === "decided" ? words.decided : closed?.length === chosen.length ? "" : words.stale);
  } else {
    const ids = chosen.map(nameOf).join(" ");
    closed = await call<string[]>("decide_suggestions", { ids, decision }, part("#beside > [role=alert]"));
  }
  isDeciding = false;
  if (!closed || view.isDestroyed) return;
  for (const card of cards()) if (closed.includes(nameOf(card))) card.remove();
  view.dispatch(view.state.tr.setMeta(key, true));
  view.focus();
}

function press(view: EditorView, send: Room["act"], button: HTMLElement): void {
  const [{ fix, decides }, card] = [button.dataset, button.closest<HTMLElement>("[data-mark]")];
  if (decides) return void decide(view, send, card ? [card] : all("#margin > [data-suggests]"), decides);
  if (!card) return;
  const passage = passageOf(view, card);
  if (fix === undefined) dismiss(nameOf(card));
  else if (passage) view.dispatch(view.state.tr.insertText(fix, passage.from, passage.to));
  card.remove();
  view.dispatch(view.state.tr.setMeta(key, true));
}

function raise(view: EditorView, at: number): false {
  const isPressed = (card: HTMLElement): boolean => {
    const passage = passageOf(view, card);
    return Boolean(passage && passage.from <= at && at <= passage.to);
  };
  const pressed = cards().find(isPressed);
  for (const card of cards()) card.toggleAttribute("data-raised", card === pressed);
  return false;
}

export function margin(send: Room["act"]): Plugin {
  return new Plugin<Passages>({
    key,
    state: {
      init: (_, { doc }) => passages(doc, withCards(doc, new Map())),
      apply(change, old) {
        if (change.getMeta(key)) return passages(change.doc, withCards(change.doc, old.spans));
        if (!change.docChanged || old.spans.size === 0) return old;
        const spans = [...old.spans].map(([name, span]): [string, Span] => [name, mapSpan(span, change.mapping)]);
        return passages(change.doc, new Map(spans.filter(([, span]) => !isEmpty(span))));
      },
    },
    props: { decorations: (state) => key.getState(state)?.shown, handleClick: raise },
    view(view) {
      const [stop, resizing] = [new AbortController(), new ResizeObserver(() => update())];
      const isUnplaced = (card: HTMLElement): boolean =>
        !card.hidden && Boolean(card.dataset.quote) && !passageOf(view, card);
      const findAgain = (): unknown =>
        view.composing || view.dispatch(stateNow(view).tr.setMeta(key, true).setStoredMarks(view.state.storedMarks));
      const update = debounced(100, () => view.isDestroyed || arrange(view));
      // A card can arrive before its words, and its words can be moved. The server says where they are now.
      const askAgain = (): unknown => cards().some(isUnplaced) && dispatchEvent(new CustomEvent("lorehall:redraw"));
      const onClick = ({ target }: Event): void => {
        const button = (target as Element).closest<HTMLElement>(
          "#beside :is([data-decides], [data-fix], [data-dismiss])",
        );
        if (button) press(view, send, button);
        const fold = (target as Element).closest("#beside summary")?.parentElement;
        if (fold) setTimeout(() => fold.querySelector("textarea")?.focus());
      };
      addEventListener("click", onClick, { signal: stop.signal });
      addEventListener("toggle", update, { capture: true, signal: stop.signal });
      addEventListener("lorehall:drawn", findAgain, { signal: stop.signal });
      addEventListener("lorehall:saved", askAgain, { capture: true, signal: stop.signal });
      resizing.observe(view.dom);
      return { update, destroy: () => [stop.abort(), resizing.disconnect()] };
    },
  });
}
