// Lorehall beside Wagtail, on each database; Lorehall at 10,000 items and at 100,000; and a takedown with 10,000 dependents.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { freeAddresses, untilAnswering } from "../../end2end/support/cluster.ts";
import type { Item, Site } from "../../end2end/support/site.ts";
import { filled, landmarksOf, multiply, onPostgres, publish } from "./lib/fill.ts";
import { load, medianTime, memoryOf, startPinned } from "./lib/load.ts";
import { meanwhile, percentile, prose, row, timed } from "./lib/measure.ts";

const SECONDS = Number(process.argv[2] ?? 8);
const [small, large] = [await filled(10_000), await filled(100_000)];

/** Requests a second for each page, and then for the first again while someone saves a private draft 15 times a second. */
async function ratesOn(site: Site, pages: string[][]): Promise<number[]> {
  await startPinned(site);
  const rates: number[] = [];
  for (const [, path, name] of pages)
    rates.push(await load(site.url + path, name ? await site.cookieOf(name) : "", SECONDS));
  const draft = await site.api("writer4", "POST", "/stories", {
    world_id: (await landmarksOf(site)).world,
    title: "Draft",
  });
  const busy = load(`${site.url}/`, "", SECONDS);
  await meanwhile(busy, 55, (turn) =>
    site.api("writer4", "PUT", `/stories/${draft.id}`, { content: prose(300, turn) }),
  );
  console.log(`Peak memory under that load: ${memoryOf(site, "VmHWM")} MB`);
  await site.stop();
  return [...rates, await busy];
}

async function besideWagtail(site: Site): Promise<void> {
  const postgres = onPostgres(small);
  await startPinned(site);
  const { book } = await landmarksOf(site);
  const chapter = `/stories/${book}/read`;
  const cards = (await site.api<{ items: Item[] }>("ana", "GET", "/catalog?limit=100")).items;
  const text = (await site.api<{ chapters: { content: string }[] }>("ana", "GET", `/stories/${book}`)).chapters[0]
    ?.content;
  const [cwd, [address]] = [join(site.folder, "wagtail"), await freeAddresses(1)];
  mkdirSync(cwd);
  const made = execFileSync("python3", [resolve("scripts/benchmarks/lib/wagtail_site.py")], {
    cwd,
    input: JSON.stringify({ cards, chapter: text }),
    encoding: "utf8",
  });
  const peer = JSON.parse(made) as { cookie: string; chapter: string; library: string };
  const gunicorn = spawn(
    "taskset",
    ["-c", "0", "gunicorn", "peer.wsgi", "--bind", `${address}`, "--env", "DJANGO_SETTINGS_MODULE=peer.settings.bench"],
    { cwd, stdio: "ignore" },
  );
  try {
    await untilAnswering(`http://${address}/`);
    const pages = [
      ["Catalog, visitor", "/", "", "/"],
      ["Chapter, visitor", chapter, "", peer.chapter],
      ["Catalog, signed in", "/", "writer20", "/"],
      ["Chapter, signed in", chapter, "writer20", peer.chapter],
      ["Library", "/library", "writer0", peer.library],
      ["Queue", "/admin/submissions", "ana", "/admin/reports/workflow/"],
    ];
    const theirs: number[] = [];
    for (const [, , name, path] of pages) {
      await fetch(`http://${address}${path}`, { headers: { cookie: peer.cookie } }).then((warmed) => warmed.text());
      theirs.push(await load(`http://${address}${path}`, name ? peer.cookie : "", SECONDS, 4));
      await untilAnswering(`http://${address}/`);
    }
    await startPinned(postgres);
    const itsChapter = `/stories/${(await landmarksOf(postgres)).book}/read`;
    const ours = [
      await ratesOn(site, pages),
      await ratesOn(
        postgres,
        pages.map((page) => page.map((part) => (part === chapter ? itsChapter : part))),
      ),
    ];
    row("Requests a second", "Wagtail", "SQLite", "× Wagtail's catalog", "PostgreSQL", "× Wagtail's catalog");
    for (const [index, name] of [...pages.map(([page]) => `${page}`), "Catalog, visitor, during saves"].entries()) {
      const figures = ours.flatMap((rates) => [rates[index] ?? NaN, (rates[index] ?? NaN) / (theirs[0] ?? NaN)]);
      row(name, theirs[index]?.toFixed(1) ?? "", ...figures.map((figure) => figure.toFixed(figure < 10 ? 1 : 0)));
    }
  } finally {
    gunicorn.kill();
    await once(gunicorn, "exit");
    await Promise.all([site.stop(), postgres.remove()]);
  }
}

/** The median time of each page, one request at a time. Nothing comes from a cache. */
async function timesOn(site: Site): Promise<Map<string, number>> {
  await startPinned(site, ["--caches", "off"]);
  const { world, book, npc, owner } = await landmarksOf(site);
  await publish(
    site,
    "writer1",
    await site.api("writer1", "POST", "/stories", { world_id: world, title: "Needle", content: "A zymurgist." }),
  );
  const [visitor, writer, editor] = ["", await site.cookieOf("writer0"), await site.cookieOf("ana")];
  const pages: [string, string, string][] = [
    ["Catalog", "/?type=story", visitor],
    ["Catalog, through the API", "/api/catalog?limit=24", visitor],
    ["Catalog by genre and title", "/api/catalog?type=story&genre=horror&sort=title&limit=24", visitor],
    ["Feed", "/feed.xml", visitor],
    ["Author", `/authors/${owner}`, visitor],
    ["World", `/worlds/${world}`, visitor],
    ["World, with a role", `/worlds/${world}`, writer],
    ["Character", `/entities/${npc}`, writer],
    ["Chapter", `/stories/${book}/read`, visitor],
    ["Search", "/search?q=zymurgist", visitor],
    ["Search, signed in", "/search?q=zymurgist", writer],
    ["Library", "/library", writer],
    ["Shared with me", "/library?shelf=shared", writer],
    ["New story", "/new/story", writer],
    ["Notifications", "/notifications", writer],
    ["Queue", "/admin/submissions", editor],
    ["Published", "/admin/published", editor],
    ["Audit log", "/admin/audit", editor],
    ["Staff dashboard", "/dashboard/content-admin", editor],
  ];
  const medians = new Map<string, number>();
  for (const [name, path, cookie] of pages) medians.set(name, await medianTime(site.url + path, cookie));
  await site.stop();
  return medians;
}

async function takedown(site: Site): Promise<void> {
  await site.start();
  const crowded = await site.api("writer2", "POST", "/worlds", { name: "Crowded", content: "Full." });
  await publish(site, "writer2", crowded);
  const story = await site.api("writer3", "POST", "/stories", {
    world_id: crowded.id,
    title: "One of many",
    content: "Short.",
  });
  await publish(site, "writer3", story);
  await site.stop();
  multiply(site, "story", story.id, 10_000);
  await startPinned(site, ["--caches", "off"]);
  const { book } = await landmarksOf(site);
  const time = timed(() => site.api("ana", "POST", `/items/${crowded.id}/unpublish`, { reason: "Measuring" }));
  const reads = await meanwhile(time, 0, () => fetch(`${site.url}/stories/${book}/read`).then((page) => page.text()));
  console.log(
    `\nTakedown with 10,000 dependents: ${(await time).toFixed(0)} ms. Meanwhile ${reads.length} reads, the slowest ${percentile(reads, 1).toFixed(0)} ms.`,
  );
}

try {
  await besideWagtail(large);
  const [before, after] = [await timesOn(small), await timesOn(large)];
  row("Milliseconds", "10,000 items", "100,000 items", "Ratio");
  for (const [name, time] of before)
    row(name, ...[time, after.get(name) ?? NaN, (after.get(name) ?? NaN) / time].map((figure) => figure.toFixed(2)));
  await takedown(large);
} finally {
  await Promise.all([small, large].map((site) => site.remove()));
}
