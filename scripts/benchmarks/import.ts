// The time and peak memory of importing each kind of file, at one size and at ten times that.

import { execFileSync } from "node:child_process";
import { memoryOf } from "./lib/load.ts";
import { prose, timed, withSite } from "./lib/measure.ts";

const ZIP =
  "import io,json,sys,zipfile\nout=io.BytesIO()\nwith zipfile.ZipFile(out,'w',8) as z:\n for name,text in json.load(sys.stdin): z.writestr(name,text)\nsys.stdout.buffer.write(out.getvalue())";
const zip = (files: string[][]): Uint8Array<ArrayBuffer> =>
  new Uint8Array(execFileSync("python3", ["-c", ZIP], { input: JSON.stringify(files), maxBuffer: 1 << 28 }));
const parts = (words: number, each: number): string[] =>
  Array.from({ length: words / each }, (_, index) => prose(each, index));
const paragraph = (text: string, style = ""): string =>
  `<w:p><w:pPr><w:pStyle w:val="${style}"/></w:pPr><w:r><w:t>${text}</w:t></w:r><w:r><w:rPr><w:i/></w:rPr><w:t> so</w:t></w:r></w:p>`;

function epub(pages: string[]): Uint8Array<ArrayBuffer> {
  const listed = pages.map(
    (_, id) => `<item id="${id}" href="${id}.xhtml" media-type="application/xhtml+xml"/><itemref idref="${id}"/>`,
  );
  return zip([
    ["META-INF/container.xml", '<rootfile full-path="book.opf"/>'],
    ["book.opf", listed.join("")],
    ...pages.map((page, id) => [`${id}.xhtml`, page]),
  ]);
}

/** Each with the most words that it is tried with. */
const KINDS: [string, number, (words: number) => string | Uint8Array<ArrayBuffer>][] = [
  [
    "book.md",
    1e6,
    (words) =>
      parts(words, 4_000)
        .map((text, index) => `# Part ${index}\n\n${text}\n\n`)
        .join(""),
  ],
  [
    "book.txt",
    1e6,
    (words) =>
      parts(words, 4_000)
        .map((text, index) => `Chapter ${index}\n\n${text}\n\n`)
        .join(""),
  ],
  [
    "book.docx",
    1e6,
    (words) =>
      zip([
        [
          "word/document.xml",
          `<w:document><w:body>${parts(words, 4_000)
            .map(
              (text) =>
                paragraph("Part", "Heading1") +
                text
                  .split("\n\n")
                  .map((block) => paragraph(block))
                  .join(""),
            )
            .join("")}</w:body></w:document>`,
        ],
      ]),
  ],
  [
    "book.odt",
    1e6,
    (words) =>
      zip([
        [
          "content.xml",
          `<o><body><text>${parts(words, 4_000)
            .map((text) => `<h>Part</h><p>${text.replaceAll("\n\n", "</p><p>")}</p>`)
            .join("")}</text></body></o>`,
        ],
      ]),
  ],
  [
    "book.epub",
    1e6,
    (words) => epub(parts(words, 4_000).map((text) => `<h1>Part</h1><p>${text.replaceAll("\n\n", "</p><p>")}</p>`)),
  ],
  [
    "notes.zip",
    1e6,
    (words) => zip(parts(words, 200).map((text, index) => [`Note ${index}.md`, `${text} [[Note ${index >> 1}]]`])),
  ],
  [
    "world.json",
    1e6,
    (words) =>
      JSON.stringify({ entities: parts(words, 200).map((content, id) => ({ id, name: `Note ${id}`, content })) }),
  ],
  [
    "game.twee",
    1e5,
    (words) =>
      parts(words, 100)
        .map((text, index) => `:: Room ${index}\n${text} [[Room ${index >> 1}]]\n`)
        .join(""),
  ],
];

for (const [name, most, make] of KINDS) {
  const cells = [name];
  for (const words of [most / 10, most]) {
    const file = make(words);
    await withSite(async (site, world) => {
      // Started afresh, so that the peak is not that of hashing a password.
      await site.stop().then(() => site.start());
      const before = memoryOf(site, "VmHWM");
      const time = await timed(() => site.import("ana", `${name}&world_id=${world.id}`, file));
      cells.push(`${words} words: ${time.toFixed(0)} ms, ${memoryOf(site, "VmHWM") - before} MB`);
    });
  }
  console.log(`| ${cells.join(" | ")} |`);
}
