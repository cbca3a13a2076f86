import { type Item, Site } from "../../../end2end/support/site.ts";

/** A site with an administrator, `ana`, and a world of hers. It is removed afterwards. */
export async function withSite(work: (site: Site, world: Item) => Promise<void>): Promise<void> {
  const site = new Site();
  try {
    await site.start();
    site.addUser("ana", "ADMIN");
    await work(site, await site.api("ana", "POST", "/worlds", { name: "Brynn", content: "One road." }));
  } finally {
    await site.remove();
  }
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Does `work` over and over, resting so many milliseconds between, until `during` is done. Answers how long each took. */
export async function meanwhile(
  during: Promise<unknown>,
  rest: number,
  work: (turn: number) => Promise<unknown>,
): Promise<number[]> {
  const [times, state] = [[] as number[], { isDone: false }];
  const done = during.finally(() => (state.isDone = true));
  done.catch(() => undefined);
  while (!state.isDone) {
    times.push(await timed(() => work(times.length)));
    await Promise.race([done, new Promise((rested) => setTimeout(rested, rest))]);
  }
  return done.then(() => times);
}

export function row(...cells: (string | number)[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((one, other) => one - other)[Math.floor((values.length - 1) * share)] ?? NaN;
}

/** Invented words in paragraphs, a few common and most rare, as in real prose. The same seed gives the same text. */
export function prose(words: number, seed: number): string {
  let state = seed + 1;
  const random = (): number => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const word = (): string =>
    [...Math.floor(20_000 ** random()).toString(16)]
      .map((digit) => "ta ne ri so la mu ke do an el ith or ve sha un by".split(" ")[Number.parseInt(digit, 16)])
      .join("");
  return Array.from(
    { length: words },
    (_, index) => word() + (index % 80 === 79 ? ".\n\n" : index % 16 === 15 ? ". " : " "),
  )
    .join("")
    .trim();
}
