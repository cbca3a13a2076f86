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

export function percentile(values: number[], share: number): number {
  return values.toSorted((one, other) => one - other)[Math.floor((values.length - 1) * share)] ?? NaN;
}
