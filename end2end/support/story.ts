import { type Page, expect } from "@playwright/test";

import type { Item, Json, Site } from "./site.ts";

export const PNG = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
  "base64",
);

/** A writer, `odile`, with a private world and a story in it. */
export async function storyOf(
  site: Site,
  fields: Json,
): Promise<{ world: Item; story: Item; editorAddress: string; stored: () => Promise<Item> }> {
  site.addUser("odile", "WRITER");
  const world = await site.api("odile", "POST", "/worlds", { name: "Saltmarsh", content: "One road." });
  const story = await site.api("odile", "POST", "/stories", { world_id: world.id, title: "Lanterns", ...fields });
  return {
    world,
    story,
    editorAddress: `/items/${story.id}/edit/write`,
    stored: () => site.api("odile", "GET", `/items/${story.id}`),
  };
}

export async function expectSaveState(page: Page, state: "Saved" | "Not saved" | "Unsaved changes"): Promise<void> {
  await expect(page.locator("#save-state")).toHaveText(state);
}

export async function save(page: Page): Promise<void> {
  await page.keyboard.press("Control+s");
  await expectSaveState(page, "Saved");
}

/** Types at the end of the paragraph that holds these words. */
export async function typeAfter(page: Page, words: string, more: string): Promise<void> {
  await page.locator(".ProseMirror").getByText(words).click();
  await page.keyboard.press("End");
  await page.keyboard.type(more);
}
