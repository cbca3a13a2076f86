import type { BlockContent, DefinitionContent, PhrasingContent, TableRow } from "mdast";
import { gfmFootnoteToMarkdown } from "mdast-util-gfm-footnote";
import { gfmStrikethroughToMarkdown } from "mdast-util-gfm-strikethrough";
import { gfmTableToMarkdown } from "mdast-util-gfm-table";
import { type Options, toMarkdown as print } from "mdast-util-to-markdown";
import type { Mark, Node } from "prosemirror-model";

import { isPunctuation } from "./flanking.ts";
import { fromMarkdown, sources } from "./from-markdown.ts";
import { schema } from "./schema.ts";
import { CLOSES, OPENS, withoutMarks } from "./secrets.ts";

type Block = BlockContent | DefinitionContent;

const STYLE: Options = {
  rule: "-",
  resourceLink: true,
  extensions: [gfmFootnoteToMarkdown(), gfmStrikethroughToMarkdown(), gfmTableToMarkdown({ tablePipeAlign: false })],
};
/** Where emphases touch or overlap, only some spellings parse back to the same marks. */
const SPELLINGS: Options[] = [{}, { emphasis: "_" }, { strong: "_" }];
const WRAPPERS: Record<string, "emphasis" | "strong" | "delete"> = {
  em: "emphasis",
  strong: "strong",
  strike: "delete",
};

export function toMarkdown(doc: Node): string {
  const pieces: string[] = [];
  for (const block of doc.children.filter(hasContent)) {
    if (block.type.name === "secret") {
      pieces.push(OPENS, toMarkdown(block), CLOSES);
      continue;
    }
    const source = sources.get(block) ?? written(block, { bullet: "-" });
    sources.set(block, source);
    // Two lists with the same marker would be read as one.
    const marker = block.type.name.endsWith("_list") && markerOf(source);
    const joins = marker && marker === markerOf(pieces.at(-1) ?? "");
    const piece = joins
      ? written(block, { bullet: marker === "-" ? "+" : "-", bulletOrdered: marker === "." ? ")" : "." })
      : source;
    pieces.push(withoutMarks(piece, doc.type.name === "secret"));
  }
  return pieces.join("\n\n");
}

function markerOf(source: string): string | undefined {
  return /^(?:\d+(?=[.)]))?([-+*.)])(?=\s|$)/.exec(source)?.[1];
}

export function hasContent(block: Node): boolean {
  if (block.type.name === "secret") return block.children.some(hasContent);
  return (
    block.type.name !== "paragraph" ||
    block.children.some((node) => (node.text === undefined ? node.type.name !== "hard_break" : node.text.trim() !== ""))
  );
}

function written(block: Node, style: Options): string {
  const spell = (spelling: Options): string =>
    unpadded(print({ type: "root", children: [toBlock(block)] }, { ...STYLE, ...style, ...spelling })).replace(
      /\n$/,
      "",
    );
  const notes = new Set<string>();
  let hasEmphasis = false;
  block.descendants((node) => {
    if (node.type.name === "footnote_mark") notes.add(`\n\n[^${node.attrs.label}]:`);
    hasEmphasis ||= node.marks.some((mark) => mark.type.name in WRAPPERS);
  });
  if (!hasEmphasis) return spell({});
  const wanted = marking(block);
  return spell(
    SPELLINGS.find((spelling) => marking(fromMarkdown(spell(spelling) + [...notes].join(""))) === wanted) ?? {},
  );
}

/** The library classifies a character by one surrogate, so each astral one is padded with its own class. */
function padded(text: string): string {
  return text.replaceAll(/[\u{10000}-\u{10FFFF}]/gu, (wide) =>
    isPunctuation(wide) ? `\u2E3B${wide}\u2E3B` : `\uFDD0${wide}\uFDD0`,
  );
}

function unpadded(markdown: string): string {
  const pair = /(?:[\u2E3B\uFDD0]|&#xFDD0;)([\u{10000}-\u{10FFFF}])(?:[\u2E3B\uFDD0]|&#xFDD0;)/gu;
  return markdown.replaceAll(pair, (all, wide: string) =>
    all.includes("&") ? `&#x${wide.codePointAt(0)?.toString(16)};` : wide,
  );
}

function marking(block: Node): string {
  let described = "";
  block.descendants((node) => {
    if (!node.isInline || node.type.name === "hard_break") return;
    described += (node.text ?? "¤")
      .replaceAll(/\s/g, "")
      .replaceAll(/./gu, `$&${node.marks.map((mark) => mark.type.name).join()};`);
  });
  return described;
}

function toBlock(node: Node): Block {
  const { attrs } = node;
  switch (node.type.name) {
    case "heading":
      return { type: "heading", depth: attrs.level, children: inline(node) };
    case "blockquote":
      return { type: "blockquote", children: blocks(node) };
    case "code_block":
      return { type: "code", lang: attrs.lang, value: node.textContent };
    case "raw":
      return { type: "html", value: node.textContent };
    case "horizontal_rule":
      return { type: "thematicBreak" };
    case "footnote":
      return { type: "footnoteDefinition", identifier: attrs.label, label: attrs.label, children: blocks(node) };
    case "bullet_list":
    case "ordered_list": {
      // Only a list may follow an item's first block without a blank line.
      const item = (one: Node) => {
        const children = blocks(one);
        const isTight = children
          .slice(1)
          .every(
            (child, index) =>
              child.type === "list" &&
              (child.start ?? 1) === 1 &&
              child.children[0]?.children.length &&
              children[index]?.type === "paragraph",
          );
        return { type: "listItem" as const, spread: attrs.spread || !isTight, children };
      };
      return {
        type: "list",
        ordered: "start" in attrs,
        start: attrs.start,
        spread: attrs.spread,
        children: node.children.map(item),
      };
    }
    case "table":
      return {
        type: "table",
        align: node
          .child(0)
          .children.map((cell, column) => node.maybeChild(1)?.maybeChild(column)?.attrs.align ?? cell.attrs.align),
        children: node.children.map(toRow),
      };
    default:
      return { type: "paragraph", children: inline(node) };
  }
}

function blocks(parent: Node): Block[] {
  return parent.children.filter(hasContent).map(toBlock);
}

function toRow(row: Node): TableRow {
  return {
    type: "tableRow",
    children: row.children.map((cell) => ({ type: "tableCell", children: inline(cell.child(0)) })),
  };
}

function inline(block: Node): PhrasingContent[] {
  const isCode = (node: Node): boolean => node.marks.some((mark) => mark.type.name === "code");
  const pieces = block.children.flatMap((node) =>
    node.text && !isCode(node)
      ? node.text
          .split(/(\s+)/)
          .filter(Boolean)
          .map((text) => schema.text(text, node.marks))
      : [node],
  );
  // An indent is made of spaces that Markdown keeps.
  const isKept = (piece: Node): boolean => !isSpace(piece) || /^[\u00A0\u2002\u2003]/.test(piece.text ?? "");
  return nested(pieces.slice(pieces.findIndex(isKept), pieces.findLastIndex((piece) => !isSpace(piece)) + 1), []);
}

function isSpace(node: Node): boolean {
  return (
    node.type.name === "hard_break" ||
    (node.isText && !node.text?.trim() && node.marks.every((mark) => mark.type.name !== "code"))
  );
}

/** The longest run of a mark goes outermost, and leaves out the spaces at its ends, where Markdown allows none. */
function nested(pieces: Node[], open: Mark[]): PhrasingContent[] {
  const made: PhrasingContent[] = [];
  for (let start = 0, piece; (piece = pieces[start]);) {
    const endOf = (mark: Mark): number => {
      let end = start;
      while (mark.isInSet(pieces[end]?.marks ?? [])) end++;
      return pieces.slice(0, end).findLastIndex((last) => !isSpace(last)) + 1;
    };
    const unopened = isSpace(piece)
      ? []
      : piece.marks.filter((mark) => mark.type.name !== "code" && !mark.isInSet(open));
    const mark = unopened.toSorted((one, other) => endOf(other) - endOf(one))[0];
    const end = mark ? endOf(mark) : start + 1;
    const next = mark ? wrapped(mark, nested(pieces.slice(start, end), [...open, mark])) : leaf(piece);
    const last = made.at(-1);
    if (last?.type === "text" && next.type === "text") last.value += next.value;
    else made.push(next);
    start = end;
  }
  return made;
}

function wrapped({ type, attrs }: Mark, children: PhrasingContent[]): PhrasingContent {
  const wrapper = WRAPPERS[type.name];
  return wrapper ? { type: wrapper, children } : { type: "link", url: attrs.href, title: attrs.title, children };
}

function leaf({ type, attrs, text = "", marks }: Node): PhrasingContent {
  switch (type.name) {
    case "hard_break":
      return { type: "break" };
    case "image":
      return { type: "image", url: attrs.source, alt: attrs.alt, title: attrs.title };
    case "footnote_mark":
      return { type: "footnoteReference", identifier: attrs.label, label: attrs.label };
    default:
      return marks.some((mark) => mark.type.name === "code")
        ? { type: "inlineCode", value: text }
        : { type: "text", value: padded(text) };
  }
}
