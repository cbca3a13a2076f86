// Takes others' changes to an ink script in under the writer's unsent ones, as `rebase.ts` and `rescue.ts` do for prose.
import { receiveUpdates, sendableUpdates } from "@codemirror/collab";
import { type ChangeDesc, ChangeSet, type Line, StateField, Transaction } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";

/** A writer who typed this recently is still in the middle of their line. */
const STILL_TYPING = 5_000;
const continuing = new WeakSet<Transaction>();

/** Has the time of the writer's last key, or 0 if they have moved the caret since. */
export const lastTyped = StateField.define<number>({
  create: () => 0,
  update(typedAt, change) {
    if (change.annotation(Transaction.remote) || change.annotation(Transaction.addToHistory) === false) return typedAt;
    if (typedAt && change.docChanged) continuing.add(change);
    return change.docChanged ? Date.now() : change.selection ? 0 : typedAt;
  },
});

function listed(changes: ChangeSet): { from: number; to: number; at: number; text: string }[] {
  const list: ReturnType<typeof listed> = [];
  changes.iterChanges((from, to, at, _, inserted) => list.push({ from, to, at, text: inserted.toString() }));
  return list;
}

/** Returns whether one side changed what the other deleted, or both made the same insertion. */
export const clashes = (own: ChangeSet, theirs: ChangeSet): boolean =>
  listed(own).some((one) =>
    listed(theirs).some(
      (other) => (one.from < other.to && other.from < one.to) || (one.from === other.from && one.text === other.text),
    ),
  );

/** The library puts every unsent insertion after others' at the same spot. One that continues a run must come first. */
function rebased(view: EditorView, theirs: ChangeSet): Transaction {
  const unsent = sendableUpdates(view.state).filter(
    ({ origin, changes }) => continuing.has(origin) && !listed(changes).some(({ text }) => text.startsWith("\n")),
  );
  const first = new Set<ChangeDesc>(unsent.map((update) => update.changes));
  const { map } = ChangeSet.prototype;
  ChangeSet.prototype.map = function (this: ChangeSet, other: ChangeDesc, before = false): ChangeSet {
    return map.call(this, other, first.has(this) || first.has(other) ? !before : before);
  };
  try {
    return receiveUpdates(view.state, [{ changes: theirs, clientID: "theirs" }]);
  } finally {
    ChangeSet.prototype.map = map;
  }
}

/** The line goes where the others have moved its beginning, or else comes back. Its remains are removed. */
function keepLine(view: EditorView, line: Line, column: number, { changes, newDoc }: Transaction): void {
  const isDeleted = (at: number): boolean => listed(changes).some(({ from, to }) => from <= at && at < to);
  if (!line.text || !isDeleted(line.from) || !(isDeleted(line.from - 1) || isDeleted(line.to))) return;
  const remains: { from: number; to: number }[] = [];
  changes.iterGaps((old, now, length) => {
    const [from, to] = [Math.max(old, line.from), Math.min(old + length, line.to)];
    if (from < to) remains.push({ from: now + from - old, to: now + to - old });
  });
  const cleared = view.state.changes(remains);
  const doc = cleared.apply(newDoc);
  const arrived = listed(changes).flatMap(({ at, text }) => {
    const [first, last] = [at, at + text.length].map((end) => doc.lineAt(cleared.mapPos(end)).number);
    return Array.from({ length: text ? (last ?? 0) - (first ?? 0) + 1 : 0 }, (_, index) =>
      doc.line((first ?? 1) + index),
    );
  });
  const twin = arrived.find(({ text }) => text.trim() && line.text.startsWith(text));
  const place = cleared.mapPos(changes.mapPos(line.from, -1));
  const beside = doc.lineAt(place);
  const [from, before, after] = twin
    ? [twin.from, "", ""]
    : place === beside.from
      ? [place, "", "\n"]
      : [beside.to, "\n", ""];
  const put = twin
    ? { from: twin.to, insert: line.text.slice(twin.length) }
    : { from, insert: before + line.text + after };
  view.dispatch({
    changes: cleared.compose(ChangeSet.of(put, doc.length)),
    selection: { anchor: from + before.length + column },
    annotations: Transaction.addToHistory.of(false),
  });
}

export function takeIn(view: EditorView, theirs: ChangeSet): void {
  const { state } = view;
  const [typedAt, { head }] = [state.field(lastTyped), state.selection.main];
  const change = rebased(view, theirs);
  view.dispatch(change);
  view.dispatch({
    selection: state.selection.map(change.changes, typedAt ? -1 : 1),
    annotations: Transaction.remote.of(true),
  });
  const line = state.doc.lineAt(head);
  if (Date.now() - typedAt < STILL_TYPING) keepLine(view, line, head - line.from, change);
}
