import { expect, press, pressTwice, slow, test } from "../support/fixtures.ts";

/** Ana's public story, and Bram's responses to it. */
async function begin(site, bodies: string[] = []) {
  for (const [name, role] of [
    ["ana", "WRITER"],
    ["bram", "WRITER"],
    ["root", "ADMIN"],
  ])
    site.addUser(name, role);
  await site.api("root", "PUT", "/admin/settings", { tracks: { world: "open", story: "open" } });
  const world = await site.api("ana", "POST", "/worlds", { name: "Brynn", content: "One road.", visibility: "public" });
  const story = await site.api("ana", "POST", "/stories", {
    world_id: world.id,
    title: "Tide",
    chapters: [{ content: "It rose." }],
    visibility: "public",
  });
  const address = `/stories/${story.id}/responses`;
  const responses = [];
  for (const body of bodies) responses.push(await site.api("bram", "POST", address, { body }));
  return { address, responses };
}

test("a refused response is called a response, and its words are kept", async ({ site, open, javaScriptEnabled }) => {
  const { address } = await begin(site);
  const page = await open("bram");
  await page.goto(address);
  await page.getByLabel("Your response").fill("x".repeat(5_001));
  await press(page, "Send response");
  await expect(page.getByRole("main").getByRole("alert")).toContainText("Response can have at most");
  await expect(page.getByLabel("Your response")).toHaveValue("x".repeat(5_001));

  await page.getByLabel("Your response").fill("Too late.");
  await site.api("ana", "POST", `${address}/close`);
  await press(page, "Send response");
  const handedBack = javaScriptEnabled
    ? page.getByRole("dialog").getByRole("textbox")
    : page.getByLabel("Response", { exact: true });
  await expect(handedBack).toHaveValue("Too late.");
});

test("a second press sends one response, and one report", async ({ site, open }) => {
  const { address } = await begin(site);
  const page = await open("ana");
  await page.goto(address);
  await slow(page);
  await page.getByLabel("Your response").fill("Thank you all.");
  await pressTwice(page.getByRole("button", { name: "Send response" }));
  await expect(page.getByText("Your response is public.")).toBeVisible();
  const { items } = await site.api("bram", "GET", address);
  expect(items).toHaveLength(1);

  const reader = await open("bram");
  await reader.goto(`/responses/${items[0].id}/report`);
  await slow(reader);
  await reader.getByLabel("What is wrong?").fill("Spam.");
  await pressTwice(reader.getByRole("button", { name: "Send report" }));
  await expect(reader).toHaveURL(address);
  await expect(reader.locator("#flash .notice-ok")).toBeVisible();
  expect((await site.api("root", "GET", "/admin/reports")).items).toHaveLength(1);
});

test("a bulk step says what it will do, and leaves out what has changed since", async ({ site, open }) => {
  const { address, responses } = await begin(site, ["Kind", "Also kind"]);
  const page = await open("ana");
  await page.goto("/responses");
  await slow(page);
  await press(page, "Approve all 2 shown");
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("Make these 2 responses public?");
  await site.api("bram", "PUT", `/responses/${responses[1].id}`, { body: "Rude" });
  await site.api("bram", "POST", address, { body: "Unread" });
  await press(page, "Yes, approve 2");
  await expect(dialog).toContainText("1 of 2 done");
  await expect(dialog).toContainText("bram has changed the text");
  expect((await site.api("root", "GET", address)).items.map(({ body }) => body)).toEqual(["Kind"]);

  await press(page, "Done");
  await page.getByRole("listitem").filter({ hasText: "Rude" }).getByRole("checkbox").check();
  await press(page, "Remove selected");
  await press(page, "Yes, remove 1");
  await expect(dialog).toContainText("1 of 1 done");
  expect((await site.api("ana", "GET", "/responses")).items.map(({ body }) => body)).toEqual(["Unread"]);
});

test("a response that has changed is neither approved nor edited from an older page", async ({ site, open }) => {
  const { address, responses } = await begin(site, ["Kind"]);
  const owner = await open("ana");
  const writer = await open("bram");
  for (const page of [owner, writer]) await page.goto(address);
  await site.api("bram", "PUT", `/responses/${responses[0].id}`, { body: "Rude" });

  await press(owner, "Approve");
  await expect(owner.getByRole("alert").filter({ hasText: /./ })).toContainText("bram has changed the text");
  await expect(owner.getByRole("article")).toContainText(/Awaiting approval.*Rude/s);

  const card = writer.getByRole("article");
  await card.getByText("Edit", { exact: true }).click();
  await card.getByLabel("Your response").fill("Kinder");
  await press(writer, "Save changes");
  await expect(card.getByRole("alert")).toContainText("has changed the text");
  await expect(card.getByLabel("Your response")).toHaveValue("Kinder");
  await press(writer, "Save changes");
  await expect(card.locator(".blurb")).toHaveText("Kinder");
});
