// A save that a colleague has overtaken says truly what is saved, and a second save destroys nothing that it did not show.

import { PNG, storyOf } from "../support/story.ts";
import { expect, press, test } from "../support/fixtures.ts";

const monthsOf = (thaw) => ({
  months: [
    { name: "Frost", days: 31 },
    { name: "Thaw", days: thaw },
  ],
  weekdays: ["Oar", "Net"],
});
const GIF = Buffer.from("R0lGODlhAQABAIAAAP8AAP///ywAAAAAAQABAAACAkQBADs=", "base64");
const TEMPLATE = { name: "Boat", type: "artifact", fields: [{ label: "Length" }] };

test("a conflict shows a changed value that another row holds too, and an emptied one", async ({ site, open }) => {
  const { world } = await storyOf(site, {});
  await site.api("odile", "PUT", `/worlds/${world.id}`, { calendar: monthsOf(30) });
  const page = await open("odile");
  await page.goto(`/items/${world.id}/calendar`);
  await page.locator('[name="calendar.months.name"]').first().fill("Rime");
  await site.api("odile", "PUT", `/worlds/${world.id}`, { calendar: { ...monthsOf(31), weekdays: [] } });
  await press(page, "Save changes");
  await expect(page.locator("#refusal dd")).toHaveText(["(empty)", "Frost", "31"]);
  await expect(page.locator("#refusal dt").last()).toContainText("row 2");
  await expect(page.locator("#refusal")).not.toContainText("keep both");
});

test("a starter is never shown as what is saved", async ({ site, open }) => {
  const { world } = await storyOf(site, {});
  const [calendar, template] = [await open("odile"), await open("odile")];
  await calendar.goto(`/items/${world.id}/calendar?gregorian=true`);
  await calendar.locator('[name="calendar.months.name"]').first().fill("Rime");
  await template.goto(`/items/${world.id}/templates?new=npc`);
  await template.locator('[name="templates.name"]').fill("Sailor");
  await site.api("odile", "PUT", `/worlds/${world.id}`, { calendar: monthsOf(30), templates: [TEMPLATE] });

  await press(calendar, "Save changes");
  await expect(calendar.locator("#refusal")).toContainText("Thaw");
  await expect(calendar.locator("#refusal")).not.toContainText("January");
  await press(template, "Save changes");
  await expect(template.locator(".row-title")).toHaveText(["Boat", "Sailor"]);
});

test("a template that was removed meanwhile is said to be, and comes back as typed", async ({ site, open }) => {
  const { world } = await storyOf(site, {});
  const { templates } = await site.api("odile", "PUT", `/worlds/${world.id}`, { templates: [TEMPLATE] });
  const page = await open("odile");
  await page.goto(`/items/${world.id}/templates?edit=${templates[0].id}`);
  await page.locator('[name="templates.name"]').fill("Barge");
  await site.api("odile", "PUT", `/worlds/${world.id}`, { templates: [] });
  await press(page, "Save changes");
  await expect(page.locator("#refusal")).toContainText("this template was removed");
  await press(page, "Save changes");
  await expect(page.locator(".row-title")).toHaveText(["Barge"]);
});

test("saving one note again keeps the other note, as a colleague wrote it", async ({ site, open }) => {
  const { story, stored } = await storyOf(site, { chapters: [{ content: "One." }, { content: "Two." }] });
  const [page, other] = [await open("odile"), await open("odile")];
  for (const tab of [page, other]) await tab.goto(`/items/${story.id}/chapters?chapter=${story.chapters[0].id}`);
  await page.getByLabel("Note after the chapter").fill("Mine.");
  await other.getByLabel("Note before the chapter").fill("Theirs.");
  await press(other, "Save changes");
  await press(page, "Save changes");
  await expect(page.locator("#refusal")).toBeVisible();
  await press(page, "Save changes");
  await expect
    .poll(async () => (await stored()).chapters[0])
    .toMatchObject({ note_before: "Theirs.", note_after: "Mine." });
});

test("a number that was typed is handed back when its form has changed @js-only", async ({ site, open }) => {
  const { world } = await storyOf(site, {});
  await site.api("odile", "PUT", `/worlds/${world.id}`, { calendar: monthsOf(30) });
  const page = await open("odile");
  await page.goto(`/items/${world.id}/calendar`);
  await page.locator('[name="calendar.months.days"]').first().fill("47");
  await site.api("odile", "PUT", `/worlds/${world.id}`, { calendar: monthsOf(29) });
  await page.reload();
  await expect(page.getByRole("dialog").getByRole("textbox")).toHaveValue("47");
});

test("leaving a step after a conflict overwrites nothing", async ({ site, open }) => {
  const { story, stored } = await storyOf(site, { content: "One." });
  const page = await open("odile");
  await page.route("**/live", (route) => route.abort());
  await page.goto(`/items/${story.id}/edit/basics`);
  await site.api("odile", "PUT", `/stories/${story.id}`, { description: "Theirs." });
  await page.locator("[name=title]").fill("Mine");
  for (const _ of [1, 2]) {
    await press(page, "Library");
    await expect(page.locator("#refusal")).toContainText("Theirs.");
  }
  await page.getByRole("link", { name: "leave without saving" }).click();
  await expect(page).toHaveURL(/\/library/);
  expect((await stored()).description).toBe("Theirs.");
});

test("a refusal says when it has dropped the picture that was chosen", async ({ site, open }) => {
  const { world } = await storyOf(site, {});
  const page = await open("odile");
  await page.goto(`/items/${world.id}/atlas`);
  await page.locator('[name="eras.name"]').fill("The Flood");
  await page.locator("[type=file]").setInputFiles({ name: "map.png", mimeType: "image/png", buffer: PNG });
  await page.getByRole("button", { name: "Save changes" }).last().click();
  await expect(page.getByText("Choose it again.")).toBeVisible();
});

test("a reload after a conflict hands the text back, and overwrites nothing @js-only", async ({ site, open }) => {
  const { story, stored } = await storyOf(site, { content: "One." });
  const page = await open("odile");
  await page.route("**/live", (route) => route.abort());
  await page.goto(`/items/${story.id}/edit/basics`);
  await site.api("odile", "PUT", `/stories/${story.id}`, { description: "Theirs." });
  await page.locator("[name=description]").fill("Mine.");
  await expect(page.locator("#refusal")).toContainText("Theirs.");
  await expect(page.locator("form[data-sending]")).toHaveCount(0);
  await page.reload();
  await expect(page.getByRole("dialog").getByRole("textbox")).toHaveValue("Mine.");
  await expect(page.locator("[name=description]")).toHaveValue("Theirs.");
  expect((await stored()).description).toBe("Theirs.");
});

test("after a conflict, only Save draft replaces the other text @no-js-only", async ({ site, open }) => {
  const chapters = ["One", "Two"].map((title) => ({ title, content: "Old." }));
  const { story, editorAddress, stored } = await storyOf(site, { chapters });
  const page = await open("odile");
  await page.goto(editorAddress);
  await page.locator("[name=content]").fill("Mine.");
  await site.api("odile", "PUT", `/stories/${story.id}`, {
    chapters: [{ title: "One", content: "Theirs." }, chapters[1]],
  });
  for (const _ of [1, 2]) {
    await page.getByRole("button", { name: /Two/ }).click();
    await expect(page.locator("#refusal")).toContainText("Theirs.");
  }
  await press(page, "This chapter");
  await press(page, "Hold back");
  expect((await stored()).chapters[0].content).toBe("Theirs.");
  await press(page, "Save draft");
  expect((await stored()).chapters[0].content).toBe("Mine.");
});

test("leaving the last step does not drop the note to the editors @no-js-only", async ({ site, open }) => {
  const { world } = await storyOf(site, {});
  const page = await open("odile");
  await page.goto(`/items/${world.id}/edit/review`);
  await page.locator("[name=reason]").fill("Be gentle.");
  await press(page, "Library");
  await expect(page.getByText("Copy it and empty its field")).toBeVisible();
  await expect(page.locator("[name=reason]")).toHaveValue("Be gentle.");
});

test("a conflict names a relation that leads elsewhere, and no secrecy that is the same", async ({ site, open }) => {
  const { world } = await storyOf(site, {});
  const make = (name, more) =>
    site.api("odile", "POST", "/entities", { type: "npc", world_id: world.id, name, ...more });
  const loving = ({ id }) => ({ relations: [{ label: "loves", target_id: id }] });
  const [bob, cid] = [await make("Bob"), await make("Cid")];
  const ann = await make("Ann", { fields: [{ label: "Age", value: "40" }], ...loving(bob) });
  const page = await open("odile");
  await page.route("**/live", (route) => route.abort());
  await page.goto(`/items/${ann.id}/edit/details`);
  await site.api("odile", "PUT", `/entities/${ann.id}`, loving(cid));
  await page.locator('[name="fields.value"]').first().fill("41");
  await press(page, "Save draft");
  await expect(page.locator("#refusal")).toContainText("with yours: What a relation or a pin leads to.");
});

async function mappedWorld(site, open) {
  const { world } = await storyOf(site, {});
  const [page, other] = [await open("odile"), await open("odile")];
  const upload = async (tab, name, buffer = PNG) => {
    await tab.locator("[type=file]").setInputFiles({ name, mimeType: "image/png", buffer });
    await tab.locator("[name=alt]").fill("The marsh");
    await tab.getByRole("button", { name: "Save changes" }).last().click();
  };
  await other.goto(`/items/${world.id}/atlas`);
  await upload(other, "first.png");
  await expect(other.locator("#pins")).toBeVisible();
  await page.goto(`/items/${world.id}/atlas`);
  return { page, other, upload, stored: () => site.api("odile", "GET", `/items/${world.id}`) };
}

test("after a conflict, View restores no map, and a typed pin stays", async ({ site, open }) => {
  const { page, other, stored } = await mappedWorld(site, open);
  for (const [name, value] of Object.entries({ label: "Gull Rock", x: "10", y: "10" }))
    await page.locator(`[name="pins.${name}"]`).first().fill(value);
  await other.locator('[name="eras.name"]').fill("The Flood");
  await other.locator('[name="eras.time_index"]').fill("3");
  await press(other, "Remove the picture");
  await expect(other.locator("#pins")).toHaveCount(0);
  await press(page, "View");
  await expect(page.locator("#refusal")).toContainText("The Flood");
  await page.locator("[name=alt]").fill("");
  await Promise.all([page.waitForEvent("load"), press(page, "View")]);
  await expect(page.locator("#refusal")).toContainText("The Flood");
  await expect(page.locator('[name="pins.label"]').first()).toHaveValue("Gull Rock");
  expect((await stored()).eras).toMatchObject([{ name: "The Flood" }]);
});

test("a conflict says that a colleague has changed the map too", async ({ site, open }) => {
  const { page, other, upload } = await mappedWorld(site, open);
  await Promise.all([other.waitForEvent("load"), upload(other, "theirs.gif", GIF)]);
  await upload(page, "mine.png");
  await expect(page.locator("#refusal")).toContainText("with yours: Map picture.");

  await Promise.all([other.waitForEvent("load"), upload(other, "again.png")]);
  await Promise.all([page.waitForEvent("load"), press(page, "Remove the picture")]);
  await expect(page.locator("#refusal")).toContainText("with yours: Map picture.");
});

test("after a conflict, Show its fields overwrites nothing", async ({ site, open }) => {
  const { world } = await storyOf(site, {});
  await site.api("odile", "PUT", `/worlds/${world.id}`, { templates: [TEMPLATE] });
  const fields = [{ label: "Age", value: "40" }];
  const boat = await site.api("odile", "POST", "/entities", {
    type: "artifact",
    world_id: world.id,
    name: "Tern",
    fields,
  });
  const page = await open("odile");
  await page.route("**/live", (route) => route.abort());
  await page.goto(`/items/${boat.id}/edit/details`);
  await site.api("odile", "PUT", `/entities/${boat.id}`, { fields: [...fields, { label: "Past", value: "Theirs." }] });
  await page.locator('[name="fields.value"]').first().fill("41");
  for (const _ of [1, 2]) await press(page, "Show its fields");
  await expect(page.locator("#refusal")).toContainText("Theirs.");
  expect((await site.api("odile", "GET", `/items/${boat.id}`)).fields).toHaveLength(2);
});

test("Back does not put old text beside a colleague's revision @no-js-only", async ({ site, open }) => {
  const { story, editorAddress } = await storyOf(site, { content: "Old." });
  const page = await open("odile");
  await page.goto(editorAddress);
  await page.locator("[name=content]").fill("Mine.");
  await page.goto("/library");
  await site.api("odile", "PUT", `/stories/${story.id}`, { content: "Theirs." });
  await page.goBack();
  await expect(page.locator("[name=content]")).toHaveValue("Theirs.");
});

test("a box that was ticked and unticked follows a colleague's change @js-only", async ({ site, open }) => {
  site.addUser("root", "ADMIN");
  const [page, other] = [await open("root"), await open("root")];
  const box = (tab) => tab.locator("[name=responses_off]");
  for (const [index, tab] of [page, other].entries()) {
    await tab.goto("/admin/settings");
    await box(tab).check();
    await tab.locator("[name=name]").fill(`Hall ${index}`);
  }
  await box(page).uncheck();
  await press(other, "Save changes");
  await press(page, "Save changes");
  await expect(page.locator("#refusal")).toBeVisible();
  await expect(box(page)).toBeChecked();
  await expect(page.locator("[name=name]")).toHaveValue("Hall 0");
});
