import type { Node } from "prosemirror-model";
import { type Command, type EditorState, NodeSelection } from "prosemirror-state";
import type { EditorView } from "prosemirror-view";

import { call, part } from "../lib/page.ts";
import { returnToPlace } from "./rescue.ts";
import { OWN_IMAGE, schema, storedAddress } from "./schema.ts";
import { isInSecret, openSecret } from "./secrets.ts";

/** The dialog stays open until `accept` returns true or the writer cancels. */
function ask(
  id: string,
  view: EditorView,
  fill: (form: HTMLFormElement) => void,
  accept: (form: HTMLFormElement) => Promise<boolean> | boolean,
): void {
  const dialog = part<HTMLDialogElement>(`#${id}`);
  const form = part<HTMLFormElement>("form", dialog);
  const open = new AbortController();
  const submit = async (sent: SubmitEvent): Promise<void> => {
    const button = sent.submitter;
    if (!(button instanceof HTMLButtonElement) || !button.value) return;
    sent.preventDefault();
    button.disabled = true;
    if (await accept(form)) dialog.close();
    button.disabled = false;
  };
  form.addEventListener("submit", (sent) => void submit(sent), { signal: open.signal });
  dialog.addEventListener("close", () => [open.abort(), view.focus()], { once: true });
  form.reset();
  part("[role=alert]", form).textContent = "";
  fill(form);
  dialog.showModal();
}

const field = (form: HTMLFormElement, name: string): HTMLInputElement => part(`[name=${name}]`, form);

function linkAt({ selection: { from, to, $from, empty } }: EditorState): { from: number; to: number; href: string } {
  const { node, offset } = $from.parent.childAfter($from.parentOffset);
  const href: string = node?.marks.find((mark) => mark.type === schema.marks.link)?.attrs.href ?? "";
  const start = $from.start() + offset;
  return empty && node && href ? { from: start, to: start + node.nodeSize, href } : { from, to, href };
}

export const editLink: Command = (state, _, view) => {
  if (!view) return true;
  const accept = (form: HTMLFormElement): boolean => {
    // Others may have typed meanwhile, and the selection has followed its words.
    returnToPlace(view.state, view.dispatch);
    const { from, to } = linkAt(view.state);
    const typed = field(form, "href").value.trim();
    const change =
      from === to ? view.state.tr.insertText(typed) : view.state.tr.removeMark(from, to, schema.marks.link);
    view.dispatch(
      typed
        ? change.addMark(
            from,
            from === to ? from + typed.length : to,
            schema.mark("link", { href: storedAddress(typed) }),
          )
        : change,
    );
    return true;
  };
  ask("link-dialog", view, (form) => (field(form, "href").value = linkAt(state).href), accept);
  return true;
};

export async function uploadImage(file: File, alert: HTMLElement): Promise<string | undefined> {
  const uploaded = await call<{ id: string }>("upload_image", { file }, alert);
  return uploaded && OWN_IMAGE + uploaded.id;
}

export function askForImage(view: EditorView, files?: FileList): void {
  const { selection } = view.state;
  const selected =
    selection instanceof NodeSelection && selection.node.type === schema.nodes.image ? selection.node.attrs : undefined;
  const fill = (form: HTMLFormElement): void => {
    field(form, "alt").value = selected?.alt ?? "";
    Object.assign(field(form, "file"), { required: !selected }, files && { files });
  };
  ask("image-dialog", view, fill, async (form) => {
    const file = field(form, "file").files?.[0];
    const source: string | undefined = file ? await uploadImage(file, part("[role=alert]", form)) : selected?.source;
    if (source) returnToPlace(view.state, view.dispatch);
    if (source)
      view.dispatch(
        view.state.tr.replaceSelectionWith(schema.node("image", { source, alt: field(form, "alt").value })),
      );
    return Boolean(source);
  });
}

export const editImage: Command = (_, __, view) => {
  if (view) askForImage(view);
  return true;
};

/** Returns the share of the earlier block's words that the present one has. */
function shareIn(present: Node | undefined, earlier: Node): number {
  const words = earlier.textBetween(0, earlier.content.size, " ").match(/\S+/g) ?? [];
  return words.length === 0 ? 1 : words.filter((word) => present?.textContent.includes(word)).length / words.length;
}

/** An empty secret has nothing to open, so it needs no confirmation. */
export const askToOpenSecret: Command = (state, dispatch, view) => {
  const secret = state.selection.$from.node(1);
  if (!view || secret.nodeSize === 4) return openSecret(state, dispatch);
  // If the secret goes while the dialog is open, the caret falls into whatever is beside it.
  const accept = (form: HTMLFormElement): boolean => {
    const now = view.state.selection.$from.node(1);

    const isRival = (other: Node): boolean => !other.eq(secret) && other.eq(now);
    if (isInSecret(view.state) && shareIn(now, secret) >= 0.5 && !state.doc.children.some(isRival))
      return openSecret(view.state, view.dispatch);
    part("[role=alert]", form).textContent = part("[data-changed]", form).dataset.changed ?? "";
    return false;
  };
  ask("open-dialog", view, () => undefined, accept);
  return true;
};
