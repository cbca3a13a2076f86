// How long a world's table, graph and timeline take at the limit of 10,000 entities.

import { percentile, timed, withSite } from "./lib/measure.ts";

const [ENTITIES, STORIES, TRIES] = [10_000, 100, 5];

await withSite(async (site) => {
  const entity = (_: unknown, id: number): object => ({
    id,
    world_id: "w",
    type: "npc",
    name: `Person ${id}`,
    fields: [
      { label: "Age", value: `${(id * 7) % 90}` },
      { label: "Mood", value: ["Wary", "Kind", "Cross"][id % 3] },
      { label: "Hides", value: "Much", secret: true },
    ],
    relations: [1, 37].map((step) => ({ label: "knows", target_id: `${(id + step) % ENTITIES}` })),
  });
  const story = (_: unknown, id: number): object => ({
    world_id: "w",
    title: `Story ${id}`,
    events: Array.from({ length: 20 }, (__, year) => ({ title: "It rains", time_index: id + year })),
  });
  const file = {
    worlds: [{ id: "w", name: "Throng" }],
    entities: Array.from({ length: ENTITIES }, entity),
    stories: Array.from({ length: STORIES }, story),
  };
  const [world] = await site.import("ana", "throng.json", JSON.stringify(file));
  const signedIn = await fetch(`${site.url}/login`, {
    method: "POST",
    body: new URLSearchParams({ login: "ana", password: site.passwordOf("ana") }),
    redirect: "manual",
  });
  const cookie = signedIn.headers
    .getSetCookie()
    .map((line) => line.split(";")[0])
    .join("; ");
  for (const query of ["tab=table", "tab=table&sort=Age&where.Mood=Kind", "tab=relations", "tab=timeline"]) {
    const times: number[] = [];
    let page = "";
    for (let attempt = 0; attempt < TRIES; attempt++) {
      times.push(
        await timed(
          async () =>
            (page = await (await fetch(`${site.url}/worlds/${world?.id}?${query}`, { headers: { cookie } })).text()),
        ),
      );
    }
    if (!page.includes('rel="next"')) throw new Error(`${query} has no second page`);
    console.log(`${query}: ${percentile(times, 0.5).toFixed(0)} ms, ${(page.length / 1000).toFixed(0)} kB`);
  }
});
