import { readFileSync } from "node:fs";
import { storyOf } from "../support/story.ts";
import { expect, follow, press, test } from "../support/fixtures.ts";
import { PASSWORD } from "../support/site.ts";

const MANUSCRIPT = "---\nauthor: Odile\n---\n# The Weir\n\n## Flood\n\nThe water rose.\n\n## Ebb\n\nIt fell.\n";

async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent("download"), follow(page, name)]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

test("a manuscript is previewed, imported, printed and exported", async ({ site, open, audit, javaScriptEnabled }) => {
  await storyOf(site, {});
  const page = await open("odile");
  const choose = (name, text) =>
    page.getByLabel("Choose a file").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  await page.goto("/library");
  if (javaScriptEnabled) {
    const dataTransfer = await page.evaluateHandle((text) => {
      const carried = new DataTransfer();
      carried.items.add(new File([text], "weir.md"));
      return carried;
    }, MANUSCRIPT);
    await page.getByRole("main").dispatchEvent("drop", { dataTransfer });
  } else {
    await follow(page, "Import");
    await choose("weir.md", MANUSCRIPT);
    await press(page, "Preview");
  }
  await expect(page.locator("#import-report")).toContainText(
    /author: "Odile".*Found one item.*2 chapters.*The water rose.*It fell/s,
  );
  await expect(page.getByLabel("Title", { exact: true })).toHaveValue("The Weir");
  await audit(page);
  expect((await site.api("odile", "GET", "/stories")).items).toHaveLength(1);
  await press(page, "Import");
  await expect(page.getByRole("heading", { name: "Imported one item" })).toBeVisible();

  await choose("scan.pdf", "%PDF");
  if (!javaScriptEnabled) await press(page, "Import");
  await expect(page.getByRole("main").getByRole("alert")).toContainText("“scan.pdf” is not a kind of file");

  await page.goto("/library");
  await page.getByRole("button", { name: /More.*The Weir/ }).click();
  await follow(page, "Export");
  await audit(page);
  const markdown = await download(page, /^Markdown/);
  expect([markdown.name, markdown.bytes.toString()]).toEqual([
    "The Weir.md",
    expect.stringContaining("# Ebb\n\nIt fell."),
  ]);
  expect((await download(page, /^EPUB/)).bytes.subarray(30, 58).toString()).toBe("mimetypeapplication/epub+zip");
  expect((await download(page, /^Word/)).name).toBe("The Weir.docx");
  await follow(page, /^Print/);
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("article")).toContainText(/The water rose.*It fell/s);
  await expect(page.getByRole("navigation")).toBeHidden();
});

test("the writer corrects a preview's chapters without sending the file again", async ({
  site,
  open,
  audit,
  javaScriptEnabled,
}) => {
  await storyOf(site, {});
  const page = await open("odile");
  const text =
    "Le Sel\n\nChapitre 1\n\nLe bac est parti à l’aube avec neuf sacs de sel.\n\n* * *\n\nIl est revenu vide.\n\nChapitre 2\n\nPersonne n’en a parlé.\n\nLe retour\n\nLa chèvre est restée.";
  const choose = () =>
    page
      .getByLabel("Choose a file")
      .setInputFiles({ name: "sel.txt", mimeType: "text/plain", buffer: Buffer.from(text) });
  const titles = async (expected) => {
    await expect(page.getByLabel(/^Title of chapter/)).toHaveCount(expected.length);
    for (const [index, title] of expected.entries())
      await expect(page.getByLabel(`Title of chapter ${index + 1}`)).toHaveValue(title);
  };
  const cutAt = async (rule) => {
    await page.getByRole("combobox", { name: "Chapters begin at" }).selectOption(rule);
    if (!javaScriptEnabled) await press(page, "Preview");
  };
  await page.goto("/import");
  await choose();
  if (!javaScriptEnabled) await press(page, "Preview");
  await titles(["Chapitre 1", "Chapitre 2"]);
  await expect(page.getByText("The language was guessed to be “fr”.")).toBeVisible();
  await cutAt("scenes");
  await titles(["", ""]);
  await cutAt("numbered");
  await titles(["Chapitre 1", "Chapitre 2"]);

  await page.getByLabel("Title of chapter 1").fill("Le départ");
  await press(page, "Split chapter 2");
  await expect(page.getByText("Choose the paragraph")).toBeVisible();
  await audit(page);
  await press(page, "Split before Le retour");
  await titles(["Le départ", "Chapitre 2", "Le retour"]);

  // A site that has started again holds no file. The page then sends it once more, or asks for it.
  await site.stop().then(() => site.start());
  await press(page, "Join up: chapter 2 into the one before");
  if (!javaScriptEnabled) {
    await expect(page.getByRole("main").getByRole("alert")).toContainText("choose it again");
    await choose();
    await press(page, "Preview");
    await press(page, "Join up: chapter 2 into the one before");
  }
  await titles(["Le départ", "Le retour"]);
  await page.getByLabel("Leave out chapter 2").check();
  await press(page, "Import these chapters");
  await expect(page.getByRole("heading", { name: "Imported one item" })).toBeVisible();
  const { id } = (await site.api("odile", "GET", "/stories")).items.find((story) => story.title === "Le Sel");
  const { chapters, language } = await site.api("odile", "GET", `/stories/${id}`);
  expect([language, chapters.map(({ title, content }) => [title, content.split("\n\n").length])]).toEqual([
    "fr",
    [["Le départ", 5]],
  ]);
});

test("a writer takes everything, and then erases the account", async ({ site, open, audit }) => {
  await storyOf(site, { content: "Mine." });
  const page = await open("odile");
  await page.goto("/account");
  await follow(page, "Delete account");
  await expect(page.getByText("the 2 items that you own")).toBeVisible();
  await audit(page);
  const everything = await download(page, "Download everything");
  await page.getByLabel("Current password").fill(PASSWORD);
  await press(page, "Erase my account for good");
  await expect(page.getByText("Your account has been erased.")).toBeVisible();
  site.addUser("bram", "WRITER");
  expect(await site.import("bram", everything.name, everything.bytes)).toHaveLength(2);
});
