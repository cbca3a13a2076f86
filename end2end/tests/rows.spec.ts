// Forms whose rows repeat: what was typed stays in its own row, with its secrecy.

import { PNG, storyOf } from "../support/story.ts";
import { expect, hydrated, press, slow, test } from "../support/fixtures.ts";

const FIELDS = [
  { label: "Age", value: "40" },
  { label: "True name", value: "The king", secret: true },
  { label: "Looks", value: "Tall" },
];

async function detailsOf(site, open) {
  const { world } = await storyOf(site, {});
  const npc = await site.api("odile", "POST", "/entities", {
    world_id: world.id,
    type: "npc",
    name: "Mara",
    fields: FIELDS,
  });
  const page = await open("odile");
  await page.goto(`/items/${npc.id}/edit/details`);
  await slow(page);
  const stored = async () => (await site.api("odile", "GET", `/items/${npc.id}`)).fields.map(({ value }) => value);
  return { page, stored, labels: page.locator('[name="fields.label"]'), values: page.locator('[name="fields.value"]') };
}

test("a reload hands back text whose row has moved, and types it into no other @js-only", async ({ site, open }) => {
  const { page, stored, labels, values } = await detailsOf(site, open);
  await labels.first().fill("");
  await values.first().fill("");
  await expect.poll(stored).toEqual(["The king", "Tall"]);
  await expect(page.locator("form[data-sending]")).toHaveCount(0);
  await page.route("**/fn/save_details", (route) => route.abort());
  await values.nth(1).fill("The king, who killed");
  await page.reload();
  await expect(page.getByRole("dialog").getByRole("textbox")).toHaveValue("The king, who killed");
  await expect(values.nth(1)).toHaveValue("Tall");
});

test("a refusal leaves each row where it was, blank or not", async ({ site, open }) => {
  const { page, labels, values } = await detailsOf(site, open);
  await page.locator('[name="relations.label"]').fill("spies on");
  await labels.first().fill("");
  await values.first().fill("");
  await press(page, "Save draft");
  await expect(page.locator("#refusal")).toBeVisible();
  expect(await values.evaluateAll((fields) => fields.map(({ value }) => value))).toEqual(["", "The king", "Tall", ""]);
});

test("a reload brings back a tick with the words @js-only", async ({ site, open }) => {
  const { world } = await storyOf(site, {});
  const page = await open("odile");
  await page.goto(`/items/${world.id}/new-event`);
  await page.locator('[name="events.title"]').fill("The poisoning");
  await page.locator("[name=secret]").check();
  await page.reload();
  await expect(page.locator('[name="events.title"]')).toHaveValue("The poisoning");
  await expect(page.locator("[name=secret]")).toBeChecked();
});

test("a step that goes to review under its co-writer can still be left, and loses nothing @js-only", async ({
  site,
  open,
}) => {
  site.addUser("root", "ADMIN");
  const { world, story, editorAddress, stored } = await storyOf(site, {
    content: "One.",
    events: [{ title: "Flood" }],
  });
  await site.api("odile", "POST", `/items/${world.id}/request-publish`);
  await site.api("root", "POST", `/items/${world.id}/review`, { action: "approve" });
  const [writing, casting] = [await open("odile"), await open("odile")];
  await Promise.all([writing.goto(editorAddress), casting.goto(`/items/${story.id}/edit/cast`)]);
  await Promise.all([writing, casting].map(hydrated));
  await site.api("odile", "POST", `/items/${story.id}/request-publish`);
  await expect(casting.locator("#fields")).toHaveAttribute("disabled");
  await press(casting, "Continue");
  await expect(casting).toHaveURL(/edit\/review/);
  await writing.getByRole("button", { name: "Library" }).click();
  await expect(writing).toHaveURL(/\/library/);
  expect((await stored()).events).toMatchObject([{ title: "Flood" }]);
});

test("a conflict on Map and eras shows what is saved and by whom, and keeps no upload", async ({ site, open }) => {
  const { world } = await storyOf(site, {});
  site.addUser("root", "ADMIN");
  const page = await open("odile");
  await page.goto(`/items/${world.id}/atlas`);
  await page.locator('[name="eras.name"]').fill("The Flood");
  await page.locator('[name="eras.time_index"]').fill("12");
  await page.locator("[type=file]").setInputFiles({ name: "map.png", mimeType: "image/png", buffer: PNG });
  await site.api("root", "PUT", `/worlds/${world.id}`, { eras: [{ name: "The Drought", time_index: 3 }] });
  await page.getByRole("button", { name: "Save changes" }).last().click();
  await expect(page.locator("#refusal")).toContainText(/The last save is by root.*The Drought/s);
  await expect(page.locator('[name="eras.name"]').first()).toHaveValue("The Flood");
  expect((await site.api("odile", "GET", `/items/${world.id}/images`)).items).toEqual([]);
});

test("Cancel discards what was typed, and a form that a reload refills still acts once @js-only", async ({
  site,
  open,
}) => {
  site.addUser("tarkovy", "TEACHER");
  const guild = await site.api("tarkovy", "POST", "/guilds", { name: "7B" });
  const page = await open("tarkovy");
  const [address, title] = [`/classes/${guild.id}/assignments/new`, page.locator("[name=title]")];
  await page.goto(address);
  await title.fill("Abandoned");
  await page.getByRole("link", { name: "Cancel" }).click();
  await page.goto(address);
  await expect(title).toHaveValue("");

  await title.fill("Tides");
  await page.route("**/fn/set_assignment", (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await press(page, "Set the assignment");
  await page.reload();
  await expect(page.getByText("What you had typed here is back.")).toBeVisible();
  await page.getByRole("button", { name: "Set the assignment" }).click();
  await expect(page).not.toHaveURL(address);
  expect((await site.api("tarkovy", "GET", `/guilds/${guild.id}/assignments`)).items).toHaveLength(1);
});

test("a reload neither hides a colleague's notes, nor loses a reply whose thread has gone @js-only", async ({
  site,
  open,
}) => {
  const { story } = await storyOf(site, { chapters: [{ content: "One." }, { content: "Two." }] });
  const [page, other] = [await open("odile"), await open("odile")];
  for (const [tab, note] of [
    [page, "Mine."],
    [other, "Theirs."],
  ]) {
    await tab.goto(`/items/${story.id}/chapters?chapter=${story.chapters[0].id}`);
    await tab.getByLabel("Note after the chapter").fill(note);
  }
  await press(other, "Save changes");
  await page.reload();
  await expect(page.getByLabel("Note after the chapter")).toHaveValue("Mine.");
  await press(page, "Save changes");
  await expect(page.getByRole("main")).toContainText("Theirs.");
  await expect(page.locator("#refusal")).toBeVisible();
  expect(await page.locator("#said").textContent()).toBe("");

  const comment = await site.api("odile", "POST", `/items/${story.id}/comments`, { body: "Which?" });
  await page.route("**/live", (route) => route.abort());
  await page.goto(`/items/${story.id}/feedback?tab=comments`);
  await page.getByText("Reply", { exact: true }).click();
  await page.getByLabel("Your reply").fill("That one.");
  await site.api("odile", "DELETE", `/comments/${comment.id}`);
  await page.reload();
  await expect(page.getByRole("dialog").getByRole("textbox")).toHaveValue("That one.");
});
