import { confirm, decideWithReason, expect, follow, inPlace, press, test } from "../support/fixtures.ts";

const row = (page, title) =>
  page.getByRole("listitem").filter({ has: page.getByRole("link", { name: title, exact: true }) });
let world;

test.beforeEach(async ({ site }) => {
  site.addUser("odile", "WRITER");
  site.addUser("teodor", "ADMIN");
  world = await site.api("odile", "POST", "/worlds", { name: "Saltmarsh", content: "One road.", visibility: "public" });
  await site.api("teodor", "POST", `/items/${world.id}/review`, { action: "approve" });
});

test("a writer revises, withdraws, unpublishes, restores, deletes and recovers", async ({ open, audit }) => {
  const [page, visitor] = [await open("odile"), await open()];
  const choose = async (action) => {
    await press(page, "More actions for Saltmarsh");
    await row(page, "Saltmarsh").locator(":popover-open").getByText(action, { exact: true }).click();
  };
  await page.goto("/library");
  await choose("Edit");
  await expect(page.getByText("Saving a change opens version 2 as a draft.")).toBeVisible();
  await page.getByLabel("Summary").fill("Not yet reviewed.");
  await press(page, "Review");
  await press(page, "Request publish");
  await page.goto("/library");
  await expect(row(page, "Saltmarsh")).toContainText(/Published\s*In review/);
  await visitor.goto(`/worlds/${world.id}`);
  await expect(visitor.getByText("One road.")).toBeVisible();
  await expect(visitor.getByText("Not yet reviewed.")).toHaveCount(0);

  await inPlace(page, async () => {
    await follow(page, "Withdraw");
    await confirm(page, "Withdraw");
    await expect(row(page, "Saltmarsh")).toContainText(/Published\s*Draft/);
    await choose("Discard draft");
    await confirm(page, "Discard draft");
    await expect(row(page, "Saltmarsh")).not.toContainText("Draft");
    await choose("Unpublish");
    await confirm(page, "Unpublish");
    await expect(row(page, "Saltmarsh")).toContainText("Unpublished");
    expect((await visitor.reload()).status()).toBe(403);
    await choose("Restore");
    await confirm(page, "Restore");
    await expect(page.getByText("Restored. It is public again.")).toBeVisible();
    expect((await visitor.reload()).status()).toBe(200);

    await choose("Move to trash");
    await confirm(page, "Move to trash");
    await follow(page, /^Trash/);
    await expect(row(page, "Saltmarsh")).toContainText("Its drafts are erased in 30 days");
    await audit(page);
    await press(page, "Recover");
    await expect(page.getByText("The trash is empty")).toBeVisible();
  });
});

test("a reviewer cannot approve while the world is pending, and is led to its submission", async ({
  site,
  open,
  audit,
}) => {
  await site.api("odile", "POST", "/stories", {
    world_id: world.id,
    title: "Lanterns",
    content: "Forty.",
    visibility: "public",
  });
  await site.api("odile", "PUT", `/worlds/${world.id}`, { content: "Two roads.", visibility: "private" });
  await site.api("odile", "POST", `/items/${world.id}/request-publish`);

  const page = await open("teodor");
  await page.goto("/admin/submissions");
  await press(page, "Dependency Any");
  await page.locator(":popover-open").getByText("World is pending").click();
  await expect(page.getByText("1 open, oldest first")).toBeVisible();
  await follow(page, /^Lanterns/);
  const approve = page.getByRole("button", { name: "Approve, skipping desks", exact: true });
  await expect(approve).toBeDisabled();
  await expect(approve).toHaveAccessibleDescription("Approval blocked: World Saltmarsh is not public.");
  await audit(page);
  await follow(page, "Review world");
  await expect(page.getByText("Two roads.")).toBeVisible();
  await decideWithReason(page, "Reject", " ");
  await expect(page.getByRole("dialog").getByRole("alert")).toHaveText("Reason is required.");
  await page.getByRole("dialog").getByLabel("Reason", { exact: true }).fill("Too many roads.");
  await press(page, "Yes, reject it");
  await expect(page.getByRole("link", { name: /^Lanterns/ })).toContainText("World is rejected");
});

test("the theme is remembered, and a phone reaches the navigation through a drawer", async ({ open }) => {
  const page = await open("odile", { viewport: { width: 390, height: 844 } });
  await page.goto("/library");
  await press(page, "Open navigation");
  await press(page, "odile Writer");
  await press(page, "Dark");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await press(page, "Open navigation");
  await page.getByRole("link", { name: "Browse" }).click();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(23, 21, 18)");
});
