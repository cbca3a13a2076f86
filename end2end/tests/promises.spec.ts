// The promises, where features meet.
import { confirm, expect, follow, hydrated, press, test } from "../support/fixtures.ts";

async function table(site) {
  for (const name of ["gwen", "ana"]) site.addUser(name, "WRITER");
  const world = await site.api("gwen", "POST", "/worlds", { name: "Brynn", content: "One road." });
  await site.api("gwen", "POST", `/worlds/${world.id}/share`, { usernames: ["ana"] });
  return world;
}

async function published(site, chapters) {
  site.addUser("root", "ADMIN");
  await site.api("root", "PUT", "/admin/settings", { tracks: { world: "open", story: "open", entity: "open" } });
  const world = await table(site);
  await site.api("gwen", "POST", `/items/${world.id}/request-publish`);
  const story = await site.api("gwen", "POST", "/stories", { world_id: world.id, title: "Lanterns", chapters });
  return { world, story, publish: () => site.api("gwen", "POST", `/items/${story.id}/request-publish`) };
}

test("a field is not open while it is typed, and an emptied secret one goes @js-only", async ({
  site,
  open,
  audit,
}) => {
  const world = await table(site);
  const npc = await site.api("gwen", "POST", "/entities", { type: "npc", world_id: world.id, name: "Ona" });
  const fieldsFor = async (name) => (await site.api(name, "GET", `/items/${npc.id}`)).fields;
  const page = await open("gwen");
  await page.goto(`/items/${npc.id}/edit/details`);
  await hydrated(page);
  const [labels, values] = ["fields.label", "fields.value"].map((name) => page.locator(`[name="${name}"]`));
  await labels.first().fill("Fear");
  await values.first().fill("Fire");
  await expect.poll(() => fieldsFor("gwen")).toMatchObject([{ value: "Fire", secret: true }]);
  expect(await fieldsFor("ana")).toEqual([]);
  await page.locator('[name="fields.secret"]').first().selectOption("Secret");
  await press(page, "Save draft");
  await labels.nth(1).fill("Age");
  await values.nth(1).fill("40");
  await press(page, "Save draft");
  expect(await fieldsFor("ana")).toEqual([{ label: "Age", value: "40" }]);
  await audit(page);

  for (const box of [labels, values]) await box.nth(1).fill("");
  await labels.nth(1).fill("Wish");
  await values.nth(1).fill("Peace");
  await values.nth(1).press("Enter");
  await expect.poll(() => fieldsFor("gwen")).toMatchObject([{ label: "Fear" }, { label: "Wish", secret: true }]);
  await site.api("gwen", "PUT", `/entities/${npc.id}`, {
    fields: [
      { label: "Fear", value: "Fire", secret: true },
      { label: "Age", value: "40" },
    ],
  });

  await page.goto(`/worlds/${world.id}`);
  await follow(page, "Secrets");
  await expect(page.getByRole("listitem").filter({ hasText: "Fear: Fire" })).toContainText("Ona");
  await audit(page);
  await page.goto("/search?q=fire");
  await expect(page.getByRole("link", { name: "Ona" })).toBeVisible();

  await page.goto(`/items/${npc.id}/edit/details`);
  for (const box of [labels, values]) await box.first().fill("");
  await press(page, "Save draft");
  expect(await fieldsFor("gwen")).toEqual([{ label: "Age", value: "40" }]);
});

test("holding a timed chapter stops it, and the page says what readers get and when", async ({ site, open }) => {
  const { story, publish } = await published(
    site,
    ["Ebb", "Flood", "Slack"].map((title) => ({ title, content: title })),
  );
  const releases = [{ chapter_id: story.chapters[1].id, release_at: new Date(Date.now() + 864e5).toISOString() }];
  await site.api("gwen", "PUT", `/stories/${story.id}/releases`, { releases });
  await publish();
  const page = await open("gwen");
  await page.goto(`/items/${story.id}/chapters`);
  const rows = page.getByRole("main").getByRole("listitem");
  await expect(rows).toHaveText([/Out since/, /Comes out/, /Waits for an earlier chapter/]);
  await rows.nth(1).getByRole("button", { name: "Hold back" }).click();
  await expect(rows).toHaveText([/Out since/, /Held back.*Does not come out while it is held/, /Comes out/]);
});

test("a deleted world is recovered, and restored with its works in one act", async ({ site, open, audit }) => {
  const { world, publish } = await published(site, [{ content: "Ebb." }]);
  await publish();
  await site.api("gwen", "DELETE", `/worlds/${world.id}`);
  await site.api("gwen", "POST", `/items/${world.id}/recover`);
  const [page, visitor] = [await open("gwen"), await open()];
  await page.goto("/library");
  await page.getByRole("button", { name: /More.*Brynn/ }).click();
  await follow(page, "Restore");
  await expect(page.getByLabel("Also restore the work that was public with it")).toBeChecked();
  await audit(page);
  await confirm(page, "Restore");
  await expect(page.getByText("The world and its works are public again.")).toBeVisible();
  await visitor.goto("/");
  await expect(visitor.getByRole("link", { name: "Lanterns" }).first()).toBeVisible();
});

test("a month keeps its dates when it is renamed while another is added", async ({ site, open }) => {
  const world = await table(site);
  const months = ["Seed", "Bloom"].map((name) => ({ name, days: 30 }));
  await site.api("gwen", "PUT", `/worlds/${world.id}`, { calendar: { months } });
  const story = await site.api("gwen", "POST", "/stories", { world_id: world.id, title: "Tide", date: "9 Bloom 40" });
  const page = await open("gwen");
  await page.goto(`/items/${world.id}/calendar`);
  const names = page.locator('[name="calendar.months.name"]');
  await names.nth(1).fill("Petal");
  await names.nth(2).fill("Snow");
  await page.locator('[name="calendar.months.days"]').nth(2).fill("30");
  await press(page, "Save changes");
  expect((await site.api("gwen", "GET", `/items/${story.id}`)).date).toBe("9 Petal 40");
});
