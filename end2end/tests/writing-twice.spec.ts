import { PNG, storyOf } from "../support/story.ts";
import { expect, manuscript, press, pressTwice, slow, test } from "../support/fixtures.ts";
import type { Item } from "../support/site.ts";

const chapters = [
  { title: "Ebb", content: "Ann rowed." },
  { title: "Flood", content: "Ann slept." },
];
const file = { name: "map.png", mimeType: "image/png", buffer: PNG };

for (const [reach, wanted] of [
  ["chapter", ["Anna rowed.", "Ann slept."]],
  ["book", ["Anna rowed.", "Anna slept."]],
] as const) {
  test(`Replace all in a ${reach}, pressed twice, replaces once @js-only`, async ({ site, open }) => {
    const { editorAddress, stored } = await storyOf(site, { chapters });
    const page = await open("odile");
    await page.goto(editorAddress);
    await manuscript(page).press("Control+f");
    await page.keyboard.type("Ann");
    await page.getByLabel("Replace with").fill("Anna");
    if (reach === "book") await page.getByLabel("Whole book").check();
    await expect(page.locator("#find-count")).toContainText("Found");
    await slow(page);
    await pressTwice(page.getByRole("button", { name: "Replace all" }));
    await expect(page.locator("#find-count")).toContainText("Replaced");
    await press(page, "Replace all");
    await expect
      .poll(async () => ((await stored()).chapters as Item[]).map((chapter) => chapter.content))
      .toEqual(wanted);
    await expect(manuscript(page)).toHaveText("Anna rowed.");
  });
}

test("Add an event, pressed twice, adds one", async ({ site, open }) => {
  const { world, stored } = await storyOf(site, { chapters });
  const page = await open("odile");
  await page.goto(`/items/${world.id}/new-event?date=412`);
  await page.locator("[name='events.title']").fill("The fair");
  await slow(page);
  await pressTwice(page.getByRole("button", { name: "Add an event" }));
  await expect(page.getByText("Event added.")).toBeVisible();
  expect((await stored()).events).toHaveLength(1);
});

test("a release time can be emptied, and days alone are refused", async ({ site, open }) => {
  const { story } = await storyOf(site, { chapters });
  const page = await open("odile");
  const form = `/items/${story.id}/chapters?chapter=${(story.chapters as Item[])[0].id}`;
  await page.goto(form);
  await page.getByLabel("Days between later chapters").fill("7");
  await press(page, "Save changes");
  await expect(page.getByRole("main").getByRole("alert")).toContainText("counted from");
  await page.getByLabel("Date and time").fill("2090-05-01T18:00");
  await press(page, "Save changes");
  await expect(page.getByText(/Comes out \d May 2090/)).toHaveCount(2);
  await page.goto(form);
  await page.getByLabel("Date and time").fill("");
  await press(page, "Save changes");
  await expect(page.getByText(/Comes out \d May 2090/)).toHaveCount(1);
});

test("Hold back is refused on a page that is out of date", async ({ site, open }) => {
  const { story, stored } = await storyOf(site, { chapters });
  const page = await open("odile");
  await page.goto(`/items/${story.id}/chapters`);
  await site.api("odile", "PUT", `/stories/${story.id}`, { title: "Lamps" });
  await page.getByRole("button", { name: "Hold back" }).last().click();
  await expect(page.getByText("has changed the text since you saw it")).toBeVisible();
  expect(((await stored()).chapters as Item[])[1].held).toBeFalsy();
});

test("a cover is not replaced from a page that did not show it", async ({ site, open }) => {
  const { story } = await storyOf(site, { chapters });
  const pages = [await open("odile"), await open("odile")];
  await Promise.all(pages.map((page) => page.goto(`/items/${story.id}/cover`)));
  await Promise.all(pages.map((page) => page.locator("[type=file]").setInputFiles(file)));
  await Promise.all(pages.map((page, index) => page.getByLabel("Description").fill(`Cover ${index}`)));
  await press(pages[0], "Save changes");
  await pages[0].waitForURL(/basics/);
  await press(pages[1], "Save changes");
  await expect(pages[1].getByRole("main").getByRole("alert")).toContainText("has changed “Cover”");
});

test("unsaved pins outlast a reload, and one without a label is refused @js-only", async ({ site, open }) => {
  const { world } = await storyOf(site, { chapters });
  const page = await open("odile");
  await page.goto(`/items/${world.id}/atlas`);
  await page.locator("[type=file]").setInputFiles(file);
  await page.getByRole("button", { name: "Save changes" }).last().click();
  const place = async (x: number, label: string) => {
    await page.locator("#map.leaflet-container").click({ position: { x, y: 150 } });
    await page.keyboard.type(label);
  };
  await place(200, "Weir");
  await place(300, "Mill");
  await place(400, "Ford");
  page.on("dialog", (leaving) => leaving.accept());
  await page.reload();
  await expect(page.locator(".map-pin")).toHaveCount(3);
  await place(500, "");
  await expect(page.locator(".map-pin")).toHaveCount(4);
  await page.keyboard.press("Enter");
  await expect(page.getByRole("main").getByRole("alert")).toHaveText("Label in row 4 is required.");
  await page.getByLabel("Remove", { exact: true }).nth(3).check();
  await page.getByRole("button", { name: "Save changes" }).first().click();
  await expect(page.getByText("Saved.")).toBeVisible();
  expect((await site.api("odile", "GET", `/items/${world.id}`)).pins).toMatchObject([
    { label: "Weir" },
    { label: "Mill" },
    { label: "Ford" },
  ]);
});
