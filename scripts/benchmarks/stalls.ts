// How long a stranger's saves wait while one person's large work goes on, on each database.

import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { setTimeout as wait } from "node:timers/promises";

import { freshDatabase } from "../../end2end/support/cluster.ts";
import { type Item, type Json, PASSWORD, Site } from "../../end2end/support/site.ts";
import { meanwhile, percentile, prose, row, timed } from "./lib/measure.ts";

const NOTES = Number(process.argv[2] ?? 2_000);
const note = (id: number): object => ({
  id,
  name: `Note ${id}`,
  content: `${prose(200, id)} [next](/items/${id >> 1})`,
});
const file = JSON.stringify({
  worlds: [{ name: "Vault" }],
  entities: Array.from({ length: NOTES }, (_, id) => note(id)),
});

const FOLLOWERS = 10_000;

function sql(site: Site, statement: string): string {
  const sqlite =
    "import sqlite3, sys; print(*(sqlite3.connect(sys.argv[1], 30, isolation_level=None).execute(sys.argv[2]).fetchone() or []))";
  if (site.env.DATABASE_URL)
    return execFileSync("psql", [site.env.DATABASE_URL, "-Atc", statement], { encoding: "utf8" });
  return execFileSync("python3", ["-c", sqlite, join(site.folder, "data", "lorehall.db"), statement], {
    encoding: "utf8",
  });
}

/** Answers the release of a second chapter, which is over once the last follower has been told. */
async function serial(site: Site): Promise<() => Promise<void>> {
  site.addUser("root", "ADMIN");
  await site.api("root", "PUT", "/admin/settings", { tracks: { world: "open", story: "open" } });
  const world = await site.api("root", "POST", "/worlds", {
    name: "Shore",
    content: "One road.",
    visibility: "public",
  });
  const story = await site.api<Item & { chapters: Json[] }>("root", "POST", "/stories", {
    world_id: world.id,
    title: "Tide",
    content: prose(300, 0),
    visibility: "public",
  });
  await site.api("root", "PUT", `/stories/${story.id}`, { chapters: [...story.chapters, { content: prose(300, 1) }] });
  const numbers = `WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${FOLLOWERS})`;
  sql(
    site,
    `INSERT INTO users (id, username, username_key, name, email, password_hash, role, created_at) ${numbers} SELECT 'f' || i, 'f' || i, 'f' || i, 'F', 'f' || i || '@example.org', '', 'WRITER', 0 FROM n`,
  );
  sql(site, `INSERT INTO follows (user_id, target_id) SELECT id, '${story.id}' FROM users WHERE name = 'F'`);
  return async () => {
    await site.api("root", "POST", `/items/${story.id}/request-publish`);
    while (Number(sql(site, "SELECT COUNT(*) FROM notifications WHERE kind = 'new_chapter'")) < FOLLOWERS)
      await wait(500);
  };
}

row("Database", `Work, on ${NOTES} notes`, "Took, ms", "Slowest save meanwhile, ms", "× the usual");
for (const database of ["SQLite", "PostgreSQL"]) {
  const site = new Site();
  try {
    if (database !== "SQLite") site.env.DATABASE_URL = freshDatabase();
    await site.start(["--rate-limits", "off"]);
    for (const name of ["ana", "bram"]) site.addUser(name, "WRITER");
    const own = await site.api("bram", "POST", "/worlds", { name: "Brynn" });
    let saves = 0;
    const save = (): Promise<unknown> => site.api("bram", "PUT", `/worlds/${own.id}`, { content: prose(300, saves++) });
    await site.tokenOf("ana");
    const usual = percentile(await meanwhile(wait(2_000), 20, save), 0.5);
    let world = "";
    const works: [string, () => Promise<unknown>][] = [
      [
        "Import",
        async () =>
          (world = (await site.import("ana", "vault.json", file)).find((item) => item.type === "world")?.id ?? ""),
      ],
      ["Delete their world", () => site.api("ana", "DELETE", `/worlds/${world}`)],
      ["Recover it", () => site.api("ana", "POST", `/items/${world}/recover`)],
      ["Erase the account", () => site.api("ana", "DELETE", "/me", { password: PASSWORD })],
      [`Release a chapter to ${FOLLOWERS} followers`, await serial(site)],
    ];
    row(database, "None", "", usual.toFixed(1), 1);
    for (const [name, work] of works) {
      const took = timed(work);
      const slowest = percentile(await meanwhile(took, 5, save), 1);
      row(database, name, ...[await took, slowest, slowest / usual].map((figure) => figure.toFixed(0)));
    }
  } finally {
    await site.remove();
  }
}
