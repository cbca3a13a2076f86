// What a writer corrects in an import's preview.

import { expect, test } from "../support/fixtures.ts";

async function preview(site, open, buffer) {
  site.addUser("odile", "WRITER");
  const page = await open("odile");
  await page.goto("/import");
  await page.locator("[type=file]").setInputFiles({ name: "book.md", mimeType: "text/markdown", buffer });
  await page.getByRole("button", { name: "Preview", exact: true }).click();
  await expect(page.locator("[name=cut_title]")).toHaveCount(2);
  await expect(page.locator("progress")).toBeHidden();
  return page;
}

const BOOK = Buffer.from("# Ebb\n\n## One\n\nFirst.\n\nSecond.\n\n## Two\n\nThird.\n");

test("another encoding mends the titles too", async ({ site, open }) => {
  // In Mac Roman, 0x8E is é.
  const page = await preview(site, open, Buffer.from("# Ebb\n\n## D\x8Epart\n\nUn.\n\n## Fin\n\nDeux.\n", "latin1"));
  await page.locator("[name=cut_title]").last().fill("The End");
  await page.locator("[name=encoding]").selectOption("macintosh");
  await page.getByRole("button", { name: "Preview", exact: true }).click();
  await expect(page.locator("[name=cut_title]").first()).toHaveValue("Départ");
  await expect(page.locator("[name=cut_title]").last()).toHaveValue("The End");
});

test("a refused language can be corrected, and the typed titles are kept", async ({ site, open }) => {
  const page = await preview(site, open, BOOK);
  await page.locator("[name=cut_title]").first().fill("The Weir");
  await page.locator("input[name=language]").fill("English (UK)");
  await page.getByRole("button", { name: "Import these chapters" }).click();
  await expect(page.locator("#import-report [role=alert]").first()).toBeVisible();
  await page.locator("input[name=language]").fill("en-gb");
  await page.getByRole("button", { name: "Import", exact: true }).click();
  await expect(page.locator("[data-imported]")).toBeVisible();
  const story = (await site.api("odile", "GET", "/library?type=story")).items[0];
  expect((await site.api("odile", "GET", `/stories/${story.id}`)).chapters[0].title).toBe("The Weir");
});

test("a reload hands back a typed title, after another preview too @js-only", async ({ site, open }) => {
  const page = await preview(site, open, BOOK);
  await page.locator("[name=cut_title]").first().fill("The Weir");
  await Promise.all([
    page.waitForResponse(/fragment/),
    page.getByRole("button", { name: "Preview", exact: true }).click(),
  ]);
  await expect(page.locator("progress")).toBeHidden();
  await page.reload();
  await expect(page.getByRole("dialog").getByRole("textbox")).toHaveValue("The Weir");
  expect(await page.locator("#said").textContent()).toBe("");
});
