// Writing together: how long a word takes to reach the others, what open chapters cost the server, and what a
// keystroke costs the browser. With the argument `keys`, only the last.
import { type BrowserContext, chromium } from "@playwright/test";
import { PASSWORD, type Item, type Site } from "../../end2end/support/site.ts";
import { Selection } from "prosemirror-state";
import { Headless } from "../../end2end/support/headless.ts";
import { memoryOf } from "./lib/load.ts";
import { percentile, prose, withSite } from "./lib/measure.ts";

const [CROWD, OPEN_CHAPTERS, SECONDS] = [20, 200, 20];
/** 75 words a minute, without a pause. */
const WORD_EVERY = 800;
const wait = (delay: number): Promise<unknown> => new Promise((waited) => setTimeout(waited, delay));
const spread = (times: number[]): string =>
  [0.5, 0.95, 1].map((share) => Math.round(percentile(times, Math.min(share, 0.9999)) * 10) / 10).join(" / ");

async function storyOf(
  site: Site,
  world: Item,
  count: number,
  words: number,
): Promise<{ id: string; chapters: { id: string; content: string }[] }> {
  const chapters = Array.from({ length: count }, (_, index) => ({
    title: `Part ${index + 1}`,
    content: prose(words, index),
  }));
  const { id } = await site.api("ana", "POST", "/stories", { world_id: world.id, title: "Long", chapters });
  return site.api("ana", "GET", `/stories/${id}`);
}

/** The editor's own room, at its pace: it calls in at the shortest rest for its company, and asks to settle as a pause would. */
async function write(
  site: Site,
  cookie: string,
  story: string,
  chapter: { id: string; content: string },
  seat: number,
  typedAt: Map<string, number>,
  delays: number[],
): Promise<void> {
  let [rest, isOver] = [0, false];
  const seen = new Set<string>();
  const post = (body: string): Promise<Response> =>
    fetch(`${site.url}/items/${story}/room`, { method: "POST", body, headers: { cookie, origin: site.url } });
  const editor = new Headless(post, chapter.id, chapter.content);
  const { room } = editor;
  const noteArrivals = (): void => {
    for (const word of editor.state.doc.textContent.match(/q\d+q\d+/g) ?? [])
      if (seen.size < seen.add(word).size) delays.push(performance.now() - (typedAt.get(word) ?? 0));
  };
  await wait(Math.random() * 1_500);
  await room.exchange({});
  await wait(1_500);
  const typing = setInterval(() => {
    const [word, { doc, tr }] = [`q${seat}q${typedAt.size}`, editor.state];
    const end = doc.resolve(doc.resolve(0).posAtIndex((seat % doc.childCount) + 1));
    typedAt.set(word, performance.now());
    seen.add(word);
    editor.dispatch(tr.setSelection(Selection.near(end, -1)));
    editor.type(` ${word}`);
  }, WORD_EVERY);
  setTimeout(() => [clearInterval(typing), (isOver = true)], SECONDS * 1_000);
  // oxlint-disable-next-line no-unmodified-loop-condition -- The timer ends it.
  for (let settledAt = performance.now(); !isOver;) {
    const [began, settles] = [performance.now(), performance.now() - settledAt > 5_000];
    const answer = await room.exchange({ settle: settles ? "soon" : "no" });
    if (answer.status !== "shared") throw new Error(JSON.stringify(answer));
    noteArrivals();
    [rest, settledAt] = [
      answer.others.length > 0 ? Math.max(80, answer.others.length * 8) : 5_000,
      settles ? began : settledAt,
    ];
    await wait(began + rest - performance.now());
  }
}

async function crowds(site: Site, world: Item): Promise<void> {
  const cookie = await site.cookieOf("ana");
  const [one, many] = [await storyOf(site, world, 1, 4_000), await storyOf(site, world, OPEN_CHAPTERS, 4_000)];
  const crowd = (delays: number[], typedAt = new Map<string, number>()): Promise<void>[] =>
    one.chapters.flatMap((chapter) =>
      Array.from({ length: CROWD }, (_, seat) => write(site, cookie, one.id, chapter, seat, typedAt, delays)),
    );
  const alone = (): Promise<void>[] =>
    many.chapters.map((chapter) => write(site, cookie, many.id, chapter, 0, new Map(), []));
  const delays: number[] = [];
  await site.restart();
  console.log(`Before: ${memoryOf(site, "VmRSS").toFixed(0)} MB`);
  await Promise.all(crowd(delays));
  console.log(
    `${CROWD} in a chapter: a word arrives in ${spread(delays)} ms (median / 95th / worst); ${memoryOf(site, "VmRSS").toFixed(0)} MB`,
  );
  // One person stands in for all, and would meet the limit on requests.
  await site.restart();
  await Promise.all(alone());
  console.log(`${OPEN_CHAPTERS} chapters being written: ${memoryOf(site, "VmRSS").toFixed(0)} MB`);
}

async function keystrokes(site: Site, world: Item): Promise<void> {
  const long = await storyOf(site, world, 1, 10_000);
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
  site.addUser("bo", "WRITER");
  const grant = { accessor_type: "user", accessor_id: (await site.api("bo", "GET", "/me")).id, role: "editor" };
  await site.api("ana", "PUT", `/items/${long.id}/grants`, grant);
  const signIn = async (login: string): Promise<BrowserContext> => {
    const signedIn = await browser.newContext({ baseURL: site.url });
    await signedIn.request.post("/login", { form: { login, password: PASSWORD } });
    return signedIn;
  };
  const context = await signIn("ana");
  const [page, watcher] = [await context.newPage(), await (await signIn("bo")).newPage()];
  const browserSide = await context.newCDPSession(page);
  await browserSide.send("Performance.enable");
  const busyFor = async (): Promise<number> =>
    1_000 *
    ((await browserSide.send("Performance.getMetrics")).metrics.find(({ name }) => name === "ThreadTime")?.value ??
      NaN);
  /** All that the page's thread does from one key to the next: script, layout, painting and its room. */
  async function keystroke(): Promise<string> {
    await page.keyboard.type(" to warm up", { delay: 150 });
    const [keys, before] = [" and the tide came in over the marsh".repeat(3), await busyFor()];
    await page.keyboard.type(keys, { delay: 150 });
    return (((await busyFor()) - before) / keys.length).toFixed(1);
  }
  await page.goto(`/items/${long.id}/edit/write`);
  await page.locator(".ProseMirror p").nth(20).click();
  console.log(`A keystroke in 10,000 words, alone: ${await keystroke()} ms`);
  await watcher.goto(page.url());
  await page.locator("#others li").waitFor();
  console.log(`The same, sent at once to someone watching: ${await keystroke()} ms`);
  await watcher.locator(".ProseMirror p").nth(22).click();
  const coWriting = watcher.keyboard.type(" while the lamp went out".repeat(5), { delay: 150 });
  console.log(`The same, and one of theirs, while they type too: ${await keystroke()} ms`);
  await coWriting;
  await browser.close();
}

await withSite(keystrokes);
if (process.argv[2] !== "keys") await withSite(crowds);
