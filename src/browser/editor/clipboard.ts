// Words that are copied, cut or dragged from a secret are a secret where they land, in either view.
import { Fragment, type Node, Slice } from "prosemirror-model";
import { NodeSelection, Plugin, Selection, type Transaction } from "prosemirror-state";
import { schema } from "./schema.ts";
import { withPlainMarks } from "./secret-marks.ts";
import { CLOSES, OPENS, aroundSecrets, deleteAcrossSecret, isInSecret, isSecret, isSecretAt } from "./secrets.ts";

/** Plain text cannot say that it is secret, so the page remembers the last that was copied from a secret. */
let copied = "";

const squeezed = (text = ""): string => text.replaceAll(/\s/g, "");
const isCopiedSecret = ({ clipboardData }: ClipboardEvent): boolean =>
  copied !== "" && squeezed(clipboardData?.getData("text/plain")) === copied;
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
      copied = wasSecret ? squeezed(clipboardData?.getData("text/plain")) : "";
    };
    let wasSecret = false;
    const look = (): unknown => (wasSecret = isInSecret(view.state) || hasSecret(view.state.selection.content()));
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
      const pasted = isCopiedSecret(paste) && !hasSecret(slice) ? inSecret(slice) : slice;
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
  const isSecretHere = (at: number): boolean => aroundSecrets(textarea.value.slice(0, at)).length % 2 === 0;
  const remember = (): void => {
    const { value, selectionStart, selectionEnd } = textarea;
    // A passage that begins above a secret has its opening mark.
    copied = isSecretHere(selectionStart) ? squeezed(value.slice(selectionStart, selectionEnd)) : "";
  };
  for (const name of ["copy", "cut"]) textarea.addEventListener(name, remember);
  textarea.addEventListener("paste", (paste) => {
    const text = paste.clipboardData?.getData("text/plain") ?? "";
    const pieces = aroundSecrets(withPlainMarks(text)).length;
    if ((!isCopiedSecret(paste) && pieces === 1) || isSecretHere(textarea.selectionStart)) return;
    paste.preventDefault();
    // A mark counts only on a line of its own, and a secret that is left open would take in the rest.
    if (!isCopiedSecret(paste))
      return void document.execCommand(
        "insertText",
        false,
        `\n\n${text.trim()}\n\n${pieces % 2 === 0 ? `${CLOSES}\n\n` : ""}`,
      );
    const words = text.replaceAll(/^\s*:{3,}.*$/gm, "").trim();
    // Unlike `setRangeText`, this can be undone.
    document.execCommand("insertText", false, `\n\n${OPENS}\n\n${words}\n\n${CLOSES}\n\n`);
  });
}
