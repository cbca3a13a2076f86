// In the Markdown view, only their words show that a secret's words have left it. They are known by neighbouring pairs.
import type { Node } from "prosemirror-model";
import { schema } from "./schema.ts";
import { isSecret } from "./secrets.ts";

const WORD = /\p{Script=Han}|\p{Script=Hiragana}|\p{Script=Katakana}|[\p{L}\p{N}]+/gu;
const known = new WeakMap<Node, string[]>();

/** This marks a word that is watched by itself. */
const ALONE = "=";

/** A paragraph of one word gives that word, and a picture its address. */
function pairsIn(block: Node): string[] {
  let pairs = known.get(block);
  if (pairs) return pairs;
  if (block.isTextblock) {
    const words = block.textContent.toLowerCase().match(WORD) ?? [];
    const pictures = block.children.flatMap(({ attrs }) => attrs.source ?? []);
    pairs = [
      ...(words.length === 1 ? words : words.slice(1).map((word, at) => `${words[at]} ${word}`)),
      ...pictures,
      ...words.filter((word) => word.length > 3).map((word) => ALONE + word),
    ];
  } else pairs = block.children.flatMap(pairsIn);
  known.set(block, pairs);
  return pairs;
}

const openPairsIn = (doc: Node): Set<string> =>
  new Set(doc.children.filter((block) => !isSecret(block)).flatMap(pairsIn));

export class SecretWords {
  private secret = new Set<string>();
  private open = new Set<string>();
  /** These left a secret and stood in the open at once, as when a mark is deleted. */
  private readonly opened = new Set<string>();

  constructor(doc: Node) {
    this.follow(doc);
  }

  /** Takes this as the text that the next edit begins from. */
  follow(doc: Node): void {
    this.secret = new Set(doc.children.filter(isSecret).flatMap(pairsIn));
    this.open = this.secret.size > 0 ? openPairsIn(doc) : new Set();
  }

  /** Returns the document with each block that has such words in a secret, or `doc` itself if there is none. */
  keptIn(doc: Node): Node {
    const { secret: wasSecret, open: wasOpen } = this;
    this.follow(doc);
    const left = [...wasSecret].filter((pair) => !this.secret.has(pair) && !wasOpen.has(pair));
    const open = left.length > 0 ? openPairsIn(doc) : undefined;
    for (const pair of left) if (open?.has(pair)) this.opened.add(pair);
    // A single word is too common to go on watching once it is back in its secret.
    for (const pair of this.opened)
      if (pair.startsWith(ALONE) && this.secret.has(pair) && !this.open.has(pair)) this.opened.delete(pair);
    const leaks = (block: Node): boolean => !isSecret(block) && pairsIn(block).some((pair) => this.opened.has(pair));
    if (this.opened.size === 0 || !doc.children.some(leaks)) return doc;
    const blocks: Node[] = [];
    for (const [index, block] of doc.children.entries()) {
      const previous = index > 0 && leaks(doc.child(index - 1)) && leaks(block) ? blocks.pop() : undefined;
      blocks.push(leaks(block) ? schema.node("secret", null, [...(previous?.children ?? []), block]) : block);
    }
    return doc.type.create(null, blocks);
  }
}
