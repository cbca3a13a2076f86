import type { Definition, Nodes, PhrasingContent, RootContent, Table } from "mdast";
import { fromMarkdown as syntaxTree } from "mdast-util-from-markdown";
import { gfmFootnoteFromMarkdown } from "mdast-util-gfm-footnote";
import { gfmStrikethroughFromMarkdown } from "mdast-util-gfm-strikethrough";
import { gfmTableFromMarkdown } from "mdast-util-gfm-table";
import { gfmFootnote } from "micromark-extension-gfm-footnote";
import { gfmTable } from "micromark-extension-gfm-table";
import type { Attrs, Mark, Node } from "prosemirror-model";

import { marksAsOnServer } from "./flanking.ts";
import { schema } from "./schema.ts";
import { aroundSecrets } from "./secrets.ts";

/** Each top-level block keeps its Markdown, so an untouched block is saved as it was and diffs stay small. */
export const sources = new WeakMap<Node, string>();

const SYNTAX = {
  extensions: [gfmFootnote(), gfmTable()],
  mdastExtensions: [gfmFootnoteFromMarkdown(), gfmStrikethroughFromMarkdown(), gfmTableFromMarkdown()],
};
const MARKS = { emphasis: "em", strong: "strong", delete: "strike" };

/** This replaces a secret's mark, so the text is parsed whole and footnotes and links reach across. */
const SEAM = "<!--\uFDD1-->";

export function fromMarkdown(markdown: string): Node {
  const pieces = aroundSecrets(markdown);
  let runs: Node[][] = [[]];
  for (const block of blocksOf(pieces.join(`\n\n${SEAM}\n\n`))) {
    if (block.type.name === "raw" && block.textContent === SEAM) runs.push([]);
    else runs.at(-1)?.push(block);
  }
  // A block of code that is left open swallows a seam.
  if (runs.length !== pieces.length) runs = pieces.map(blocksOf);
  return container(
    "doc",
    null,
    runs.flatMap((blocks, index) => (index % 2 === 1 ? [container("secret", null, blocks)] : blocks)),
  );
}

/** Code, HTML, secrets and the definitions of links can reach across an empty line. */
const REACHES_ACROSS = /```|~~~|:::|^[ >]*<|^[ >]*\[[^^][^\]]*\]:/m;
/** An empty line ends a block, unless an indent or another item of a list follows. */
const BLOCK_END = /\n\n+(?=\S)(?![-+*][ \n]|\d+[.)][ \n])/;

/** Reads a text again and again as it changes, parsing only the parts that are new. */
export function rereader(): (markdown: string) => Node {
  let known = new Map<string, Node[]>();
  return (markdown) => {
    if (REACHES_ACROSS.test(markdown)) return fromMarkdown(markdown);
    const [before, defined] = [known, new Set(markdown.match(/^\[\^[^\]\s]+\](?=:)/gm))];
    known = new Map();
    const read = (part: string): Node[] => {
      // A footnote's mark is parsed as one only if its definition is present.
      const notes = [...new Set(part.match(/\[\^[^\]\s]+\]/g))].filter((mark) => defined.has(mark));
      const source = part + notes.map((mark) => `\n\n${mark}:`).join("");
      const blocks = before.get(source) ?? blocksOf(source);
      known.set(source, blocks);
      return blocks.slice(0, blocks.length - notes.length);
    };
    return container("doc", null, markdown.split(BLOCK_END).flatMap(read));
  };
}

function blocksOf(markdown: string): Node[] {
  const root = syntaxTree(markdown, { ...SYNTAX, extensions: [...SYNTAX.extensions, marksAsOnServer(markdown)] });
  const reader = new Reader(markdown, root);
  return root.children.map((source) => {
    const block = reader.block(source);
    // Indented code, or a block that was itself indented, would mean something else after a list.
    const movesSafely = source.type === "paragraph" || (source.type !== "code" && source.position?.start.column === 1);
    if (movesSafely) sources.set(block, reader.sourceOf(source));
    return block;
  });
}

function container(type: string, attrs: Attrs | null, blocks: Node[]): Node {
  return schema.node(type, attrs, blocks.length > 0 ? blocks : [schema.node("paragraph")]);
}

function text(value: string, marks: readonly Mark[] = []): Node[] {
  return value ? [schema.text(value, marks)] : [];
}

class Reader {
  private readonly markdown: string;
  private readonly definitions = new Map<string, Definition>();

  constructor(markdown: string, root: Nodes) {
    this.markdown = markdown;
    const collect = (node: Nodes): void => {
      if (node.type === "definition" && !this.definitions.has(node.identifier))
        this.definitions.set(node.identifier, node);
      if ("children" in node) node.children.forEach(collect);
    };
    collect(root);
  }

  sourceOf({ position }: Nodes): string {
    return this.markdown.slice(position?.start.offset, position?.end.offset);
  }

  block(node: RootContent): Node {
    switch (node.type) {
      case "paragraph":
        return schema.node("paragraph", null, this.inline(node.children));
      case "heading":
        return schema.node("heading", { level: node.depth }, this.inline(node.children));
      case "thematicBreak":
        return schema.node("horizontal_rule");
      case "code":
        return schema.node("code_block", { lang: node.lang }, text(node.value));
      case "blockquote":
        return container("blockquote", null, this.blocks(node.children));
      case "footnoteDefinition":
        return container("footnote", { label: node.label }, this.blocks(node.children));
      case "listItem":
        return container("list_item", null, this.blocks(node.children));
      case "list": {
        const spread = node.spread || node.children.some((item) => item.spread);
        return schema.node(
          node.ordered ? "ordered_list" : "bullet_list",
          { start: node.start, spread },
          this.blocks(node.children),
        );
      }
      case "table":
        return this.table(node);
      default:
        return schema.node("raw", null, text(node.type === "html" ? node.value : this.sourceOf(node)));
    }
  }

  private blocks(nodes: RootContent[]): Node[] {
    return nodes.map((node) => this.block(node));
  }

  private table({ children: rows, align }: Table): Node {
    const width = Math.max(...rows.map((row) => row.children.length));
    const row = ({ children: cells }: Table["children"][number], index: number): Node => {
      const cell = (_: unknown, column: number): Node =>
        schema.node(
          index === 0 ? "table_header" : "table_cell",
          { align: align?.[column] ?? null },
          schema.node("paragraph", null, this.inline(cells[column]?.children ?? [])),
        );
      return schema.node("table_row", null, Array.from({ length: width }, cell));
    };
    return schema.node("table", null, rows.map(row));
  }

  private inline(nodes: PhrasingContent[], marks: readonly Mark[] = []): Node[] {
    return nodes.flatMap((node): Node[] => {
      const target =
        node.type === "linkReference" || node.type === "imageReference" ? this.definitions.get(node.identifier) : node;
      const { url = "", title = null } = target && "url" in target ? target : {};
      switch (node.type) {
        case "emphasis":
        case "strong":
        case "delete":
          return this.inline(node.children, schema.mark(MARKS[node.type]).addToSet(marks));
        case "link":
        case "linkReference":
          return this.inline(node.children, schema.mark("link", { href: url, title }).addToSet(marks));
        case "image":
        case "imageReference":
          return [schema.node("image", { source: url, alt: node.alt ?? "", title }, undefined, marks)];
        case "footnoteReference":
          return [schema.node("footnote_mark", { label: node.label }, undefined, marks)];
        case "break":
          return [schema.node("hard_break", null, undefined, marks)];
        default:
          return text(
            node.value.replaceAll("\n", " "),
            node.type === "inlineCode" ? schema.mark("code").addToSet(marks) : marks,
          );
      }
    });
  }
}
