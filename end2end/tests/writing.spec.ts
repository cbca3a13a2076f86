import { expect, follow, hydrated, press, test } from "../support/fixtures.ts";
import { PASSWORD } from "../support/site.ts";

const text = (page) => page.getByRole("textbox", { name: "Text" });
let world, story;

test.beforeEach(async ({ site }) => {
  site.addUser("odile", "WRITER");
  world = await site.api("odile", "POST", "/worlds", {
    name: "Saltmarsh",
    content: "\n\n</textarea> &amp; one road.\n",
  });
  const chapters = [
    { title: "One", content: "First." },
    { title: "Two", content: "Second." },
  ];
  const events = [{ title: "Flood", description: "Line\nand line", time_index: -3, secret: true }];
  const fields = { world_id: world.id, title: "Lanterns", genre: "Sea yarn", tags: ["a b", "c"], chapters, events };
  story = await site.api("odile", "POST", "/stories", fields);
});

test("stepping through the wizard without typing saves nothing", async ({ site, open }) => {
  const page = await open("odile");
  for (const [item, steps] of [
    [world, 2],
    [story, 3],
  ]) {
    await page.goto(`/items/${item.id}/edit/basics`);
    for (let step = 1; step <= steps; step++) {
      await expect(page.locator(".stepper li").nth(step - 1)).toHaveAttribute("aria-current", "step");
      await press(page, "Continue");
    }
    await expect(page.getByRole("heading", { name: "Readiness" })).toBeVisible();
    expect((await site.api("odile", "GET", `/items/${item.id}`)).revision).toBe(1);
  }
});

test("the second of two tabs is shown both texts, and can then save @no-js-only", async ({ site, open, audit }) => {
  const [first, second] = [await open("odile"), await open("odile")];
  for (const page of [first, second]) await page.goto(`/items/${story.id}/edit/write`);
  await text(first).fill("From the first tab.");
  await press(first, "Save draft");
  await expect(first).toHaveURL(/chapter=/);
  await text(second).fill("From the second tab.");
  await press(second, "Save draft");

  await expect(second.getByRole("alert").first()).toContainText("From the first tab.");
  await expect(text(second)).toHaveValue("From the second tab.");
  await audit(second);
  await text(second).fill("From both.");
  await press(second, "Save draft");
  await expect(second).toHaveURL(/chapter=/);
  expect((await site.api("odile", "GET", `/items/${story.id}`)).chapters[0].content).toBe("From both.");
});

test("text typed after the login has expired is kept, and saved after signing in @no-js-only", async ({
  site,
  open,
  audit,
}) => {
  const page = await open("odile");
  await page.goto(`/items/${story.id}/edit/write`);
  await text(page).fill("An hour’s\n\nwork.");
  await page.context().clearCookies();
  await press(page, "Save draft");
  await expect(text(page)).toHaveValue("An hour’s\n\nwork.");
  await audit(page);

  const [tab] = await Promise.all([page.context().waitForEvent("page"), follow(page, "Sign in, in a new tab")]);
  await tab.getByLabel("Username or email").fill("odile");
  await tab.getByLabel("Password").fill(PASSWORD);
  await press(tab, "Sign in");
  await expect(tab.getByText("Signed in as odile")).toBeAttached();
  await press(page, "Try saving again");
  await expect(page.getByRole("heading", { name: "Chapter 1" })).toBeVisible();
  expect((await site.api("odile", "GET", `/items/${story.id}`)).chapters[0].content).toBe("An hour’s\n\nwork.");
});

test("chapters are moved and removed, and events removed", async ({ site, open }) => {
  const page = await open("odile");
  const fetched = () => site.api("odile", "GET", `/items/${story.id}`);
  await page.goto(`/items/${story.id}/edit/write`);
  await press(page, "This chapter");
  await press(page, "Move later");
  await expect(page.getByRole("heading", { name: "Chapter 2" })).toBeVisible();
  expect((await fetched()).chapters.map((chapter) => chapter.title)).toEqual(["Two", "One"]);
  await press(page, "This chapter");
  await press(page, "Remove chapter…");
  await press(page, "Yes, remove it");
  await expect(page.locator("textarea[name=content]")).toHaveValue("Second.");
  await press(page, "Cast & events");
  await press(page, "Remove");
  await expect(page.getByLabel("Event title")).toHaveValue("");
  expect(await fetched()).toMatchObject({ content: "Second.", events: [] });
});

test("the browser asks before unsaved text is left @js-only", async ({ open }) => {
  const page = await open("odile");
  await page.goto(`/items/${story.id}/edit/basics`);
  await hydrated(page);
  await page.getByLabel("Summary").click();
  await page.keyboard.type("More.");
  await expect(page.getByText("Unsaved changes")).toBeVisible();
  const [dialog] = await Promise.all([page.waitForEvent("dialog"), page.close({ runBeforeUnload: true })]);
  expect(dialog.type()).toBe("beforeunload");
  await dialog.dismiss();
});
