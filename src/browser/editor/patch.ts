// Brings a document to match another by the smallest steps, so that the caret and the undo history stay. What
// Markdown cannot hold stays too: an empty paragraph, or a space at the end of one, that the writer has just typed.
import type { Mark, Node } from "prosemirror-model";
import type { Transaction } from "prosemirror-state";
import { type Hunk, hunksOf } from "../lib/splices.ts";
import { sources } from "./from-markdown.ts";

interface Placed {
  node: Node;
  at: number;
}

interface Token {
  name: string;
  from: number;
  to: number;
}

const isBlank = (node: Node): boolean =>
  node.type.name === "paragraph" &&
  node.children.every((child) => child.type.name === "hard_break" || child.text?.trim() === "");

/** In an empty container, the first empty paragraph counts as shared. */
export function sharedBlocks(parent: Node, start = 0): Placed[] {
  const blocks: Placed[] = [];
  parent.forEach((node, offset) => void (isBlank(node) || blocks.push({ node, at: start + offset })));
  return blocks.length === 0 && parent.firstChild ? [{ node: parent.firstChild, at: start }] : blocks;
}

function tokensOf({ node, at }: Placed): Token[] {
  const opening = { name: `<${node.type.name}${JSON.stringify(node.attrs)}`, from: at, to: at + 1 };
  if (node.isLeaf) return [opening];
  const inside = node.isTextblock ? inlineTokens(node, at + 1) : sharedBlocks(node, at + 1).flatMap(tokensOf);
  return [opening, ...inside, { name: "</", from: at + node.nodeSize - 1, to: at + node.nodeSize }];
}

const markNames = (marks: readonly Mark[]): string =>
  marks.map((mark) => mark.type.name + (mark.attrs.href ?? "")).join();

function inlineTokens(block: Node, start: number): Token[] {
  const tokens: Token[] = [];
  const isSolid = (node: Node): boolean => node.type.name !== "hard_break" && node.text?.trim() !== "";
  block.forEach((node, offset, index) => {
    const [marks, text = ""] = [markNames(node.marks), node.text];
    // Markdown leaves the spaces at the ends of an emphasis outside it.
    const [before, after] = [
      block.children.slice(0, index).findLast(isSolid),
      block.children.slice(index + 1).find(isSolid),
    ];
    const [firstSolid, afterSolid] = [text.length - text.trimStart().length, text.trimEnd().length];
    const ofSpace = (at: number): string =>
      markNames(
        node.marks.filter(
          (mark) =>
            (at > firstSolid || mark.isInSet(before?.marks ?? [])) &&
            (at < afterSolid || mark.isInSet(after?.marks ?? [])),
        ),
      );
    let from = start + offset;
    if (!text)
      tokens.push({
        name: node.type.name === "hard_break" ? "\n" : `<${JSON.stringify(node.attrs)}${marks}`,
        from,
        to: from + 1,
      });
    for (const character of text)
      tokens.push({
        name: character + (marks && /\s/.test(character) ? ofSpace(from - start - offset) : marks),
        from,
        to: (from += character.length),
      });
  });
  const isShown = (token: Token): boolean => Boolean(block.type.spec.code) || token.name.trim() !== "";
  const first = tokens.findIndex((token) => isShown(token) || !/[ \n]/.test(token.name));
  return tokens.slice(Math.max(0, first), tokens.findLastIndex(isShown) + 1);
}

const signatures = new WeakMap<Node, string>();

function signature({ node }: Placed): string {
  if (!signatures.has(node))
    signatures.set(
      node,
      tokensOf({ node, at: 0 })
        .map((token) => token.name)
        .join("\0"),
    );
  return signatures.get(node) ?? "";
}

/** Hunks are applied last first, so the positions of the remaining ones stay valid. */
function eachHunk(
  change: Transaction,
  wanted: Node,
  mend: (old: Placed[], next: Placed[], after: number) => void,
): void {
  const [old, next] = [sharedBlocks(change.doc), sharedBlocks(wanted)];
  for (const { from, to, newFrom, newTo } of hunksOf(old.map(signature), next.map(signature)).toReversed()) {
    const before = old[from - 1];
    mend(old.slice(from, to), next.slice(newFrom, newTo), before ? before.at + before.node.nodeSize : 0);
  }
}

function mendWithin(change: Transaction, wanted: Node, old: Token[], next: Token[], after: number): void {
  const span = (tokens: Token[], from: number, to: number): [number, number] | undefined =>
    from < to ? [tokens[from]?.from ?? 0, tokens[to - 1]?.to ?? 0] : undefined;
  const mend = (hunk: Hunk): void => {
    const spot = old[hunk.from - 1]?.to ?? after;
    const [from, to] = span(old, hunk.from, hunk.to) ?? [spot, spot];
    const slice = wanted.slice(...(span(next, hunk.newFrom, hunk.newTo) ?? [0, 0]));
    const isRestyled =
      from < to &&
      slice.size === to - from &&
      slice.content.content.every((node) => node.isText) &&
      slice.content.textBetween(0, slice.size) === change.doc.textBetween(from, to);
    if (!isRestyled) return void change.replace(from, to, slice);
    change.removeMark(from, to);
    slice.content.forEach((text, offset) =>
      text.marks.forEach((mark) => change.addMark(from + offset, from + offset + text.nodeSize, mark)),
    );
  };
  hunksOf(
    old.map((token) => token.name),
    next.map((token) => token.name),
  )
    .toReversed()
    .forEach(mend);
}

/** Copies each block's Markdown, so that it is saved as it came, whoever wrote it. */
function adoptSources(own: Node, wanted: Node): void {
  const next = sharedBlocks(wanted);
  sharedBlocks(own).forEach(({ node }, index) => {
    const twin = next[index]?.node;
    const source = twin && sources.get(twin);
    if (source !== undefined) sources.set(node, source);
    else if (twin?.type.name === "secret") adoptSources(node, twin);
  });
}

export function patch(change: Transaction, wanted: Node): Transaction {
  try {
    eachHunk(change, wanted, (old, next, after) =>
      mendWithin(change, wanted, old.flatMap(tokensOf), next.flatMap(tokensOf), after),
    );
  } catch {
    // A change of structure may not go in small steps. The next pass replaces its blocks whole.
  }
  eachHunk(change, wanted, (old, next, after) => {
    const last = old.at(-1);
    change.replaceWith(
      old[0]?.at ?? after,
      last ? last.at + last.node.nodeSize : after,
      next.map((block) => block.node),
    );
  });
  if (sharedBlocks(change.doc).map(signature).join() !== sharedBlocks(wanted).map(signature).join())
    change.replaceWith(0, change.doc.content.size, wanted.content);
  adoptSources(change.doc, wanted);
  return change;
}
