// A footnote belongs to its mark: it is numbered, moved, copied and deleted with it. Its label only pairs the two.
import { isHistoryTransaction } from "prosemirror-history";
import { Fragment, type Node, Slice } from "prosemirror-model";
import { type Command, type EditorState, Plugin, Selection, Transaction } from "prosemirror-state";
import { ReplaceStep, type Step, type Transform } from "prosemirror-transform";
import { Decoration, DecorationSet } from "prosemirror-view";
import { REPAIR, THEIRS } from "./rebase.ts";
import { schema } from "./schema.ts";

interface Found {
  node: Node;
  at: number;
  label: string;
  /** This is where the secret around it begins, or -1. */
  secret: number;
}

const { footnote, footnote_mark: footnoteMark, secret: secretType } = schema.nodes;
const found = new WeakMap<Node, { marks: Found[]; notes: Found[] }>();

function footnotesIn(doc: Node): { marks: Found[]; notes: Found[] } {
  const known = found.get(doc);
  if (known) return known;
  const [marks, notes]: [Found[], Found[]] = [[], []];
  let secret = -1;
  doc.descendants((node, at, parent) => {
    if (parent === doc) secret = node.type === secretType ? at : -1;
    const list = node.type === footnoteMark ? marks : node.type === footnote ? notes : undefined;
    list?.push({ node, at, secret, label: `${node.attrs.label}`.toLowerCase() });
  });
  found.set(doc, { marks, notes });
  return { marks, notes };
}

const labelsOf = (list: Found[]): Set<string> => new Set(list.map((one) => one.label));

function freeLabel(doc: Node, alsoTaken: Set<string> = new Set()): string {
  const taken = labelsOf(Object.values(footnotesIn(doc)).flat());
  let number = 1;
  while (taken.has(`${number}`) || alsoTaken.has(`${number}`)) number++;
  return `${number}`;
}

/** Puts a note among those of its mark's secret, or of the open text, in the order of their marks. */
function insertNote(change: Transform, note: Node, mark: Found): number {
  const { marks, notes } = footnotesIn(change.doc);
  const $mark = change.doc.resolve(mark.at);
  const depth = mark.secret < 0 ? 0 : 1;
  const beside = notes.filter(({ at, secret }) => secret === mark.secret && change.doc.resolve(at).depth === depth);
  const later = beside.find(({ label }) => (marks.find((one) => one.label === label)?.at ?? Infinity) > mark.at);
  const last = beside.at(-1);
  const at = later?.at ?? (last ? last.at + last.node.nodeSize : $mark.end(depth));
  change.insert(at, note);
  return at;
}

/** A secret note stays secret, even if its mark is in the open. */
function insertKeepingSecret(change: Transform, note: Node, mark: Found, isSecret: boolean): void {
  if (isSecret && mark.secret < 0)
    change.insert(change.doc.content.size, [secretType.create(null, note), schema.node("paragraph")]);
  else insertNote(change, note, mark);
}

/** This begins what a mark carries if its note is secret. */
const SECRET = "!";

const remove = (change: Transform, { at, node }: Found): unknown => change.delete(at, at + node.nodeSize);

/** Gives each mark a copy of its note in `doc`, for as long as the two are apart. */
export function carryingNotes(content: Fragment, doc: Node): Fragment {
  const carrying = (node: Node): Node => {
    if (node.type !== footnoteMark) return node.isLeaf ? node : node.copy(carryingNotes(node.content, doc));
    const own = footnotesIn(doc).notes.find(({ label }) => label === `${node.attrs.label}`.toLowerCase());
    const note = own && (own.secret < 0 ? "" : SECRET) + JSON.stringify(own.node.content.toJSON());
    return note ? footnoteMark.create({ ...node.attrs, note }, null, node.marks) : node;
  };
  return Fragment.from(content.content.map(carrying));
}

function carriedBy(mark: Node): Fragment | undefined {
  try {
    const content = Fragment.fromJSON(
      schema,
      JSON.parse(mark.attrs.note.slice(Number(mark.attrs.note.startsWith(SECRET)))),
    );
    footnote.createChecked({ label: "" }, content).check();
    return content;
  } catch {
    return undefined;
  }
}

/** Makes a note of what a mark carries, unless the very same note is there and has no other mark. */
function unpack(change: Transform, mark: Found, before: Node): void {
  const { marks, notes } = footnotesIn(change.doc);
  const content = carriedBy(mark.node);
  const twins = marks.filter((one) => one.label === mark.label && one.node.attrs.note === mark.node.attrs.note);
  const isCited = marks.some((one) => one.label === mark.label && !twins.includes(one));
  const namesakes = notes.filter(({ label }) => label === mark.label);
  const own = namesakes.findLast(({ node }) => content && node.content.eq(content));
  // A note that was pasted along with its mark is the mark's own.
  const isPasted = namesakes.length > footnotesIn(before).notes.filter(({ label }) => label === mark.label).length;
  const keepsLabel = !content || (!isCited && namesakes.length === Number(Boolean(own)));
  const label: string = keepsLabel ? mark.node.attrs.label : freeLabel(change.doc);
  for (const { at } of twins) change.setNodeAttribute(at, "note", null).setNodeAttribute(at, "label", label);
  if (own && isPasted && !keepsLabel) change.setNodeAttribute(own.at, "label", label);
  else if (content && !(own && keepsLabel))
    insertKeepingSecret(change, footnote.create({ label }, content), mark, mark.node.attrs.note.startsWith(SECRET));
}

/** A note that two people moved at once is there twice. What remains is secret if either is, and has all the words. */
function joinNotes(change: Transform, one: Found, other: Found): void {
  const isOtherKept = one.secret === other.secret ? other.node.nodeSize > one.node.nodeSize : one.secret < 0;
  const [kept, spare] = isOtherKept ? [other, one] : [one, other];
  const more = spare.node.children.filter((block) => !kept.node.textContent.includes(block.textContent));
  const done = change.steps.length;
  change.insert(kept.at + kept.node.nodeSize - 1, more);
  remove(change, { ...spare, at: change.mapping.slice(done).map(spare.at) });
}

/** Returns a mend for the first thing that is amiss, if anything is. */
function nextMend(change: Transform, before: Node, sources: Node[]): (() => unknown) | undefined {
  const [{ marks, notes }, old] = [footnotesIn(change.doc), footnotesIn(before)];
  const [cited, defined, wasCited] = [labelsOf(marks), labelsOf(notes), labelsOf(old.marks)];
  const carrier = marks.find(({ node }) => node.attrs.note);
  if (carrier) return () => unpack(change, carrier, before);
  const spare = notes.find(({ label }) => wasCited.has(label) && !cited.has(label));
  if (spare) return () => remove(change, spare);
  for (const note of defined.size < notes.length ? notes : []) {
    const namesake = notes.find(({ label, at }) => label === note.label && at > note.at);
    if (namesake) return () => joinNotes(change, note, namesake);
  }
  for (const mark of marks.filter(({ label }) => !defined.has(label))) {
    const isOwn = ({ label }: Found): boolean => label === mark.label;
    const lost = sources.flatMap((source) => footnotesIn(source).notes).find(isOwn);
    if (lost) return () => insertKeepingSecret(change, lost.node, mark, lost.secret >= 0);
    if (old.notes.some(isOwn)) return () => remove(change, mark);
  }
  const markOf = ({ label }: Found): Found | undefined => marks.find((mark) => mark.label === label);
  for (const [index, note] of notes.entries()) {
    const mark = markOf(note);
    if (!mark || change.doc.resolve(note.at).depth > Number(note.secret >= 0)) continue;
    // A note is never moved out of a secret.
    const isSecret = marks.every(({ label, secret }) => label !== note.label || secret >= 0);
    const isAstray = mark.secret !== note.secret && isSecret;
    const previous = notes.slice(0, index).findLast((one) => one.secret === note.secret && markOf(one));
    const isEarly = mark.secret === note.secret && previous && (markOf(previous)?.at ?? 0) > mark.at;
    if (isAstray || isEarly)
      return () => {
        remove(change, note);
        const moved = footnotesIn(change.doc).marks.find(({ label }) => label === note.label);
        insertNote(change, note.node, moved ?? { ...mark, at: 0, secret: -1 });
      };
  }
  return undefined;
}

/** What has lost its mark or its note since `before` goes too, unless one of `sources` has the note to put back. */
export function tidyNotes(change: Transform, before: Node, sources: Node[] = []): void {
  const $caret = change instanceof Transaction ? change.selection.$head : undefined;
  const done = change.steps.length;
  // Notes that cite each other may have no right order.
  let left = 4 * Object.values(footnotesIn(change.doc)).flat().length;
  for (let mend; left-- > 0 && (mend = nextMend(change, before, sources));) mend();
  if (!(change instanceof Transaction) || !$caret?.depth || !change.mapping.slice(done).mapResult($caret.pos).deleted)
    return;
  // The caret goes along with its note.
  const isItsOwn = (node: Node): boolean => node.isTextblock && node.textContent.startsWith($caret.parent.textContent);
  for (const { node, at } of footnotesIn(change.doc).notes.filter((note) => note.node.sameMarkup($caret.node(-1))))
    node.forEach((block, offset) => {
      const place = at + offset + 2 + Math.min($caret.parentOffset, block.content.size);
      if (isItsOwn(block)) change.setSelection(Selection.near(change.doc.resolve(place)));
    });
}

/** Two people can each add a note with the same free label. The one whose note is still unsent takes another. */
export function relabelAgainst(state: EditorState, confirmed: Node, theirs: Step[]): Transaction {
  const change = state.tr.setMeta(REPAIR, true).setMeta("addToHistory", false);
  const known = labelsOf(footnotesIn(confirmed).notes);
  const own = [...labelsOf(footnotesIn(state.doc).notes)].filter((label) => !known.has(label));
  const taken = new Set<string>();
  for (const step of own.length > 0 ? theirs : []) {
    const json = step.toJSON();
    if (json.attr === "label") taken.add(`${json.value}`.toLowerCase());
    if (step instanceof ReplaceStep)
      step.slice.content.descendants(({ attrs }) => void (attrs.label && taken.add(`${attrs.label}`.toLowerCase())));
  }
  for (const label of own.filter((one) => taken.has(one))) {
    const free = freeLabel(change.doc, taken);
    for (const one of Object.values(footnotesIn(change.doc)).flat())
      if (one.label === label) change.setNodeAttribute(one.at, "label", free);
  }
  return change;
}

export const addFootnote: Command = (state, dispatch) => {
  if (noteAround(state) || !state.selection.$to.parent.type.contentMatch.matchType(footnoteMark)) return false;
  const label = freeLabel(state.doc);
  const change = state.tr.insert(state.selection.to, footnoteMark.create({ label }));
  const mark = footnotesIn(change.doc).marks.find((one) => one.label === label);
  const at = mark ? insertNote(change, footnote.create({ label }, schema.node("paragraph")), mark) : 0;
  dispatch?.(change.setSelection(Selection.near(change.doc.resolve(at + 2))).scrollIntoView());
  return true;
};

function noteAround({ doc, selection: { from } }: EditorState): Found | undefined {
  return footnotesIn(doc).notes.find(({ at, node }) => at < from && from < at + node.nodeSize);
}

/** Enter in a note's empty last line goes back to its mark. So does Backspace in an empty note, which removes it. */
export const leaveNote =
  (onlyIfEmpty: boolean): Command =>
  (state, dispatch) => {
    const [note, { $from, empty }] = [noteAround(state), state.selection];
    if (!note || !empty || $from.parent.content.size > 0 || $from.parent !== note.node.lastChild) return false;
    const isEmpty = note.node.childCount === 1;
    if (onlyIfEmpty && !isEmpty) return false;
    const change = state.tr;
    if (isEmpty) remove(change, note);
    else change.delete($from.before(), $from.after());
    const mark = footnotesIn(change.doc).marks.find(({ label }) => label === note.label);
    if (mark) change.setSelection(Selection.near(change.doc.resolve(mark.at + 1)));
    dispatch?.(change.scrollIntoView());
    return true;
  };

const arrangement = (doc: Node): string =>
  Object.values(footnotesIn(doc))
    .map((list) => list.map(({ label, secret, node }) => `${label} ${secret >= 0} ${Boolean(node.attrs.note)}`))
    .join("\n");

export const notesFollowMarks = new Plugin({
  appendTransaction(changes, before, after) {
    const isEdit = (change: Transaction): boolean =>
      change.docChanged && !change.getMeta(THEIRS) && !change.getMeta(REPAIR) && !isHistoryTransaction(change);
    if (!changes[0] || !isEdit(changes[0]) || arrangement(before.doc) === arrangement(after.doc)) return null;
    const change = after.tr;
    tidyNotes(change, before.doc);
    return change.docChanged ? change : null;
  },
  props: {
    transformCopied: (slice, view) =>
      new Slice(carryingNotes(slice.content, view.state.doc), slice.openStart, slice.openEnd),
    decorations({ doc }) {
      const { marks, notes } = footnotesIn(doc);
      const order = [...labelsOf([...marks, ...notes])];
      const numbered = ({ at, node, label }: Found): Decoration =>
        Decoration.node(at, at + node.nodeSize, { "data-number": `${order.indexOf(label) + 1}` });
      return DecorationSet.create(doc, [...marks, ...notes].map(numbered));
    },
  },
});
