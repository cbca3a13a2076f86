// Random Markdown goes through the editor's model, with every block written afresh. The server must show both texts alike.

import fc from "fast-check";

import { fromMarkdown, sources } from "../../src/browser/editor/from-markdown.ts";
import { toMarkdown } from "../../src/browser/editor/to-markdown.ts";
import { storyOf } from "../support/desk.ts";
import { expect, test } from "../support/fixtures.ts";

const WORDS = ["eel", "Đường", "灯台", "it's", "“so,”", "a_b", "1.", "\\*", "\\[x\\]", "\\#", "\\|", "2<3", "&amp;", "<b>", "\\\\", "\\~", "!", "`co*de`"];
const joined = (piece, separator, maxLength = 3) => fc.array(piece, { minLength: 1, maxLength }).map((pieces) => pieces.join(separator));
const indented = (first, rest, text) => first + text.replaceAll("\n", `\n${rest}`);

const words = joined(fc.constantFrom(...WORDS), " ").map((text) => `a ${text} z`);
const wrapped = (inner) => fc.tuple(fc.constantFrom("*", "_", "**", "__", "~~", "***"), inner).map(([mark, text]) => mark + text + mark);
const span = fc.oneof(
  words,
  wrapped(words),
  wrapped(fc.tuple(words, wrapped(words), words).map((parts) => parts.join(" "))),
  fc.oneof(words, wrapped(words)).map((text) => `[${text}](https://example.org/a_(b) "T")`),
  fc.constantFrom("un*believ*able", "![an *alt*](image:ab)", "n[^note]", "[r][ref]", "<https://example.org/>"),
);
const line = joined(span, " ");
const { block } = fc.letrec((tie) => ({
  block: fc.oneof(
    { maxDepth: 2 },
    joined(line, "\n", 2),
    joined(line, "\\\n", 2),
    line.map((text) => `### ${text}`),
    fc.constantFrom("___", "```ink\n* [a]\n\n  b\n```", "<div>*raw*</div>"),
    fc.tuple(span, span).map(([head, cell]) => `| ${head} | b |\n|:-:|--|\n| ${cell} | |`),
    joined(tie("block"), "\n\n", 2).map((text) => indented("> ", "> ", text)),
    fc.tuple(fc.constantFrom("- ", "+ ", "1. ", "7) "), fc.array(fc.tuple(line, fc.option(tie("block"))), { minLength: 1, maxLength: 3 })).map(([marker, items]) =>
      items.map(([first, more]) => indented(marker, " ".repeat(marker.length), more ? `${first}\n\n${more}` : first)).join("\n"),
    ),
  ),
}));
const text = joined(block, "\n\n", 4).map((blocks) => `${blocks}\n\nEnd.\n\n[^note]: A *note*.\n\n[ref]: https://example.org/ref`);

/** Each character with its emphasis, between the tags of blocks. Whether a list is spaced out is not meaning. */
function meaning(html) {
  const open = [];
  const described = html.replaceAll(/(note|cited)-[\da-f]{6}/g, "$1").split(/(<[^>]+>)/).map((token) => {
    const [, closes, name] = /^<(\/?)(\w+)/.exec(token) ?? [];
    if (["em", "strong", "del", "a"].includes(name)) return void (closes ? open.pop() : open.push(token));
    const marks = [...new Set(open)].toSorted().join("");
    return name ? (name === "p" ? "\n" : `\n${token}\n`) : token.replaceAll(/\s+/g, " ").replaceAll(/\S+/g, `$&${marks}`);
  });
  return described.join("").split("\n").map((part) => part.trim()).filter(Boolean);
}

test("Markdown keeps its meaning through the editor's model @js-only", async ({ site, open }) => {
  const { desk } = await storyOf(site, {});
  const { request } = await open("odile");
  const shown = async (content) => {
    const page = await (await request.post(desk, { form: { intent: "preview", content, base: "" } })).text();
    return meaning(/data-testid="preview"[^]*?<\/fieldset>/.exec(page)[0]);
  };
  const keepsItsMeaning = fc.asyncProperty(text, async (markdown) => {
    const doc = fromMarkdown(markdown);
    const before = await shown(markdown);
    expect(await shown(toMarkdown(doc))).toEqual(before);
    for (const child of doc.children) sources.delete(child);
    expect(await shown(toMarkdown(doc))).toEqual(before);
  });
  await fc.assert(keepsItsMeaning, { seed: 1, numRuns: 150, endOnFailure: true, includeErrorInReport: true });
});
