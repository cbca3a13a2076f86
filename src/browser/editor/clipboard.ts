// Words that are copied, cut or dragged from a secret are a secret where they land.
import { Fragment, type Node, Slice } from "prosemirror-model";
import { NodeSelection, Plugin, Selection, type Transaction } from "prosemirror-state";
import { rememberNotes, withOwnNotes } from "./cited-notes.ts";
import { fromMarkdown } from "./from-markdown.ts";
import { schema } from "./schema.ts";
import { continuingSecret, isSecretIn, withPlainMarks } from "./secret-marks.ts";
import { CLOSES, OPENS, aroundSecrets, deleteAcrossSecret, isInSecret, isSecret, isSecretAt } from "./secrets.ts";
import { toMarkdown } from "./to-markdown.ts";

/** Plain text cannot say that it is secret, so the browser keeps a digest of the last that was copied from a secret. */
const COPIED = "lorehall:copied-secret";
let copied = "";
function digest(text = ""): string {
  const letters = [...text.replaceAll(/\s/g, "")];
  const sum = letters.reduce((hash, letter) => (Math.imul(hash, 31) + (letter.codePointAt(0) ?? 0)) | 0, 0);
  return letters.length > 0 ? `${letters.length} ${sum}` : "";
}

function noteCopy(secretText?: string): void {
  copied = digest(secretText);
  try {
    localStorage.setItem(COPIED, copied);
  } catch {
    // Without storage, only this page knows.
  }
}

function isCopiedSecret({ clipboardData }: ClipboardEvent): boolean {
  const pasted = digest(clipboardData?.getData("text/plain"));
  try {
    return pasted !== "" && [copied, localStorage.getItem(COPIED)].includes(pasted);
  } catch {
    return pasted !== "" && pasted === copied;
  }
}
const hasSecret = (slice: Slice): boolean => slice.content.content.some(isSecret);

/** Wraps the slice in a secret, and in whatever else it needs to stand in one. */
function inSecret({ content, openStart, openEnd }: Slice): Slice {
  const { secret } = schema.nodes;
  const wrappers = [
    secret,
    ...((content.firstChild && secret.contentMatch.findWrapping(content.firstChild.type)) ?? []),
  ];
  const wrapped = wrappers.reduceRight<Fragment | Node>((inner, type) => type.create(null, inner), content);
  return new Slice(Fragment.from(wrapped), openStart + wrappers.length, openEnd + wrappers.length);
}

/** A secret cannot stand in another. */
function unwrapped({ content, openStart, openEnd }: Slice): Slice {
  const blocks = content.content.flatMap((block) => (isSecret(block) ? block.children : [block]));
  const depthOf = (open: number, edge: Node | null): number => Math.max(0, open - Number(isSecret(edge)));
  return new Slice(Fragment.from(blocks), depthOf(openStart, content.firstChild), depthOf(openEnd, content.lastChild));
}

/** Inserts a slice that has a secret as whole blocks. Returns undefined if the usual way keeps it secret. */
function withSecretAt(change: Transaction, slice: Slice, position: number): Transaction | undefined {
  if (!hasSecret(slice) || isSecretAt(change.doc, position)) return undefined;
  const $at = change.doc.resolve(position);
  const isInParagraph = $at.depth === 1 && $at.parent.isTextblock;
  let at = $at.depth === 0 ? position : isInParagraph && $at.parentOffset === 0 ? $at.before(1) : $at.after(1);
  if (isInParagraph && $at.nodeBefore && $at.nodeAfter) {
    change.split(position);
    at = position + 1;
  }
  change.insert(at, slice.content);
  if (isSecret(change.doc.lastChild)) change.insert(change.doc.content.size, schema.node("paragraph"));
  return change.setSelection(Selection.near(change.doc.resolve(at + slice.content.size), -1));
}

export const copiedSecretsStay = new Plugin({
  view(view) {
    const stop = new AbortController();
    const remember = ({ clipboardData }: ClipboardEvent): void => {
      const text = clipboardData?.getData("text/plain") ?? "";
      // With nothing selected, the clipboard keeps what it had.
      if (!clipboardData?.types.length) return;
      noteCopy(wasSecret ? text : undefined);
      rememberNotes(text, ...cited);
    };
    let wasSecret = false;
    let cited: [passage: string, whole: string] = ["", ""];
    const look = (): void => {
      const { doc, selection } = view.state;
      const slice = selection.content();
      wasSecret = isInSecret(view.state) || hasSecret(slice);
      let hasMarks = false;
      slice.content.descendants((node) => void (hasMarks ||= node.type === schema.nodes.footnote_mark));
      cited = hasMarks ? [toMarkdown(doc.copy(slice.content)), toMarkdown(doc)] : ["", ""];
    };
    // The editor fills the clipboard, and cuts, between these two.
    for (const name of ["copy", "cut"] as const) {
      view.dom.parentElement?.addEventListener(name, look, { capture: true, signal: stop.signal });
      view.dom.parentElement?.addEventListener(name, remember, { signal: stop.signal });
    }
    return { destroy: () => stop.abort() };
  },
  props: {
    // A picture that is selected by itself is copied without the blocks around it.
    transformCopied: (slice, { state }) =>
      state.selection instanceof NodeSelection && isInSecret(state) && !hasSecret(slice) ? inSecret(slice) : slice,
    handlePaste(view, paste, slice) {
      deleteAcrossSecret(view.state, view.dispatch);
      const cleared = view.state.tr.deleteSelection();
      let pasted = isCopiedSecret(paste) && !hasSecret(slice) ? inSecret(slice) : slice;
      // A code block takes text unparsed, and a secret's marks would mean nothing there.
      if (cleared.selection.$from.parent.type.spec.code && !hasSecret(pasted)) {
        const text = withPlainMarks(paste.clipboardData?.getData("text/plain") ?? "");
        if (aroundSecrets(text).length > 1) pasted = new Slice(fromMarkdown(text).content, 0, 0);
      }
      const change = withSecretAt(cleared, pasted, cleared.selection.from);
      if (change) view.dispatch(change.scrollIntoView());
      return Boolean(change);
    },
    handleDrop(view, drop, slice, isMove) {
      const target = view.posAtCoords({ left: drop.clientX, top: drop.clientY });
      const dragged = (view.dragging as { node?: Selection } | null)?.node ?? view.state.selection;
      const isFromSecret = view.dragging && isSecretAt(view.state.doc, dragged.from) && !hasSecret(slice);
      let { tr } = view.state;
      const isAcross =
        isMove && dragged === view.state.selection && deleteAcrossSecret(view.state, (made) => (tr = made));
      if (isMove && !isAcross) dragged.replace(tr);
      if (!target) return false;
      const at = tr.mapping.map(target.pos);
      const change = withSecretAt(tr, isFromSecret ? inSecret(slice) : slice, at);
      if (change || isAcross)
        view.dispatch(change ?? tr.replaceRange(at, at, isSecretAt(tr.doc, at) ? unwrapped(slice) : slice));
      return Boolean(change || isAcross);
    },
  },
});

export function keepCopiedSecret(textarea: HTMLTextAreaElement): void {
  const isSecretHere = (at: number): boolean => isSecretIn(textarea.value, at);
  const remember = (): void => {
    const { value, selectionStart, selectionEnd } = textarea;
    if (selectionStart === selectionEnd) return;
    // A passage that begins above a secret has its opening mark.
    const passage = value.slice(selectionStart, selectionEnd);
    noteCopy(isSecretHere(selectionStart) ? passage : undefined);
    rememberNotes(passage, passage, value);
  };
  for (const name of ["copy", "cut"]) textarea.addEventListener(name, remember);
  // A text area does not say where a drop will land, so a secret's words cannot be dragged in one.
  textarea.addEventListener("dragstart", (drag) => {
    const { value, selectionStart: from, selectionEnd: to } = textarea;
    if (isSecretHere(from) || aroundSecrets(withPlainMarks(value.slice(from, to))).length > 1) drag.preventDefault();
  });
  textarea.addEventListener("paste", (paste) => {
    const plain = paste.clipboardData?.getData("text/plain") ?? "";
    const { passage, notes } = withOwnNotes(plain, textarea.value);
    const marked = withPlainMarks(passage);
    const pieces = aroundSecrets(marked).length;
    const words = marked.replaceAll(/^\s*:{3,}.*$/gm, "").trim();
    const before = textarea.value.slice(0, textarea.selectionStart);
    const isWithin = isSecretHere(before.length);
    const continued = isWithin ? continuingSecret(before, pieces > 1 ? words : passage) : undefined;
    let text = passage;
    // A mark counts only on a line of its own, and a secret that is left open would take in the rest.
    if (continued !== undefined) text = continued;
    else if (isWithin || isCopiedSecret(paste)) text = `\n\n${OPENS}\n\n${words}\n\n${CLOSES}\n\n`;
    else if (pieces > 1) text = `\n\n${passage.trim()}\n\n${pieces % 2 === 0 ? `${CLOSES}\n\n` : ""}`;
    if (text === plain && !notes) return;
    paste.preventDefault();
    if (notes) textarea.setRangeText(notes, textarea.value.length, textarea.value.length, "preserve");
    // Unlike `setRangeText`, this can be undone.
    document.execCommand("insertText", false, text);
  });
}
