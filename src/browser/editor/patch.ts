// Brings a document to match another by the smallest steps, so that the caret and the undo history stay. What
// Markdown cannot hold stays too: an empty paragraph, or a space at the end of one, that the writer has just typed.
import { Fragment, type Mark, type Node } from "prosemirror-model";
import { ReplaceStep, type Transform } from "prosemirror-transform";
import { type Hunk, hunksOf } from "../lib/splices.ts";
import { sources } from "./from-markdown.ts";
import { hasContent } from "./to-markdown.ts";

interface Placed {
  node: Node;
  at: number;
}

interface Token {
  name: string;
  from: number;
  to: number;
}

/** In an empty container, the first empty paragraph counts as shared. */
export function sharedBlocks(parent: Node, start = 0): Placed[] {
  const blocks: Placed[] = [];
  parent.forEach((node, offset) => void (hasContent(node) && blocks.push({ node, at: start + offset })));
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

type Mend = (old: Placed[], next: Placed[], after: number) => void;

/** Hunks are applied last first, so the positions of the remaining ones stay valid. */
function eachHunk(old: Placed[], next: Placed[], start: number, mend: Mend): void {
  for (const { from, to, newFrom, newTo } of hunksOf(old.map(signature), next.map(signature)).toReversed())
    mend(old.slice(from, to), next.slice(newFrom, newTo), endOf(old[from - 1]) ?? start);
}

const endOf = (block?: Placed): number | undefined => block && block.at + block.node.nodeSize;

function replaceBlocks(change: Transform, old: Placed[], next: Placed[], after: number): void {
  const nodes = next.map((block) => block.node);
  change.replaceWith(old[0]?.at ?? after, endOf(old.at(-1)) ?? after, nodes);
}

const textOf = ({ node }: Placed): string => node.textBetween(0, node.content.size, " ").trim();
const wordSets = new WeakMap<Node, Set<string>>();

function wordsOf(block: Placed): Set<string> {
  const words = wordSets.get(block.node) ?? new Set(textOf(block).match(/[\u2E80-\uD7FF]|[\p{L}\p{N}]+/gu));
  wordSets.set(block.node, words);
  return words;
}

const paragraphSets = new WeakMap<Node, Set<string>>();

function paragraphsOf(doc: Node): Set<string> {
  const texts = paragraphSets.get(doc) ?? new Set<string>();
  if (texts.size === 0) doc.descendants((node, at) => !node.isTextblock || void texts.add(textOf({ node, at })));
  paragraphSets.set(doc, texts);
  return texts;
}

/** One block is an edit of the other if it begins with all of the other, or has half of the longer one's words. */
function isEditOf(one: Placed, other: Placed): boolean {
  if (!one.node.sameMarkup(other.node)) return false;
  const [words, otherWords] = [wordsOf(one), wordsOf(other)];
  const shared = [...words].filter((word) => otherWords.has(word)).length;
  if (2 * shared >= Math.max(words.size, otherWords.size)) return true;
  const [text, otherText] = [textOf(one), textOf(other)];
  return text.startsWith(otherText) || otherText.startsWith(text);
}

/** A block that is no edit of an old one replaces it whole, so that nobody's caret is left among strange words. */
function mendBlocks(change: Transform, wanted: Node, old: Placed[], next: Placed[], after: number): void {
  const lettersOf = (blocks: Placed[]): string => blocks.map(textOf).join("").replaceAll(/\s/g, "");
  const isSplitOrJoin =
    old.length * next.length > 1 &&
    [...old, ...next].every(({ node }) => node.type.name === "paragraph") &&
    lettersOf(old) === lettersOf(next);
  if (isSplitOrJoin) return mendWithin(change, wanted, old.flatMap(tokensOf), next.flatMap(tokensOf), after);
  let [oldEnd, newEnd] = [old.length, next.length];
  const mendPairsBackTo = (index: number): void => {
    while (oldEnd > index) {
      const [block, edited] = [old[--oldEnd], next[--newEnd]];
      if (!block || !edited || block.node.isLeaf) continue;
      if (block.node.isTextblock) mendWithin(change, wanted, tokensOf(block), tokensOf(edited), block.at);
      else {
        const [inner, newInner] = [sharedBlocks(block.node, block.at + 1), sharedBlocks(edited.node, edited.at + 1)];
        eachHunk(inner, newInner, block.at + 1, (...hunk) => mendBlocks(change, wanted, ...hunk));
      }
    }
  };
  // A paragraph that still stands somewhere has been moved, however much another resembles it.
  const isPair = (one: Placed, other: Placed): boolean =>
    isEditOf(one, other) && (textOf(one) === textOf(other) || !paragraphsOf(wanted).has(textOf(one)));
  for (const { from, to, newFrom, newTo } of hunksOf(old, next, isPair).toReversed()) {
    mendPairsBackTo(to);
    replaceBlocks(change, old.slice(from, to), next.slice(newFrom, newTo), endOf(old[from - 1]) ?? after);
    [oldEnd, newEnd] = [from, newFrom];
  }
  mendPairsBackTo(0);
}

function mendWithin(change: Transform, wanted: Node, old: Token[], next: Token[], after: number): void {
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
export function adoptSources(own: Node, wanted: Node): void {
  const next = sharedBlocks(wanted);
  sharedBlocks(own).forEach(({ node }, index) => {
    const twin = next[index]?.node;
    const source = twin && sources.get(twin);
    if (source !== undefined) sources.set(node, source);
    else if (twin?.type.name === "secret") adoptSources(node, twin);
  });
}

/** Returns whether the documents differ at most in what Markdown cannot hold. */
export const isAlike = (one: Node, other: Node): boolean =>
  one === other || sharedBlocks(one).map(signature).join() === sharedBlocks(other).map(signature).join();

export function patch<Change extends Transform>(change: Change, wanted: Node): Change {
  const eachTopHunk = (mend: Mend): void => eachHunk(sharedBlocks(change.doc), sharedBlocks(wanted), 0, mend);
  try {
    eachTopHunk((...hunk) => mendBlocks(change, wanted, ...hunk));
  } catch {
    // A change of structure may not go in small steps. The next pass replaces its blocks whole.
  }
  eachTopHunk((...hunk) => replaceBlocks(change, ...hunk));
  if (!isAlike(change.doc, wanted)) change.replaceWith(0, change.doc.content.size, wanted.content);
  adoptSources(change.doc, wanted);
  return change;
}

/** Unlike `tokensOf`, this has a token for every position. */
function exactTokens(blocks: readonly Node[]): string[] {
  return blocks.flatMap((node) => {
    const markup = JSON.stringify([node.type.name, node.attrs, node.marks]);
    if (node.text) return node.text.split("").map((unit) => unit + markup);
    return node.isLeaf ? [markup] : [markup, ...exactTokens(node.children), "</"];
  });
}

/** Works like `patch`, but the document ends up equal to `wanted` in every position. */
export function patchExactly(change: Transform, wanted: Node): Transform {
  if (change.doc.eq(wanted)) return change;
  const [old, next] = [[...patch(change, wanted).doc.children], [...wanted.children]];
  const sizeOf = (blocks: Node[]): number => Fragment.from(blocks).size;
  for (const blocks of hunksOf(old, next, (one, other) => one.eq(other)).toReversed()) {
    const [was, is] = [old.slice(blocks.from, blocks.to), next.slice(blocks.newFrom, blocks.newTo)];
    const [at, newAt] = [sizeOf(old.slice(0, blocks.from)), sizeOf(next.slice(0, blocks.newFrom))];
    for (const { from, to, newFrom, newTo } of hunksOf(exactTokens(was), exactTokens(is)).toReversed())
      change.maybeStep(new ReplaceStep(at + from, at + to, wanted.slice(newAt + newFrom, newAt + newTo)));
  }
  return change.doc.eq(wanted) ? change : change.replaceWith(0, change.doc.content.size, wanted.content);
}
