// An ink script as a room shares it.
import { collab, receiveUpdates, sendableUpdates } from "@codemirror/collab";
import { ChangeSet, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import { splicesOf } from "../lib/splices.ts";
import type { SharedText } from "./autosave.ts";
import { caretOf } from "./others.ts";
import type { Change, Other } from "./protocol.ts";
import { clashes, lastTyped, takeIn } from "./script-rebase.ts";

class CaretWidget extends WidgetType {
  private readonly name: string;

  constructor(name: string) {
    super();
    this.name = name;
  }

  override eq(other: CaretWidget): boolean {
    return other.name === this.name;
  }

  toDOM(): HTMLElement {
    return caretOf(this.name);
  }
}

const showOthers = StateEffect.define<Other[]>();

const otherCarets = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, { effects, changes, newDoc }) {
    const others = effects.find((effect) => effect.is(showOthers))?.value as Other[] | undefined;
    const widget = ({ name, caret }: Other) => {
      const line = newDoc.line(Math.min((caret?.[0] ?? 0) + 1, newDoc.lines));
      return caret
        ? [Decoration.widget({ widget: new CaretWidget(name), side: 1 }).range(Math.min(line.from + caret[1], line.to))]
        : [];
    };
    return others ? Decoration.set(others.flatMap(widget), true) : old.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

export const sharing = [collab({ clientID: "own" }), lastTyped, otherCarets];

export function sharedScript(view: EditorView): SharedText {
  let confirmed: Text = view.state.doc;
  const changeTo = (from: Text, text: string): ChangeSet => ChangeSet.of(splicesOf(from.toString(), text), from.length);
  const composed = (changes: readonly ChangeSet[]): ChangeSet =>
    changes.reduce((all, next) => all.compose(next), ChangeSet.empty(confirmed.length));
  const unsent = (): ChangeSet[] => sendableUpdates(view.state).map((update) => update.changes);

  function receive(changes: Change[], wasAway: boolean): boolean {
    let [theirs, text] = [ChangeSet.empty(confirmed.length), confirmed];
    for (const change of changes) {
      const steps = "steps" in change ? change.steps.map((step) => ChangeSet.fromJSON(step)) : [];
      for (const step of "text" in change ? [changeTo(text, change.text)] : steps)
        [theirs, text] = [theirs.compose(step), step.apply(text)];
    }
    if (wasAway && clashes(composed(unsent()), theirs)) return false;
    confirmed = text;
    if (!theirs.empty) takeIn(view, theirs);
    return true;
  }

  return {
    read: () => view.state.doc.toString(),
    write: (text) => view.dispatch({ changes: changeTo(view.state.doc, text) }),
    confirmedText: () => confirmed.toString(),
    // A script's document is its text, so a newcomer needs neither a snapshot nor the log.
    snapshot: () => "{}",
    join: (changes) => receive(changes.slice(-1), false),
    hasUnsent: () => unsent().length > 0,
    unsent: () => ({ steps: unsent().map((changes) => changes.toJSON()) }),
    confirm(count) {
      const taken = sendableUpdates(view.state).slice(0, count);
      confirmed = composed(taken.map((update) => update.changes)).apply(confirmed);
      view.dispatch(receiveUpdates(view.state, taken));
    },
    receive,
    isBusy: () => view.composing,
    caret() {
      const { head } = view.state.selection.main;
      const line = view.state.doc.lineAt(head);
      return view.hasFocus || head > 0 ? [line.number - 1, head - line.from] : null;
    },
    showOthers: (others) => view.composing || view.dispatch({ effects: showOthers.of(others) }),
  };
}
