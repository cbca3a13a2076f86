// The toolbar's commands, their keys, and the Markdown that turns into formatting as it is typed.

import { baseKeymap, chainCommands, lift, setBlockType, toggleMark, wrapIn } from "prosemirror-commands";
import { redo, undo } from "prosemirror-history";
import {
  InputRule,
  inputRules,
  textblockTypeInputRule,
  undoInputRule,
  wrappingInputRule,
} from "prosemirror-inputrules";
import { keymap } from "prosemirror-keymap";
import type { Attrs, MarkType, Node, NodeType } from "prosemirror-model";
import { liftListItem, sinkListItem, splitListItem, wrapInList } from "prosemirror-schema-list";
import { type Command, type EditorState, Plugin, Selection } from "prosemirror-state";
import {
  addColumnAfter,
  addRowAfter,
  deleteColumn,
  deleteRow,
  deleteTable,
  goToNextCell,
  isInTable,
} from "prosemirror-tables";

import { all } from "../lib/page.ts";
import { askToOpenSecret, editImage, editLink } from "./dialogs.ts";
import { addFootnote, leaveNote } from "./footnotes.ts";
import { returnToPlace } from "./rescue.ts";
import { schema } from "./schema.ts";
import { isPrivateName } from "./secret-marks.ts";
import { deleteAcrossSecret, isInSecret, isSecret, leaveSecret, makeSecret, wrapInSecret } from "./secrets.ts";
import { indent, typography } from "./typography.ts";

interface Tool {
  run: Command;
  key?: string;
  isOn?: (state: EditorState) => boolean;
}

const { nodes, marks } = schema;

function isInside({ selection: { $from } }: EditorState, type: NodeType, attrs?: Attrs): boolean {
  return Array.from({ length: $from.depth }, (_, depth) => $from.node(depth + 1)).some((node) =>
    attrs ? node.hasMarkup(type, attrs) : node.type === type,
  );
}

function mark(type: MarkType, key: string): Tool {
  const isOn = ({ selection, storedMarks, doc }: EditorState): boolean =>
    selection.empty
      ? Boolean(type.isInSet(storedMarks ?? selection.$from.marks()))
      : doc.rangeHasMark(selection.from, selection.to, type);
  return { run: toggleMark(type), key, isOn };
}

function toggle(key: string, isOn: (state: EditorState) => boolean, on: Command, off: Command): Tool {
  return { key, isOn, run: (state, dispatch, view) => (isOn(state) ? off : on)(state, dispatch, view) };
}

const heading = (level: number): Tool =>
  toggle(
    `Mod-Alt-${level}`,
    (state) => isInside(state, nodes.heading, { level }),
    setBlockType(nodes.heading, { level }),
    setBlockType(nodes.paragraph),
  );

const list = (type: NodeType, key: string): Tool =>
  toggle(key, (state) => isInside(state, type), wrapInList(type), liftListItem(nodes.list_item));

/** A block at the end of the text is followed by a paragraph, to go on writing in. */
function insertBlock(make: () => Node): Command {
  return (state, dispatch) => {
    if (isInTable(state)) return false;
    const change = state.tr.replaceSelectionWith(make());
    if (!change.doc.lastChild?.isTextblock) change.insert(change.doc.content.size, schema.node("paragraph"));
    const after = change.doc.resolve(
      state.selection.$from.parentOffset ? state.selection.from : Math.max(0, state.selection.from - 1),
    );
    dispatch?.(
      change
        .setSelection(Selection.findFrom(change.doc.resolve(after.pos + 1), 1, true) ?? change.selection)
        .scrollIntoView(),
    );
    return true;
  };
}

function emptyTable(): Node {
  const row = (cell: string): Node =>
    schema.node(
      "table_row",
      null,
      [1, 2, 3].map(() => schema.node(cell, null, schema.node("paragraph"))),
    );
  return schema.node("table", null, ["table_header", "table_cell", "table_cell"].map(row));
}

const beginMention: Command = (state, dispatch) => {
  dispatch?.(state.tr.insertText(/\S$/.test(state.selection.$from.nodeBefore?.text ?? "") ? " @" : "@"));
  return true;
};

const lineBreak: Command = (state, dispatch) => {
  if (state.selection.$from.parent.type !== nodes.paragraph || isInTable(state)) return false;
  dispatch?.(state.tr.replaceSelectionWith(schema.node("hard_break")).scrollIntoView());
  return true;
};

const nextRow: Command = (_, __, view) =>
  Boolean(view && addRowAfter(view.state, view.dispatch) && goToNextCell(1)(view.state, view.dispatch));

const TOOLS: Record<string, Tool> = {
  // An automatic change is undone first, which leaves what was typed.
  undo: { key: "Mod-z", run: chainCommands(undoInputRule, undo) },
  redo: { key: "Mod-y", run: redo },
  strong: mark(marks.strong, "Mod-b"),
  em: mark(marks.em, "Mod-i"),
  strike: mark(marks.strike, "Mod-Shift-x"),
  heading: heading(2),
  subheading: heading(3),
  quote: toggle("Mod-Shift-9", (state) => isInside(state, nodes.blockquote), wrapIn(nodes.blockquote), lift),
  bullets: list(nodes.bullet_list, "Mod-Shift-8"),
  numbers: list(nodes.ordered_list, "Mod-Shift-7"),
  break: { key: "Mod-Enter", run: insertBlock(() => schema.node("horizontal_rule")) },
  footnote: { key: "Mod-Alt-f", run: addFootnote },
  link: { key: "Mod-k", run: editLink },
  mention: { run: beginMention },
  image: { key: "Mod-Alt-i", run: editImage },
  secret: toggle("Mod-Alt-s", isInSecret, makeSecret, askToOpenSecret),
  table: { run: insertBlock(emptyTable) },
  "add-row": { run: addRowAfter },
  "add-column": { run: addColumnAfter },
  "remove-row": { run: deleteRow },
  "remove-column": { run: deleteColumn },
  "remove-table": { run: deleteTable },
};

/** A tool works at the caret, so a paragraph that was deleted from under it comes back first. */
const atPlace =
  (run: Command): Command =>
  (state, dispatch, view) =>
    view && run !== TOOLS.undo?.run && run !== redo && returnToPlace(state, dispatch)
      ? run(view.state, dispatch, view)
      : run(state, dispatch, view);

function typedMark(pattern: RegExp, type: MarkType): InputRule {
  return new InputRule(pattern, (state, [whole, words = ""], start, end) => {
    const from = start + whole.indexOf(words);
    return state.tr
      .delete(from + words.length, end)
      .addMark(from, from + words.length, type.create())
      .delete(start, from)
      .removeStoredMark(type);
  });
}

const rules = [
  textblockTypeInputRule(/^(#{1,6}) $/, nodes.heading, ([, hashes = ""]) => ({ level: hashes.length })),
  wrappingInputRule(/^> $/, nodes.blockquote),
  wrappingInputRule(/^:::secret$/, nodes.secret),
  // A vault's callout, or a mark in a quote or a list, makes a secret of the whole block.
  new InputRule(/^(?:\[!([^\]]+)\]|:::secret)$/, (state, [, kind = "secret"], start, end) => {
    const { $from } = state.selection;
    if (!isPrivateName(kind) || isInSecret(state)) return null;
    const change = state.tr.delete(start, end);
    wrapInSecret(change, [$from.before(1), $from.after(1) - (end - start)]);
    return isSecret(change.doc.lastChild) ? change.insert(change.doc.content.size, schema.node("paragraph")) : change;
  }),
  // A hyphen starts no list, because it opens a line of dialogue.
  wrappingInputRule(/^\* $/, nodes.bullet_list),
  wrappingInputRule(/^1\. $/, nodes.ordered_list),
  // By the third star of a scene break, the first two have each begun a list.
  new InputRule(/^\*$/, ({ selection: { $from }, tr }) => {
    const lists = $from.depth > 4 ? $from.node(-4) : undefined;
    if (lists?.type !== nodes.bullet_list || $from.node(-2).type !== nodes.bullet_list || lists.nodeSize > 10)
      return null;
    const at = $from.before(-4);
    tr.replaceWith(at, $from.after(-4), [schema.node("horizontal_rule"), schema.node("paragraph")]);
    return tr.setSelection(Selection.near(tr.doc.resolve(at + 2)));
  }),
  new InputRule(/^---$/, (state, _, start, end) =>
    isInTable(state) ? null : state.tr.delete(start, end).insert(start - 1, schema.node("horizontal_rule")),
  ),
  typedMark(/\*\*([^*\s](?:[^*]*[^*\s])?)\*\*$/, marks.strong),
  typedMark(/(?<![*\w])\*([^*\s](?:[^*]*[^*\s])?)\*$/, marks.em),
];

const toolbar = new Plugin({
  view(view) {
    const buttons = all<HTMLButtonElement>("[data-command]").map((button) => ({
      button,
      tool: TOOLS[button.dataset.command ?? ""],
    }));
    for (const { button, tool } of buttons) {
      button.addEventListener("mousedown", (press) => press.preventDefault());
      button.addEventListener("click", () => {
        button.closest<HTMLElement>("[popover]")?.hidePopover();
        view.focus();
        if (tool) atPlace(tool.run)(view.state, view.dispatch, view);
      });
    }
    const update = (): void => {
      for (const { button, tool } of buttons) {
        const isOn = tool?.isOn ? `${tool.isOn(view.state)}` : null;
        if (button.ariaPressed !== isOn) button.ariaPressed = isOn;
        if (button.matches(".menu-item")) button.toggleAttribute("hidden", !tool?.run(view.state));
      }
    };
    update();
    return { update };
  },
});

export const commands = (language: string): Plugin[] => [
  inputRules({ rules: [...rules, indent, ...typography(language)] }),
  keymap({
    ...Object.fromEntries(Object.values(TOOLS).flatMap(({ key, run }) => (key ? [[key, atPlace(run)]] : []))),
    "Mod-Shift-z": redo,
    Backspace: chainCommands(undoInputRule, deleteAcrossSecret, leaveNote(true)),
    Delete: deleteAcrossSecret,
    Enter: chainCommands(deleteAcrossSecret, splitListItem(nodes.list_item), leaveNote(false), leaveSecret),
    "Shift-Enter": lineBreak,
    Tab: chainCommands(goToNextCell(1), nextRow, sinkListItem(nodes.list_item)),
    "Shift-Tab": chainCommands(goToNextCell(-1), liftListItem(nodes.list_item)),
  }),
  keymap(baseKeymap),
  toolbar,
];
