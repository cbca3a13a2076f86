import { storyOf } from "../support/story.ts";
import { expect, hydrated, manuscript, press, pressTwice, slow, test } from "../support/fixtures.ts";

test("Remove chapter spares what a co-writer has written since, until it has been seen", async ({ site, open }) => {
  const { story, editorAddress, stored } = await storyOf(site, { chapters: [{ content: "" }, { content: "Two." }] });
  site.addUser("root", "ADMIN");
  const page = await open("odile");
  await page.route("**/live", (route) => route.abort());
  await page.goto(editorAddress);
  await hydrated(page);
  await slow(page);
  const remove = async () => {
    await press(page, "Remove chapter…");
    await site.api("root", "PUT", `/stories/${story.id}`, { chapters: [{ content: "Theirs." }, { content: "Two." }] });
    await press(page, "Yes, remove it");
  };
  await press(page, "This chapter");
  await remove();
  await expect(page.getByText("has changed the text since you saw it")).toBeVisible();
  await expect(manuscript(page)).toContainText("Theirs.");
  expect((await stored()).chapters).toHaveLength(2);

  await press(page, "This chapter");
  await remove();
  await expect.poll(async () => (await stored()).content).toBe("Two.");
});

test("a writer's own typing does not stop Hold back", async ({ site, open }) => {
  const { editorAddress, stored } = await storyOf(site, { chapters: [{ content: "One." }, { content: "Two." }] });
  const page = await open("odile");
  await page.goto(editorAddress);
  await hydrated(page);
  await slow(page);
  await manuscript(page).fill("Mine.");
  await press(page, "This chapter");
  await press(page, "Hold back");
  await expect(page.getByText("This chapter is held back.")).toBeVisible();
  expect((await stored()).chapters[0]).toMatchObject({ content: "Mine." });
});

test("an event is added once, and a number without a series is not called saved", async ({ site, open }) => {
  const { story, stored } = await storyOf(site, { content: "One." });
  const page = await open("odile");
  await page.goto(`/items/${story.id}/edit/cast`);
  await hydrated(page);
  await slow(page);
  await page.getByLabel("Event title").fill("The flood");
  await pressTwice(page.getByRole("button", { name: "Save and add another" }));
  await expect(page.getByLabel("Event title")).toHaveCount(2);
  expect((await stored()).events).toHaveLength(1);

  await page.goto(`/items/${story.id}/edit/basics`);
  await hydrated(page);
  await page.getByLabel("Number in the series").fill("3");
  await press(page, "Save draft");
  await expect(page.getByText("Series is required.")).toBeVisible();
  await expect(page.getByLabel("Number in the series")).toHaveValue("3");
});
