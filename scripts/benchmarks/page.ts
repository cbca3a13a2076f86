// The weight of a reading page, and its scores in Lighthouse's mobile test.

import { execFileSync } from "node:child_process";
import { publish } from "./lib/fill.ts";
import { prose, withSite } from "./lib/measure.ts";

interface Report {
  categories: Record<string, { title: string; score: number }>;
  audits: { "network-requests": { details: { items: { url: string; resourceType: string; transferSize: number }[] } } };
}

await withSite(async (site, world) => {
  const story = await site.api("ana", "POST", "/stories", {
    world_id: world.id,
    title: "Tide",
    description: prose(25, 1),
    chapters: [0, 1].map((seed) => ({ title: "Flood", content: prose(3_000, seed) })),
  });
  for (const item of [world, story]) await publish(site, "ana", item);
  const flags = `--headless --disable-background-networking --disable-component-update --disable-quic${process.getuid?.() === 0 ? " --no-sandbox" : ""}`;
  const command = [
    "--yes",
    "lighthouse@12",
    `${site.url}/stories/${story.id}/read`,
    "--output=json",
    "--quiet",
    "--no-enable-error-reporting",
    `--chrome-flags=${flags}`,
  ];
  const report = JSON.parse(
    execFileSync("npx", command, {
      encoding: "utf8",
      maxBuffer: 1 << 28,
      env: { ...process.env, CHROME_PATH: process.env.CHROMIUM },
    }),
  ) as Report;
  const files = report.audits["network-requests"].details.items.filter(
    (file) => !["Font", "Image"].includes(file.resourceType),
  );
  console.log(files.map((file) => `${file.url.split("/").at(-1)}: ${file.transferSize} bytes`).join("\n"));
  console.log(`${files.reduce((sum, file) => sum + file.transferSize, 0)} bytes besides fonts and images`);
  console.log(
    Object.values(report.categories)
      .map(({ title, score }) => `${title} ${Math.round(score * 100)}`)
      .join(", "),
  );
});
