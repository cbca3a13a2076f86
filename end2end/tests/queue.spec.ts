import type { Locator, Page } from "@playwright/test";

import { confirm, expect, follow, hydrated, press, pressTwice, slow, test } from "../support/fixtures.ts";
import type { Item, Site } from "../support/site.ts";

let world: Item;

test.beforeEach(async ({ site }) => {
  site.addUser("odile", "WRITER");
  site.addUser("teodor", "ADMIN");
  site.addUser("runa", "STORY_MANAGER");
  world = await site.api("odile", "POST", "/worlds", { name: "Saltmarsh", content: "One road.", visibility: "public" });
  await site.api("teodor", "POST", `/items/${world.id}/review`, { action: "approve" });
});

const submit = (site: Site, title: string) =>
  site.api("odile", "POST", "/stories", { world_id: world.id, title, content: "Forty.", visibility: "public" });
const stored = (site: Site, item: Item) => site.api("odile", "GET", `/items/${item.id}`);
const claim = (site: Site, item: Item) => site.api("runa", "POST", `/items/${item.id}/review`, { action: "claim" });
const step = (page: Page, name: string): Locator =>
  page.getByRole("group", { name: "With the selected" }).getByRole("button", { name, exact: true });

async function at(page: Page, address: string): Promise<Page> {
  await page.goto(address);
  await hydrated(page);
  await slow(page);
  return page;
}

test("a bulk step does what its button says after a redraw @js-only", async ({ site, open }) => {
  const [ebb, flood] = [await submit(site, "Ebb"), await submit(site, "Flood")];
  const admin = await at(await open("teodor"), "/admin/submissions");
  await admin.getByLabel("Select Ebb").check();
  await claim(site, flood);
  await expect(admin.getByRole("img", { name: "With runa" })).toBeVisible();
  await step(admin, "Request changes").click();
  await expect(admin.getByRole("heading", { name: "Request changes: 1 item" })).toBeVisible();
  expect(await stored(site, ebb)).toMatchObject({ status: "PENDING" });
  await admin.getByLabel("Reason, for all of them").fill("More eels.");
  await pressTwice(admin.getByRole("button", { name: "Request changes (1)" }));
  await expect(admin.getByRole("heading", { name: "1 of 1 done" })).toBeVisible();
  expect(await stored(site, ebb)).toMatchObject({ status: "NEEDS_REVISION" });
});

test("a reason typed for one bulk step is not sent with another", async ({ site, open }) => {
  const ebb = await submit(site, "Ebb");
  const admin = await at(await open("teodor"), "/admin/submissions");
  await admin.getByLabel("Select Ebb").check();
  await step(admin, "Reject").click();
  await admin.getByLabel("Reason, for all of them").fill("Dreadful.");
  await press(admin, "Cancel");
  await step(admin, "Approve, skipping desks").click();
  await expect(admin.getByRole("heading", { name: "Approve, skipping desks: 1 item" })).toBeVisible();
  await expect(admin.getByLabel("Reason, for all of them")).toHaveCount(0);
  await press(admin, "Approve, skipping desks (1)");
  await expect(admin.getByRole("heading", { name: "1 of 1 done" })).toBeVisible();
  expect(JSON.stringify(await site.api("odile", "GET", "/notifications"))).not.toContain("Dreadful.");
  expect(await stored(site, ebb)).toMatchObject({ status: "PUBLISHED" });
});

test("Select all counts each row once, and the step after a partial result goes through @js-only", async ({
  site,
  open,
}) => {
  await submit(site, "Ebb");
  const flood = await submit(site, "Flood");
  const admin = await at(await open("teodor"), "/admin/submissions");
  await admin.getByLabel("Select all").check();
  await expect(admin.getByText("Selected: 2")).toBeVisible();
  await step(admin, "Claim").click();
  await expect(admin.getByRole("heading", { name: "Claim: 2 items" })).toBeVisible();
  await claim(site, flood);
  await press(admin, "Claim (2)");
  await expect(admin.getByRole("heading", { name: "1 of 2 done" })).toBeVisible();
  await press(admin, "Done");
  await step(admin, "Approve story").click();
  await press(admin, "Approve story (2)");
  await expect(admin.getByRole("heading", { name: "2 of 2 done" })).toBeVisible();
  await expect(admin.getByLabel("Select Ebb")).not.toBeChecked();
});

test("the A key asks before it takes a colleague's claim @js-only", async ({ site, open }) => {
  const ebb = await submit(site, "Ebb");
  await claim(site, ebb);
  const admin = await at(await open("teodor"), "/admin/submissions");
  await expect(admin.locator("#keys").getByText("Assign to me")).toBeVisible();
  for (const key of ["j", "a"]) await admin.keyboard.press(key);
  await expect(admin.getByRole("dialog", { name: "Take over “Ebb”?" })).toContainText("runa has it now");
  await expect(admin.getByRole("img", { name: "With runa" })).toBeVisible();
  await press(admin, "Take over");
  await expect(admin.getByRole("img", { name: "With teodor" })).toBeVisible();
});

test("after Reopen as draft nothing says that nothing was changed", async ({ site, open }) => {
  const ebb = await submit(site, "Ebb");
  await site.api("teodor", "POST", `/items/${ebb.id}/review`, { action: "reject", reason: "No." });
  const admin = await at(await open("teodor"), `/admin/submissions/${ebb.id}`);
  await admin.locator("#pane").getByRole("button", { name: /Ebb/ }).click();
  await follow(admin, "Reopen as draft");
  await confirm(admin, "Reopen as draft");
  await expect(admin.getByText("Reopened as a draft.")).toBeVisible();
  await expect(admin.getByText(/nothing was changed/i)).toHaveCount(0);
});

test("the library says with whom it will share before it does", async ({ site, open }) => {
  site.addUser("bram", "WRITER");
  const draft = await site.api("odile", "POST", "/stories", { world_id: world.id, title: "Ebb", content: "Forty." });
  const writer = await at(await open("odile"), "/library");
  for (const title of ["Ebb", "Saltmarsh"]) await writer.getByLabel(`Select ${title}`).check();
  await writer.getByLabel("Usernames").fill("bram");
  await press(writer, "Share the selected");
  await expect(writer.getByRole("dialog")).toContainText("shared with bram");
  await expect(writer.getByRole("group", { name: "Left out: 1" })).toContainText(/Saltmarsh\s*This is public/);
  await press(writer, "Share (1)");
  await expect(writer.getByRole("heading", { name: "1 of 1 done" })).toBeVisible();
  expect(await site.api("bram", "GET", `/items/${draft.id}`)).toMatchObject({ title: "Ebb" });
});

test("Send report, pressed twice, is thanked for", async ({ site, open }) => {
  site.addUser("bram", "WRITER");
  const reader = await open("bram");
  await reader.goto(`/items/${world.id}/report`);
  await slow(reader);
  await reader.getByLabel("What is wrong?").fill("It names a real pupil.");
  await pressTwice(reader.getByRole("button", { name: "Send report" }));
  await expect(reader.getByText("Thank you. The editors will look at it.")).toBeVisible();
});
