import { readFileSync } from "node:fs";
import { storyOf } from "../support/desk.ts";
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
  const choose = (name, text) => page.getByLabel("Choose a file").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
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
  await expect(page.locator("#import-report")).toContainText(/Found one item.*The Weir.*Flood.*Ebb.*author: "Odile"/s);
  await audit(page);
  expect((await site.api("odile", "GET", "/stories")).items).toHaveLength(1);
  if (!javaScriptEnabled) await choose("weir.md", MANUSCRIPT);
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
  expect([markdown.name, markdown.bytes.toString()]).toEqual(["The Weir.md", expect.stringContaining("# Ebb\n\nIt fell.")]);
  expect((await download(page, /^EPUB/)).bytes.subarray(30, 58).toString()).toBe("mimetypeapplication/epub+zip");
  await follow(page, /^Print/);
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("article")).toContainText(/The water rose.*It fell/s);
  await expect(page.getByRole("navigation")).toBeHidden();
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
