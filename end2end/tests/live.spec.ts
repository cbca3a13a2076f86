import { confirm, decideWithReason, expect, follow, hydrated, inPlace, press, test } from "../support/fixtures.ts";

const queued = (page, title) => page.locator("#queue").getByRole("link", { name: new RegExp(`^${title}`) });
const heading = (page, name) => page.getByRole("heading", { name, level: 2, exact: true });
const LONG = Array.from({ length: 80 }, (_, line) => `The tide came in, for time number ${line}.`).join("\n\n");
let world;

test.beforeEach(async ({ site }) => {
  site.addUser("odile", "WRITER");
  site.addUser("teodor", "ADMIN");
  await site.api("teodor", "PUT", "/admin/settings", { tracks: { story: "single" } });
  world = await site.api("odile", "POST", "/worlds", { name: "Saltmarsh", content: "One road.", visibility: "public" });
});

const approve = (site, item) => site.api("teodor", "POST", `/items/${item.id}/review`, { action: "approve" });
const submit = (site, title, content = "Forty.") =>
  site.api("odile", "POST", "/stories", { world_id: world.id, title, content, visibility: "public" });

async function at(page, address) {
  await page.goto(address);
  await hydrated(page);
  return page;
}

test("two browsers see each other's changes, and keep what was typed @js-only", async ({ site, open }) => {
  const story = await site.api("odile", "POST", "/stories", {
    world_id: world.id,
    title: "Lanterns",
    content: "Forty.",
  });
  const writer = await at(await open("odile"), `/items/${story.id}/edit/review`);
  const library = await at(await writer.context().newPage(), "/library");
  const admin = await at(await open("teodor"), "/admin/submissions");
  const [request, note] = [
    writer.getByRole("button", { name: "Request publish" }),
    writer.getByLabel("Note to the editors"),
  ];

  await inPlace(writer, () =>
    inPlace(admin, async () => {
      await expect(request).toBeDisabled();
      await note.fill("My first");
      await follow(admin, /^Saltmarsh/);
      await press(admin, "Approve");
      await expect(request).toBeEnabled();
      await expect(writer.getByText("first publish its world")).toHaveCount(0);
      await expect(note).toBeFocused();
      await writer.keyboard.type(" story.");
      await press(writer, "Request publish");

      await expect(queued(admin, "Lanterns")).toContainText("World is public");
      await expect(library.getByTestId("public_stories")).toContainText("1 reserved, in review");
      await follow(admin, /^Lanterns/);
      await expect(admin.getByText("My first story.")).toBeVisible();
      await site.api("odile", "POST", `/items/${world.id}/unpublish`);
      await expect(queued(admin, "Lanterns")).not.toContainText("World is public");
      await expect(admin.getByRole("button", { name: "Approve", exact: true })).toBeDisabled();

      await follow(library, "Withdraw");
      await confirm(library, "Withdraw");
      await expect(admin.getByText("Nothing is waiting")).toBeVisible();
    }),
  );
});

test("a dropped connection catches up, and an idle page asks for nothing @js-only", async ({ site, open }) => {
  const page = await open("odile");
  await page.clock.install();
  await at(page, "/library");
  const meter = page.getByTestId("public_worlds");
  await page.context().setOffline(true);
  await approve(site, world);
  await page.context().setOffline(false);
  await expect(meter).not.toContainText("in review");

  let asked = [];
  page.on("request", (request) => request.url().endsWith("/live") || asked.push(request.url()));
  await expect(async () => {
    asked = [];
    await page.waitForTimeout(1000);
    expect(asked).toEqual([]);
  }).toPass();
  await page.clock.runFor(30_000);
  await page.waitForTimeout(300);
  expect(asked).toEqual([]);
});

test("a reviewer keeps their place and their words while the queue changes under them @js-only", async ({
  site,
  open,
}) => {
  await approve(site, world);
  const story = await submit(site, "Tides", LONG);
  const admin = await at(
    await open("teodor", { viewport: { width: 1280, height: 800 } }),
    `/admin/submissions/${story.id}`,
  );
  const text = admin.getByRole("group", { name: "Submitted text" });
  expect((await text.boundingBox()).height).toBeGreaterThan(700);
  await text.evaluate((pane) => pane.scrollTo(0, 900));
  await press(admin, "Request changes");
  await admin.keyboard.type("Fewer tides");

  await submit(site, "Eels");
  await expect(queued(admin, "Eels")).toBeVisible();
  await admin.keyboard.type(", please.");
  await expect(admin.getByRole("dialog").getByLabel("Reason", { exact: true })).toHaveValue("Fewer tides, please.");
  expect(await text.evaluate((pane) => pane.scrollTop)).toBe(900);

  await site.api("odile", "POST", `/items/${story.id}/withdraw`);
  await expect(
    admin.getByRole("dialog", { name: "What you were typing was not sent" }).getByRole("textbox"),
  ).toHaveValue("Fewer tides, please.");
});

test("a reviewer works down the queue, hands one on, and finds what was decided", async ({ site, open, audit }) => {
  site.addUser("runa", "CONTENT_ADMIN");
  await approve(site, world);
  for (const title of ["Ebb", "Flood", "Slack"]) await submit(site, title);
  const [admin, colleague] = [await at(await open("teodor"), "/admin/submissions"), await open("runa")];
  await inPlace(admin, async () => {
    await follow(admin, /^Ebb/);
    await follow(admin, "Next submission");
    await expect(heading(admin, "Flood")).toBeVisible();
    await follow(admin, "Previous submission");
    await expect(heading(admin, "Ebb")).toBeVisible();
    await decideWithReason(admin, "Reject", "Not for this hall.");
    await expect(heading(admin, "Flood")).toBeVisible();
    await admin
      .locator("#pane")
      .getByRole("button", { name: /^Assignee/ })
      .click();
    await press(admin, "runa (Content admin)");
    await expect(admin.getByRole("img", { name: "With runa" })).toBeVisible();

    await admin.getByRole("searchbox", { name: "Search by title or writer" }).fill("sla");
    await admin.keyboard.press("Enter");
    await expect(admin.locator("[data-row]")).toHaveText([/^Slack/]);
    await admin.getByRole("link", { name: "Decided" }).click();
    await expect(admin.locator("[data-row]")).toHaveText([/^Ebb.*Rejected/s, /Saltmarsh.*Published/s]);
    await audit(admin);
  });
  await colleague.goto("/notifications");
  await follow(colleague, /assigned “Flood” to you/);
  await expect(heading(colleague, "Flood")).toBeVisible();
});

test("its writer edits and deletes a comment", async ({ open }) => {
  const admin = await at(await open("teodor"), `/admin/submissions/${world.id}?tab=comments`);
  await inPlace(admin, async () => {
    await admin.getByLabel("Comment", { exact: true }).fill("Wy one road?");
    await press(admin, "Add comment");
    const thread = admin.getByRole("article");
    await thread.getByText("Edit", { exact: true }).click();
    await thread.getByRole("textbox").fill("Why one road?");
    await press(admin, "Save changes");
    await expect(thread).toContainText(/edited.*Why one road\?/s);
    await thread.getByText("Delete", { exact: true }).click();
    await press(admin, "Delete this comment for good");
    await expect(thread).toHaveCount(0);
  });
});
