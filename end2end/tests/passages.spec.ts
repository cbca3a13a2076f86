// Suggestions and footnotes belong to their own words, and restoring and replacing change what they say they will.
import { expect, follow, hydrated, manuscript, press, test } from "../support/fixtures.ts";
import { PNG, save, storyOf } from "../support/story.ts";
import { selectBetween, suggest } from "../support/together.ts";

async function editing(site, open, fields, chapter = 0) {
  const story = await storyOf(site, fields);
  const page = await open("odile");
  await page.goto(`${story.editorAddress}?chapter=${story.story.chapters[chapter].id}`);
  await hydrated(page);
  const texts = async () => (await story.stored()).chapters.map((one) => one.content);
  return { ...story, page, texts };
}

const accept = (page, words: string) =>
  page.locator(`[data-suggests="${words}"]`).getByRole("button", { name: "Accept" }).click();

test("a suggestion changes its own words, or is outdated @js-only", async ({ site, open }) => {
  const second = "Mara was very tired.\n\nAt last the cold rain was over. She slept.";
  const { page, texts, story } = await editing(
    site,
    open,
    { chapters: [{ content: "Mara rowed." }, { content: second }] },
    1,
  );
  await suggest(page, ".ProseMirror", "Mara", "Ilse");
  await suggest(page, ".ProseMirror", "cold", "raw");
  await suggest(page, ".ProseMirror", "was", "seemed");
  await suggest(page, ".ProseMirror", "over. She", "done.\nThen she");
  await accept(page, "Ilse");
  await expect(manuscript(page)).toContainText("Ilse was");
  await page.locator("#show-source").click();
  await accept(page, "raw");
  await expect.poll(texts).toEqual(["Mara rowed.", second.replace("Mara", "Ilse").replace("cold", "raw")]);

  await page.reload();
  await hydrated(page);
  await expect(manuscript(page).locator("p").last().locator(".mark-cut")).toHaveText(["was", "over. She"]);
  // The answer is lost, and the page learns from the room what became of the press.
  await page.route("**/room", async (route) => {
    if (!route.request().postData().includes("accepts")) return route.fallback();
    await route.fetch();
    return route.abort();
  });
  await page.locator("[data-suggests^=done]").getByRole("button", { name: "Accept" }).click();
  await expect(manuscript(page).locator("p")).toHaveCount(3);
  expect((await texts())[1]).toBe("Ilse was very tired.\n\nAt last the raw rain was done.\n\nThen she slept.");

  await manuscript(page).locator(".mark-cut").dblclick();
  await page.keyboard.type("got");
  await save(page);
  await page.goto(`/items/${story.id}/feedback?tab=comments`);
  await expect(page.getByRole("article").filter({ hasText: "seemed" })).toContainText("Outdated");
});

test("a suggestion on the first word after a described picture stays there @js-only", async ({ site, open }) => {
  const { page, texts } = await editing(site, open, { content: "Mara rowed.\n\nFar off." });
  await selectBetween(page, "Far off.");
  await page.keyboard.press("Control+Alt+i");
  await page
    .getByRole("dialog")
    .locator("[type=file]")
    .setInputFiles({ name: "a.png", mimeType: "image/png", buffer: PNG });
  await page.getByRole("dialog").locator("[name=alt]").fill("A weir");
  await page.keyboard.press("Enter");
  await expect(manuscript(page).getByRole("img", { name: "A weir" })).toBeVisible();
  await page.keyboard.type("\nMara slept.");
  await suggest(page, ".ProseMirror", "Mara", "Ilse");
  await accept(page, "Ilse");
  await expect.poll(texts).toEqual([expect.stringMatching(/^Mara rowed[^]*\nIlse slept\.$/)]);
});

test("accepting a suggestion keeps a footnote's mark that stands in its passage @js-only", async ({ site, open }) => {
  const { page, texts, story } = await editing(site, open, {
    content: "The old man[^1] was tired.\n\n[^1]: A ferryman.",
  });
  await site.api("odile", "POST", `/items/${story.id}/comments`, {
    body: "More.",
    quote: "old man was",
    suggestion: "crew were",
  });
  await accept(page, "crew were");
  await expect.poll(texts).toEqual(["The crew were[^1] tired.\n\n[^1]: A ferryman."]);
});

test("a footnote is numbered, moved and deleted with its mark @js-only", async ({ site, open }) => {
  const chapters = [{ content: "One. Two.\n\nThree." }, { content: "Four.[^1]\n\n[^1]: Its own." }];
  const { page, texts } = await editing(site, open, { chapters });
  for (const words of ["Three.", "Two.", "One."]) {
    await selectBetween(page, words);
    await page.keyboard.press("Control+Alt+f");
    await page.keyboard.type(`On ${words}\n\n`);
  }
  await page.keyboard.type(" Back.");
  await expect(manuscript(page).locator(".footnote")).toHaveText(["On One.", "On Two.", "On Three."]);
  await selectBetween(page, "One.");
  await page.keyboard.press("Delete");
  await selectBetween(page, "Three.");
  await page.keyboard.press("End");
  await page.keyboard.press("Shift+Home");
  await page.keyboard.press("Control+x");
  await page.getByRole("button", { name: /Chapter 2/ }).click();
  await expect(manuscript(page)).toContainText("Four.");
  await selectBetween(page, "Four.");
  await page.keyboard.press("Home");
  await page.keyboard.press("Control+v");
  await save(page);
  expect(await texts()).toEqual([
    "One. Back. Two.[^2]\n\n[^2]: On Two.",
    "Three.[^2]Four.[^1]\n\n[^2]: On Three.\n\n[^1]: Its own.",
  ]);
});

test("Replace all covers titles and descriptions, and keeps the case @js-only", async ({ site, open }) => {
  const chapters = [
    { title: "Mara’s road", content: "MARA! Mara rowed." },
    { title: "Dusk", content: "![Mara at the weir](https://example.org/a.png)" },
  ];
  const { page, stored } = await editing(site, open, { chapters });
  await page.keyboard.press("Control+f");
  await page.locator("#find-text").fill("Mara");
  await page.locator("#find-replacement").fill("Ilse");
  await page.locator("#find-book").check();
  await expect(page.locator("#find-count")).toContainText("4");
  await press(page, "Replace all");
  await expect(page.getByLabel("Chapter title")).toHaveValue("Ilse’s road");
  expect((await stored()).chapters).toMatchObject([
    { title: "Ilse’s road", content: "ILSE! Ilse rowed." },
    { title: "Dusk", content: "![Ilse at the weir](https://example.org/a.png)" },
  ]);
  await page.locator("#find-undo").click();
  await expect.poll(async () => (await stored()).chapters).toMatchObject(chapters);

  await expect(page.getByLabel("Chapter title")).toHaveValue("Mara’s road");
  await page.locator("#find-book").uncheck();
  await press(page, "Replace all");
  await expect(page.getByLabel("Chapter title")).toHaveValue("Ilse’s road");
  await page.keyboard.press("Control+z");
  await save(page);
  expect((await stored()).chapters).toMatchObject(chapters);
});

test("restoring shows all that it will change, and can restore one chapter", async ({ site, open, audit }) => {
  const { story, stored } = await storyOf(site, { chapters: [{ content: "One." }, { content: "Two." }] });
  const chapters = story.chapters.map(({ id }, index) => ({ id, content: ["Uno.", "Dos."][index] }));
  await site.api("odile", "PUT", `/stories/${story.id}`, { title: "Lamps", chapters });
  const page = await open("odile", { viewport: { width: 390, height: 800 } });
  await page.goto(`/items/${story.id}/history?from=0&to=1`);
  await follow(page, "Restore…");
  await expect(page.locator("ins")).toContainText(["Lanterns", "One", "Two"]);
  await audit(page);
  await press(page, "Restore only “Chapter 2”");
  await expect(manuscript(page)).toHaveText("Two.");
  expect(await stored()).toMatchObject({ title: "Lamps", chapters: [{ content: "Uno." }, { content: "Two." }] });
});

test("chapters are split only at a caret, and removing and Back lead next door @js-only", async ({ site, open }) => {
  const { editorAddress, world } = await storyOf(site, {
    chapters: ["One.", "Two.", "Three."].map((content) => ({ content })),
  });
  await site.api("odile", "POST", "/entities", { type: "npc", world_id: world.id, name: "Mara" });
  const page = await open("odile");
  await page.goto(editorAddress);
  await hydrated(page);
  await press(page, "This chapter");
  await press(page, "Split at the cursor");
  await expect(page.getByText("Nothing was split.")).toBeVisible();
  await page.getByRole("button", { name: /Chapter 3/ }).click();
  await expect(manuscript(page)).toHaveText("Three.");
  await page.goBack();
  await expect(manuscript(page)).toHaveText("One.");
  await press(page, "This chapter");
  await press(page, "Remove chapter…");
  await press(page, "Yes, remove it");
  await expect(manuscript(page)).toHaveText("Two.");

  await selectBetween(page, "Two.");
  await page.keyboard.type("\n* * *@Mara across the water");
  await expect(page.getByRole("option").first()).toContainText("Character");
  await page.keyboard.press("Enter");
  await expect(manuscript(page).getByRole("link")).toHaveText("Mara");
  await expect(manuscript(page).locator("hr + p")).toHaveText("Mara across the water");
});
