import type { Page } from "@playwright/test";
import { storyOf } from "../support/story.ts";
import { expect, hydrated, manuscript, press, pressTwice, slow, test } from "../support/fixtures.ts";
import type { Site } from "../support/site.ts";

const PHONE = { viewport: { width: 375, height: 667 } };
const toastOn = (page: Page) => page.getByRole("status").filter({ hasText: "World is now public" });

async function storyWhoseWorldWentPublic(site: Site) {
  const { world, story } = await storyOf(site, {
    content: "The tide came in.",
    description: "A night.",
    genre: "Fantasy",
  });
  site.addUser("teodor", "ADMIN");
  await site.api("odile", "POST", `/items/${world.id}/request-publish`);
  await site.api("teodor", "POST", `/items/${world.id}/review`, { action: "approve" });
  return story;
}

function coveredControls(page: Page): Promise<string[]> {
  return toastOn(page).evaluate((toast) => {
    const over = toast.getBoundingClientRect();
    const isCovered = (control: Element): boolean => {
      const box = control.getBoundingClientRect();
      return box.left < over.right && over.left < box.right && box.top < over.bottom && over.top < box.bottom;
    };
    const controls = [...document.querySelectorAll("main :is(a, button, input)")];
    return controls
      .filter((control) => !toast.contains(control) && control.checkVisibility() && isCovered(control))
      .map((control) => control.outerHTML);
  });
}

test("the toast covers no control, and can be dismissed", async ({ site, open }) => {
  await storyWhoseWorldWentPublic(site);
  const pages = await Promise.all([open("odile"), open("odile", PHONE)]);
  for (const page of pages) {
    await page.goto("/library");
    await expect(toastOn(page)).toBeVisible();
    await expect.poll(() => coveredControls(page)).toEqual([]);
  }
  await press(pages[1], "Dismiss");
  await expect(toastOn(pages[1])).toHaveCount(0);
});

test("the toast does not return for a story that was sent back", async ({ site, open }) => {
  const story = await storyWhoseWorldWentPublic(site);
  await site.api("odile", "POST", `/items/${story.id}/request-publish`);
  await site.api("teodor", "POST", `/items/${story.id}/review`, { action: "request_changes", reason: "Longer." });
  const page = await open("odile");
  await page.goto("/library");
  await expect(toastOn(page)).toHaveCount(0);
});

test("a full quota gives its reason on a phone", async ({ site, open }) => {
  await storyOf(site, {});
  const page = await open("odile", PHONE);
  await page.goto("/library");
  await page.getByRole("button", { name: "New world" }).click({ force: true });
  await expect(page.locator("p:popover-open")).toContainText(/private/i);
});

test("a cut-off file is called incomplete, and a file imported twice arrives once", async ({
  site,
  open,
  javaScriptEnabled,
}) => {
  await storyOf(site, {});
  const page = await open("odile");
  const preview = async (name: string, text: string) => {
    await page.getByLabel("Choose a file").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
    if (!javaScriptEnabled) await press(page, "Preview");
  };
  await page.goto("/import");
  await slow(page);
  await preview("weir.docx", "PK\u0003\u0004 and no more");
  await expect(page.getByRole("main").getByRole("alert")).toContainText("The file is incomplete");
  await preview("weir.md", "# The Weir\n\nThe water rose.");
  await expect(page.getByRole("heading", { name: "Found one item" })).toBeVisible();
  await pressTwice(page.getByRole("button", { name: "Import", exact: true }));
  await expect(page.getByRole("heading", { name: "Imported one item" })).toBeVisible();
  expect((await site.api("odile", "GET", "/stories")).items).toHaveLength(2);
});

test("a commenter's open pages show an accepted suggestion's words @js-only", async ({ site, open }) => {
  const { story, editorAddress } = await storyOf(site, { content: "The tide came in." });
  site.addUser("bram", "WRITER");
  const bram = await site.api("bram", "GET", "/me");
  await site.api("odile", "PUT", `/items/${story.id}/grants`, {
    accessor_type: "user",
    accessor_id: bram.id,
    role: "member",
  });
  await site.api("bram", "POST", `/items/${story.id}/comments`, {
    body: "Slower.",
    quote: "came",
    suggestion: "crept",
  });
  const [writer, feedback, readOnlyDesk] = await Promise.all([open("odile"), open("bram"), open("bram")]);
  await Promise.all([
    writer.goto(editorAddress),
    feedback.goto(`/items/${story.id}/feedback?tab=text`),
    readOnlyDesk.goto(editorAddress),
  ]);
  await hydrated(writer);
  await slow(writer);
  await press(writer, "Accept");
  await expect(feedback.locator("[data-quotable] .reading:visible")).toHaveText("The tide crept in.");
  await expect(manuscript(readOnlyDesk)).toHaveText("The tide crept in.");
});
