import { expect, follow, press, test } from "../support/fixtures.ts";

const panel = (page, title) =>
  page.locator("section").filter({ has: page.getByRole("heading", { name: title, exact: true }) });

let world, keep;

test.beforeEach(async ({ site }) => {
  for (const name of ["odile", "bram"]) site.addUser(name, "WRITER");
  world = await site.api("odile", "POST", "/worlds", { name: "Brynn", content: "One road." });
  keep = await site.api("odile", "POST", "/entities", { type: "location", world_id: world.id, name: "The Keep" });
});

test("a guild gets a role on a world, the reason is shown, and restricting takes it away", async ({ open, audit }) => {
  const [odile, bram] = [await open("odile"), await open("bram")];
  await odile.goto("/guilds");
  await odile.getByLabel("Guild name").fill("Cartographers");
  await press(odile, "Create guild");
  await odile.getByLabel("Usernames").fill("bram");
  await press(odile, "Send invitations");
  await expect(odile.getByText("They are invited")).toBeVisible();
  await bram.goto("/guilds");
  await follow(bram, /Cartographers/);
  await press(bram, "Join");

  await odile.goto(`/worlds/${world.id}`);
  await follow(odile, "Share");
  await odile.getByLabel("Guild", { exact: true }).selectOption("Cartographers");
  await odile.getByLabel("Role", { exact: true }).selectOption("editor");
  await press(odile, "Share");
  await expect(panel(odile, "Given a role here")).toContainText("Cartographers");
  await bram.goto("/library");
  await follow(bram, /^Shared with me/);
  await follow(bram, "The Keep");

  await odile.goto(`/items/${keep.id}/share`);
  await expect(
    odile
      .getByRole("listitem")
      .filter({ hasText: "bram" })
      .getByText("editor, through guild Cartographers, on world Brynn, which contains this"),
  ).toBeVisible();
  await expect(panel(odile, "Inheritance")).toContainText("Restricting it would take access from: bram.");
  await press(odile, "Restrict it");
  await expect(panel(odile, "Who has access, and why")).not.toContainText("bram");
  expect((await bram.reload()).status()).toBe(403);

  await odile.goto(`/items/${world.id}/share`);
  await press(odile, "View as");
  await odile.locator(":popover-open").getByText("Editor").click();
  await expect(odile.getByText("whose only role is Editor")).toBeVisible();
  await audit(odile);
  expect((await odile.goto(`/entities/${keep.id}`)).status()).toBe(403);
  await press(odile, "Stop");
  expect((await odile.goto(`/entities/${keep.id}`)).status()).toBe(200);
});

test("an entity is put in a container, and given by link, by selection and for good", async ({ open }) => {
  const [odile, bram] = [await open("odile"), await open("bram")];
  await odile.goto("/library");
  await press(odile, "New location, artifact, faction or lore");
  await follow(odile, "New artifact");
  await odile.getByLabel("Name", { exact: true }).fill("The Key");
  await press(odile, "Continue");
  await press(odile, "Details");
  await odile.getByLabel("Label").fill("Metal");
  await odile.getByLabel("Value").fill("Brass");
  await odile.getByLabel("Inside").selectOption("The Keep (Location)");
  await press(odile, "View");
  await expect(odile.getByRole("navigation", { name: "Where this is" })).toHaveText(/Brynn\s*The Keep\s*The Key/);
  await expect(odile.getByRole("definition")).toHaveText("Brass");

  await follow(odile, "Share");
  const sharePage = odile.url();
  await press(odile, "Create link");
  const link = await odile.getByTestId("link").textContent();
  await bram.goto(link);
  await press(bram, "Accept");
  await expect(bram.getByRole("heading", { name: "The Key" })).toBeVisible();
  expect(await bram.content()).not.toContain("The Keep");
  await press(odile, "Revoke");
  await expect(odile.getByRole("button", { name: "Revoke" })).toHaveCount(0);
  expect((await bram.goto(link)).status()).toBe(400);

  await odile.goto("/library");
  for (const name of [/Brynn/, /The Keep/]) await odile.getByRole("checkbox", { name }).check();
  await odile.getByLabel("Usernames").fill("bram");
  await odile.keyboard.press("Enter");
  await press(odile, "Share (2)");
  await expect(odile.getByRole("heading", { name: "2 of 2 done" })).toBeVisible();
  await bram.goto(`/worlds/${world.id}?tab=tree`);
  await expect(bram.getByRole("listitem").filter({ hasText: "The Keep" }).getByRole("listitem")).toContainText(
    "The Key",
  );

  await odile.goto(sharePage);
  await panel(odile, "Transfer ownership").getByRole("combobox").fill("bram");
  await press(odile, "Offer it");
  await expect(odile.getByText("Waiting for bram to answer.")).toBeVisible();
  await bram.goto("/library");
  await press(bram, "Accept");
  await expect(bram.getByRole("link", { name: "The Key", exact: true })).toBeVisible();
});

test("a reader forks what its owner allows, and an institution records consent", async ({ site, open }) => {
  for (const [name, role] of [
    ["teodor", "ADMIN"],
    ["school", "INSTITUTION"],
    ["juno", "LEARNER"],
  ])
    site.addUser(name, role);
  await site.api("odile", "POST", `/items/${world.id}/request-publish`);
  await site.api("teodor", "POST", `/items/${world.id}/review`, { action: "approve" });
  const [odile, juno, school] = [await open("odile"), await open("juno"), await open("school")];
  await juno.goto(`/worlds/${world.id}`);
  await expect(juno.getByRole("link", { name: "Fork" })).toHaveCount(0);
  await odile.goto(`/items/${world.id}/share`);
  await odile.getByLabel("May fork it").check();
  await odile.getByLabel("May not start stories").check();
  await press(odile, "Save changes");
  await expect(odile.getByText("Saved.")).toBeVisible();
  await juno.reload();
  await expect(juno.getByRole("link", { name: "New story" })).toHaveCount(0);
  await follow(juno, "Fork");
  await press(juno, "Fork");
  await press(juno, "View");
  await expect(juno.getByText("Forked from Brynn by odile")).toBeVisible();

  const guild = await site.api("school", "POST", "/guilds", { name: "Year Nine" });
  await site.api("school", "POST", `/guilds/${guild.id}/invite`, { usernames: ["juno"] });
  await site.api("juno", "POST", `/guilds/${guild.id}/join`);
  await school.goto("/dashboard/institution");
  await school
    .getByRole("button", { name: /consent/i })
    .first()
    .click();
  await expect(school.getByText("No consent yet")).toHaveCount(0);
  await follow(juno, "Review and publish");
  await press(juno, "Request publish");
  await expect(juno.getByText("Sent to the editors.").first()).toBeVisible();
  await school.reload();
  await expect(school.getByRole("row", { name: /juno/ })).toContainText("World");
  await expect(school.getByRole("main")).not.toContainText("Brynn");
});
