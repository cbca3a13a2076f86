// The time of compiling a script at the size limit, of a turn in it, and of stopping hostile ones, through the API.

import type { Item } from "../../end2end/support/site.ts";
import { percentile, timed, withSite } from "./lib/measure.ts";

const KNOTS = 2_640;
const knot = (index: number): string => `
=== room_${index} ===
The passage bends for the ${index}th time, and the lamp {oil > 3:burns steadily|gutters}. Somebody has chalked a tally on the wall.
~ oil = (oil + ${index}) % 9
You have been here {once|twice|often}, and it smells no better for it.
+ "Onward[."]," you tell the dark. -> room_${(index + 1) % KNOTS}
+ [Take the side door] -> room_${(index * 7 + 3) % KNOTS}
+ {oil > 4} [Trim the wick] -> room_${(index + 11) % KNOTS}
`;

const HOSTILE = {
  "endless loop": "VAR n = 0\n- (top)\n~ n++\n-> top",
  "endless output": "- (top)\nMore.\n-> top",
  "doubling string": 'VAR s = "ab"\n- (top)\n~ s = s + s\n-> top',
  "20,000 nested brackets": `{${"(".repeat(20_000)}1${")".repeat(20_000)}}`,

  "INCLUDE of a system file": "INCLUDE /etc/passwd",
};

await withSite(async (site, world) => {
  const create = (script: string): Promise<Item> =>
    site.api("ana", "POST", "/stories", { world_id: world.id, title: "Rooms", script });
  const script = `VAR oil = 5\n-> room_0\n${Array.from({ length: KNOTS }, (_, index) => knot(index)).join("")}`;
  let rooms = world;
  console.log(
    `Saved and compiled in ${((await timed(async () => (rooms = await create(script)))) / 1000).toFixed(1)} s`,
  );
  const game = await site.api("ana", "POST", `/stories/${rooms.id}/plays`);
  const times: number[] = [];
  for (let turn = 0; turn < 500; turn++) {
    times.push(
      await timed(() => site.api("ana", "POST", `/plays/${game.id}/choose`, { choice: Number(turn % 3 === 0) })),
    );
  }
  console.log(
    `${times.length} turns in ${script.length} bytes: median ${percentile(times, 0.5).toFixed(1)} ms, 99% ${percentile(times, 0.99).toFixed(1)} ms`,
  );

  for (const [name, hostile] of Object.entries(HOSTILE)) {
    const story = await create(hostile);
    let answer = "NOT REFUSED";
    const time = await timed(() =>
      site.api("ana", "POST", `/stories/${story.id}/plays`).catch((error: Error) => (answer = error.message)),
    );
    console.log(`${name}: ${time.toFixed(0)} ms, ${/"message":"(.*)"/.exec(answer)?.[1] ?? answer}`);
  }
});
