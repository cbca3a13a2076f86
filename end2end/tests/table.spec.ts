import { expect, follow, manuscript, press, test } from "../support/fixtures.ts";

async function table(site) {
  for (const name of ["gwen", "ana", "bram"]) site.addUser(name, "WRITER");
  const world = await site.api("gwen", "POST", "/worlds", { name: "Brynn", content: "One road." });
  await site.api("gwen", "POST", `/worlds/${world.id}/share`, { usernames: ["ana", "bram"] });
  return world;
}

test("a game master writes a secret, and reveals it to one of two players", async ({
  site,
  open,
  audit,
  javaScriptEnabled,
}) => {
  const world = await table(site);
  const [master, ana, bram] = [await open("gwen"), await open("ana"), await open("bram")];
  await master.goto(`/items/${world.id}/edit/write`);
  if (javaScriptEnabled) {
    await manuscript(master).click();
    await master.keyboard.press("Control+End");
    await master.keyboard.press("Enter");
    await master.getByRole("button", { name: "Secret", exact: true }).click();
    await master.keyboard.press("Backspace");
    await master.keyboard.type("It leads nowhere.\n:::\nStill hidden.\n\nIt is paved.");
    await expect(manuscript(master).locator(".secret p")).toHaveText(["It leads nowhere.", ":::", "Still hidden."]);
    await audit(master);
  } else
    await manuscript(master).fill("One road.\n\n:::secret\nIt leads nowhere.\n\nStill hidden.\n:::\n\nIt is paved.");
  await press(master, "Review");
  await master.goto(`/worlds/${world.id}`);
  await expect(master.getByText("Secret: only those who can edit know it")).toBeVisible();
  await press(master, "Reveal");
  await press(master, "Reveal to ana");
  await expect(master.getByText("Secret: revealed to ana")).toBeVisible();
  await audit(master);

  await ana.goto("/notifications");
  await follow(ana, /gwen has revealed a secret/);
  await expect(ana.getByText("It leads nowhere.")).toBeVisible();
  await bram.goto(`/worlds/${world.id}`);
  await expect(bram.getByText("It is paved.")).toBeVisible();
  expect(await bram.content()).not.toMatch(/nowhere|Still hidden|Secret:/);

  await master.goto(`/items/${world.id}/edit/write`);
  if (javaScriptEnabled)
    await expect(manuscript(master).locator(".secret")).toHaveAttribute("data-known", "Secret: revealed to ana");
  for (const [name, count] of [
    ["ana", 1],
    ["bram", 0],
  ]) {
    await master.goto(`/items/${world.id}/share`);
    await press(master, "View as");
    await master.locator("button[name=person]", { hasText: name }).click();
    await expect(master.getByText(`You are seeing this as ${name} does.`)).toBeVisible();
    await expect(master.getByText("It leads nowhere.")).toHaveCount(count);
    await press(master, "Stop");
  }
  await master.goto(`/items/${world.id}/secrets`);
  await press(master, "Reveal");
  await press(master, "Take back from ana");
  await ana.reload();
  await expect(ana.getByText("It leads nowhere.")).toHaveCount(0);
});

test("a template makes a character for the table, and a calendar takes an event", async ({ site, open, audit }) => {
  const world = await table(site);
  await site.api("gwen", "POST", "/stories", { world_id: world.id, title: "The Log" });
  const page = await open("gwen");
  await page.goto(`/worlds/${world.id}?tab=table`);
  await follow(page, "Templates");
  await follow(page, /^Character$/);
  await audit(page);
  await press(page, "Save changes");
  await follow(page, "New from template");
  await page.getByLabel("Name").fill("Maren");
  await press(page, "Continue");
  await expect(page.getByRole("button", { name: "Details" })).toBeVisible();
  await press(page, "Details");
  await page.getByLabel("Age", { exact: true }).fill("58");
  await page.getByLabel("Attitude").selectOption("Wary");
  await page.getByLabel("Really wants").fill("The ferry");
  await audit(page);
  await press(page, "Review");
  await page.goto(`/worlds/${world.id}?tab=table`);
  await expect(page.getByRole("row").last()).toContainText(/Maren.*58.*Wary.*The ferry Secret/);
  await audit(page);
  const player = await open("ana");
  await player.goto(`/worlds/${world.id}?tab=table`);
  await expect(player.getByRole("row").last()).toHaveText(/Maren.*58Wary$/);

  await page.goto(`/worlds/${world.id}?tab=timeline`);
  await follow(page, "Edit the calendar");
  await follow(page, "Begin from the Gregorian one");
  await page.getByLabel("Month", { exact: true }).nth(1).fill("Longwait");
  await audit(page);
  await press(page, "Save changes");
  await page.goto(`/worlds/${world.id}?tab=timeline`);
  await follow(page, "Add an event");
  await page.getByLabel("Date").fill("29 Longwait 1900");
  await page.locator("[name='events.title']").fill("The fair");
  await press(page, "Add an event");
  await expect(page.getByRole("main").getByRole("alert")).toContainText("In the year 1900, Longwait has 28 days.");
  await page.getByLabel("Date").fill("29 Longwait 2000");
  await press(page, "Add an event");
  await expect(page.getByRole("cell", { name: /^29/ })).toContainText("The fair");
  await audit(page);
});
