import { expect, hydrated, manuscript, press, test } from "../support/fixtures.ts";

async function begin(site) {
  for (const [name, role] of [
    ["ana", "WRITER"],
    ["bram", "WRITER"],
    ["root", "ADMIN"],
  ])
    site.addUser(name, role);
  const world = await site.api("ana", "POST", "/worlds", { name: "Brynn", content: "One road.", visibility: "public" });
  await site.api("root", "POST", `/items/${world.id}/review`, { action: "approve" });
  const chapters = ["Flood", "Slack", "Ebb"].map((title) => ({
    title,
    content: `The ${title.toLowerCase()} came at noon.`,
  }));
  return site.api("ana", "POST", "/stories", { world_id: world.id, title: "Tide", chapters });
}

test("a serial goes through two releases, with a follower who responds", async ({ site, open, audit }) => {
  const story = await begin(site);
  const [, second, third] = story.chapters;
  const [writer, editor] = [await open("ana", { timezoneId: "Asia/Tokyo" }), await open("root")];
  const reader = await open("bram", { viewport: { width: 390, height: 844 } });
  const approve = async () => {
    await press(editor, "Approve, skipping desks");
    await expect.poll(async () => (await site.api("ana", "GET", `/stories/${story.id}`)).status).not.toBe("PENDING");
  };

  await writer.goto(`/items/${story.id}/chapters`);
  await writer.getByRole("listitem").filter({ hasText: "Slack" }).getByRole("button", { name: "Hold back" }).click();
  await expect(writer.getByRole("button", { name: "Stop holding" })).toBeVisible();
  await writer.goto(`/items/${story.id}/edit/write?chapter=${third.id}`);
  await hydrated(writer);
  await writer.getByRole("button", { name: "This chapter" }).click();
  await press(writer, "Hold back");
  await expect(writer.getByText("This chapter is held back.")).toBeVisible();
  await writer.goto(`/items/${story.id}/edit/review`);
  await hydrated(writer);
  await expect(writer.locator("#going li")).toHaveText([/Flood\s*New/, /Slack\s*Held back/, /Ebb\s*Held back/]);
  await audit(writer);
  await press(writer, "Request publish");

  await writer.goto(`/items/${story.id}/edit/write?chapter=${second.id}`);
  await hydrated(writer);
  await manuscript(writer).fill("The water stood still, and so did we.");
  await press(writer, "Save draft");
  await editor.goto(`/admin/submissions/${story.id}`);
  await hydrated(editor);
  await expect(editor.getByRole("main")).toContainText("The flood came");
  await expect(editor.getByRole("main")).not.toContainText(/Slack|stood still/);
  await approve();

  await reader.goto(`/stories/${story.id}/read`);
  await expect(reader.getByText("To be continued")).toBeVisible();
  await press(reader, "Follow");
  await reader.getByRole("button", { name: "Kudos 0" }).click();
  await expect(reader.getByRole("button", { name: "Kudos given 1" })).toBeVisible();
  await audit(reader);

  await writer.goto(`/items/${story.id}/chapters`);
  for (const title of ["Slack", "Ebb"]) {
    const row = writer.getByRole("listitem").filter({ hasText: title });
    await row.getByRole("button", { name: "Stop holding" }).click();
    await expect(row.getByRole("button", { name: "Hold back" })).toBeVisible();
  }
  await writer
    .getByRole("listitem")
    .filter({ hasText: "Ebb" })
    .getByRole("link", { name: "Notes and release" })
    .click();
  if (test.info().project.use.javaScriptEnabled === false)
    await writer.getByLabel("Time zone").selectOption("Asia/Tokyo");
  await expect(writer.getByLabel("Time zone")).toHaveValue("Asia/Tokyo");
  await writer.getByLabel("Date and time").fill("2090-05-01T18:00");
  await audit(writer);
  await writer.getByLabel("Note after the chapter").fill("That is all.");
  await press(writer, "Save changes");
  await expect(writer.getByText("Comes out 1 May 2090, 18:00 (Asia/Tokyo)")).toBeVisible();
  await audit(writer);
  await site.api("ana", "POST", `/items/${story.id}/request-publish`);
  await editor.goto(`/admin/submissions/${story.id}`);
  await hydrated(editor);
  await expect(editor.getByRole("main")).toContainText("stood still");
  await expect(editor.getByRole("main")).not.toContainText("The flood came");
  await approve();

  await reader.goto("/reading");
  await expect(reader.getByRole("link", { name: "1 unread" })).toBeVisible();
  await reader.goto("/notifications");
  await reader.getByRole("link", { name: "“Tide” goes on, with “Slack”." }).click();
  await expect(reader.getByRole("article")).toContainText("stood still");
  await expect(reader.getByText("To be continued")).toBeVisible();
  await reader.getByRole("link", { name: "Responses 0" }).click();
  await reader.getByLabel("Your response").fill("<b>Why</b> did they stand?");
  await press(reader, "Send response");
  await expect(reader.getByRole("article")).toContainText("Awaiting approval");
  await audit(reader);

  await writer.goto("/responses");
  await writer.getByLabel("Select the response by bram").check();
  await audit(writer);
  await press(writer, "Approve selected");
  await press(writer, "Yes, approve 1");
  await expect(writer.getByText("Nothing is waiting")).toBeVisible();
  await writer.goto(`/stories/${story.id}/responses`);
  await writer.getByText("Reply", { exact: true }).click();
  await writer.getByLabel("Your reply").fill("Wait for the ebb.");
  await press(writer, "Send reply");
  const visitor = await open();
  await visitor.goto(`/stories/${story.id}/responses`);
  await expect(visitor.getByRole("article")).toContainText(/<b>Why<\/b> did they stand\?.*Wait for the ebb\./s);

  await Promise.all([writer, editor].map((page) => page.goto("about:blank")));
  // Its time passes while the site is down.
  const soon = Date.now() + 2_000;
  await site.api("ana", "PUT", `/stories/${story.id}/releases`, {
    releases: [{ chapter_id: third.id, release_at: new Date(soon).toISOString() }],
  });
  await site.restart();
  const link = `${site.url}/stories/${story.id}/chapters/${third.id}`;
  await expect.poll(() => site.linksMailedTo("bram@example.org"), { timeout: 20_000 }).toContain(link);
  await reader.goto(link);
  await expect(reader.getByRole("article")).toContainText(/The ebb came.*That is all\./s);
  const { items } = await site.api("bram", "GET", "/notifications");
  expect(items.filter((notice) => notice.kind === "new_chapter")).toHaveLength(2);

  await writer.goto(`/items/${story.id}/readers`);
  await expect(writer.getByRole("group", { name: "Kudos" })).toContainText("1");
  await expect(writer.getByRole("img", { name: /Follows by chapter/ })).toBeVisible();
  await audit(writer);
});

test("a reader's text settings and time zone apply, and the page stays light", async ({
  site,
  open,
  audit,
  javaScriptEnabled,
}) => {
  const story = await begin(site);
  await site.api("ana", "POST", `/items/${story.id}/request-publish`);
  const { published_at } = await site.api("root", "POST", `/items/${story.id}/review`, { action: "approve" });
  // One of these two is always on another day than UTC.
  const timezoneId = new Date(published_at).getUTCHours() < 11 ? "Pacific/Pago_Pago" : "Pacific/Kiritimati";
  const page = await open(undefined, { timezoneId });
  const loaded = [];
  page.on("response", (response) => loaded.push(response));
  await page.goto(`/stories/${story.id}/read`, { waitUntil: "networkidle" });
  const counted = loaded.filter((response) => !["font", "image"].includes(response.request().resourceType()));
  const sizes = await Promise.all(counted.map(async (response) => (await response.request().sizes()).responseBodySize));
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(60_000);
  expect(loaded.filter((response) => response.url().endsWith(".wasm"))).toEqual([]);
  const day = new Date(published_at).toLocaleString("en-GB", {
    day: "numeric",
    timeZone: javaScriptEnabled ? timezoneId : "UTC",
  });
  await expect(page.locator("article time")).toHaveText(new RegExp(`^${day} `));

  await page.getByRole("button", { name: "Text settings" }).click();
  for (const choice of ["Largest", "Wide", "Sans serif"]) await page.getByLabel(choice, { exact: true }).check();
  await audit(page);
  if (!javaScriptEnabled) await press(page, "Apply");
  await expect
    .poll(async () => (await page.context().cookies()).map((cookie) => cookie.value))
    .toContain("largest.wide.sans");
  await page.getByRole("link", { name: /Slack/ }).last().click();
  await expect(page.locator(".reading")).toHaveCSS("font-size", "26px");
  await expect(page.locator(".reading")).toHaveCSS("font-family", /Inter/);
  await expect(page.locator(".reading")).toHaveCSS("max-width", "832px");
  const other = await open();
  await other.goto(`/stories/${story.id}/read`);
  await expect(other.locator(".reading")).toHaveCSS("font-size", "18px");
});
