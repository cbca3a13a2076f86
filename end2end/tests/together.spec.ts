import type { Page } from "@playwright/test";
import { expectSaveState, save, storyOf, typeAfter } from "../support/story.ts";
import { expect, hydrated, manuscript, press, test } from "../support/fixtures.ts";
import type { Item } from "../support/site.ts";
import { select, shared, suggest } from "../support/together.ts";

const content = "The tide came in.\n\nThe lamp went out.\n\nNobody spoke.";

test("two people type in one paragraph, see each other, and undo only their own @js-only", async ({
  site,
  open,
  audit,
}) => {
  const { editorAddress, story, stored } = await shared(site, { content });
  const [odile, bram] = [await open("odile"), await open("bram")];
  await Promise.all([odile.goto(editorAddress), bram.goto(editorAddress)]);
  await expect(odile.getByRole("list", { name: "Also here" }).getByRole("listitem", { name: "bram" })).toBeVisible();
  await typeAfter(odile, "The tide", "");
  await typeAfter(bram, "The tide", "");
  await expect(odile.locator(".other-caret")).toHaveAttribute("data-name", "bram");
  const caretAt = async (page: Page) => (await page.locator(".other-caret").boundingBox())?.x;
  // ProseMirror puts its caret back 20 ms after it gets the focus, and a test's key can come sooner than that.
  await expect(async () => {
    await bram.keyboard.press("Home");
    expect(await caretAt(odile)).toBeCloseTo((await manuscript(odile).locator("p").first().boundingBox()).x, -1);
  }).toPass();
  await Promise.all([
    odile.keyboard.type(" It kept on coming, hour by hour.", { delay: 40 }),
    bram.keyboard.type("Night fell on the marsh. ", { delay: 50 }),
  ]);
  const both = "Night fell on the marsh. The tide came in. It kept on coming, hour by hour.";
  for (const page of [odile, bram]) await expect(manuscript(page).locator("p").first()).toHaveText(both);
  await expect
    .poll(() => caretAt(odile))
    .toBeCloseTo(await bram.evaluate(() => getSelection().getRangeAt(0).getBoundingClientRect().x), -1);
  await audit(odile);
  await Promise.all([save(odile), save(bram)]);
  const history = await site.api<{ items: Item[] }>("odile", "GET", `/items/${story.id}/revisions`);
  expect(new Set(history.items.slice(0, -1).map((revision) => revision.author_id)).size).toBe(2);

  for (let presses = 0; presses < 10; presses++) await bram.keyboard.press("Control+z");
  await expect(manuscript(odile).locator("p").first()).toHaveText("The tide came in. It kept on coming, hour by hour.");

  await odile.keyboard.type(" ");
  await save(bram);
  await site.api("odile", "PUT", `/stories/${story.id}`, {
    content: `${(await stored()).content}`.replace("tide", "sea"),
  });
  for (const page of [odile, bram]) await expect(manuscript(page)).toContainText("The sea came in.");
  await odile.keyboard.type("Still.");
  await save(odile);
  expect((await stored()).content).toContain("The sea came in. It kept on coming, hour by hour. Still.");
});

test("a hidden link stays hidden and whole, and a revoke ends it in mid-sentence @js-only", async ({ site, open }) => {
  const { editorAddress, world, stored, revoke } = await shared(site, { content });
  const spy = await site.api("odile", "POST", "/entities", { type: "npc", world_id: world.id, name: "The Spy" });
  const [odile, bram] = [await open("odile"), await open("bram")];
  const heard: string[] = [];
  bram.on(
    "response",
    (answer) =>
      answer.url().endsWith("/room") &&
      answer.text().then(
        (text) => heard.push(text),
        () => undefined,
      ),
  );
  await Promise.all([odile.goto(editorAddress), bram.goto(editorAddress)]);
  await typeAfter(odile, "Nobody", " Not even [[The Spy]]");
  await expect(manuscript(bram).getByRole("link", { name: "The Spy" })).toHaveAttribute("href", /^\/items\/_/);
  await typeAfter(bram, "Nobody", ", who was");
  await expect(manuscript(odile)).toContainText("who was");

  await revoke();
  await bram.keyboard.type(" unwelcome");
  await expect(bram.getByText("You can no longer edit this")).toBeVisible();
  await typeAfter(odile, "The lamp", " Private.");
  await save(odile);
  await bram.keyboard.press("Control+s");
  await expectSaveState(bram, "Not saved");
  expect((await stored()).content).toBe(
    `The tide came in.\n\nThe lamp went out. Private.\n\nNobody spoke. Not even [The Spy](/items/${spy.id}), who was`,
  );
  expect(heard.join()).toContain("/items/_");
  expect(heard.join()).not.toMatch(new RegExp(`${spy.id}|Private`));
});

test("two people write one ink script @js-only", async ({ site, open }) => {
  const { editorAddress, stored } = await shared(site, { script: "Go.\nStay.\n-> END" });
  const [odile, bram] = [await open("odile"), await open("bram")];
  await Promise.all([odile.goto(editorAddress), bram.goto(editorAddress)]);
  for (const [page, line] of [
    [odile, "Go."],
    [bram, "Stay."],
  ] as const) {
    await page.locator(".cm-line", { hasText: line }).click();
    await page.keyboard.press("End");
  }
  await Promise.all([
    odile.keyboard.type(" Quickly now.", { delay: 40 }),
    bram.keyboard.type(" For a while.", { delay: 40 }),
  ]);
  for (const page of [odile, bram])
    await expect(page.locator(".cm-line")).toHaveText(["Go. Quickly now.", "Stay. For a while.", "-> END"]);
  await expect(odile.locator(".other-caret")).toHaveAttribute("data-name", "bram");
  await Promise.all([save(odile), save(bram)]);
  expect((await stored()).script).toBe("Go. Quickly now.\nStay. For a while.\n-> END");
});

test("a reviewer's suggestions are shown in place, and accepted or declined @js-only", async ({
  site,
  open,
  audit,
}) => {
  const { editorAddress, story, world, stored } = await storyOf(site, {
    content: content.replace("lamp", "*lamp*"),
    description: "A night.",
    genre: "Fantasy",
  });
  site.addUser("rhea", "ADMIN");
  for (const item of [world, story]) {
    await site.api("odile", "POST", `/items/${item.id}/request-publish`);
    if (item === world) await site.api("rhea", "POST", `/items/${item.id}/review`, { action: "approve" });
  }
  const [rhea, odile] = [await open("rhea"), await open("odile")];
  await rhea.goto(`/items/${story.id}/feedback?tab=text`);
  await hydrated(rhea);
  await suggest(rhea, "[data-quotable]", "came in", "crept in");
  await suggest(rhea, "[data-quotable]", "went out", "guttered");
  await suggest(rhea, "[data-quotable]", "Nobody", "Everybody");
  await site.api("rhea", "POST", `/items/${story.id}/review`, {
    action: "request_changes",
    reason: "See my suggestions.",
  });

  await odile.goto(editorAddress);
  await hydrated(odile);
  await expect(manuscript(odile).locator(".mark-cut")).toHaveText(["came in", "went out", "Nobody"]);
  await audit(odile);
  const card = odile.locator("[data-suggests=Everybody]");
  await card.getByText("Reply", { exact: true }).click();
  await card.getByRole("textbox").fill("It is meant to be quiet.");
  await card.getByRole("button", { name: /reply/i }).click();
  await expect(card.getByRole("paragraph").filter({ hasText: "It is meant to be quiet." })).toBeVisible();
  await card.getByRole("button", { name: "Decline" }).click();
  await expect(card).toBeHidden();
  await press(odile, "Accept all");
  await expect(manuscript(odile)).toContainText("guttered");
  await save(odile);
  expect((await stored()).content).toBe("The tide crept in.\n\nThe *lamp* guttered.\n\nNobody spoke.");
  const comments = await site.api<{ items: Item[] }>("odile", "GET", `/items/${story.id}/comments`);
  expect(comments.items.filter((one) => one.suggestion).map((one) => [one.resolved, one.accepted])).toEqual([
    [true, true],
    [true, true],
    [true, false],
  ]);
});

test("a suggestion made in the editor reaches a co-writer's margin @js-only", async ({ site, open }) => {
  const { editorAddress } = await shared(site, { content });
  const [odile, bram] = [await open("odile"), await open("bram")];
  await Promise.all([odile.goto(editorAddress), bram.goto(editorAddress)]);
  await hydrated(bram);
  await typeAfter(bram, "Nobody", " Not once.");
  await suggest(bram, ".ProseMirror", "Not once", "Never");
  await press(odile, "Accept");
  await expect(manuscript(bram).locator("p").last()).toHaveText("Nobody spoke. Never.");
  await expect(bram.locator("#beside")).toBeHidden();
});

test("a caret stays in its paragraph when someone else makes that a secret, a quote or a longer table @js-only", async ({
  site,
  open,
}) => {
  const { editorAddress, stored } = await shared(site, { content: `${content}\n\n| Fish |\n| - |\n| Eel |` });
  const [odile, bram] = [await open("odile"), await open("bram")];
  await Promise.all([odile.goto(editorAddress), bram.goto(editorAddress)]);
  for (const [words, key, made] of [
    ["The lamp", "Control+Alt+s", ".secret"],
    ["Nobody", "Control+Shift+9", "blockquote"],
    ["Eel", "Tab", "tr:nth-child(3)"],
  ]) {
    await typeAfter(bram, words, " His ");
    await expect(manuscript(odile).getByText(words)).toContainText("His");
    await typeAfter(odile, words, "");
    await odile.keyboard.press(key);
    await expect(manuscript(bram).locator(made)).toBeVisible();
    await bram.keyboard.type("words.");
  }
  await save(bram);
  expect((await stored()).content).toBe(
    "The tide came in.\n\n:::secret\n\nThe lamp went out. His words.\n\n:::\n\n> Nobody spoke. His words.\n\n| Fish |\n| - |\n| Eel His words. |\n| |",
  );
});

test("undoing a paste keeps what someone else wrote in it, and titles merge @js-only", async ({ site, open }) => {
  const { editorAddress, stored } = await shared(site, { chapters: [{ title: "The Road", content }] });
  const [odile, bram] = [await open("odile"), await open("bram")];
  await Promise.all([odile.goto(editorAddress), bram.goto(editorAddress)]);
  await typeAfter(odile, "Nobody", "");
  await odile.keyboard.insertText(" A gull cried. It rained.");
  await select(bram, ".ProseMirror", "It rained");
  await bram.keyboard.press("ArrowLeft");
  await bram.keyboard.type("Twice. ");
  await expect(manuscript(odile)).toContainText("cried. Twice. It rained.");
  await odile.keyboard.press("Control+z");
  await expect(manuscript(bram).locator("p").last()).toHaveText(/^Nobody spoke\. ?Twice\.\s*$/);
  await odile.keyboard.press("Control+y");
  await expect(manuscript(bram).locator("p").last()).toHaveText("Nobody spoke. A gull cried. Twice. It rained.");

  await odile.getByLabel("Chapter title").fill("The Road to Eel Bridge");
  await bram.getByLabel("Chapter title").fill("Long Night: The Road");
  await Promise.all([save(odile), save(bram)]);
  for (const page of [odile, bram])
    await expect(page.getByLabel("Chapter title")).toHaveValue("Long Night: The Road to Eel Bridge");
  expect(((await stored()).chapters as Item[])[0].title).toBe("Long Night: The Road to Eel Bridge");
});
