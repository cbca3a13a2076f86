import type { Page } from "@playwright/test";
import { expect, follow, press, pressTwice, slow, test } from "../support/fixtures.ts";

async function filter(page: Page, menu: string, choice: string): Promise<void> {
  await page.getByRole("button", { name: new RegExp(`^${menu}`) }).click();
  await page.locator(":popover-open").getByText(choice, { exact: true }).click();
}

const SHORT = { viewport: { width: 1360, height: 500 } };

test("a filter on the search page takes along the words that were typed", async ({ site, open }) => {
  site.fillWithDemo();
  const page = await open();
  await slow(page);
  await page.goto("/search?q=duong");
  const words = page.getByRole("searchbox");
  await words.fill("backword");
  await filter(page, "Type", "Worlds");
  await expect(page).toHaveURL("/search?q=backword&type=world");
  await expect(page.getByRole("link", { name: "Backword Dale" })).toBeVisible();

  await words.fill("dale");
  await words.press("Enter");
  await expect(page).toHaveURL("/search?q=dale&type=world");
  await words.fill("tib");
  await filter(page, "Type", "Characters");
  await expect(page).toHaveURL("/search?q=tib&type=npc");
  await filter(page, "Type", "All");
  await expect(page).toHaveURL("/search?q=tib");
});

test("a world's table stays in view, with its typed words, through a filter and a next page", async ({
  site,
  open,
}) => {
  site.addUser("gwen", "ADMIN");
  const world = await site.api("gwen", "POST", "/worlds", { name: "Brynn" });
  for (let number = 1; number <= 51; number++) {
    await site.api("gwen", "POST", "/entities", { world_id: world.id, type: "npc", name: `Guard ${number}` });
  }
  const page = await open("gwen", SHORT);
  await slow(page);
  await page.goto(`/worlds/${world.id}?tab=table`);
  const headings = page.getByRole("row").first();
  await page.getByRole("searchbox").fill("guard");
  await filter(page, "Type", "Locations");
  await expect(page).toHaveURL(/q=guard&type=location/);
  await filter(page, "Type", "Characters");
  await expect(page).toHaveURL(/\?q=guard&type=npc&tab=table#sections$/);
  await expect(headings).toBeInViewport();

  await page.locator("a[rel=next]").click();
  await expect(page.getByRole("row")).toHaveCount(2);
  await expect(headings).toBeInViewport();
  await page.getByRole("searchbox").press("Enter");
  await expect(page).toHaveURL(/\?q=guard&type=npc&tab=table#sections$/);
});

test("the catalog and a timeline stay in view through a filter", async ({ site, open }) => {
  site.fillWithDemo();
  const page = await open(undefined, SHORT);
  await slow(page);
  await page.goto("/");
  await filter(page, "Playable", "No");
  await expect(page).toHaveURL("/?playable=false#shelves");
  await expect(page.getByRole("heading", { level: 1 })).not.toBeInViewport();

  await page.goto("/");
  await follow(page, /^Backword Dale/);
  await follow(page, "Timeline");
  await filter(page, "Character", "Tib Garside");
  await expect(page).toHaveURL(/character=/);
  await expect(page.getByTestId("timeline")).toBeInViewport();
});

test("Follow, pressed twice, follows", async ({ site, open }) => {
  site.fillWithDemo();
  const page = await open("teacher");
  await page.goto("/");
  await follow(page, /^Backword Dale/);
  await slow(page);
  await pressTwice(page.getByRole("button", { name: "Follow", exact: true }));
  await press(page, "Unfollow");
  await expect(page.getByRole("button", { name: "Follow", exact: true })).toBeVisible();
});
