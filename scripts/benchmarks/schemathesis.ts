// Sends generated requests to every route, as a writer, an administrator and a visitor, and fails on a 500
// or on an answer that departs from the OpenAPI document.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";

import { type Item, Site } from "../../end2end/support/site.ts";

const SETTINGS = "PUT /api/admin/settings";
const CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance";

const site = new Site();
try {
  await site.start(["--rate-limits", "off"]);
  site.fillWithDemo();
  const { items } = await site.api<{ items: Item[] }>("writer", "GET", "/library?limit=100");
  // Most generated ids name nothing, so real ones are mixed in.
  const ids = `[dictionaries.ids]\nvalues = ${JSON.stringify(items.map((item) => item.id))}\n`;
  const uses = ["path.id", "body.world_id"].map((name) => `"${name}" = { dictionary = "ids", probability = 0.85 }\n`);
  writeFileSync(join(site.folder, "schemathesis.toml"), `${ids}[parameters]\n${uses.join("")}`);

  // New settings can lock the administrator out, so those are sent last.
  const [most, settings] = [
    ["--exclude-name", SETTINGS],
    ["--include-name", SETTINGS],
  ];
  for (const [name, routes] of [
    ["", []],
    ["writer", []],
    ["admin", most],
    ["admin", settings],
  ] as const) {
    const header = name ? ["--header", `Authorization: Bearer ${await site.tokenOf(name)}`] : [];
    const options = [
      "--checks",
      CHECKS,
      "--seed",
      "1",
      "--max-examples",
      process.argv[2] ?? "25",
      "--phases",
      "coverage,fuzzing",
    ];
    const address = [
      `${site.url}/api/openapi.json`,
      "--exclude-path",
      "/api/auth/logout",
      "--suppress-health-check",
      "all",
    ];
    const run = spawn("schemathesis", ["run", ...address, ...options, ...routes, ...header], {
      cwd: site.folder,
      stdio: "inherit",
    });
    const [status] = (await once(run, "exit")) as [number];
    process.exitCode ||= status;
  }
} finally {
  await site.remove();
}
