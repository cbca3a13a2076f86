// Everyone at once on a large site: visitors, signed-in readers, 200 writers autosaving, and reviewers deciding.
// Then how many saves a second one node takes, and two. Servers, database and load share the machine's cores.

import { type Item, Site } from "../../end2end/support/site.ts";
import { filled, landmarksOf, onPostgres } from "./lib/fill.ts";
import { loadWithTail, memoryOf } from "./lib/load.ts";
import { meanwhile, percentile, prose, row } from "./lib/measure.ts";

const [SECONDS, WRITERS, AUTOSAVE_EVERY, DECIDE_EVERY] = [Number(process.argv[2] ?? 20), 200, 2_000, 500];
const pause = (milliseconds: number): Promise<unknown> => new Promise((waited) => setTimeout(waited, milliseconds));

type Save = (url: string, turn: number) => Promise<void>;

/** Each has an entity of their own, and saves it as the editor does. */
async function writersOn(site: Site): Promise<Save[]> {
  const [{ world }, saves] = [await landmarksOf(site), [] as Save[]];
  for (let writer = 0; writer < WRITERS; writer++) {
    const name = `${1 + Math.floor(writer / 40)}.writer${writer % 40}`;
    const [cookie, text] = [await site.cookieOf(name), prose(1_000, writer)];
    const { id } = await site.api(name, "POST", "/entities", { type: "lore", world_id: world, name: "Draft" });
    let base = "";
    saves.push(async (url, turn) => {
      const answer = await fetch(`${url}/items/${id}/autosave`, {
        method: "POST",
        headers: { cookie },
        body: new URLSearchParams({ chapter: "", content: `${text} ${prose(3, turn)}`, base }),
      });
      if (!answer.ok) throw new Error(`autosave: ${answer.status} ${await answer.text()}`);
      ({ base } = (await answer.json()) as { base: string });
    });
  }
  return saves;
}

async function mixed(database: string, site: Site, saves: Save[]): Promise<void> {
  const [reader, chapter] = [await site.cookieOf("writer20"), `/stories/${(await landmarksOf(site)).book}/read`];
  const waiting = (await site.api<{ items: Item[] }>("ana", "GET", "/submissions?limit=100")).items;
  const loads = Promise.all([
    loadWithTail(`${site.url}/`, "", SECONDS, 4),
    loadWithTail(site.url + chapter, reader, SECONDS, 4),
  ]);
  const deciding = meanwhile(loads, DECIDE_EVERY, (turn) =>
    site.api("ana", "POST", `/items/${waiting[turn]?.id}/review`, { action: "approve" }),
  );
  const writing = saves.map((save, writer) =>
    pause((writer * AUTOSAVE_EVERY) / WRITERS).then(() =>
      meanwhile(loads, AUTOSAVE_EVERY, (turn) => save(site.url, turn)),
    ),
  );
  const figures = (times: number[]): number[] => [times.length / SECONDS, percentile(times, 0.99)];
  const [[visitors, readers], saved, decided] = await Promise.all([loads, Promise.all(writing), deciding]);
  for (const [who, cells] of Object.entries({
    Visitors: visitors,
    "Signed-in readers": readers,
    Autosaves: figures(saved.flat()),
    Approvals: figures(decided),
  })) {
    row(database, who, ...cells.map((figure) => figure.toFixed(0)));
  }
  console.log(`Peak memory: ${memoryOf(site, "VmHWM")} MB`);
}

async function savesASecond(saves: Save[], nodes: Site[]): Promise<string> {
  const during = pause(SECONDS * 500);
  const times = await Promise.all(
    saves
      .slice(0, 16)
      .map((save, writer) => meanwhile(during, 0, (turn) => save(nodes[writer % nodes.length]?.url ?? "", turn))),
  );
  return (times.flat().length / (SECONDS / 2)).toFixed(0);
}

const small = await filled(10_000);
const sites = { SQLite: await filled(100_000), PostgreSQL: onPostgres(small) };
const second = new Site();
try {
  row("Database", "Who", "Requests a second", "99th percentile, ms");
  for (const [database, site] of Object.entries(sites)) {
    await site.start(["--rate-limits", "off"]);
    const saves = await writersOn(site);
    await mixed(database, site, saves);
    console.log(`Saves a second, one node: ${await savesASecond(saves, [site])}`);
    if (site.env.DATABASE_URL) {
      second.env.DATABASE_URL = site.env.DATABASE_URL;
      await second.start(["--rate-limits", "off"]);
      console.log(`Saves a second, two nodes: ${await savesASecond(saves, [site, second])}`);
    }
    await site.stop();
  }
} finally {
  await Promise.all([small, second, ...Object.values(sites)].map((site) => site.remove()));
}
