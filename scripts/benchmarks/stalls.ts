// How long a stranger's saves wait while one person's large work goes on, on each database.

import { freshDatabase } from "../../end2end/support/cluster.ts";
import { PASSWORD, Site } from "../../end2end/support/site.ts";
import { meanwhile, percentile, prose, row, timed } from "./lib/measure.ts";

const NOTES = Number(process.argv[2] ?? 2_000);
const note = (id: number): object => ({ id, name: `Note ${id}`, content: `${prose(200, id)} [next](/items/${id >> 1})` });
const file = JSON.stringify({ worlds: [{ name: "Vault" }], entities: Array.from({ length: NOTES }, (_, id) => note(id)) });

row("Database", `Work, on ${NOTES} notes`, "Took, ms", "Slowest save meanwhile, ms", "× the usual");
for (const database of ["SQLite", "PostgreSQL"]) {
  const site = new Site();
  try {
    if (database !== "SQLite") site.env.DATABASE_URL = freshDatabase();
    await site.start(["--rate-limits", "off"]);
    for (const name of ["ana", "bram"]) site.addUser(name, "WRITER");
    const own = await site.api("bram", "POST", "/worlds", { name: "Brynn" });
    let saves = 0;
    const save = (): Promise<unknown> => site.api("bram", "PUT", `/worlds/${own.id}`, { content: prose(300, saves++) });
    await site.tokenOf("ana");
    const usual = percentile(await meanwhile(new Promise((waited) => setTimeout(waited, 2_000)), 20, save), 0.5);
    let world = "";
    const works: [string, () => Promise<unknown>][] = [
      ["Import", async () => (world = (await site.import("ana", "vault.json", file)).find((item) => item.type === "world")?.id ?? "")],
      ["Delete their world", () => site.api("ana", "DELETE", `/worlds/${world}`)],
      ["Recover it", () => site.api("ana", "POST", `/items/${world}/recover`)],
      ["Erase the account", () => site.api("ana", "DELETE", "/me", { password: PASSWORD })],
    ];
    row(database, "None", "", usual.toFixed(1), 1);
    for (const [name, work] of works) {
      const took = timed(work);
      const slowest = percentile(await meanwhile(took, 5, save), 1);
      row(database, name, ...[await took, slowest, slowest / usual].map((figure) => figure.toFixed(0)));
    }
  } finally {
    await site.remove();
  }
}
