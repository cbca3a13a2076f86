// Runs epubcheck on each of the demo's published books, and on one made to be awkward.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "../../end2end/support/story.ts";
import { type Item, Site } from "../../end2end/support/site.ts";

const AWKWARD = `a&nbsp;b<br>c \u0008 [in](/library) [out](<https://example.org/a b?c=d&e>) [script](javascript:x) <ana@example.org> [all](https://example.org/100%) ![far](https://example.org/a.png)

![A "weir"](data:image/png;base64,${PNG.toString("base64")}) one[^1] again[^1] none[^2]

| a | b |
|:--|--:|
| 1 | 2 |

3. three

---

[^1]: A note.
`;

const site = new Site();
try {
  await site.start();
  site.fillWithDemo();
  const books = (await site.api<{ items: Item[] }>("admin", "GET", "/catalog?type=story&limit=100")).items.filter(
    (story) => story.format === "book" && !story.interactive,
  );
  const made = await site.import(
    "admin",
    "awkward.md&new_world=true",
    `---\ntitle: "Salt & Smoke: <Part 1>"\ntags: ["<a>"]\ndescription: a < b\n---\n# "One" & <two>\n\n${AWKWARD}\n# Empty\n`,
  );
  for (const language of ["ar", "12"])
    made.push(
      await site.api("admin", "POST", "/stories", {
        world_id: made[0]?.id,
        title: language,
        language,
        content: "مد البحر",
      }),
    );
  for (const book of [...books, ...made.slice(1)]) {
    const [file, headers] = [
      join(site.folder, "book.epub"),
      { authorization: `Bearer ${await site.tokenOf("admin")}` },
    ];
    writeFileSync(
      file,
      Buffer.from(
        await (await fetch(`${site.url}/api/items/${book.id}/export?format=epub`, { headers })).arrayBuffer(),
      ),
    );
    const { status, stdout, stderr } = spawnSync(
      "java",
      ["-jar", "/usr/share/java/epubcheck.jar", "--failonwarnings", file],
      { encoding: "utf8" },
    );
    console.log(`${book.title}: ${/Messages: .*/.exec(stdout)?.[0]}\n${stderr}`.trim());
    process.exitCode ||= status ?? 1;
  }
} finally {
  await site.remove();
}
