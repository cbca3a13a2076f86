// In a book of 200,000 words: how long a chapter takes to open, and what an autosave sends and stores.

import { execFileSync } from "node:child_process";
import { join } from "node:path";

import { chromium } from "@playwright/test";

import { PASSWORD } from "../../end2end/support/site.ts";
import { percentile, prose, timed, withSite } from "./lib/measure.ts";

const SAVES = 20;

await withSite(async (site, world) => {
  const chapters = Array.from({ length: 50 }, (_, index) => ({
    title: `Part ${index + 1}`,
    content: prose(4_000, index),
  }));
  const story = await site.api<{ id: string; chapters: { id: string }[] }>("ana", "POST", "/stories", {
    world_id: world.id,
    title: "Long",
    chapters,
  });
  const stored = (): number =>
    Number(
      execFileSync("python3", [
        "-c",
        "import sqlite3,sys; print(sqlite3.connect(sys.argv[1]).execute('pragma page_count').fetchone()[0] * 4096)",
        join(site.folder, "data/lorehall.db"),
      ]),
    );
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
  const page = await browser.newPage({ baseURL: site.url });
  await page.request.post("/login", { form: { login: "ana", password: PASSWORD } });

  const times: number[] = [];
  for (const { id } of story.chapters.slice(0, 15)) {
    times.push(
      await timed(() =>
        page.goto(`/items/${story.id}/edit/write?chapter=${id}`).then(() => page.locator(".ProseMirror").waitFor()),
      ),
    );
  }
  console.log(
    `Opening a chapter: median ${percentile(times, 0.5).toFixed(0)} ms, slowest ${Math.max(...times).toFixed(0)} ms`,
  );

  let sent = 0;
  page.on("request", (request) => (sent += request.postDataBuffer()?.length ?? 0));
  const before = stored();
  await page.locator(".ProseMirror p").first().click();
  for (let save = 0; save < SAVES; save++) {
    await page.keyboard.type(" more");
    await Promise.all([page.waitForResponse(/room$/), page.keyboard.press("Control+s")]);
  }
  const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(0)} kB`;
  console.log(
    `A chapter is ${kilobytes(chapters[14]?.content.length ?? 0)}. An autosave sends ${(sent / SAVES).toFixed(0)} bytes and stores ${kilobytes((stored() - before) / SAVES)}.`,
  );
  await browser.close();
});
