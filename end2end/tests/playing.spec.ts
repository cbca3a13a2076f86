import { expect, follow, press, test } from "../support/fixtures.ts";

const choices = (page) => page.getByRole("group", { name: "What do you do?" }).getByRole("button");
const scene = (page, number) => expect(page.getByRole("banner")).toContainText(`Scene ${number}`);

test("a visitor plays the demo's game to an ending, and takes it along on signing in", async ({
  site,
  open,
  audit,
  javaScriptEnabled,
}) => {
  site.fillWithDemo();
  const page = await open("", { viewport: { width: 390, height: 844 } });
  await page.goto("/?type=story");
  await follow(page, /Playable/);
  const about = page.url();
  await follow(page, /^Play$/);
  await page.waitForURL(/\/play/);
  let loads = 0;
  page.on("load", () => loads++);
  await scene(page, 1);
  await choices(page).first().dblclick();
  await scene(page, 2);
  await audit(page);
  const second = await choices(page).allTextContents();
  await (javaScriptEnabled ? page.keyboard.press("2") : choices(page).nth(1).click());
  await scene(page, 3);
  await press(page, "Undo");
  await expect(choices(page)).toHaveText(second);
  if (javaScriptEnabled) expect(loads).toBe(0);

  await page.goto(about);
  await follow(page, "Continue");
  for (let number = 2; await choices(page).count(); number++) {
    await choices(page).first().click({ delay: 20 });
    await scene(page, number + 1);
  }
  await expect(page.getByText("The end", { exact: true })).toBeVisible();
  await page.getByRole("link", { name: "Transcript" }).click();
  await expect(page.getByText(second[0].slice(1)).first()).toBeVisible();
  await expect(page.locator('main a[href^="/entities/"]').first()).toBeVisible();
  await audit(page);

  await page.context().request.post("/login", { form: { login: "learner", password: site.passwordOf("learner") } });
  const elsewhere = await open("learner");
  await elsewhere.goto("/reading");
  await audit(elsewhere);
  await follow(elsewhere, "Continue");
  await expect(elsewhere.getByText("The end", { exact: true })).toBeVisible();
  await press(elsewhere, "Restart");
  await press(elsewhere, "Yes, restart");
  await scene(elsewhere, 1);
});

test("a writer begins from the starter, mends an error, and a reviewer plays what was sent", async ({
  site,
  open,
  audit,
  javaScriptEnabled,
}) => {
  site.addUser("odile", "WRITER");
  site.addUser("teodor", "ADMIN");
  const world = await site.api("odile", "POST", "/worlds", {
    name: "Brynn",
    content: "One road.",
    visibility: "public",
  });
  await site.api("teodor", "POST", `/items/${world.id}/review`, { action: "approve" });
  const page = await open("odile");
  const pane = page.locator("#trial");
  const write = async (script) => {
    // By keys, since the editor may put back a selection that `fill` made behind its back.
    await page.getByRole("textbox", { name: "Script" }).press("Control+a");
    await page.keyboard.insertText(script);
    if (!javaScriptEnabled) await press(page, "Run again");
  };
  await page.goto("/new/story");
  await page.getByLabel("Title").fill("The Gate");
  await page.getByLabel("Interactive").check();
  await press(page, "Continue");
  if (javaScriptEnabled) await expect(page.locator(".cm-content .text-gilt").first()).toHaveText("=== gate ===");
  await press(page, "Take the lantern");
  await expect(pane).toContainText("It is still warm.");
  await audit(page);

  const script = "* [Wait] -> END\n* [Take the lantern]\n  It is cold.\n  -> attic\n== cellar ==\nDamp.\n-> END\n";
  await write(script);
  await expect(pane).toContainText("Line 4: The script does not compile.");
  if (javaScriptEnabled) await expect(page.locator(".cm-lintRange-error").last()).toContainText("attic");
  await press(page, "Review");
  await expect(page.getByRole("button", { name: "Request publish" })).toBeDisabled();
  await press(page, "Write");
  await write(script.replace("attic", "END"));
  await press(page, "Take the lantern");
  await expect(pane).toContainText("It is cold.");
  await write(`* [Run] -> END\n${script.replace("attic", "END").replace("cold", "icy")}`);
  await expect(pane).toContainText("It is icy.");
  await page.getByText("Map", { exact: true }).click();
  await expect(page.locator("#map svg")).toContainText("cellar");
  await press(page, "Review");
  await expect(page.getByText("Exhaustive: every path was tried")).toBeVisible();
  await expect(page.getByRole("heading", { name: "1 knot never reached" })).toBeVisible();
  await press(page, "Request publish");
  await expect(page.getByText("Sent to the editors.").first()).toBeVisible();

  const reviewer = await open("teodor");
  await reviewer.goto("/admin/submissions");
  await follow(reviewer, /^The Gate/);
  await follow(reviewer, "Play-test");
  await expect(reviewer.getByRole("heading", { name: "1 knot never reached" })).toBeVisible();
  await audit(reviewer);
  const [game] = await Promise.all([reviewer.context().waitForEvent("page"), follow(reviewer, "Play this version")]);
  await press(game, "Take the lantern");
  await expect(game.getByText("It is icy.")).toBeVisible();
});

test("a prose story keeps the reader's place, and can be saved for later", async ({
  site,
  open,
  javaScriptEnabled,
}) => {
  site.addUser("teodor", "ADMIN");
  await site.api("teodor", "PUT", "/admin/settings", { tracks: { world: "open", story: "open" } });
  const world = await site.api("teodor", "POST", "/worlds", {
    name: "Brynn",
    content: "One road.",
    visibility: "public",
  });
  const long = Array.from({ length: 80 }, (_, index) => `Mile ${index}.`).join("\n\n");
  const chapters = [{ content: "First." }, { content: long }];
  const story = await site.api("teodor", "POST", "/stories", {
    world_id: world.id,
    title: "Miles",
    chapters,
    visibility: "public",
  });
  let page;
  for (const name of ["", "teodor"]) {
    page = await open(name);
    await page.goto(`/stories/${story.id}/read?chapter=2`);
    if (javaScriptEnabled)
      await Promise.all([page.waitForResponse(/\/keep_place$/), page.getByText("Mile 50.").scrollIntoViewIfNeeded()]);
    await page.goto("/reading");
    await follow(page, "Continue");
    await expect(page.getByText(javaScriptEnabled ? "Mile 50." : "Mile 0.")).toBeInViewport();
  }
  await page.goto(`/stories/${story.id}`);
  await press(page, "Save for later");
  await expect(page.getByRole("button", { name: "On your list" })).toBeVisible();
  await page.goto("/reading");
  await expect(page.getByRole("heading", { name: "Miles" })).toBeVisible();
});
