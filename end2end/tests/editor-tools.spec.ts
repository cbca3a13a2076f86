import type { Page } from "@playwright/test";
import { PNG, save, storyOf, typeAfter } from "../support/story.ts";
import { expect, inPlace, manuscript, press, test } from "../support/fixtures.ts";
import type { Item } from "../support/site.ts";

const chapters = [
  { title: "Ebb", content: "Mara rowed. *Mara* sang of Marazion." },
  { title: "Flood", content: "The boat held.\n\nMara slept." },
];

async function paste(page: Page, type: string, text: string): Promise<void> {
  await manuscript(page).evaluate(
    (editor, [kind, data]) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData(kind, data);
      editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    },
    [type, text],
  );
}

test("the editor opens where the writer left off, and fits a phone @js-only", async ({ site, open, audit }) => {
  const { editorAddress, stored } = await storyOf(site, { chapters });
  const page = await open("odile");
  await page.goto(editorAddress);
  await inPlace(page, () => page.getByRole("button", { name: /Flood/ }).click());
  await typeAfter(page, "The boat held.", " It");
  await save(page);

  const phone = await open("odile", { viewport: { width: 390, height: 800 } });
  await phone.goto(editorAddress);
  await expect(manuscript(phone)).toBeFocused();
  expect((await manuscript(phone).locator("p").first().boundingBox()).y).toBeLessThan(800 / 3);
  await phone.keyboard.type(" leaked.");
  await press(phone, "Undo");
  await expect(manuscript(phone)).not.toContainText("leaked");
  await press(phone, "Redo");
  await phone.getByLabel("Chapter title").press("Enter");
  await phone.keyboard.type("So. ");
  await save(phone);
  await expect(phone.locator("#save-state")).toBeInViewport();
  await audit(phone);
  expect(((await stored()).chapters as Item[])[1].content).toBe("So. The boat held. It leaked.\n\nMara slept.");
});

test("a replacement in the chapter or the book is one step to undo @js-only", async ({ site, open, audit }) => {
  const { editorAddress, stored } = await storyOf(site, { chapters });
  const texts = async () => ((await stored()).chapters as Item[]).map((chapter) => chapter.content);
  const page = await open("odile");
  await page.goto(editorAddress);
  await manuscript(page).press("Control+f");
  await page.keyboard.type("mara");
  await expect(page.locator("#find-count")).toHaveText("Found: 3");
  await page.getByLabel("Whole words").check();
  await page.getByLabel("Replace with").fill("$& Ines");
  await press(page, "Replace all");
  await expect(manuscript(page)).toHaveText("$& Ines rowed. $& Ines sang of Marazion.");
  await page.keyboard.press("Control+z");
  await expect(manuscript(page)).toHaveText("Mara rowed. Mara sang of Marazion.");

  await page.getByLabel("Replace with").fill("Ines");
  await page.getByLabel("Whole book").check();
  await expect(page.locator("#find-chapters button")).toHaveText(["Ebb (2)", "Flood (1)"]);
  await audit(page);
  await press(page, "Replace all");
  await expect(page.locator("#find-count")).toHaveText("Replaced: 3");
  await expect(manuscript(page)).toContainText("Ines rowed.");
  expect(await texts()).toEqual(["Ines rowed. *Ines* sang of Marazion.", "The boat held.\n\nInes slept."]);
  await page.keyboard.press("Control+z");
  await expect.poll(texts).toEqual(chapters.map((chapter) => chapter.content));
});

for (const [language, wanted] of [
  ["en", "\\- Where to?\n\n“It’s ‘late’—wait…”"],
  ["de", "\\- Where to?\n\n„It’s ‚late‘—wait…“"],
  ["fr", "— Where to?\n\n«\u00A0It’s ‘late’—wait…\u00A0»"],
]) {
  test(`typing follows the story's language: ${language} @js-only`, async ({ site, open }) => {
    const { editorAddress, stored } = await storyOf(site, { language });
    const page = await open("odile");
    await page.goto(editorAddress);
    await expect(manuscript(page)).toBeFocused();
    await page.keyboard.type(`- Where to?\n"It's 'late'--wait..."\n...`);
    await page.keyboard.press("Control+z");
    await page.getByRole("button", { name: /^Curly quotes/ }).click();
    await page.keyboard.type(` "plain"`);
    await save(page);
    expect((await stored()).content).toBe(`${wanted}\n\n... "plain"`);
    await page.keyboard.press("Control+f");
    await page.keyboard.type("it's 'late'--wait...");
    await expect(page.locator("#find-count")).toHaveText("Found: 1");
  });
}

test("a name keeps matching as it is typed, and a full one in brackets links @js-only", async ({ site, open }) => {
  const { editorAddress, world, stored } = await storyOf(site, {});
  const [ysolde, bridge] = [
    await site.api("odile", "POST", "/entities", { type: "npc", world_id: world.id, name: "Ysolde Reed" }),
    await site.api("odile", "POST", "/entities", { type: "npc", world_id: world.id, name: "Eel Bridge" }),
  ];
  const page = await open("odile");
  await page.goto(editorAddress);
  await manuscript(page).pressSequentially("@Ysolde R");
  await expect(page.getByRole("option", { selected: true })).toContainText("Ysolde Reed");
  await page.keyboard.press("Enter");
  await expect(manuscript(page).getByRole("link")).toHaveCount(1);
  await page.keyboard.type(" crossed [[Eel Bridge]] twice.");
  await expect(manuscript(page).getByRole("link")).toHaveCount(2);
  await save(page);
  expect((await stored()).content).toBe(
    `[Ysolde Reed](/items/${ysolde.id}) crossed [Eel Bridge](/items/${bridge.id}) twice.`,
  );
});

test("paste keeps Markdown, verse, superscripts, alignment and pictures @js-only", async ({ site, open }) => {
  const { editorAddress, story, stored } = await storyOf(site, {});
  const page = await open("odile");
  await page.goto(editorAddress);
  const pasted = async (type: string, text: string, then = async () => {}) => {
    await manuscript(page).press("Control+a");
    await page.keyboard.press("Delete");
    await paste(page, type, text);
    await then();
    await save(page);
    return (await stored()).content;
  };
  expect(await pasted("text/plain", "A *low* tide.\n\n## Later\n\nDone.")).toBe("A *low* tide.\n\n## Later\n\nDone.");
  const pictures = `<p>On the 4<sup>th</sup> <img alt="Eel" src="data:image/png;base64,${PNG.toString("base64")}"><img src="file:///C:/clip.png"></p>`;
  expect(
    await pasted("text/html", pictures, () => expect(page.getByText("Pictures left out: 1")).toBeVisible()),
  ).toMatch(/^On the 4ᵗʰ !\[Eel\]\(image:\w+\)$/);
  expect(await pasted("text/plain", "The tide is out,\n  the mud is wide.\n\nThe eels are gone\n  inside.")).toBe(
    "The tide is out,\\\n\u2002\u2002the mud is wide.\n\nThe eels are gone\\\n\u2002\u2002inside.",
  );
  const reader = await open("odile");
  await reader.goto(`/stories/${story.id}/read?version=working`);
  expect(await reader.locator(".reading p").first().innerText()).toBe("The tide is out,\n\u2002\u2002the mud is wide.");
  const addRow = async () => {
    await typeAfter(page, "12", "");
    await page.keyboard.press("Tab");
    await page.keyboard.type("Pike");
  };
  expect(
    await pasted(
      "text/html",
      `<table><tr><td>Fish</td><td>Price</td></tr><tr><td>Eel</td><td><p style="text-align:right">12</p></td></tr></table>`,
      addRow,
    ),
  ).toMatch(/\| - \| -: \|\n\| Eel \| 12 \|\n\| Pike \|/);
});

test("an opening quote mark is not the drop cap", async ({ site, open }) => {
  const { story } = await storyOf(site, { chapters: [chapters[0], { title: "Flood", content: "“Row,” she said." }] });
  const page = await open("odile");
  for (const [chapter, size] of [
    [1, "3"],
    [2, "normal"],
  ]) {
    await page.goto(`/stories/${story.id}/read?version=working&chapter=${chapter}`);
    expect(
      await page
        .locator(".reading p")
        .evaluate((first) => getComputedStyle(first, "::first-letter").getPropertyValue("initial-letter")),
    ).toBe(size);
  }
});

test("a newcomer is typing in one click, towards a goal for the day @js-only", async ({ site, open, audit }) => {
  site.addUser("nell", "WRITER");
  const page = await open("nell");
  await page.goto("/library");
  await press(page, "Start writing");
  await expect(manuscript(page)).toBeFocused();
  await page.locator("#show-goals").click();
  await page.getByRole("spinbutton", { name: "Words a day" }).fill("10");
  await page.getByRole("spinbutton", { name: "Words in this work" }).fill("1000");
  await press(page, "Set goals");
  await expect(page.locator("#goal-today")).toHaveText("Today 0 / 10");
  await manuscript(page).pressSequentially("Four words so far");
  await expect(page.locator("#goal-today")).toHaveText("Today 4 / 10");
  await page.locator("#show-goals").click();
  await expect(page.locator("#goals output").first()).toHaveText("4 / 1,000");
  await expect(page.locator(".goal-day").last()).toHaveAccessibleName(/: 4$/);
  await audit(page);
});
