// Plays each game in a folder by random choices, through the API and beside inkjs under Node, and reports any difference.
// A game is an .ink file, or a folder of them that is zipped and imported. Both engines play the joined script.

import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import type { Story } from "inkjs/engine/Story";
import { Compiler, CompilerOptions } from "inkjs/full";
import type { Item, Site } from "../../end2end/support/site.ts";
import { percentile, timed, withSite } from "./lib/measure.ts";

interface Turn {
  id: string;
  text: string;
  choices: string[];
}

const [folder = "", games = "3"] = process.argv.slice(2);
const MOST_TURNS = 60;
const ERROR = 2;

let dice = 1;
const roll = (sides: number): number => (dice = (dice * 48_271) % 2_147_483_647) % sides;

/** Nothing if it fails, as the site refuses such a turn. Running out of text is an ending. */
function readOn(story: Story): string | undefined {
  let hasFailed = false;
  story.onError = (message, type) => void (hasFailed ||= type === ERROR && !message.includes("ran out of content"));
  const lines: string[] = [];
  try {
    while (story.canContinue) lines.push(story.Continue()?.trim() ?? "");
  } catch {
    return undefined;
  }
  return hasFailed
    ? undefined
    : JSON.stringify([lines.filter(Boolean).join("\n"), story.currentChoices.map(({ text }) => text.trim())]);
}

/** The site rolls a game's seed, and tells it to nobody. */
function seedOf(site: Site, game: string): number {
  const query =
    "import sqlite3, sys; print(sqlite3.connect(sys.argv[1]).execute('SELECT state FROM turns WHERE game_id = ?', sys.argv[2:]).fetchone()[0])";
  const state = execFileSync("python3", ["-c", query, join(site.folder, "data", "lorehall.db"), game], {
    encoding: "utf8",
  });
  return Number(/"storySeed":(-?\d+)/.exec(state)?.[1] ?? 0);
}

/** Answers the first difference. */
async function playBeside(site: Site, item: Item, story: Story, times: number[]): Promise<string | undefined> {
  const call = (path: string, choice?: number): Promise<Turn | undefined> =>
    site.api<Turn>("ana", "POST", path, { choice }).catch(() => undefined);
  let turn = await call(`/stories/${item.id}/plays`);
  story.ResetState();
  if (turn) story.state.storySeed = seedOf(site, turn.id);
  for (let number = 0; number < MOST_TURNS; number++) {
    const [wanted, got] = [readOn(story), turn && JSON.stringify([turn.text, turn.choices])];
    if (wanted !== got) return `turn ${number}\n  inkjs: ${wanted}\n  here:  ${got}`;
    if (!turn?.choices.length) break;
    const [path, choice] = [`/plays/${turn.id}/choose`, roll(turn.choices.length)];
    story.ChooseChoiceIndex(choice);
    times.push(await timed(async () => (turn = await call(path, choice))));
  }
  return undefined;
}

await withSite(async (site, world) => {
  const all: number[] = [];
  let [played, differing] = [0, 0];
  for (const entry of readdirSync(folder, { withFileTypes: true }).filter(
    (found) => found.isDirectory() || found.name.endsWith(".ink"),
  )) {
    const zip = join(site.folder, `${entry.name}.zip`);
    if (entry.isDirectory()) execFileSync("python3", ["-m", "zipfile", "-c", zip, join(folder, entry.name)]);
    const [name, file] = entry.isDirectory() ? [`${entry.name}.zip`, zip] : [entry.name, join(folder, entry.name)];
    let items: Item[] = [];
    const importing = await timed(
      async () =>
        (items = await site.import("ana", `${encodeURIComponent(name)}&world_id=${world.id}`, readFileSync(file))),
    );
    for (const item of items) {
      const { script } = await site.api<{ script: string }>("ana", "GET", `/stories/${item.id}`);
      const compiler = new Compiler(script, new CompilerOptions(null, [], false, () => {}));
      const story = await Promise.resolve()
        .then(() => compiler.Compile())
        .catch(() => undefined);
      const times: number[] = [];
      let difference: string | undefined;
      if (story) {
        story.allowExternalFunctionFallbacks = true;
        // The site lets a game play until it calls an EXTERNAL that has no fallback.
        Reflect.set(story, "_hasValidatedExternals", true);
        for (let game = 0; game < Number(games) && !difference; game++)
          difference = await playBeside(site, item, story, times);
        played++;
      } else {
        difference = await site.api("ana", "POST", `/stories/${item.id}/plays`).then(
          () => "inkjs refuses it",
          () => undefined,
        );
      }
      all.push(...times);
      differing += Number(difference !== undefined);
      const outcome = story
        ? `${times.length} turns, median ${percentile(times, 0.5).toFixed(1)} ms`
        : `does not compile: ${compiler.errors[0]}`;
      console.log(
        `${entry.name}: ${script.length} characters, imported in ${(importing / 1000).toFixed(1)} s; ${outcome}${difference ? `; DIFFERS at ${difference}` : ""}`,
      );
    }
  }
  console.log(
    `${played} games, ${differing} with a difference. ${all.length} turns: median ${percentile(all, 0.5).toFixed(1)} ms, 99% ${percentile(all, 0.99).toFixed(1)} ms`,
  );
  process.exitCode = Number(differing > 0 || played === 0);
});
