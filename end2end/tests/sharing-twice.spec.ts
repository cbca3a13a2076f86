import { expect, hydrated, press, pressTwice, slow, test } from "../support/fixtures.ts";

test("a class's passwords and its assignment are made once, however often they are sent", async ({ site, open }) => {
  site.addUser("reed", "TEACHER");
  const teacher = await open("reed");
  teacher.on("dialog", (leaving) => leaving.accept());
  await teacher.goto("/classes/new");
  await teacher.getByLabel("Name of the class").fill("7B");
  await teacher.getByLabel("Pupils’ names").fill("Ada Moss\nBram Oak");
  await press(teacher, "Preview");
  await slow(teacher);
  await pressTwice(teacher.getByRole("button", { name: "Make the accounts" }));
  const cards = teacher.getByRole("list", { name: "Sign-in cards" }).getByRole("listitem");
  await expect(cards).toHaveCount(2);
  const first = await cards.allTextContents();
  await teacher.reload();
  await expect(cards).toHaveText(first);

  const guilds = await site.api("reed", "GET", "/guilds");
  expect(guilds.items).toHaveLength(1);
  const { id } = guilds.items[0];
  await teacher.goto(`/classes/${id}?tab=pupils`);
  await teacher.getByRole("listitem").filter({ hasText: "Ada Moss" }).getByRole("button").first().click();
  await teacher.locator(".menu:popover-open").getByRole("button").click();
  await expect(cards).toHaveCount(1);
  const reset = await cards.allTextContents();
  await teacher.reload();
  await expect(cards).toHaveText(reset);

  await teacher.goto(`/classes/${id}/assignments/new`);
  await hydrated(teacher);
  await teacher.getByLabel("Title").fill("A door");
  await pressTwice(teacher.getByRole("button", { name: "Set the assignment" }));
  await expect(teacher.getByRole("heading", { name: "A door" })).toBeVisible();
  expect((await site.api("reed", "GET", `/guilds/${id}/assignments`)).items).toHaveLength(1);
});

test("a reload after Create link makes no second link", async ({ site, open }) => {
  site.addUser("gwen", "WRITER");
  const world = await site.api("gwen", "POST", "/worlds", { name: "Brynn" });
  const page = await open("gwen");
  await page.goto(`/items/${world.id}/share`);
  await hydrated(page);
  await slow(page);
  await press(page, "Create link");
  await expect(page.getByTestId("link")).toContainText("/invite/");
  await page.reload();
  await expect(page.getByRole("button", { name: "Revoke", exact: true })).toHaveCount(1);
});

test("a guild's name that was changed in another tab is not overwritten unseen", async ({ site, open }) => {
  site.addUser("gwen", "WRITER");
  const { id } = await site.api("gwen", "POST", "/guilds", { name: "Table" });
  const [stale, other] = [await open("gwen"), await open("gwen")];
  for (const [page, name] of [
    [stale, "Mine"],
    [other, "Theirs"],
  ] as const) {
    await page.goto(`/guilds/${id}`);
    await hydrated(page);
    await slow(page);
    await page.locator("main input[name=name]").fill(name);
  }
  await press(other, "Rename");
  await expect(other.getByRole("heading", { name: "Theirs" })).toBeVisible();
  await press(stale, "Rename");
  await expect(stale.getByText("gwen has changed “Name”")).toBeVisible();
  await expect(stale.locator("main input[name=name]")).toHaveValue("Mine");
  await press(stale, "Rename");
  await expect(stale.getByRole("heading", { name: "Mine" })).toBeVisible();
});

test("Reveal gives away nothing that its page did not show, and offers no take-back that would do nothing", async ({
  site,
  open,
}) => {
  for (const name of ["gwen", "ana", "bram"]) site.addUser(name, "WRITER");
  const text = (added: string) => `One road.\n\n:::secret\nThe old road by the mill leads nowhere at all.${added}\n:::`;
  const world = await site.api("gwen", "POST", "/worlds", { name: "Brynn", content: text("") });
  await site.api("gwen", "POST", `/worlds/${world.id}/share`, { usernames: ["ana"] });
  const guild = await site.api("gwen", "POST", "/guilds", { name: "Table" });
  const [master, ana] = [await open("gwen"), await open("ana")];
  await master.request.post("/fn/invite_to_guild", { form: { guild: guild.id, usernames: "ana" } });
  await ana.request.post("/fn/join_guild", { form: { guild: guild.id } });
  await master.request.post("/fn/share_item", { form: { item: world.id, guild: guild.id, role: "viewer" } });
  await master.request.post("/fn/share_item", { form: { item: world.id, usernames: "bram", role: "editor" } });

  await master.goto(`/items/${world.id}/secrets`);
  await hydrated(master);
  await slow(master);
  await site.api("bram", "PUT", `/worlds/${world.id}`, { content: text(" Yet.") });
  await press(master, "Reveal");
  await press(master, "Reveal to ana");
  await expect(master.getByText(/bram has changed “The secret’s text”/)).toBeVisible();
  for (const name of ["ana", "Table"]) {
    await press(master, "Reveal");
    await press(master, `Reveal to ${name}`);
    await expect(master.getByText(/Secret: revealed to/)).toContainText(name);
  }
  await press(master, "Reveal");
  await master.getByRole("button", { name: "Take back from ana" }).click({ force: true });
  await expect(master.getByText("They also know it through a guild")).toBeVisible();
});
