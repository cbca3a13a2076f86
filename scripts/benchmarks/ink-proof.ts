// Plays each case in a folder of the ink-proof suite through the API, and compares transcripts.
// Blank lines and lines of tags are ignored, since a game shows neither.

import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { withSite } from "./lib/measure.ts";

interface Turn {
  id: string;
  text: string;
  choices: string[];
}

const suite = process.argv[2] ?? "";
const lines = (text: string): string =>
  text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => line && !line.startsWith("# tags: "))
    .join("\n");

await withSite(async (site, world) => {
  let [passed, tried] = [0, 0];
  for (const name of readdirSync(suite).filter((entry) => existsSync(join(suite, entry, "story.ink")))) {
    const [script = "", input = "", expected = ""] = ["story.ink", "input.txt", "transcript.txt"].map((file) =>
      readFileSync(join(suite, name, file), "utf8"),
    );
    if (/^\s*INCLUDE /m.test(script)) continue;
    const picks = input.split(/\s+/).filter(Boolean);
    let transcript = "";
    try {
      const story = await site.api("ana", "POST", "/stories", { world_id: world.id, title: name, script });
      let turn = await site.api<Turn>("ana", "POST", `/stories/${story.id}/plays`);
      for (transcript = turn.text; turn.choices.length > 0; transcript += turn.text) {
        transcript += `\n${turn.choices.map((choice, index) => `${index + 1}: ${choice}\n`).join("")}?> `;
        if (picks.length === 0) break;
        turn = await site.api<Turn>("ana", "POST", `/plays/${turn.id}/choose`, { choice: Number(picks.shift()) - 1 });
      }
    } catch (error) {
      transcript += `\n${String(error)}`;
    }
    const [wanted, got] = [expected, transcript].map((text) => lines(text.replaceAll("?> ", "?>\n")));
    tried++;
    if (wanted === got) passed++;
    else console.log(`${name} differs.\n--- wanted\n${wanted}\n--- got\n${got}\n`);
  }
  console.log(`${passed} of ${tried} cases match.`);
  process.exitCode = Number(passed < tried || tried === 0);
});
