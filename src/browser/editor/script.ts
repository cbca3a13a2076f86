import { StateEffect, StateField, Transaction } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import { splicesOf } from "../lib/splices.ts";
import type { SharedText } from "./autosave.ts";
import { caretOf } from "./others.ts";
import type { Other } from "./room.ts";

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

export const otherCarets = StateField.define<DecorationSet>({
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

export function sharedScript(view: EditorView): SharedText {
  return {
    read: () => view.state.doc.toString(),
    write: (text) =>
      view.dispatch({
        changes: splicesOf(view.state.doc.toString(), text),
        annotations: [Transaction.remote.of(true), Transaction.addToHistory.of(false)],
      }),
    isComposing: () => view.composing,
    caret() {
      const { head } = view.state.selection.main;
      const line = view.state.doc.lineAt(head);
      return view.hasFocus || head > 0 ? [line.number - 1, head - line.from] : null;
    },
    showOthers: (others) => view.composing || view.dispatch({ effects: showOthers.of(others) }),
  };
}
