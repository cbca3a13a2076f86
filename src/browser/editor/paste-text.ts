// Pasted plain text, which may be Markdown or verse, and the pictures inside pasted HTML.
import { Fragment, type Node, Slice } from "prosemirror-model";
import { Plugin, Selection } from "prosemirror-state";
import type { EditorView } from "prosemirror-view";
import { all, element } from "../lib/page.ts";
import { withOwnNotes } from "./cited-notes.ts";
import { uploadImage } from "./dialogs.ts";
import { carryingNotes } from "./footnotes.ts";
import { fromMarkdown } from "./from-markdown.ts";
import { schema } from "./schema.ts";
import { withPlainMarks } from "./secret-marks.ts";
import { aroundSecrets, deleteAcrossSecret, isInSecret, makeSecret } from "./secrets.ts";

/** Prose does not have these marks by chance. A leading hyphen is left out, since it opens dialogue. */
const MARKDOWN =
  /^#{1,6} \S|^> \S|^\* \S[^]*^\* \S|^1\. \S[^]*^2\. \S|^```|^\|? *:?-{3,}:? *\||(\*\*?|~~)(?=\p{L})[^*~\n]*[^*~\s]\1(?![\p{L}\p{N}])|(?<![\p{L}\p{N}])_(?=\p{L})[^_\n]*[^_\s]_(?![\p{L}\p{N}])|\[[^\]\n]+\]\([^)\s]+\)/mu;
/** Hard-wrapped lines are all nearly as long as the width that they were wrapped to. */
const WRAPPED_WIDTHS = [58, 82] as const;
const SCENE_BREAK = /^(?:[*_-] ?){3,}$/;
const LONGEST_VERSE = 90;

function verse(lines: string[]): Node {
  if (lines.length === 1 && SCENE_BREAK.test(lines[0] ?? "")) return schema.node("horizontal_rule");
  const indented = lines.map((line) =>
    line.replace(/^[ \t]+/, (gap) => gap.replaceAll("\t", "\u2003\u2003").replaceAll(" ", "\u2002")),
  );
  return schema.node(
    "paragraph",
    null,
    indented.flatMap((line, index) => [...(index > 0 ? [schema.node("hard_break")] : []), schema.text(line)]),
  );
}

/** Where empty lines part the text, the lines between them are a stanza or one wrapped paragraph. */
function paragraphs(text: string): Node[] {
  const groups = text
    .split(/\n\s*\n/)
    .map((group) => group.split("\n").filter((line) => line.trim()))
    .filter((lines) => lines.length > 0);
  return groups.flatMap((lines) => {
    const isWrapped =
      lines.length > 1 &&
      lines.slice(0, -1).every((line) => line.length >= WRAPPED_WIDTHS[0] && line.length <= WRAPPED_WIDTHS[1]);
    if (isWrapped) return [verse([lines.map((line) => line.trim()).join(" ")])];
    const isVerse =
      lines.length > 1 &&
      (groups.length > 1 || lines.some((line) => /^\s/.test(line))) &&
      lines.every((line) => line.length <= LONGEST_VERSE);
    return isVerse ? [verse(lines)] : lines.map((line) => verse([line.trim()]));
  });
}

/** Each footnote's mark carries its note, as it would from the editor's own clipboard. */
function blocksOf(markdown: string, notes: string): readonly Node[] {
  const doc = fromMarkdown(markdown + notes);
  return notes ? carryingNotes(doc.content, doc).content.slice(0, fromMarkdown(markdown).childCount) : doc.children;
}

/** `isPlain` is a paste with Shift held, which takes every character as it is, unless there is a secret. */
export function pastedText(pasted: string, isPlain: boolean): Slice {
  const { passage, notes } = withOwnNotes(pasted, "");
  const text = withPlainMarks(passage.replaceAll(/\r\n?/g, "\n"));
  const isMarkdown = notes !== "" || aroundSecrets(text).length > 1 || (!isPlain && MARKDOWN.test(text));
  if (!isMarkdown && !text.includes("\n") && !SCENE_BREAK.test(text))
    return text ? new Slice(Fragment.from(schema.text(text)), 0, 0) : Slice.empty;
  const blocks = isMarkdown ? blocksOf(text, notes) : paragraphs(text);
  const opens = (block?: Node): number => Number(block?.type.name === "paragraph");
  return new Slice(Fragment.from(blocks), opens(blocks[0]), opens(blocks.at(-1)));
}

/** A picture that is only a URL is never fetched. */
async function upload(source: string): Promise<string | undefined> {
  const [, type, data] = /^data:(image\/[\w+]+);base64,([^]*)$/.exec(source) ?? [];
  if (!data) return undefined;
  try {
    return await uploadImage(
      new File([Uint8Array.from(atob(data), (byte) => byte.charCodeAt(0))], "pasted", { type }),
      element("p"),
    );
  } catch {
    return undefined;
  }
}

/** This follows each place that a paste waits at, so that the writer can go on while its pictures are uploaded. */
export const waitingPastes: Plugin<Map<symbol, number>> = new Plugin<Map<symbol, number>>({
  state: {
    init: () => new Map(),
    apply: (change, old) => {
      const places = new Map([...old].map(([paste, at]) => [paste, change.mapping.map(at, -1)]));
      const [paste, at]: [symbol?, number?] = change.getMeta(waitingPastes) ?? [];
      if (paste && at === undefined) places.delete(paste);
      else if (paste && at !== undefined) places.set(paste, at);
      return places;
    },
  },
});

/** Returns a function that pastes where the selection is now, and leaves the caret wherever it has gone by then. */
function pasteLater(view: EditorView): (html: string) => void {
  if (!deleteAcrossSecret(view.state, view.dispatch)) view.dispatch(view.state.tr.deleteSelection());
  const [paste, wasSecret] = [Symbol(), isInSecret(view.state)];
  const follow = (at?: number): void => view.dispatch(view.state.tr.setMeta(waitingPastes, [paste, at]));
  const goTo = (at: number): void =>
    view.dispatch(view.state.tr.setSelection(Selection.near(view.state.doc.resolve(at))));
  const place = (): number => waitingPastes.getState(view.state)?.get(paste) ?? view.state.selection.head;
  follow(view.state.selection.head);
  return (html) => {
    const [at, caret] = [place(), view.state.selection.head];
    follow(caret);
    goTo(at);
    if (wasSecret && !isInSecret(view.state)) makeSecret(view.state, view.dispatch);
    view.pasteHTML(html);
    if (caret !== at) goTo(place());
    follow();
  };
}

/** Uploads the pictures, and then pastes. Returns whether there were any. */
export function pastePictures(
  view: EditorView,
  paste: ClipboardEvent,
  lost: (count: number) => void,
  inShownView: (change: () => void) => void,
): boolean {
  const html = paste.clipboardData?.getData("text/html") ?? "";
  const tags = html.match(/<img\b(?![^>]*\bdata-source=)[^>]*>/gi) ?? [];
  if (tags.length === 0) return false;
  const takeIn = async (tag: string): Promise<string> => {
    const [image] = all(
      "img",
      new DOMParser().parseFromString(tag.replaceAll(/\sstyle(?=\s*=)/gi, " data-style"), "text/html"),
    );
    const source = await upload(image?.getAttribute("src") ?? "");
    if (!image || !source) return "";
    image.removeAttribute("src");
    image.dataset.source = source;
    return image.outerHTML;
  };
  const finish = pasteLater(view);
  void (async () => {
    let [mended, missing] = [html, 0];
    view.dom.ariaBusy = "true";
    for (const tag of tags) {
      // oxlint-disable-next-line no-await-in-loop -- The server takes one upload of a person's at a time.
      const taken = await takeIn(tag);
      [mended, missing] = [mended.replace(tag, () => taken), missing + Number(!taken)];
    }
    view.dom.removeAttribute("aria-busy");
    if (!view.isDestroyed) inShownView(() => finish(mended));
    if (missing > 0) lost(missing);
  })();
  return true;
}
