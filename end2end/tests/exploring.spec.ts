import { expect, follow, press, test } from "../support/fixtures.ts";

test("a reader finds a world, and explores its timeline, map and relations", async ({
  site,
  open,
  audit,
  javaScriptEnabled,
}) => {
  site.fillWithDemo();
  const page = await open("teacher");

  await page.goto("/search?q=duong");
  await expect(page.locator("mark").first()).toHaveText(/^đường$/i);
  await audit(page);
  await page.goto("/?type=story");
  await page.getByRole("button", { name: /^Playable/ }).click();
  await page.getByRole("link", { name: "Yes", exact: true }).click();
  await expect(page.getByRole("heading", { level: 3 })).toHaveCount(1);

  if (javaScriptEnabled) {
    await page.keyboard.press("/");
    await page.keyboard.type("backword da");
    await expect(page.getByRole("option").first()).toContainText("Backword Dale");
    await audit(page);
    await page.keyboard.press("Enter");
  } else {
    await page.goto("/");
    await follow(page, /^Backword Dale/);
  }
  await expect(page).toHaveURL(/\/worlds\/\w+-backword-dale$/);
  await press(page, "Follow");
  await expect(page.getByRole("button", { name: "Unfollow" })).toBeVisible();
  const world = page.url();

  await follow(page, "Timeline");
  await expect(page.getByRole("heading", { name: /The Homecomings/ })).toBeVisible();
  const moments = page.getByTestId("timeline").getByRole("listitem");
  const all = await moments.count();
  await audit(page);
  await page.getByRole("button", { name: /^Character/ }).click();
  await page.getByRole("link", { name: "Tib Garside" }).click();
  await expect(page).toHaveURL(/character=/);
  expect(await moments.count()).toBeLessThan(all);

  await page.goto(`${world}?tab=relations`);
  const ties = page.locator("#ties > li:visible");
  await expect(ties.filter({ hasText: "Tib Garside plays dominoes with Annis Mell" })).toHaveCount(1);
  if (javaScriptEnabled) {
    await page.locator("#graph").getByRole("button", { name: "Annis Mell" }).click();
    await expect(ties.filter({ hasNotText: "Annis Mell" })).toHaveCount(0);
  }
  await audit(page);

  await page.goto(`${world}?tab=map`);
  if (javaScriptEnabled) await page.getByTitle("The Common", { exact: true }).click();
  await audit(page);
  await page
    .locator(javaScriptEnabled ? ".leaflet-popup" : "#pins")
    .getByRole("link", { name: "The Common", exact: true })
    .click();
  await expect(page.getByRole("group", { name: "Map of The Common" })).toBeVisible();
});

test("a pin is placed with a click, and readers do not get it before review @js-only", async ({
  site,
  open,
  audit,
}) => {
  site.fillWithDemo();
  const [writer, visitor] = [await open("writer"), await open()];
  const world = (await site.api("writer", "GET", "/search?q=backword+dale&type=world")).items[0];
  await writer.goto(`/items/${world.id}/atlas`);
  await expect(writer.locator(".map-pin").first()).toBeVisible();
  await audit(writer);
  await writer.locator("#map").click({ position: { x: 150, y: 250 } });
  await writer.keyboard.type("The new sheepfold");
  await writer.keyboard.press("Enter");
  await expect(writer.getByText("Saved.")).toBeVisible();
  for (const [page, count] of [
    [writer, 1],
    [visitor, 0],
  ]) {
    await page.goto(`/worlds/${world.id}?tab=map`);
    await expect(page.locator("#pins").getByText("The new sheepfold")).toHaveCount(count);
  }
});

test("the interface is in Vietnamese by the browser's choice, and in English by the reader's", async ({
  open,
  audit,
}) => {
  const page = await open("", { locale: "vi-VN" });
  await page.goto("/");
  await expect(page.getByRole("link", { name: "Đăng nhập" })).toBeVisible();
  await audit(page);
  await press(page, "Tiếng Việt");
  await press(page, "English");
  await expect(page.getByRole("link", { name: "Sign in" })).toBeVisible();
});
