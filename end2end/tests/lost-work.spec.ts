import { PNG, expectSaveState, save, storyOf, typeAfter } from "../support/story.ts";
import { expect, follow, hydrated, manuscript, press, test } from "../support/fixtures.ts";
import { PASSWORD } from "../support/site.ts";

const content = "One.\n\nTwo.\n\nThree.";

test("text typed while the server is down survives the closing of its tab @js-only", async ({ site, open, audit }) => {
  const { editorAddress, stored } = await storyOf(site, { content });
  const page = await open("odile");
  await page.goto(editorAddress);
  await typeAfter(page, "One.", " Saved");
  await expectSaveState(page, "Unsaved changes");
  await expectSaveState(page, "Saved");

  await site.stop();
  await page.keyboard.type(" and more.");
  await expectSaveState(page, "Not saved");
  await expect(page.getByText("The site cannot be reached. Your text")).toBeVisible();
  await press(page, "Continue");
  await audit(page);
  const tab = await page.context().newPage();
  await page.close();

  await site.start();
  expect((await stored()).content).not.toContain("more");
  await tab.goto(editorAddress);
  await expect(manuscript(tab)).toContainText("One. Saved and more.");
  await expectSaveState(tab, "Saved");
  expect((await stored()).content).toBe(content.replace("One.", "One. Saved and more."));
  expect(await tab.evaluate(() => localStorage.length)).toBe(0);
});

test("text typed after the login has expired is kept through a reload, and saved after signing in @js-only", async ({
  site,
  open,
}) => {
  const { editorAddress, stored } = await storyOf(site, { content });
  const page = await open("odile");
  page.on("dialog", (dialog) => dialog.accept());
  await page.goto(editorAddress);
  await page.context().clearCookies();
  await typeAfter(page, "Two.", " Kept.");
  await expect(page.getByText("You are no longer signed in.")).toBeVisible();
  await expectSaveState(page, "Not saved");

  await page.reload();
  await page.getByLabel("Username or email").fill("odile");
  await page.getByLabel("Password").fill(PASSWORD);
  await press(page, "Sign in");
  await expectSaveState(page, "Saved");
  expect((await stored()).content).toContain("Two. Kept.");
});

test("signing out clears the browser's copy @js-only", async ({ site, open }) => {
  const { editorAddress } = await storyOf(site, { content });
  const page = await open("odile");
  page.on("dialog", (dialog) => dialog.accept());
  await page.route("**/room", (route) => route.abort());
  await page.goto(editorAddress);
  await typeAfter(page, "Two.", " Private.");
  await expectSaveState(page, "Not saved");
  await page.goto("/library");
  const copies = () => page.evaluate(() => localStorage.length);
  expect(await copies()).toBe(1);
  await press(page, "odile Writer");
  await press(page, "Sign out");
  await expect(page.getByText("You are signed out.")).toBeVisible();
  await expect.poll(copies).toBe(0);
});

test("work done offline merges, a clash shows just its passage, and the history restores @js-only", async ({
  site,
  open,
  audit,
}) => {
  const { editorAddress, stored } = await storyOf(site, { content });
  const [first, second] = [await open("odile"), await open("odile")];
  await Promise.all([first.goto(editorAddress), second.goto(editorAddress)]);
  const retype = async (page: typeof first, old: string, words: string) => {
    await typeAfter(page, old, "");
    await page.keyboard.press("Shift+Home");
    await page.keyboard.type(words);
  };
  const offline = async (mine: () => Promise<unknown>, theirs: () => Promise<unknown>) => {
    await first.route("**/room", (route) => route.abort());
    await mine();
    await expectSaveState(first, "Not saved");
    await theirs();
    await save(second);
    await first.unroute("**/room");
    await first.keyboard.press("Control+s");
  };
  await offline(
    () => typeAfter(first, "One.", " A"),
    () => typeAfter(second, "One.", " B"),
  );
  await expect(first.getByText("were merged with yours")).toBeVisible();
  await expect(manuscript(second).locator("p")).toHaveText(["One. B A", "Two.", "Three."]);

  await offline(
    () => retype(first, "Two.", "Mine."),
    () => retype(second, "Two.", "Theirs."),
  );
  await expect(first.locator(".clash")).toHaveText(["Theirs.", "Mine."]);
  await audit(first);
  await press(first, "Keep both");
  await expect(manuscript(second).locator("p")).toHaveText(["One. B A", "Theirs.", "Mine.", "Three."]);

  await offline(
    () => retype(first, "Three.", "Last."),
    () => retype(second, "Three.", "Final!"),
  );
  await press(first, "Keep mine");
  await expectSaveState(first, "Saved");
  expect((await stored()).content).toBe("One. B A\n\nTheirs.\n\nMine.\n\nLast.");

  await press(first, "History");
  await first.getByText(/\d+ saves/).click();
  await follow(first, new RegExp(`^Save ${Number((await stored()).revision) - 1}`));
  await expect(first.locator("ins")).toContainText("Final!");
  await follow(first, "Restore…");
  await press(first, "Restore everything");
  await expect(manuscript(first)).toContainText("Final!");
});

test("the other steps save themselves, and keep a copy through a closed tab @js-only", async ({ site, open }) => {
  const { story, stored } = await storyOf(site, { script: "Go.\n-> END" });
  const page = await open("odile");
  await page.goto(`/items/${story.id}/edit/basics`);
  await hydrated(page);
  await page.getByLabel("Summary").pressSequentially("Eels and ");
  await expect.poll(async () => (await stored()).description).toContain("Eels and");
  await expect(page.locator("#save-note")).toContainText("Saved");
  await site.api("odile", "PUT", `/stories/${story.id}`, { script: "Stay.\n-> END" });
  await page.keyboard.type("lanterns.");
  await expect.poll(async () => (await stored()).description).toBe("Eels and lanterns.");

  await press(page, "Write");
  await page.route("**/room", (route) => route.abort());
  await page.getByRole("textbox", { name: "Script" }).fill("Unsent.\n-> END");
  await expectSaveState(page, "Not saved");
  const [tab, editorAddress] = [await page.context().newPage(), page.url()];
  await page.close();
  await tab.goto(editorAddress);
  await expect(tab.locator(".cm-content")).toContainText("Unsent.");
  await expect.poll(async () => (await stored()).script).toBe("Unsent.\n-> END");
  await expect.poll(() => tab.evaluate(() => localStorage.length)).toBe(0);
});

test("a copy that someone has since saved over is handed back, not typed in @js-only", async ({ site, open }) => {
  const { story, stored } = await storyOf(site, { content });
  const page = await open("odile");
  await page.route("**/fn/save_basics", (route) => route.abort());
  await page.goto(`/items/${story.id}/edit/basics`);
  await page.getByLabel("Summary").fill("Mine.");
  await expect(page.getByText("Not saved yet.")).toBeVisible();
  const [tab, basics] = [await page.context().newPage(), page.url()];
  await page.close();
  await site.api("odile", "PUT", `/stories/${story.id}`, { description: "Theirs." });
  await tab.goto(basics);
  await expect(tab.getByRole("dialog").getByRole("textbox")).toHaveValue("Mine.");
  expect((await stored()).description).toBe("Theirs.");
});

test("no button on Map and eras leaves anything typed behind", async ({ site, open }) => {
  const { world } = await storyOf(site, { content });
  const page = await open("odile");
  await page.goto(`/items/${world.id}/atlas`);
  await page.locator('[name="eras.name"]').fill("The Flood");
  await page.locator('[name="eras.time_index"]').fill("12");
  await page.locator("[type=file]").setInputFiles({ name: "map.png", mimeType: "image/png", buffer: PNG });
  await page.getByRole("button", { name: "Save changes" }).last().click();
  for (const [name, value] of [
    ["label", "The weir"],
    ["x", "5"],
    ["y", "6"],
  ])
    await page.locator(`[name="pins.${name}"]`).first().fill(value);
  await press(page, "View");
  await page.waitForURL(/tab=map/);
  expect(await site.api("odile", "GET", `/items/${world.id}`)).toMatchObject({
    eras: [{ name: "The Flood" }],
    pins: [{ label: "The weir" }],
  });
});

test("a second tab leaves the first one's unsent words to it @js-only", async ({ site, open }) => {
  const { editorAddress, stored } = await storyOf(site, { content });
  const page = await open("odile");
  await page.goto(editorAddress);
  await typeAfter(page, "One.", " A");
  await save(page);
  await page.route("**/room", (route) => route.abort());
  await page.keyboard.type(" ferry left.");
  await expectSaveState(page, "Not saved");
  const second = await page.context().newPage();
  await second.goto(editorAddress);
  await typeAfter(second, "Three.", " Four.");
  await save(second);
  await page.unroute("**/room");
  await save(page);
  expect((await stored()).content).toBe("One. A ferry left.\n\nTwo.\n\nThree. Four.");
});

test("someone who never reached the room goes on in the second half of a split @js-only", async ({ site, open }) => {
  const { editorAddress, stored, story } = await storyOf(site, { content });
  const page = await open("odile");
  await page.route("**/room", (route) => route.abort());
  await page.goto(editorAddress);
  await typeAfter(page, "Three.", " Mara left at");
  await expectSaveState(page, "Not saved");
  const chapters = [{ id: story.chapters[0].id, content: "One." }, { content: "Two.\n\nThree." }];
  await site.api("odile", "PUT", `/stories/${story.id}`, { chapters });
  await page.unroute("**/room");
  await expect(manuscript(page).locator("p")).toHaveText(["Two.", "Three. Mara left at"]);
  await page.keyboard.type(" dawn.");
  await save(page);
  expect((await stored()).chapters).toMatchObject([
    { content: "One." },
    { content: "Two.\n\nThree. Mara left at dawn." },
  ]);
});
