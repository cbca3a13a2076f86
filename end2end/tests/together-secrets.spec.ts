// Only a confirmed act opens a secret, whatever is done around it and by whom.
import { expect, hydrated, manuscript, press, test } from "../support/fixtures.ts";
import { PNG, save, storyOf } from "../support/story.ts";
import { bothIn, selectBetween, shared } from "../support/together.ts";

const secret = (words: string): string => `:::secret\n\n${words}\n\n:::`;
const content = `Ever so.\n\n${secret("The heir is the miller.")}\n\nRain fell.`;
const openPart = (text: string): string => text.replaceAll(/:::secret[^]*?\n:::/g, "");
const type = (page, words: string) => page.keyboard.type(words, { delay: 45 });

async function alone(site, open, text = content) {
  const story = await storyOf(site, { content: text });
  const page = await open("odile");
  await page.goto(story.editorAddress);
  await hydrated(page);
  const saved = async () => {
    await save(page);
    return (await story.stored()).content;
  };
  return { ...story, page, saved };
}

const meanwhile = {
  "the paragraph above is deleted": async ({ odile }) => {
    await selectBetween(odile, "Ever so.");
    await odile.keyboard.press("Shift+Home");
    await odile.keyboard.press("Backspace");
    await odile.keyboard.press("Delete");
  },
  "the secret is deleted": async ({ odile }) => {
    await selectBetween(odile, "Ever so.", "Rain");
    await odile.keyboard.press("Backspace");
  },
  "the secret is opened": async ({ odile }) => {
    await selectBetween(odile, "The heir");
    await odile.keyboard.press("Control+Alt+s");
    await press(odile, "Yes, open it");
  },
  "a program deletes the secret": ({ put }) => put(() => "Ever so.\n\nRain fell."),
  "a program moves the secret": ({ put }) => put((text) => `${text.replace("Ever so.\n\n", "")}\n\nEver so.`),
};
for (const [what, act] of Object.entries(meanwhile)) {
  for (const isInMarkdown of what.includes("deletes") ? [false, true] : [false]) {
    test(`words typed in a secret${isInMarkdown ? "'s Markdown" : ""} stay secret and whole while ${what} @js-only`, async ({
      site,
      open,
    }) => {
      const { editorAddress, stored, story } = await shared(site, { content });
      const [odile, bram] = await bothIn(open, editorAddress);
      await selectBetween(bram, "the miller.");
      if (isInMarkdown) {
        await bram.locator("#show-source").click();
        await bram
          .locator("textarea[name=content]")
          .evaluate((area, at) => area.setSelectionRange(at, at), content.indexOf("\n\n:::\n"));
      }
      // A program that names the revision that it read is refused if words have come since, and tries again.
      const put = (change) =>
        expect(async () => {
          const { content: text, revision } = await stored();
          await site.api("odile", "PUT", `/stories/${story.id}`, { content: change(text), revision });
        }).toPass({ intervals: [50] });
      const sentence = " Zq knows it, and zq will tell nobody, not even zq herself.";
      // However slow the act is, the last word comes after it.
      await Promise.all([type(bram, sentence.slice(0, -8)), bram.waitForTimeout(400).then(() => act({ odile, put }))]);
      await type(bram, sentence.slice(-8));
      await save(odile);
      await save(bram);
      const text = (await stored()).content;
      expect(text).toContain(`The heir is the miller.${sentence}`);
      expect(openPart(text)).not.toMatch(/zq|nobody|heir/i);
    });
  }
}

test("no edit at a secret's edge opens it @js-only", async ({ site, open, audit }) => {
  const { page, saved } = await alone(site, open);
  await selectBetween(page, "Ever", "The h");
  await page.keyboard.press("Backspace");
  expect(await saved()).toBe(content.replace(" so.", "").replace("The h", ""));
  await page.keyboard.press("Control+z");

  await selectBetween(page, "The heir ", "The heir is the");
  await page.keyboard.press("Control+x");
  await selectBetween(page, "Rain fell.");
  await page.keyboard.press("Control+v");
  expect(await saved()).toBe(`${content.replace("is the", "")}\n\n${secret("is the")}`);
  for (const _ of [1, 2]) await page.keyboard.press("Control+z");

  await selectBetween(page, "The heir", "Rain");
  await page.keyboard.press("Control+Alt+s");
  expect(await saved()).toBe(`Ever so.\n\n${secret("The heir is the miller.\n\nRain fell.")}`);
  await page.keyboard.press("Control+Alt+s");
  await expect(page.getByRole("dialog", { name: "Open this secret?" })).toBeVisible();
  await audit(page);
  await press(page, "Cancel");
  expect(await saved()).toContain(":::secret");
  await page.keyboard.press("Control+Alt+s");
  await press(page, "Yes, open it");
  expect(await saved()).toBe("Ever so.\n\nThe heir is the miller.\n\nRain fell.");
});

test("in the Markdown view, a secret opens only when confirmed, and a split makes two @js-only", async ({
  site,
  open,
}) => {
  const { page, saved, stored } = await alone(site, open);
  const area = page.locator("textarea[name=content]");
  await page.locator("#show-source").click();
  await area.fill(content.replace(":::secret", "").replace(":::", ""));
  expect(await saved()).toBe(content);
  await press(page, "Keep them secret");
  await expect(area).toHaveValue(content);

  await area.evaluate((field, at) => [field.focus(), field.setSelectionRange(at, at)], content.indexOf("is the"));
  await press(page, "This chapter");
  await press(page, "Split at the cursor");
  await expect(area).toHaveValue(`${secret("is the miller.")}\n\nRain fell.`);
  expect((await stored()).chapters.map((chapter) => chapter.content)).toEqual([
    `Ever so.\n\n${secret("The heir")}`,
    `${secret("is the miller.")}\n\nRain fell.`,
  ]);

  await area.fill("is the miller.\n\nRain fell.");
  await press(page, "Yes, open it");
  await save(page);
  expect((await stored()).chapters[1].content).toBe("is the miller.\n\nRain fell.");
  await page.locator("#show-source").click();
  await expect(manuscript(page).locator(".secret")).toHaveCount(0);
});

for (const whoIsOffline of [0, 1]) {
  test(`a paragraph that one moves while the other makes it secret is secret, ${whoIsOffline ? "mover" : "keeper"} offline @js-only`, async ({
    site,
    open,
  }) => {
    const { editorAddress, stored } = await shared(site, {
      content: "Ever so.\n\nThe heir is the miller.\n\nRain fell.",
    });
    const pages = await bothIn(open, editorAddress);
    const [odile, bram] = pages;
    await pages[whoIsOffline].route("**/room", (route) => route.abort());
    await selectBetween(odile, "The heir");
    await odile.keyboard.press("Control+Alt+s");
    await selectBetween(bram, "the miller.");
    await bram.keyboard.press("Shift+Home");
    await bram.keyboard.press("Control+x");
    await selectBetween(bram, "Rain fell.");
    await bram.keyboard.press("Enter");
    await bram.keyboard.press("Control+v");
    await save(pages[1 - whoIsOffline]);
    await pages[whoIsOffline].unroute("**/room");
    await save(pages[whoIsOffline]);
    const text = (await stored()).content;
    expect([text.includes("The heir is the miller."), openPart(text).includes("heir")], text).toEqual([true, false]);
  });
}

test("a secret's words stay secret as plain text, in the other view, and when undeleted @js-only", async ({
  site,
  open,
}) => {
  const { page, saved, story } = await alone(site, open);
  await selectBetween(page, "The ", "The heir");
  await page.keyboard.press("Control+c");
  await selectBetween(page, "Rain fell.");
  await page.keyboard.press("Control+Shift+v");
  await page.locator("#show-source").click();
  await page.keyboard.press("Control+Home");
  await page.keyboard.press("Control+v");
  expect(await saved()).toMatch(/^\s*:::secret\s+heir\s+:::\s+Ever so[^]*fell\.\s+:::secret\s+heir\s+:::$/);

  await page.locator("#show-source").click();
  await selectBetween(page, "is the", "is the miller.");
  await page.keyboard.press("Backspace");
  await save(page);
  const other = await open("odile");
  await other.goto(`/items/${story.id}/edit/write`);
  await selectBetween(other, "is the");
  await other.keyboard.press("Control+Alt+s");
  await press(other, "Yes, open it");
  await expect(manuscript(page).locator(".secret")).toHaveCount(2);
  await page.keyboard.press("Control+z");
  const text = await saved();
  expect([text.includes("miller"), openPart(text).includes("miller")], text).toEqual([true, false]);
});

test("a picture that is dropped on a secret lands in it @js-only", async ({ site, open }) => {
  const { page, saved } = await alone(site, open);
  await selectBetween(page, "Ever", "Ever so.");
  await manuscript(page)
    .getByText("The heir")
    .evaluate(
      (paragraph, bytes) => {
        const [dataTransfer, { right, top }] = [new DataTransfer(), paragraph.getBoundingClientRect()];
        dataTransfer.items.add(new File([new Uint8Array(bytes)], "heir.png", { type: "image/png" }));
        const place = { clientX: right - 5, clientY: top + 10 };
        paragraph.dispatchEvent(new DragEvent("drop", { bubbles: true, cancelable: true, dataTransfer, ...place }));
      },
      [...PNG],
    );
  await page.getByRole("dialog").locator("[name=alt]").fill("The heir");
  await page.keyboard.press("Enter");
  await expect(manuscript(page).locator(".secret").getByRole("img", { name: "The heir" })).toBeVisible();
  expect((await saved()).replace(/!\[.*\)/, "")).toBe(content);
});

test("a sentence stays whole while its paragraph, above a secret, is cut and pasted below it @js-only", async ({
  site,
  open,
}) => {
  const { editorAddress, stored } = await shared(site, { content });
  const [odile, bram] = await bothIn(open, editorAddress);
  await selectBetween(bram, "Ever so.");
  await selectBetween(odile, "Ever");
  const move = async () => {
    await expect(manuscript(odile)).toContainText("so. It");
    for (const key of ["End", "Shift+Home"]) await odile.keyboard.press(key);
    const seen = await manuscript(odile).locator("p").first().textContent();
    if (!seen.endsWith("from")) await expect(manuscript(odile).locator("p").first()).not.toHaveText(seen);
    await odile.keyboard.press("Control+x");
    await selectBetween(odile, "Rain fell.");
    for (const key of ["Enter", "Control+v"]) await odile.keyboard.press(key);
  };
  const sentence = " It was long ago, and far from here.";
  await Promise.all([bram.keyboard.type(sentence.slice(0, -5), { delay: 90 }), move()]);
  await type(bram, sentence.slice(-5));
  await save(odile);
  await save(bram);
  const text = (await stored()).content;
  expect(text).toContain(`Ever so.${sentence}`);
  expect(text).toContain(secret("The heir is the miller."));
});

for (const [what, act] of Object.entries({
  "an undo": (page) => page.keyboard.press("Control+z"),
  "a footnote": (page) => page.keyboard.press("Control+Alt+f"),
  "a mention": (page) => page.locator("[data-command=mention]").first().click(),
})) {
  test(`a secret that is deleted under its writer comes back, even after ${what} @js-only`, async ({ site, open }) => {
    const { editorAddress, stored } = await shared(site, { content });
    const [odile, bram] = await bothIn(open, editorAddress);
    await selectBetween(bram, "the miller.");
    await type(bram, " Teh");
    await expect(manuscript(odile)).toContainText("Teh");
    await save(bram);
    await selectBetween(odile, "Ever so.", "Rain");
    await odile.keyboard.press("Backspace");
    await expect(manuscript(bram).locator(".secret")).toHaveCount(0);
    await act(bram);
    await type(bram, "zq knows.");
    await save(bram);
    const text = (await stored()).content;
    expect([text.includes("zq knows."), openPart(text).includes("zq")], text).toEqual([true, false]);
  });
}

for (const [first, second] of [
  ["> [!secret]\n> She is", " the lich.\n\nAfter."],
  [":::secret For the", " lich\nShe is.\n:::\n\nAfter."],
])
  test(`a secret marked ${first.split(/[ \n]+(?=[A-Z>])/)[0]} stays one secret through a pause in typing @js-only`, async ({
    site,
    open,
  }) => {
    const { page, saved } = await alone(site, open, "Ever so.");
    await page.locator("#show-source").click();
    await page.locator("textarea[name=content]").press("Control+End");
    await page.keyboard.type(`\n\n${first}`);
    await saved();
    await page.keyboard.type(second);
    const text = await saved();
    expect([openPart(text).match(/\S+/g), text.match(/lich|She/g).length]).toEqual([["Ever", "so.", "After."], 2]);
  });

test("a secret stays one when it is pasted with its marks, cut into, or typed as a callout @js-only", async ({
  site,
  open,
}) => {
  const { page, saved } = await alone(site, open, `Ever so.\n\n${secret("Password: swordfish")}\n\nRain fell.`);
  const area = page.locator("textarea[name=content]");
  const select = (from: string, to: string) =>
    area.evaluate(
      (field, [start, end]) => [
        field.focus(),
        field.setSelectionRange(field.value.indexOf(start), field.value.indexOf(end)),
      ],
      [from, to],
    );
  await manuscript(page).press("Control+End");
  await page.keyboard.type("\n> [!secret] The lich.");
  expect(openPart(await saved())).not.toContain("lich");

  await page.locator("#show-source").click();
  await select(":::secret", "Rain fell.");
  await page.keyboard.press("Control+x");
  await select(" fell.", " fell.");
  await page.keyboard.press("Control+v");
  const moved = await saved();
  expect([moved.includes("swordfish"), openPart(moved).includes("swordfish")]).toEqual([true, false]);
  await select("ain", "ssword");
  await page.keyboard.press("Backspace");
  expect(openPart(await saved())).not.toContain("swordfish");
});

test("a secret footnote stays secret when its open mark is moved @js-only", async ({ site, open }) => {
  const { page, saved } = await alone(
    site,
    open,
    `Mara rowed.[^1]\n\nRain fell.\n\n${secret("[^1]: The heir is the miller.")}\n\nEnd.`,
  );
  await selectBetween(page, "Mara");
  await page.keyboard.press("Home");
  await page.keyboard.press("Shift+End");
  await page.keyboard.press("Control+x");
  await page.keyboard.press("Control+End");
  await page.keyboard.press("Control+v");
  const text = await saved();
  expect([text.match(/miller/g).length, openPart(text).includes("miller")]).toEqual([1, false]);
});

test("words cut from a callout stay secret after a reload, and a footnote moves between the views @js-only", async ({
  site,
  open,
}) => {
  const { page, saved } = await alone(site, open, "Mara rowed.[^1]\n\nRain fell.\n\n[^1]: At dawn.");
  const area = page.locator("textarea[name=content]");
  const select = (words: string, length: number) =>
    area.evaluate(
      (field, [start, count]) => [
        field.focus(),
        field.setSelectionRange(field.value.indexOf(start), field.value.indexOf(start) + count),
      ],
      [words, length],
    );
  await selectBetween(page, "Mara");
  for (const key of ["Home", "Shift+End", "Control+x"]) await page.keyboard.press(key);
  await page.locator("#show-source").click();
  await select(" fell.", 0);
  await page.keyboard.press("Control+v");
  expect(await saved()).toMatch(/RainMara rowed\.\[\^1] fell\.\s+\[\^1]: At dawn\./);

  await select("rowed", 10);
  await page.keyboard.press("Control+c");
  await page.locator("#show-source").click();
  await selectBetween(page, "fell");
  await page.keyboard.press("Control+v");
  expect((await saved()).match(/rowed\.\[\^\d]|At dawn/g)).toHaveLength(4);

  await page.locator("#show-source").click();
  await select("Rain", 0);
  await page.keyboard.type("> [!secret]\n> She is old. The heir is the miller.\n\n");
  await select(" The heir", 24);
  await page.keyboard.press("Control+x");
  await saved();
  await page.reload();
  await hydrated(page);
  await selectBetween(page, "Rain");
  await page.keyboard.press("Control+v");
  const text = await saved();
  expect([text.includes("miller"), openPart(text).includes("miller")]).toEqual([true, false]);
});

for (const view of ["formatted", "Markdown"]) {
  test(`a paste whose picture is slow to upload lands in the secret that it was made in, under the ${view} view @js-only`, async ({
    site,
    open,
  }) => {
    const { page, saved } = await alone(site, open);
    let letThrough = () => {};
    const uploading = new Promise<void>((resolve) => (letThrough = resolve));
    await page.route("**/upload_image*", (route) => uploading.then(() => route.continue()));
    await selectBetween(page, "miller.");
    await page.keyboard.press("End");
    await manuscript(page).evaluate((editor, picture) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/html", `<p>A map.</p><p><img alt="map" src="data:image/png;base64,${picture}"></p>`);
      editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }, PNG.toString("base64"));
    if (view === "Markdown") {
      await page.locator("#show-source").click();
      await page.locator("textarea[name=content]").focus();
    }
    await page.keyboard.press("Control+End");
    await type(page, " Wet");
    letThrough();
    await expect(page.locator(".ProseMirror .secret img[alt=map]")).toHaveCount(1);
    await type(page, " stones.");
    expect(await saved()).toContain("A map.");
    expect(
      openPart(await saved())
        .match(/\S+/g)
        .join(" "),
    ).toBe("Ever so. Rain fell. Wet stones.");
  });
}

for (const [where, typed] of [
  ["into a callout", "\n\n> [!secret]\n> "],
  ["under a callout", "\n\n> [!secret]\n"],
  ["at the end of an opening mark", "\n\n:::secret"],
  ["at the end of a closing mark", "\n\n:::secret\n\nKept.\n\n:::"],
]) {
  test(`secret paragraphs that are pasted ${where} stay secret @js-only`, async ({ site, open }) => {
    const hidden = "\n\nThe heir is the miller.\n\nThe queen poisoned the well.";
    const { page, saved } = await alone(site, open, `Ever so.\n\n:::secret\n\nOld.${hidden}\n\n:::\n\nRain fell.`);
    await page.locator("#show-source").click();
    await page.locator("textarea[name=content]").evaluate(
      (field, words) => {
        field.focus();
        field.setSelectionRange(field.value.indexOf(words), field.value.indexOf(words) + words.length);
      },
      where.includes("opening") ? hidden.trim() : hidden,
    );
    // With nothing selected, the later keys leave the clipboard as it is.
    for (const key of ["Control+x", "Control+x", "Control+End", "Control+c"]) await page.keyboard.press(key);
    await page.keyboard.insertText(typed);
    await saved();
    await page.keyboard.press("Control+v");
    if (where.includes("opening")) await page.keyboard.insertText("\n\n:::");
    const text = await saved();
    expect(text).toMatch(/heir is the miller\.\s+The queen poisoned/);
    expect(openPart(text)).not.toMatch(/miller|queen/);
  });
}

test("a wrapped footnote before a colon moves to the Markdown view, and a secret's title into another @js-only", async ({
  site,
  open,
}) => {
  const { page, saved } = await alone(
    site,
    open,
    "Mara said[^1]: row.\n\n:::secret\n\nOld.\n\n:::\n\n[^1]: At dawn,\nsays the log.",
  );
  await selectBetween(page, "Mara");
  for (const key of ["Home", "Shift+End", "Control+x", "Control+c"]) await page.keyboard.press(key);
  await page.locator("#show-source").click();
  const area = page.locator("textarea[name=content]");
  await area.focus();
  await page.keyboard.press("Control+Home");
  await page.keyboard.insertText("\n\n");
  for (const key of ["Control+Home", "Control+v"]) await page.keyboard.press(key);
  expect(await saved()).toMatch(/^Mara said\[\^1]: row\.[^]*\[\^1]: At dawn,\s+says the log\./);

  await area.evaluate((field) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", ":::secret The butler hid it\nUnder the stairs.\n:::");
    field.setSelectionRange(field.value.indexOf("Old."), field.value.indexOf("Old."));
    field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  });
  const text = await saved();
  expect([text.includes("The butler hid it"), openPart(text).includes("butler")]).toEqual([true, false]);
});

test("a secret is not dragged out of the Markdown view, nor opened by a code block @js-only", async ({
  site,
  open,
}) => {
  const secret = ":::secret\n\nThe heir is the miller.\n\n:::";
  const { page, saved } = await alone(site, open, `Ever so.\n\n${secret}\n\n\`\`\`\nlog\n\`\`\``);
  await page.locator("#show-source").click();
  const mayDrag = (words: string) =>
    page.locator("textarea[name=content]").evaluate((field, selected) => {
      field.focus();
      field.setSelectionRange(field.value.indexOf(selected), field.value.indexOf(selected) + selected.length);
      return field.dispatchEvent(new DragEvent("dragstart", { bubbles: true, cancelable: true }));
    }, words);
  expect([await mayDrag("Ever"), await mayDrag("heir"), await mayDrag(secret)]).toEqual([true, false, false]);
  await page.keyboard.press("Control+x");
  await page.locator("#show-source").click();
  await selectBetween(page, "log");
  await page.keyboard.press("Control+v");
  expect(await saved()).toMatch(/log\n```\s+:::secret\s+The heir is the miller\./);
});
