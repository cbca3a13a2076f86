// What the editor's document can hold: all of the Markdown that the server shows, and nothing else.

import { type Attrs, type NodeSpec, Schema } from "prosemirror-model";
import { tableNodes } from "prosemirror-tables";

export const OWN_IMAGE = "image:";

const attribute =
  (name: string) =>
  (dom: HTMLElement): Attrs => ({ [name]: dom.dataset[name] });
const align = {
  default: null,
  getFromDOM: (cell: HTMLElement): string | null => /^(left|center|right)$/.exec(cell.dataset.align ?? "")?.[0] ?? null,
  setDOMAttr: (side: unknown, attributes: Record<string, unknown>): void =>
    void (side && (attributes["data-align"] = side)),
};
const verbatim: NodeSpec = { group: "block", content: "text*", marks: "", code: true, defining: true };

export const schema = new Schema({
  nodes: {
    doc: { content: "(block | secret)+" },
    paragraph: { group: "block", content: "inline*", parseDOM: [{ tag: "p" }], toDOM: () => ["p", { dir: "auto" }, 0] },
    heading: {
      group: "block",
      content: "inline*",
      attrs: { level: { default: 2, validate: "number" } },
      defining: true,
      parseDOM: [1, 2, 3, 4, 5, 6].map((level) => ({ tag: `h${level}`, attrs: { level } })),
      toDOM: (node) => [`h${node.attrs.level}`, { dir: "auto" }, 0],
    },
    blockquote: {
      group: "block",
      content: "block+",
      defining: true,
      parseDOM: [{ tag: "blockquote" }],
      toDOM: () => ["blockquote", { dir: "auto" }, 0],
    },
    // It is isolating, so that no Backspace or Delete takes words out of the secret.
    secret: {
      content: "block+",
      defining: true,
      isolating: true,
      parseDOM: [{ tag: "div.secret", priority: 60 }],
      toDOM: () => [
        "div",
        { class: "secret", "data-label": document.querySelector<HTMLElement>("[data-secret]")?.dataset.secret },
        0,
      ],
    },
    // This source is kept verbatim: HTML, which readers get as text, and link definitions.
    raw: {
      ...verbatim,
      parseDOM: [{ tag: "pre[data-raw]", preserveWhitespace: "full" }],
      toDOM: () => ["pre", { "data-raw": "" }, 0],
    },
    code_block: {
      ...verbatim,
      attrs: { lang: { default: null } },
      parseDOM: [{ tag: "pre", preserveWhitespace: "full" }],
      toDOM: () => ["pre", ["code", 0]],
    },
    horizontal_rule: { group: "block", parseDOM: [{ tag: "hr" }], toDOM: () => ["hr"] },
    bullet_list: {
      group: "block",
      content: "list_item+",
      attrs: { spread: { default: false } },
      parseDOM: [{ tag: "ul" }],
      toDOM: () => ["ul", { dir: "auto" }, 0],
    },
    ordered_list: {
      group: "block",
      content: "list_item+",
      attrs: { start: { default: 1 }, spread: { default: false } },
      parseDOM: [
        { tag: "ol", getAttrs: (dom) => ({ start: Math.abs(Number.parseInt(dom.getAttribute("start") ?? "1")) || 1 }) },
      ],
      toDOM: (node) => ["ol", { dir: "auto", start: node.attrs.start }, 0],
    },
    list_item: { content: "block+", defining: true, parseDOM: [{ tag: "li" }], toDOM: () => ["li", 0] },
    ...tableNodes({ tableGroup: "block", cellContent: "paragraph", cellAttributes: { align } }),
    footnote: {
      group: "block",
      content: "block+",
      attrs: { label: { validate: "string" } },
      defining: true,
      isolating: true,
      parseDOM: [{ tag: "div[data-label]", getAttrs: attribute("label") }],
      toDOM: (node) => ["div", { class: "footnote", "data-label": node.attrs.label }, 0],
    },
    text: { group: "inline" },
    footnote_mark: {
      group: "inline",
      inline: true,
      // `note` is the mark's note while the two are apart, as on the clipboard.
      attrs: { label: { validate: "string" }, note: { default: null, validate: "string|null" } },
      parseDOM: [{ tag: "sup[data-label]", getAttrs: ({ dataset: { label, note = null } }) => ({ label, note }) }],
      toDOM: ({ attrs }) => ["sup", { "data-label": attrs.label, "data-note": attrs.note }],
    },
    image: {
      group: "inline",
      inline: true,
      draggable: true,
      attrs: { source: { validate: "string" }, alt: { default: "", validate: "string" }, title: { default: null } },
      parseDOM: [
        {
          tag: "img[data-source]",
          getAttrs: (dom) => ({ source: dom.dataset.source, alt: dom.getAttribute("alt") ?? "" }),
        },
      ],
      // The page is at /items/ID/edit/write. A picture from elsewhere is never fetched.
      toDOM: ({ attrs: { source, alt } }) => [
        "img",
        {
          "data-source": source,
          alt,
          src: source.startsWith(OWN_IMAGE) ? `../images/${source.slice(OWN_IMAGE.length)}` : null,
        },
      ],
    },
    hard_break: {
      group: "inline",
      inline: true,
      selectable: false,
      leafText: () => " ",
      parseDOM: [{ tag: "br" }],
      toDOM: () => ["br"],
    },
  },
  marks: {
    link: {
      attrs: { href: { validate: "string" }, title: { default: null } },
      inclusive: false,
      parseDOM: [
        { tag: "a[href]", getAttrs: (dom) => ({ href: dom.getAttribute("href"), title: dom.getAttribute("title") }) },
      ],
      toDOM: ({ attrs: { href, title } }) => [
        "a",
        { href: /^(https?:|mailto:|[/#])/i.test(href) ? href : "#", title },
        0,
      ],
    },
    em: { parseDOM: [{ tag: "em" }, { tag: "i" }], toDOM: () => ["em", 0] },
    strong: { parseDOM: [{ tag: "strong" }, { tag: "b" }], toDOM: () => ["strong", 0] },
    strike: { parseDOM: [{ tag: "s" }, { tag: "del" }, { tag: "strike" }], toDOM: () => ["s", 0] },
    code: { code: true, parseDOM: [{ tag: "code" }], toDOM: () => ["code", 0] },
  },
});

/** An address on this site is stored without its origin, so that it counts as a link to an item. */
export function storedAddress(typed: string): string {
  if (typed.startsWith(`${location.origin}/`)) return typed.slice(location.origin.length);
  return /^([a-z][a-z\d+.-]*:|[/#]|$)/i.test(typed) ? typed : `https://${typed}`;
}
