// Random Markdown goes through the editor's model, with every block written afresh. The server must show both texts alike.

import fc from "fast-check";

import { fromMarkdown, sources } from "../../src/browser/editor/from-markdown.ts";
import { toMarkdown } from "../../src/browser/editor/to-markdown.ts";
import { schema } from "../../src/browser/editor/schema.ts";
import { storyOf } from "../support/story.ts";
import { expect, test } from "../support/fixtures.ts";

const WORDS = [
  "eel",
  "Đường",
  "灯台",
  "it's",
  "“so,”",
  "a_b",
  "1.",
  "\\*",
  "\\[x\\]",
  "\\#",
  "\\|",
  "2<3",
  "&amp;",
  "<b>",
  "\\\\",
  "\\~",
  "!",
  "`co*de`",
];
const joined = (piece, separator, maxLength = 3) =>
  fc.array(piece, { minLength: 1, maxLength }).map((pieces) => pieces.join(separator));
const indented = (first, rest, text) => first + text.replaceAll("\n", `\n${rest}`);

const words = joined(fc.constantFrom(...WORDS), " ").map((text) => `a ${text} z`);
const wrapped = (inner) =>
  fc.tuple(fc.constantFrom("*", "_", "**", "__", "~~", "***"), inner).map(([mark, text]) => mark + text + mark);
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
    fc
      .tuple(
        fc.constantFrom("- ", "+ ", "1. ", "7) "),
        fc.array(fc.tuple(line, fc.option(tie("block"))), { minLength: 1, maxLength: 3 }),
      )
      .map(([marker, items]) =>
        items
          .map(([first, more]) => indented(marker, " ".repeat(marker.length), more ? `${first}\n\n${more}` : first))
          .join("\n"),
      ),
  ),
}));
const text = joined(block, "\n\n", 4).map(
  (blocks) => `${blocks}\n\nEnd.\n\n[^note]: A *note*.\n\n[ref]: https://example.org/ref`,
);

/** Each character with its emphasis, between the tags of blocks. Whether a list is spaced out is not meaning. */
function meaning(html) {
  const open = [];
  const described = html
    .replaceAll(/(note|cited)-[\da-f]{6}/g, "$1")
    .split(/(<[^>]+>)/)
    .map((token) => {
      const [, closes, name] = /^<(\/?)(\w+)/.exec(token) ?? [];
      if (["em", "strong", "del", "a"].includes(name)) return void (closes ? open.pop() : open.push(token));
      const marks = [...new Set(open)].toSorted().join("");
      return name
        ? name === "p"
          ? "\n"
          : `\n${token}\n`
        : token.replaceAll(/\s+/g, " ").replaceAll(/\S+/g, `$&${marks}`);
    });
  return described
    .join("")
    .split("\n")
    .map((part) => part.trim())
    .filter(Boolean);
}

test("Markdown keeps its meaning through the editor's model @js-only", async ({ site, open }) => {
  const { editorAddress } = await storyOf(site, {});
  const { request } = await open("odile");
  const shown = async (content) => {
    const page = await (await request.post(editorAddress, { form: { intent: "preview", content, base: "" } })).text();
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

const ATOMS = ["a", "8", "灯", "𠮷", "😀", "❤️", ".", "“", "”", "(", " ", " "];
const TAGS = { em: "<em>", strong: "<strong>", strike: "<del>" };
/** A line as a writer might type it into the source: words, signs and the characters that may be markup. */
const typed = fc.array(
  fc.oneof(fc.constantFrom(...ATOMS), fc.constantFrom(...ATOMS), fc.constantFrom("*", "**", "_", "~", "~~")),
  { minLength: 1, maxLength: 10 },
);
/** And as they might mark it with the toolbar. */
const run = fc.tuple(
  joined(fc.constantFrom(...ATOMS, "~", "*", "_"), ""),
  fc.subarray(Object.keys(TAGS), { maxLength: 1 }),
);

const asHtml = (paragraph) =>
  paragraph.children
    .map(({ text: piece, marks }) =>
      marks.reduce((inner, { type }) => TAGS[type.name] + inner + TAGS[type.name].replace("<", "</"), piece),
    )
    .join("");
/** Each visible character with its marks. */
function marked(html) {
  const open = [];
  return html
    .split(/(<[^>]+>)/)
    .flatMap((token) => {
      if (!token.startsWith("<"))
        return [...token.replaceAll(/\s/g, "")].map((character) => character + [...new Set(open)].toSorted().join(""));
      if (token.startsWith("</")) open.pop();
      else open.push(token);
      return [];
    })
    .join(" ");
}

test("the editor and the server read the same marks in a line @js-only", async ({ site, open }) => {
  const { editorAddress } = await storyOf(site, {});
  const { request } = await open("odile");
  const sample = (arbitrary) => fc.sample(arbitrary, { seed: 2, numRuns: 3_000 });
  const lines = ["8~12 and 13~17", "so ~small~ now", ...sample(typed).map((pieces) => `x ${pieces.join("")} x`)];
  const runs = [
    [
      ["a", []],
      ["😀 so", ["strong"]],
      ["b", []],
    ],
    ...sample(fc.array(run, { minLength: 1, maxLength: 4 })),
  ];
  const paragraphs = runs.map((parts) =>
    schema.node(
      "paragraph",
      null,
      [["x", []], ...parts].map(([piece, marks]) =>
        schema.text(
          piece,
          marks.map((mark) => schema.mark(mark)),
        ),
      ),
    ),
  );
  const cases = [
    ...lines.map((source) => [source, fromMarkdown(source).child(0)]),
    ...paragraphs.map((paragraph) => [toMarkdown(schema.node("doc", null, paragraph)), paragraph]),
  ];
  const content = cases.map(([source]) => source).join("\n\n");
  const page = await (await request.post(editorAddress, { form: { intent: "preview", content, base: "" } })).text();
  const shown = [.../data-testid="preview"[^]*?<\/fieldset>/.exec(page)[0].matchAll(/<p>(.*)<\/p>/g)].map(([, html]) =>
    marked(html),
  );
  expect(
    cases
      .map(([source, paragraph], index) => ({ source, editor: marked(asHtml(paragraph)), server: shown[index] }))
      .filter(({ editor, server }) => editor !== server),
  ).toEqual([]);
});
