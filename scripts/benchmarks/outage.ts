// What a writer is told while PostgreSQL is down or the disk is full, and that the same server then recovers.
// Needs root, to mount a small disk.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { freshDatabase } from "../../end2end/support/cluster.ts";
import { Site } from "../../end2end/support/site.ts";
import { prose, timed } from "./lib/measure.ts";

async function through(site: Site, expected: RegExp, fail: () => void, mend: () => void): Promise<void> {
  site.env.RUST_LOG = "off";
  await site.start();
  site.addUser("ana", "ADMIN");
  const world = await site.api("ana", "POST", "/worlds", { name: "Brynn", content: "Before." });
  const save = (content: string): Promise<unknown> => site.api("ana", "PUT", `/worlds/${world.id}`, { content });
  fail();
  const time = await timed(() => assert.rejects(save(prose(100_000, 1)), expected));
  const [health, page] = await Promise.all(["/healthz", "/"].map((path) => fetch(site.url + path)));
  mend();
  assert.equal((await site.api("ana", "GET", `/worlds/${world.id}`)).content, "Before.");
  await save("After.");
  console.log(
    `${expected.source}: refused in ${time.toFixed(0)} ms; /healthz ${health?.status}, / ${page?.status}; then saved without a restart.`,
  );
}

const [onPostgres, onSmallDisk] = [new Site(), new Site()];
const control = (...action: string[]): void =>
  void execFileSync(
    "runuser",
    ["-u", "nobody", "--", "pg_ctl", ...action, "-s", "-D", process.env.POSTGRES_DATA ?? ""],
    { cwd: "/", stdio: "ignore" },
  );
const [disk, filler] = [join(onSmallDisk.folder, "data"), join(onSmallDisk.folder, "data", "filler")];
mkdirSync(disk);
execFileSync("mount", ["-t", "tmpfs", "-o", "size=20m", "tmpfs", disk]);
try {
  onPostgres.env.DATABASE_URL = freshDatabase();
  // Only `restart` keeps the options that it was started with.
  await through(
    onPostgres,
    /cannot reach its database/,
    () => control("stop", "-m", "fast"),
    () => control("restart"),
  );
  await through(
    onSmallDisk,
    /disk is full/,
    () => assert.throws(() => writeFileSync(filler, Buffer.alloc(21 << 20))),
    () => rmSync(filler),
  );
} finally {
  await onSmallDisk.stop();
  execFileSync("umount", [disk]);
  await Promise.all([onPostgres.remove(), onSmallDisk.remove()]);
}
