// Two people in one chapter, on slow connections: no sentence is cut, whatever the other does meanwhile.
import { expect, manuscript, press, test } from "../support/fixtures.ts";
import { expectSaveState, save } from "../support/story.ts";
import { bothIn, selectBetween, shared } from "../support/together.ts";

const content = "The tide came in.\n\nThe lamp went out.\n\nNobody spoke.";
const type = (page, words: string) => page.keyboard.type(words, { delay: 45 });
const saveBoth = async (pages) => {
  for (const page of [...pages, pages[0]]) await save(page);
};

test("sentences typed at the same time at one spot stay whole, and make one sitting @js-only", async ({
  site,
  open,
}) => {
  const { editorAddress, stored, story } = await shared(site, { content });
  const pages = await bothIn(open, editorAddress);
  for (const [odile, bram] of [pages, pages.toReversed()]) {
    await selectBetween(odile, "The tide");
    await odile.keyboard.press("Control+End");
    await selectBetween(bram, "The tide");
    const late = async () => {
      await bram.waitForTimeout(500);
      await bram.keyboard.press("Control+End");
      await bram.waitForTimeout(200);
      await type(bram, "\nSomewhere a bell rang.");
    };
    await Promise.all([type(odile, " Mara left at dawn, with nobody aboard."), late()]);
    await saveBoth(pages);
  }
  await Promise.all(pages.map((page) => selectBetween(page, "went out.")));
  await Promise.all([type(pages[0], " Alpha first."), type(pages[1], " Omega last.")]);
  await saveBoth(pages);
  await Promise.all(pages.map((page) => selectBetween(page, "came in.")));
  await Promise.all([type(pages[0], "\nThe bell rang twice."), type(pages[1], "\nThe ferry left at dawn.")]);
  await saveBoth(pages);
  const paragraphs = (await stored()).content.split("\n\n");
  expect(paragraphs.slice(1, 3).toSorted()).toEqual(["The bell rang twice.", "The ferry left at dawn."]);
  expect(paragraphs[3]).toMatch(/^The lamp went out\.( Alpha first\. Omega last\.| Omega last\. Alpha first\.)$/);
  expect(paragraphs.slice(4)).toEqual([
    "Nobody spoke. Mara left at dawn, with nobody aboard.",
    "Somewhere a bell rang. Mara left at dawn, with nobody aboard.",
    "Somewhere a bell rang.",
  ]);
  for (const page of pages) await expect(manuscript(page).locator("p")).toHaveText(paragraphs);
  await pages[0].goto(`/items/${story.id}/history`);
  await expect(pages[0].getByRole("navigation", { name: "Sittings" }).getByRole("listitem")).toHaveText([
    /bram, odile/,
  ]);
});

test("lines typed at the same time in an ink script stay whole @js-only", async ({ site, open }) => {
  const { editorAddress, stored } = await shared(site, { script: "Go.\n-> END" });
  const pages = await bothIn(open, editorAddress);
  for (const page of pages) {
    await page.locator(".cm-line").first().click();
    await page.keyboard.press("End");
  }
  await Promise.all([type(pages[1], " Mara left at dawn."), type(pages[0], "\nA bell rang.")]);
  await saveBoth(pages);
  expect((await stored()).script).toMatch(
    /^Go\.( Mara left at dawn\.\nA bell rang\.|\nA bell rang\. Mara left at dawn\.)\n-> END$/,
  );
});

for (const isOffline of [false, true]) {
  test(`a split takes along whoever is typing in the second half${isOffline ? ", offline" : ""} @js-only`, async ({
    site,
    open,
  }) => {
    const chapters = [{ title: "Dusk", content: `${content}[^1]\n\nEnd.\n\n[^1]: A note.`, held: true }];
    const { editorAddress, stored } = await shared(site, { chapters, ongoing: true });
    const [odile, bram] = await bothIn(open, editorAddress);
    if (isOffline) {
      await bram.route("**/room", (route) => route.abort());
      await selectBetween(bram, "came in.");
      await type(bram, " Fast.");
    }
    await selectBetween(bram, "End.");
    await selectBetween(odile, "went out.");
    await press(odile, "This chapter");
    const sentence = " The ferry left at dawn, and nobody was aboard it at all.";
    await Promise.all([type(bram, sentence), press(odile, "Split at the cursor")]);
    await expect(odile.getByRole("heading", { name: "Chapter 2" })).toBeVisible();
    await bram.unroute("**/room");
    await expect(bram.getByText("You are now in its second half")).toBeVisible();
    await expect(bram.getByRole("heading", { name: "Chapter 2" })).toBeVisible();
    await type(bram, " So.");
    await saveBoth([bram, odile]);
    await expect
      .poll(async () => (await stored()).chapters)
      .toMatchObject([
        { title: "Dusk", content: `The tide came in.${isOffline ? " Fast." : ""}\n\nThe lamp went out.`, held: true },
        { title: "", content: `Nobody spoke.[^1]\n\nEnd.${sentence} So.\n\n[^1]: A note.`, held: true },
      ]);
    await bram.reload();
    await expect(manuscript(bram)).toContainText("aboard it at all. So.");
  });
}

test("a link lands on its own words, and two new footnotes keep their own @js-only", async ({ site, open }) => {
  const { editorAddress, stored } = await shared(site, { content });
  const [odile, bram] = await bothIn(open, editorAddress);
  await selectBetween(odile, "The lamp ", "The lamp went");
  await odile.keyboard.press("Control+k");
  await selectBetween(bram, "came in.");
  await type(bram, " It kept on coming.");
  await expect(manuscript(odile)).toContainText("kept on coming.");
  await odile.getByRole("dialog").getByRole("textbox").fill("example.org");
  await odile.keyboard.press("Enter");

  await bram.route("**/room", (route) => route.abort());
  for (const [page, words, note] of [
    [bram, "The tide", "His."],
    [odile, "Nobody", "Hers."],
  ]) {
    await selectBetween(page, words);
    await page.keyboard.press("Control+Alt+f");
    await type(page, note);
  }
  await expectSaveState(bram, "Not saved");
  await save(odile);
  await bram.unroute("**/room");
  await saveBoth([bram, odile]);
  expect((await stored()).content).toBe(
    "The tide[^2] came in. It kept on coming.\n\nThe lamp [went](https://example.org) out.\n\nNobody[^1] spoke.\n\n[^2]: His.\n\n[^1]: Hers.",
  );
  await expect(manuscript(odile).locator("sup").first()).toHaveAttribute("data-number", "1");
});

test("the Markdown view and the editor write together @js-only", async ({ site, open }) => {
  const { editorAddress, stored } = await shared(site, { content });
  const [odile, bram] = await bothIn(open, editorAddress);
  await bram.locator("#show-source").click();
  await bram.keyboard.press("Control+End");
  await selectBetween(odile, "Nobody");
  await Promise.all([type(bram, " It was *very* late.\n\nA gull cried out."), type(odile, " in the whole long house")]);
  await saveBoth([odile, bram]);
  const both = content.replace(
    "Nobody spoke.",
    "Nobody in the whole long house spoke. It was *very* late.\n\nA gull cried out.",
  );
  expect((await stored()).content).toBe(both);
  await expect(bram.locator("textarea[name=content]")).toHaveValue(both);
});

test("a new paragraph in the Markdown view does not cut the other's sentence @js-only", async ({ site, open }) => {
  const { editorAddress, stored } = await shared(site, { content: "Mara left" });
  const [odile, bram] = await bothIn(open, editorAddress);
  await bram.locator("#show-source").click();
  await selectBetween(odile, "Mara left");
  const late = async () => {
    await bram.keyboard.press("Control+End");
    await expect(bram.locator("textarea[name=content]")).toHaveValue(/at/);
    await bram.keyboard.type("\n\n", { delay: 400 });
    await type(bram, "Somewhere a bell rang.");
  };
  await Promise.all([odile.keyboard.type(" at dawn, with nobody aboard and no lamp lit.", { delay: 80 }), late()]);
  await saveBoth([odile, bram]);
  expect((await stored()).content).toBe(
    "Mara left at dawn, with nobody aboard and no lamp lit.\n\nSomewhere a bell rang.",
  );
});

for (const [what, keys, expected] of [
  ["moves", ["Alt+ArrowDown"], "The boat is red. It leaks badly at the stern.\nGo.\n-> END"],
  ["deletes", ["ArrowDown", "Control+Shift+k"], "Go.\nThe boat is red. It leaks badly at the stern.\n-> END"],
]) {
  test(`a line of ink stays whole while someone ${what} it @js-only`, async ({ site, open }) => {
    const { editorAddress, stored } = await shared(site, { script: "Go.\nThe boat is red.\n-> END" });
    const [odile, bram] = await bothIn(open, editorAddress);
    await odile.locator(".cm-line").first().click();
    await bram.locator(".cm-line").nth(1).click();
    await bram.keyboard.press("End");
    const meanwhile = async () => {
      await expect(odile.locator(".cm-line").nth(1)).toContainText("red. I");
      for (const key of keys) await odile.keyboard.press(key);
    };
    await Promise.all([bram.keyboard.type(" It leaks badly at the", { delay: 100 }), meanwhile()]);
    await type(bram, " stern.");
    await saveBoth([odile, bram]);
    expect((await stored()).script).toBe(expected);
  });
}

test("a correction that both make, one of them offline, is made once @js-only", async ({ site, open }) => {
  const { editorAddress, stored } = await shared(site, { content: "She went to harbour." });
  const [odile, bram] = await bothIn(open, editorAddress);
  await bram.route("**/room", (route) => route.abort());
  for (const page of [bram, odile]) {
    await selectBetween(page, "went to ");
    await type(page, "the ");
  }
  await expectSaveState(bram, "Not saved");
  await save(odile);
  await bram.unroute("**/room");
  await saveBoth([bram, odile]);
  expect((await stored()).content).toBe("She went to the harbour.");
});

test("a finished sentence can be rewritten while another types on after it @js-only", async ({ site, open }) => {
  const { editorAddress, stored } = await shared(site, { content: "Dusk. The tide came in." });
  const [odile, bram] = await bothIn(open, editorAddress);
  await selectBetween(odile, "came in.");
  await selectBetween(bram, "Dusk. ", "came in.");
  const rewrite = async () => {
    await bram.keyboard.press("Backspace");
    await type(bram, "The sea rose.");
  };
  await Promise.all([type(odile, " Mara left at dawn, with nobody aboard."), rewrite()]);
  await saveBoth([odile, bram]);
  const { content: text } = await stored();
  expect(text).toContain("The sea rose.");
  expect(text).toContain("Mara left at dawn, with nobody aboard.");
  expect(text).not.toContain("tide");
});

test("a paragraph that is rubbed out under an idle caret leaves no scrap behind @js-only", async ({ site, open }) => {
  const { editorAddress, stored } = await shared(site, { content });
  const [odile, bram] = await bothIn(open, editorAddress);
  for (const page of [odile, bram]) await selectBetween(page, "went out.");
  for (const _ of "The lamp went out.") await odile.keyboard.press("Backspace", { delay: 20 });
  await expect(manuscript(bram).locator("p").nth(1)).toHaveText("");
  await type(bram, "A gull cried.");
  await saveBoth([odile, bram]);
  expect((await stored()).content).toBe(content.replace("The lamp went out.", "A gull cried."));
});

test("a sentence that is cut, and pasted later, is there once @js-only", async ({ site, open }) => {
  const { editorAddress, stored } = await shared(site, { content: "Dusk. The tide came in.\n\nNobody spoke." });
  const [odile, bram] = await bothIn(open, editorAddress);
  await selectBetween(odile, "came in.");
  await selectBetween(bram, "Dusk.", "came in.");
  const move = async () => {
    await bram.keyboard.press("Control+x");
    await expect(manuscript(bram)).toContainText("Mara left");
    await selectBetween(bram, "Nobody spoke.");
    await bram.keyboard.press("Control+v");
  };
  await Promise.all([type(odile, " Mara left at dawn, with nobody aboard."), move()]);
  await saveBoth([odile, bram]);
  expect((await stored()).content).toBe(
    "Dusk. Mara left at dawn, with nobody aboard.\n\nNobody spoke. The tide came in.",
  );
});

test("a word is corrected, and a line replaced, while another types on after each @js-only", async ({ site, open }) => {
  const { editorAddress, stored } = await shared(site, { content: "Mara took the cart\n\nTODO the storm" });
  const [odile, bram] = await bothIn(open, editorAddress);
  await selectBetween(odile, "the cart");
  await selectBetween(bram, "took the ", "the cart");
  const correct = async () => {
    await bram.keyboard.press("Backspace");
    await type(bram, "horse");
  };
  await Promise.all([type(odile, " and went north."), correct()]);
  await saveBoth([odile, bram]);
  for (const page of [odile, bram]) await selectBetween(page, "the storm");
  await bram.keyboard.press("Shift+Home");
  await type(odile, " Rain hit the roof.");
  await expect(manuscript(bram)).toContainText("roof.");
  await type(bram, "Dusk.");
  await saveBoth([odile, bram]);
  expect((await stored()).content).toBe("Mara took the horse and went north.\n\nDusk. Rain hit the roof.");
});

test("a line that both delete stays deleted @js-only", async ({ site, open }) => {
  const { editorAddress, stored } = await shared(site, { content });
  const [odile, bram] = await bothIn(open, editorAddress);
  await selectBetween(bram, "went out.");
  await bram.keyboard.press("Shift+Home");
  await selectBetween(odile, "came in.", "went out.");
  await odile.keyboard.press("Backspace");
  await expect(manuscript(bram)).not.toContainText("lamp");
  await bram.keyboard.press("Backspace");
  await saveBoth([odile, bram]);
  expect((await stored()).content).not.toContain("lamp");
});

test("a paragraph without spaces takes its typist along when it is moved @js-only", async ({ site, open }) => {
  const { editorAddress, stored } = await shared(site, { content: "灯が消えた。マラは夜明けに\n\nEnd." });
  const [odile, bram] = await bothIn(open, editorAddress);
  for (const page of [odile, bram]) await selectBetween(page, "夜明けに");
  for (const key of ["Shift+Home", "Control+x", "Control+End", "Enter", "Control+v"]) await odile.keyboard.press(key);
  await expect(manuscript(bram).locator("p").last()).toContainText("夜明けに");
  await type(bram, "出発した。");
  await saveBoth([odile, bram]);
  expect((await stored()).content).toContain("End.\n\n灯が消えた。マラは夜明けに出発した。");
});
