import { decideWithReason, expect, follow, hydrated, manuscript, press, test } from "../support/fixtures.ts";
import { PASSWORD } from "../support/site.ts";

const FIRST = "The eels came back on the first night of autumn. Somebody was singing.";
const stage = (page) => page.getByRole("list", { name: "Stages of review" }).locator("[aria-current]");
const tab = (page, name) =>
  page.getByRole("navigation", { name: "About this text" }).getByRole("link", { name }).click();
const reason = (page) => page.getByRole("dialog").getByLabel("Reason", { exact: true });
let world;

test.beforeEach(async ({ site }) => {
  site.addUser("odile", "WRITER");
  site.addUser("teodor", "ADMIN");
  world = await site.api("odile", "POST", "/worlds", { name: "Saltmarsh", content: "One road.", visibility: "public" });
  await site.api("teodor", "POST", `/items/${world.id}/review`, { action: "approve" });
});

async function select(page, words) {
  await page.locator(".reading p").evaluate((paragraph, wanted) => {
    const start = paragraph.textContent.indexOf(wanted);
    getSelection().setBaseAndExtent(paragraph.firstChild, start, paragraph.firstChild, start + wanted.length);
  }, words);
  await page.keyboard.press("Shift");
}

test("a story passes all four desks, with a round of revision", async ({ site, open, audit, javaScriptEnabled }) => {
  for (const [name, role] of Object.entries({ sefa: "STORY_MANAGER", milo: "BOOK_MANAGER", runa: "CONTENT_ADMIN" }))
    site.addUser(name, role);
  const chapters = [{ title: "The Weir", content: FIRST }];
  const story = await site.api("odile", "POST", "/stories", {
    world_id: world.id,
    title: "Eels",
    chapters,
    visibility: "public",
  });
  const [writer, manager, binder, editor] = [
    await open("odile"),
    await open("sefa"),
    await open("milo"),
    await open("runa"),
  ];
  const takeUp = async (page, desk) => {
    await page.goto(`/dashboard/${desk}`);
    await follow(page, "Eels");
  };

  await test.step("the story manager claims it, comments, and sends it back", async () => {
    await takeUp(manager, "story-manager");
    await expect(manager.getByRole("button", { name: "Approve story" })).toHaveCount(0);
    await press(manager, "Claim");
    await expect(manager.getByText("Claimed. It is yours to decide.")).toBeVisible();
    await hydrated(manager);
    if (javaScriptEnabled) {
      await select(manager, "was singing");
      await press(manager, "Comment on this passage");
      await expect(manager.getByLabel("Selected words")).toHaveValue("was singing");
      await manager.getByLabel("Your comment").fill("Something stranger?");
      await manager.getByRole("dialog").getByRole("button", { name: "Add comment" }).click();
    } else {
      await manager.getByRole("textbox", { name: "Passage" }).fill("was singing");
      await manager.getByLabel("Comment", { exact: true }).fill("Something stranger?");
      await press(manager, "Add comment");
    }
    await expect(manager.locator("mark")).toHaveText("was singing");
    await press(manager, "Request changes");
    await reason(manager).fill("Half a reason");
    await manager.keyboard.press("Escape");
    await manager.getByLabel("Comment", { exact: true }).fill("Promising, I think.");
    await manager.getByRole("checkbox", { name: /Staff only/ }).check();
    await press(manager, "Add comment");
    await expect(manager.getByRole("article").filter({ hasText: "Promising" })).toContainText("Staff only");
    await audit(manager);
    await press(manager, "Request changes");
    if (javaScriptEnabled) await expect(reason(manager)).toHaveValue("Half a reason");
    await audit(manager);
    await manager.keyboard.press("Escape");
    await manager.getByLabel("Comment", { exact: true }).fill("One more thought");
    await decideWithReason(manager, "Request changes", "See my comment.");
    if (javaScriptEnabled)
      await expect(manager.getByRole("dialog").getByRole("textbox")).toHaveValue("One more thought");
  });

  await test.step("the writer revises, answers, and sends it again", async () => {
    await writer.goto("/dashboard/writer");
    await follow(writer, "Read notes");
    await manuscript(writer).fill(`It was cold.\n\n${FIRST.replace("first", "last")}`);
    await press(writer, "Save draft");
    await follow(writer, "See the comments in the text");
    await expect(writer.locator("mark")).toHaveText("was singing");
    expect(await writer.content()).not.toContain("Promising");
    await writer.getByText("Reply", { exact: true }).click();
    await writer.getByLabel("Your reply").fill("I like it as it is.");
    await press(writer, "Send reply");
    await press(writer, "Resolve");
    await expect(writer.locator("mark")).toHaveCount(0);
    await follow(writer, "Review and publish");
    await press(writer, "Request publish");
  });

  await test.step("the story manager sees what changed, and approves", async () => {
    await takeUp(manager, "story-manager");
    await expect(manager.locator("del")).toHaveText(["first"]);
    await expect(manager.locator("ins")).toHaveText([/^It was cold\.\s*$/, "last"]);
    await audit(manager);
    await tab(manager, "Comments");
    await expect(manager.getByText("I like it as it is.")).toBeVisible();
    await press(manager, "Claim");
    await press(manager, "Approve story");
    await manager.goto("/dashboard/story-manager");
    await expect(manager.getByRole("group", { name: "Approval rate" })).toContainText("50%");
  });

  await test.step("format, final approval and publication follow, and the writer sees each", async () => {
    await writer.goto("/dashboard/writer");
    await expect(stage(writer)).toContainText("Format review");
    await takeUp(binder, "book-manager");
    await press(binder, "Claim");
    await press(binder, "Set format");
    await binder.getByRole("radio", { name: /^Book/ }).check();
    await press(binder, "Send to content review");
    await takeUp(editor, "content-admin");
    await press(editor, "Give final approval");
    await expect(stage(editor)).toContainText("Publish");
    await press(editor, "Publish");
    await expect(editor.getByText("Nothing is waiting")).toBeVisible();

    await writer.goto(`/items/${story.id}/feedback?tab=history`);
    const history = [
      /Published/,
      /Final approval/,
      /Format decided/,
      /Story approved/,
      /Changes requested.*See my comment/,
    ];
    await expect(writer.getByRole("main").getByRole("listitem")).toContainText(history);
    await audit(writer);
    const visitor = await open();
    await visitor.goto(`/stories/${story.id}/read`);
    await expect(visitor.getByRole("heading", { name: "The Weir", level: 1 })).toBeVisible();
  });
});

test("a learner publishes once a guardian consents, until that is taken back", async ({ site, open, audit }) => {
  const [learner, guardian] = [await open(), await open()];
  const letter = async (number) => {
    await expect.poll(() => site.linksMailedTo("parent@example.org").length).toBe(number);
    await guardian.goto(site.linksMailedTo("parent@example.org").at(-1));
  };
  await learner.goto("/register");
  await learner.getByLabel("Username").fill("juno");
  await learner.getByLabel("Email").fill("juno@example.org");
  await learner.getByLabel("Password").fill(PASSWORD);
  await learner.getByLabel(/I’m a learner/).check();
  await press(learner, "Create account");
  const story = await site.api("juno", "POST", "/stories", {
    world_id: world.id,
    title: "Frogs",
    content: "They sang.",
  });
  await learner.goto(`/items/${story.id}/edit/review`);
  await expect(learner.getByRole("button", { name: "Request publish" })).toHaveAccessibleDescription(
    /A guardian must give consent/,
  );
  await follow(learner, "Ask my guardian");
  await learner.getByLabel("Guardian’s email").fill("parent@example.org");
  await press(learner, "Ask my guardian");

  await letter(1);
  await audit(guardian);
  await press(guardian, "I give my consent");
  await expect(guardian.getByText("Thank you.")).toBeVisible();
  await learner.goto(`/items/${story.id}/edit/review`);
  await press(learner, "Request publish");
  await expect(learner.getByText("Sent to the editors.")).toBeVisible();
  await site.api("teodor", "POST", `/items/${story.id}/review`, { action: "approve" });
  expect((await guardian.goto(`/stories/${story.id}/read`)).status()).toBe(200);

  await letter(2);
  await press(guardian, "Take consent back");
  await expect(guardian.getByText("Your consent is withdrawn")).toBeVisible();
  expect((await guardian.goto(`/stories/${story.id}/read`)).status()).toBe(403);
});

test("several items are requested and decided at once, each with its result", async ({
  site,
  open,
  audit,
  javaScriptEnabled,
}) => {
  for (const [title, content] of [
    ["One", "Text."],
    ["Two", "Text."],
    ["Empty", ""],
  ]) {
    await site.api("odile", "POST", "/stories", { world_id: world.id, title, content });
  }
  const [writer, admin] = [await open("odile"), await open("teodor")];
  await writer.goto("/library");
  for (const title of ["One", "Two", "Empty"]) await writer.getByLabel(`Select ${title}`).check();
  await press(writer, "Request publish for the selected");
  await expect(writer.getByRole("group", { name: "Left out: 1" })).toContainText(/Empty\s*It needs some text/);
  await press(writer, "Request publish (2)");
  await expect(writer.getByRole("heading", { name: "2 of 2 done" })).toBeVisible();

  await admin.goto("/admin/submissions");
  if (javaScriptEnabled) {
    await expect(admin.locator("#keys").getByText("Assign to me")).toBeVisible();
    for (const key of ["j", "j", "k", "Enter"]) await admin.keyboard.press(key);
    await expect(admin.getByRole("heading", { name: "Two", level: 2 })).toBeVisible();
    await expect(admin.locator("#keys").getByText("Assign to me")).toBeVisible();
    await admin.keyboard.press("a");
    await expect(admin.getByText("Claimed. It is yours to decide.")).toBeVisible();
  }
  for (const title of ["One", "Two"]) await admin.getByLabel(`Select ${title}`).check();
  await admin
    .getByRole("group", { name: "With the selected" })
    .getByRole("button", { name: "Approve, skipping desks" })
    .click();
  await expect(admin.getByRole("heading", { name: "Approve, skipping desks: 2 items" })).toBeVisible();
  await audit(admin);
  await press(admin, "Approve, skipping desks (2)");
  await expect(admin.getByRole("heading", { name: "2 of 2 done" })).toBeVisible();
});

test("an automated review shows its progress, then its findings @js-only", async ({ site, open, audit }) => {
  const story = await site.api("odile", "POST", "/stories", {
    world_id: world.id,
    title: "Eels",
    content: "She was definately late.",
  });
  const page = await open("odile");
  await page.goto(`/items/${story.id}/edit/review`);
  await follow(page, "Automated review");
  await press(page, "Run automated review");
  await expect(page.getByRole("progressbar")).toBeVisible();
  await expect(page.getByText("Try: definitely")).toBeVisible({ timeout: 120_000 });
  await expect(page.getByText(/^By harper-core/)).toBeVisible();
  await audit(page);
});

test("an admin names the site, invites someone, and suspends them", async ({ site, open }) => {
  const [admin, newcomer] = [await open("teodor"), await open()];
  await admin.goto("/admin/settings");
  await admin.getByLabel("Site name").fill("Quillmere");
  await admin.getByLabel("Sign-up").selectOption("By invitation only");
  await admin.getByLabel("Private worlds").fill("4");
  await press(admin, "Save changes");
  await expect(admin).toHaveTitle("Settings · Quillmere");

  await admin.getByRole("link", { name: "People" }).click();
  await follow(admin, "Invite people");
  await admin.getByLabel("Role").selectOption("Teacher");
  await press(admin, "Create invitations");
  await newcomer.goto(await admin.getByTestId("link").innerText());
  await newcomer.getByLabel("Username").fill("idris");
  await newcomer.getByLabel("Email").fill("idris@example.org");
  await newcomer.getByLabel("Password").fill(PASSWORD);
  await press(newcomer, "Create account");
  await expect(newcomer.getByTestId("private_worlds")).toContainText("4 slots left");

  await admin.goto("/admin/people");
  await admin.getByRole("searchbox").fill("idr");
  await press(admin, "Search");
  await follow(admin, /idris/);
  await admin.getByLabel(/^Suspended/).check();
  await press(admin, "Save changes");
  await expect(admin.getByText("Saved.")).toBeVisible();
  await newcomer.reload();
  await expect(newcomer).toHaveURL(`${site.url}/login?next=%2Fdashboard%2Fwriter`);
});
