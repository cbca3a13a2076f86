// The server's memory through minutes of mixed load, while other clients hang up before they are answered.

import { connect } from "node:net";
import { filled, landmarksOf } from "./lib/fill.ts";
import { load, memoryOf, startPinned } from "./lib/load.ts";

const site = await filled(100_000);
try {
  await startPinned(site);
  const [writer, editor, chapter] = [
    await site.cookieOf("writer0"),
    await site.cookieOf("ana"),
    `/stories/${(await landmarksOf(site)).book}/read`,
  ];
  const pages: [string, string][] = [
    ["/", ""],
    [chapter, ""],
    [chapter, writer],
    ["/library", writer],
    ["/admin/submissions", editor],
  ];
  let dropped = 0;
  const dropping = setInterval(() => {
    const [path, cookie] = pages[++dropped % pages.length] ?? [];
    const socket = connect(Number(new URL(site.url).port), "127.0.0.1").on("error", () => undefined);
    // Each address is new, so that the cache fills too.
    socket.write(`GET ${path}?n=${dropped} HTTP/1.1\r\nHost: localhost\r\nCookie: ${cookie}\r\n\r\n`, () =>
      setTimeout(() => socket.resetAndDestroy(), dropped % 7),
    );
  }, 20);
  const readings: number[] = [];
  for (let minute = 0; minute < Number(process.argv[2] ?? 10); minute++) {
    await Promise.all(pages.map(([path, cookie]) => load(site.url + path, cookie, 60, 4)));
    readings.push(memoryOf(site, "VmRSS"));
  }
  clearInterval(dropping);
  console.log(
    `MB after each minute: ${readings.join(", ")}. Peak ${memoryOf(site, "VmHWM")}. ${dropped} connections dropped.`,
  );
} finally {
  await site.remove();
}
