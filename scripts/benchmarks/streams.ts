// What open pages cost the server, and how soon all of them hear of a change.

import { once } from "node:events";
import { type IncomingMessage, get } from "node:http";
import { memoryOf } from "./lib/load.ts";
import { timed, withSite } from "./lib/measure.ts";

const [PEOPLE, EACH, MOST_MEGABYTES] = [40, 25, 50];

async function openStream(url: string, cookie: string): Promise<IncomingMessage> {
  const [stream] = (await once(
    get(`${url}/live`, { agent: false, headers: { cookie, accept: "text/event-stream" } }),
    "response",
  )) as [IncomingMessage];
  if (stream.statusCode !== 200) throw new Error(`/live answered ${stream.statusCode}`);
  await nextChange(stream);
  return stream;
}

function nextChange(stream: IncomingMessage): Promise<void> {
  return new Promise((heard) => {
    const listen = (event: Buffer): void => {
      if (!event.includes("event: changed")) return;
      stream.off("data", listen);
      heard();
    };
    stream.on("data", listen);
  });
}

await withSite(async (site, world) => {
  const cookies: string[] = [];
  for (let person = 0; person < PEOPLE; person++) {
    site.addUser(`editor${person}`, "CONTENT_ADMIN");
    cookies.push(await site.cookieOf(`editor${person}`));
  }
  const before = memoryOf(site, "VmRSS");
  const streams: IncomingMessage[] = [];
  for (const cookie of cookies)
    streams.push(...(await Promise.all(Array.from({ length: EACH }, () => openStream(site.url, cookie)))));

  // Each of these concerns every reviewer.
  const waits: number[] = [];
  for (const action of ["request-publish", "withdraw", "request-publish", "withdraw"]) {
    waits.push(
      await timed(() =>
        Promise.all([...streams.map(nextChange), site.api("ana", "POST", `/items/${world.id}/${action}`)]),
      ),
    );
  }
  const more = memoryOf(site, "VmRSS") - before;
  for (const stream of streams) stream.destroy();
  console.log(
    `${streams.length} streams: ${more} MB more than the ${before} MB before. All had heard of a change within ${Math.round(Math.max(...waits))} ms.`,
  );
  if (more >= MOST_MEGABYTES) process.exitCode = 1;
});
