// A realistic site: a seed of 50 people and 1,000 items made through the API, then copied row by row.

import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { freshDatabase } from "../../../end2end/support/cluster.ts";
import { type Item, type Json, Site } from "../../../end2end/support/site.ts";
import { prose } from "./measure.ts";

const WRITERS = 49;
const GENRES = ["fantasy", "mystery", "folklore", "horror", "comedy"];

interface Landmarks {
  world: string;
  book: string;
  npc: string;
  owner: string;
}

export async function publish(site: Site, name: string, item: Item): Promise<void> {
  await site.api(name, "POST", `/items/${item.id}/request-publish`);
  await site.api("ana", "POST", `/items/${item.id}/review`, { action: "approve" });
}

/** Writers have 20 items each, four in five of them published, and share their world with a guild of seven. */
async function seed(): Promise<Site> {
  const site = new Site();
  await site.start(["--rate-limits", "off"]);
  site.addUser("ana", "ADMIN");
  await site.api("ana", "PUT", "/admin/settings", { quota: { private_stories_limit: 20 } });
  let [count, guild] = [0, { id: "" }];
  for (let writer = 0; writer <= WRITERS; writer++) {
    const name = writer < WRITERS ? `writer${writer}` : "ana";
    if (writer < WRITERS) site.addUser(name, "WRITER");
    const me = await site.api(name, "GET", "/me");
    if (writer % 7 === 0) guild = await site.api(name, "POST", "/guilds", { name: `Guild ${writer}` });
    else
      await site
        .api(`writer${writer - (writer % 7)}`, "POST", `/guilds/${guild.id}/invite`, { user_ids: [me.id] })
        .then(() => site.api(name, "POST", `/guilds/${guild.id}/join`));
    const make = (kind: string, fields: Json): Promise<Item> =>
      site.api(name, "POST", `/${kind}`, {
        title: prose(3, ++count),
        description: prose(30, count + 5_000),
        genre: GENRES[count % 5],
        tags: [prose(1, count % 40)],
        ...fields,
      });
    const world = await make("worlds", { content: prose(400, count) });
    await site.api(name, "PUT", `/items/${world.id}/grants`, {
      accessor_type: "guild",
      accessor_id: guild.id,
      role: "editor",
    });
    await publish(site, name, world);
    const cast: Item[] = [];
    for (let index = 0; index < 13; index++) {
      const entity = await make("entities", {
        type: index < 7 ? "npc" : "location",
        world_id: world.id,
        content: prose(150, count),
      });
      if (index % 6 !== 5) await publish(site, name, entity).then(() => cast.push(entity));
    }
    for (let index = 0; index < 6; index++) {
      const chapters = Array.from({ length: index === 0 ? 2 : 1 }, (_, part) => ({
        title: prose(2, count + part),
        content: prose(index === 0 ? 3_000 : 1_000, count * 3 + part),
      }));
      const story = await make("stories", {
        world_id: world.id,
        chapters,
        time_index: index,
        selected_characters: cast.slice(0, 3).map((member) => member.id),
      });
      if (index < 4) await publish(site, name, story);
      else if (index === 4) await site.api(name, "POST", `/items/${story.id}/request-publish`);
    }
  }
  await site.stop();
  return site;
}

export function multiply(site: Site, ...what: (string | number)[]): void {
  execFileSync(
    "python3",
    ["scripts/benchmarks/lib/multiply.py", join(site.folder, "data/lorehall.db"), ...what.map(String)],
    { stdio: "inherit" },
  );
  execFileSync("sync");
}

/** With 5,000 people, however many items. It is not started. Filling takes minutes, so a copy is kept for the next run. */
export async function filled(items: number): Promise<Site> {
  const kept = `target/bench/site-${items}`;
  if (!existsSync(kept)) {
    const made = await seed();
    multiply(made, "site", 100, items / 1_000);
    cpSync(join(made.folder, "data"), kept, { recursive: true, filter: (path) => !path.endsWith("outbox") });
    await made.remove();
  }
  const site = new Site();
  cpSync(kept, join(site.folder, "data"), { recursive: true });
  // Or the copy is written out during the measurements.
  execFileSync("sync");
  return site;
}

/** A stopped site's data, restored into a new database on the server that `LOREHALL_TEST_POSTGRES` names. */
export function onPostgres(from: Site): Site {
  const [site, backup] = [new Site(), join(from.folder, "backup.zip")];
  from.run(["backup", backup]);
  site.env.DATABASE_URL = freshDatabase();
  site.run(["restore", backup]);
  execFileSync("psql", [site.env.DATABASE_URL, "--quiet", "--command", "VACUUM ANALYZE"]);
  return site;
}

/** The ids of the first writer, and of their world, book and first character. */
export async function landmarksOf(site: Site): Promise<Landmarks> {
  const { items } = await site.api<{ items: Item[] }>("writer0", "GET", "/library");
  const first = (type: string): string => items.findLast((item) => item.type === type)?.id ?? "";
  return { world: first("world"), book: first("story"), npc: first("npc"), owner: `${items[0]?.owner_id}` };
}
