import { PNG, expectSaveState, save, storyOf, typeAfter } from "../support/story.ts";
import { expect, follow, manuscript, press, test } from "../support/fixtures.ts";

const GOOGLE_DOCS = `<meta charset="utf-8"><b style="font-weight:normal;" id="docs-internal-guid-1">
<h2><span style="font-weight:400">Tides</span></h2><br>
<p><span style="font-weight:400;color:#f00">Plain, </span><span style="font-weight:700">bold</span><span style="font-style:italic"> slant</span></p>
<ul><li><p><span>outer</span></p></li><ol><li><p><a href="https://www.google.com/url?q=https://example.org/&amp;sa=D">inner</a></p></li></ol></ul></b>`;

const item = (level, marker, words) =>
  `<p class=MsoListParagraph style='text-indent:-.25in;mso-list:l0 level${level} lfo1'><![if !supportLists]><span style='font-family:Symbol'><span\nstyle='mso-list:Ignore'>${marker}<span>&nbsp;&nbsp;</span></span></span><![endif]>${words}<o:p></o:p></p>`;
const WORD = `<html xmlns:o="urn:schemas-microsoft-com:office:office"><head><style>p.MsoNormal {mso-style-name:x}</style>
<!--[if gte mso 9]><xml><o:OfficeDocumentSettings>Hidden</o:OfficeDocumentSettings></xml><![endif]--></head><body><!--StartFragment-->
<h1><span style='font-family:"Calibri Light"'>Weir</span></h1><p class=MsoNormal><b style='mso-bidi-font-weight:normal'>Cold</b> and
<i>dark</i>, <a href="https://example.org/">here</a><font color=red>.</font><o:p></o:p></p><p class=MsoNormal><o:p>&nbsp;</o:p></p>
${item(1, "1.", "First")}${item(2, "o", "Under")}${item(1, "2.", "Second")}<!--EndFragment--></body></html>`;

test("opening saves nothing, and an edit leaves the other blocks as they were @js-only", async ({
  site,
  open,
  audit,
}) => {
  const content =
    "Title\n=====\n\n+ _odd_\n+ list[^n]\n\n<div>*raw*</div>\n\n|a|b|\n|-|:-:|\n|1|2|\n\nLast\nline.\n\n[^n]: Note.";
  const { editorAddress, stored } = await storyOf(site, { content: `${content}\n` });
  const page = await open("odile");
  await page.goto(editorAddress);
  await audit(page);
  await press(page, "Markdown");
  await press(page, "Markdown");
  await press(page, "Continue");
  await expect(page.getByText("Step 3 of")).toBeVisible();
  expect((await stored()).revision).toBe(1);

  await page.goto(editorAddress);
  await typeAfter(page, "Last line.", " 1*2");
  await save(page);
  expect((await stored()).content).toBe(content.replace("Last\nline.", "Last line. 1\\*2"));
});

test("shortcuts, the toolbar, images and a split all reach the reader @js-only", async ({ site, open, audit }) => {
  const { editorAddress, story, stored } = await storyOf(site, {});
  const page = await open("odile");
  const keys = async (...steps) => {
    for (const step of steps)
      await (/^(Control|Enter|Tab)/.test(step) ? page.keyboard.press(step) : page.keyboard.type(step));
  };
  await page.goto(editorAddress);
  await page.getByLabel("Chapter title").fill("Weir");
  await manuscript(page).click();
  await keys(
    "## Tides",
    "Enter",
    "A ",
    "Control+b",
    "bold",
    "Control+b",
    " word.",
    "Control+Enter",
    "* eel",
    "Enter",
    "Enter",
    "> Said.",
    "Enter",
    "Enter",
  );
  await press(page, "Image");
  await page
    .getByLabel("File")
    .setInputFiles({ name: "weir.png", mimeType: "image/png", buffer: Buffer.from("not one") });
  await page.getByLabel("Description").fill("A weir");
  await press(page, "Apply");
  await expect(page.getByRole("dialog")).toContainText("is not a PNG");
  await audit(page);
  await page.getByLabel("File").setInputFiles({ name: "weir.png", mimeType: "image/png", buffer: PNG });
  await press(page, "Apply");
  await expect(manuscript(page)).toBeFocused();
  await keys("Control+k", "example.org", "Enter");
  await expect(manuscript(page)).toBeFocused();
  await press(page, "Table");
  await press(page, "Insert a table");
  await keys("x", "Tab", "y", "Control+Alt+f", "A note.");
  await save(page);
  expect((await stored()).content.replace(/[\da-f]{32}/, "ID")).toBe(
    "## Tides\n\nA **bold** word.\n\n---\n\n- eel\n\n> Said.\n\n![A weir](image:ID)[example.org](https://example.org)\n\n| x | y[^1] | |\n| - | - | - |\n| | | |\n| | | |\n\n[^1]: A note.",
  );

  await press(page, "Focus");
  await expect(page.getByRole("navigation", { name: "Chapters" })).toBeHidden();
  await press(page, "Focus");
  await typeAfter(page, "Said.", "");
  await press(page, "This chapter");
  await press(page, "Split at the cursor");
  await expect(page.getByRole("heading", { name: "Chapter 2" })).toBeVisible();
  expect((await stored()).chapters).toMatchObject([
    { title: "Weir", content: expect.stringMatching(/> Said\.$/) },
    { content: expect.stringMatching(/^!\[[^]*A note\.$/) },
  ]);
  await page.goto(`/stories/${story.id}/read?chapter=2`);
  await expect(page.getByAltText("A weir")).toHaveJSProperty("naturalWidth", 1);
  await expect(page.locator(".footnote")).toContainText("A note.");
});

for (const [source, html, markdown] of [
  ["Google Docs", GOOGLE_DOCS, "## Tides\n\nPlain, **bold** *slant*\n\n- outer\n  1. [inner](https://example.org/)"],
  ["Word", WORD, "# Weir\n\n**Cold** and *dark*, [here](https://example.org/).\n\n1. First\n   - Under\n2. Second"],
]) {
  test(`a paste from ${source} keeps its structure and drops the rest @js-only`, async ({ site, open }) => {
    const { editorAddress, stored } = await storyOf(site, {});
    const page = await open("odile");
    await page.goto(editorAddress);
    await manuscript(page).evaluate((editor, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/html", pasted);
      editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, html);
    await save(page);
    expect((await stored()).content).toBe(markdown);
  });
}

test("input methods and right-to-left text work, and words are counted @js-only", async ({ site, open }) => {
  const { editorAddress, stored } = await storyOf(site, {});
  const page = await open("odile");
  await page.goto(editorAddress);
  await manuscript(page).click();
  const browser = await page.context().newCDPSession(page);
  for (const steps of [
    ["とう", "とうだい", "灯台の夜"],
    ["Dd", "Đuo", "Đường"],
  ]) {
    for (const text of steps)
      await browser.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
    await browser.send("Input.insertText", { text: steps.at(-1) });
    await page.keyboard.press("Enter");
  }
  await page.keyboard.insertText("سلام دنیا");
  await save(page);
  expect((await stored()).content).toBe("灯台の夜\n\nĐường\n\nسلام دنیا");
  await expect(manuscript(page).getByText("سلام")).toHaveCSS("direction", "rtl");
  await expect(page.locator("[data-shows=words]").last()).toHaveText("7 words");
});

test("a mention links or creates, and readers get a card and backlinks @js-only", async ({ site, open, audit }) => {
  const { editorAddress, world, story } = await storyOf(site, { content: "She woke" });
  await site.api("odile", "POST", "/entities", {
    type: "npc",
    world_id: world.id,
    name: "Osric Vane",
    description: "Retired lamplighter",
  });
  const page = await open("odile");
  await page.goto(editorAddress);
  await typeAfter(page, "She woke", " @os");
  await expect(page.getByRole("option").first()).toContainText("Osric Vane");
  await audit(page);
  await page.keyboard.press("Enter");
  await expect(manuscript(page).locator("a")).toHaveText("Osric Vane");
  await page.keyboard.type(" at [[Withy End");
  await page.getByRole("option", { name: "New location" }).click();
  await expect(manuscript(page).locator("a")).toHaveText(["Osric Vane", "Withy End"]);
  await save(page);

  await page.goto(`/stories/${story.id}/read`);
  await page.getByRole("link", { name: "Osric Vane" }).hover();
  await expect(page.getByRole("tooltip")).toContainText("Retired lamplighter");
  await follow(page, "Withy End");
  await expect(page.locator("#mentions")).toContainText("Lanterns");
});

test("a finding is applied and a comment resolved from the margin @js-only", async ({ site, open, audit }) => {
  const { editorAddress, story, stored } = await storyOf(site, {
    content: "The *eels* came.\n\nShe was definately late.",
  });
  await site.api("odile", "POST", `/items/${story.id}/comments`, { body: "Which eels?", quote: "eels came" });
  await site.api("odile", "POST", `/items/${story.id}/ai-reviews`);
  await expect
    .poll(async () => (await site.api("odile", "GET", `/items/${story.id}/ai-reviews`)).items[0].state, {
      timeout: 120_000,
    })
    .toBe("done");
  const page = await open("odile");
  await page.goto(editorAddress);
  await expect(page.locator(".mark-comment")).toHaveText(["eels", " came"]);
  await audit(page);
  await page.getByRole("article").filter({ hasText: "definitely" }).getByRole("button", { name: "Apply" }).click();
  await expectSaveState(page, "Saved");
  expect((await stored()).content).toBe("The *eels* came.\n\nShe was definitely late.");
  await press(page, "Resolve");
  await expect(page.locator(".mark-comment")).toHaveCount(0);
  expect((await site.api("odile", "GET", `/items/${story.id}/comments`)).items[0].resolved).toBe(true);
});

test("a cover is uploaded with its description", async ({ site, open }) => {
  const { story } = await storyOf(site, {});
  const page = await open("odile");
  await page.goto(`/items/${story.id}/edit/basics`);
  await press(page, "Change the cover");
  await page.getByLabel("File").setInputFiles({ name: "cover.png", mimeType: "image/png", buffer: PNG });
  await page.getByLabel("Description").fill("Forty lanterns");
  await press(page, "Save changes");
  await expect(page.getByAltText("Forty lanterns")).toBeVisible();
});
