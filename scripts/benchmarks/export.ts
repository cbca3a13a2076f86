// The memory that each export adds to a freshly started server, and that each goes back in.

import { createWriteStream, openAsBlob, statSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { ReadableStream } from "node:stream/web";
import { crc32, deflateSync } from "node:zlib";
import { randomBytes } from "node:crypto";
import type { Item } from "../../end2end/support/site.ts";
import { memoryOf } from "./lib/load.ts";
import { prose, timed, withSite } from "./lib/measure.ts";

const [SAVES, CHAPTERS, PICTURES, SIDE, MOST_MEGABYTES] = [Number(process.argv[2] ?? 6_000), 60, 30, 1_000, 50];

/** A PNG of noise, which does not compress. */
function picture(): Uint8Array<ArrayBuffer> {
  const chunk = (name: string, data: Buffer): Buffer => {
    const whole = Buffer.concat([Buffer.alloc(4), Buffer.from(name), data, Buffer.alloc(4)]);
    whole.writeUInt32BE(data.length);
    whole.writeUInt32BE(crc32(whole.subarray(4, -4)), whole.length - 4);
    return whole;
  };
  const header = Buffer.from([0, 0, SIDE >> 8, SIDE & 255, 0, 0, SIDE >> 8, SIDE & 255, 8, 2, 0, 0, 0]);
  const rows = Buffer.concat(
    Array.from({ length: SIDE }, () => Buffer.concat([Buffer.alloc(1), randomBytes(3 * SIDE)])),
  );
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", header),
    chunk("IDAT", deflateSync(rows)),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}

await withSite(async (site, world) => {
  await site.stop();
  await site.start(["--rate-limits", "off"]);
  const headers = { authorization: `Bearer ${await site.tokenOf("ana")}` };
  const book = await site.api("ana", "POST", "/stories", { world_id: world.id, title: "Tide" });
  const chapters = Array.from({ length: CHAPTERS }, (_, index) => ({
    title: `Night ${index}`,
    content: prose(3_000, index),
  }));
  for (const chapter of chapters.slice(0, PICTURES)) {
    const image = (await (
      await fetch(`${site.url}/api/items/${book.id}/images`, { method: "POST", headers, body: picture() })
    ).json()) as Item;
    chapter.content += `\n\n![Noise](image:${image.id})`;
  }
  const [last] = ((await site.api("ana", "PUT", `/stories/${book.id}`, { chapters })).chapters as Item[]).slice(-1);
  for (let save = 0; save < SAVES; save++) {
    const write = {
      name: "write_chapter",
      arguments: { id: book.id, chapter_id: last?.id, content: `${last?.content} ${save}` },
    };
    const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "tools/call", params: write });
    await (
      await fetch(`${site.url}/mcp`, {
        method: "POST",
        body,
        headers: { ...headers, "content-type": "application/json", accept: "application/json, text/event-stream" },
      })
    ).text();
  }
  const exports = {
    "everything.zip": "/me/export",
    "book.epub": `/items/${book.id}/export?format=epub`,
    "book.md": `/items/${book.id}/export?format=markdown`,
    "world.json": `/items/${world.id}/export?format=json`,
    "world.zip": `/items/${world.id}/export?format=markdown`,
  };
  for (const [name, path] of Object.entries(exports)) {
    await site.stop();
    await site.start();
    await site.api("ana", "GET", `/worlds/${world.id}`);
    const [before, file] = [memoryOf(site, "VmRSS"), join(site.folder, name)];
    const download = async (): Promise<void> =>
      pipeline(
        Readable.fromWeb((await fetch(`${site.url}/api${path}`, { headers })).body as ReadableStream),
        createWriteStream(file),
      );
    const [time, more] = [await timed(download), memoryOf(site, "VmHWM") - before];
    const back = name.endsWith(".epub")
      ? undefined
      : await fetch(`${site.url}/api/import/preview?filename=${name}&new_world=true`, {
          method: "POST",
          headers,
          body: await openAsBlob(file),
        });
    console.log(
      `${name}: ${statSync(file).size >> 20} MB in ${(time / 1000).toFixed(1)} s, adding ${more} MB.`,
      back ? `Import: ${back.status}, peak ${memoryOf(site, "VmHWM")} MB.` : "",
    );
    if (more >= MOST_MEGABYTES || back?.ok === false) process.exitCode = 1;
  }
});
