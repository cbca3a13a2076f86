import { decideWithReason, expect, follow, inPlace, manuscript, press, test } from "../support/fixtures.ts";
import { PASSWORD } from "../support/site.ts";

const BLOCKED = "This story is unavailable because its world isn’t public.";
const OPENING = "Every dusk she counted forty lanterns.";

const row = (page, title) =>
  page.getByRole("listitem").filter({ has: page.getByRole("link", { name: title, exact: true }) });

async function begin(page, button, field, title) {
  await page.goto("/library");
  await follow(page, button);
  await page.getByLabel(field, { exact: true }).fill(title);
  await page.getByLabel("Summary").fill(`All about ${title}.`);
}

async function decide(editor, title, button, reason = "") {
  await editor.goto("/admin/submissions");
  await inPlace(editor, async () => {
    await follow(editor, new RegExp(`^${title}`));
    await (reason ? decideWithReason(editor, button, reason) : press(editor, button));
    await expect(editor.getByText("Nothing is waiting")).toBeVisible();
  });
}

async function request(writer, title) {
  await inPlace(writer, async () => {
    await press(writer, "Request publish");
    await expect(writer.getByText("Sent to the editors.").first()).toBeVisible();
  });
  await writer.goto("/library");
  await expect(row(writer, title)).toContainText("In review");
}

test("a world is written and approved, and a story in it is published, blocked and restored", async ({
  site,
  open,
  audit,
  javaScriptEnabled,
}) => {
  site.addUser("teodor", "ADMIN");
  site.addUser("runa", "CONTENT_ADMIN");
  const [writer, visitor, admin, editor] = [await open(), await open(), await open("teodor"), await open("runa")];
  let storyAddress, worldAddress;

  await test.step("register", async () => {
    await writer.goto("/");
    await audit(writer);
    await writer.getByRole("link", { name: "Start writing" }).click();
    await writer.getByLabel("Username").fill("odile");
    await writer.getByLabel("Pen name").fill("Odile Varrow");
    await writer.getByLabel("Email").fill("odile@example.org");
    await writer.getByLabel("Password").fill(PASSWORD);
    await audit(writer);
    await press(writer, "Create account");
    await expect(writer.getByText("Begin with a world")).toBeVisible();
    await audit(writer);
  });

  await test.step("write a world, a character and a story", async () => {
    await begin(writer, "New world", "Name", "Saltmarsh");
    await inPlace(writer, async () => {
      await press(writer, "Continue");
      await manuscript(writer).pressSequentially("The marsh has **one** road.");
      if (!javaScriptEnabled) await press(writer, "Preview");
      await expect(writer.locator(".reading strong")).toHaveText("one");
      await audit(writer);
      await press(writer, "Continue");
      await expect(writer.getByRole("heading", { name: "Ready for the editors" })).toBeVisible();
      await press(writer, "Save draft");
    });
    if (javaScriptEnabled) await press(writer, "Library");
    await expect(writer.getByRole("button", { name: "New world" })).toBeDisabled();

    await begin(writer, "New character", "Name", "Maren");
    await press(writer, "Continue");
    await manuscript(writer).fill("She keeps the count.");
    await press(writer, "Library");
    await expect(row(writer, "Maren")).toBeVisible();

    await begin(writer, "New story", "Title", "Lanterns");
    await writer.getByLabel("Genre").selectOption("Folklore");
    await writer.getByLabel("Tags").fill("marsh, lights");
    await audit(writer);
    await press(writer, "Continue");
    await writer.getByLabel("Chapter title").fill("Forty Lights");
    await manuscript(writer).fill(OPENING);
    await press(writer, "Add chapter");
    await expect(writer.getByRole("heading", { name: "Chapter 2" })).toBeVisible();
    await writer.getByLabel("Chapter title").fill("One Too Many");
    await manuscript(writer).fill("Tonight there were forty-one.");
    await audit(writer);
    await press(writer, "Continue");
    await writer.getByRole("checkbox", { name: /Maren/ }).check();
    await writer.getByLabel("Event title").fill("The miscount");
    await writer.getByLabel("Year").fill("188");
    await audit(writer);
    await press(writer, "Continue");
  });

  await test.step("the story cannot be sent before its world", async () => {
    const request = writer.getByRole("button", { name: "Request publish" });
    await expect(request).toBeDisabled();
    await expect(request).toHaveAttribute("title", "To publish Lanterns, first publish its world Saltmarsh.");
    await expect(writer.getByText("To publish Lanterns, first publish its world Saltmarsh.")).toBeVisible();
    await expect(writer.getByText("Publishing requires world Saltmarsh to be public.")).toBeVisible();
    await audit(writer);
    await writer.getByRole("link", { name: "Saltmarsh", exact: true }).click();
    await expect(writer.getByText("The marsh has one road.")).toBeVisible();
    worldAddress = writer.url();
  });

  await test.step("the world is requested and approved, and the toast follows", async () => {
    await follow(writer, "Review and publish");
    await request(writer, "Saltmarsh");
    await expect(writer.getByTestId("public_worlds")).toContainText("1 reserved, in review");
    await decide(editor, "Saltmarsh", "Approve");
    if (!javaScriptEnabled) await writer.reload();
    const toast = writer.getByRole("status").filter({ hasText: "World is now public—request publish." });
    await expect(toast).toContainText("Lanterns was waiting on Saltmarsh");
    await audit(writer);
    await toast.getByRole("link", { name: "Request publish" }).click();
  });

  await test.step("the story is sent, sent back, sent again and approved", async () => {
    await writer.getByLabel("Note to the editors").fill("My first.");
    await request(writer, "Lanterns");
    await admin.goto("/admin/submissions");
    await expect(admin.getByRole("link", { name: /^Lanterns/ })).toContainText("World is public");
    await follow(admin, /^Lanterns/);
    await expect(admin.getByText("My first.")).toBeVisible();
    await expect(admin.getByText(OPENING)).toBeVisible();
    await audit(admin);
    await decide(admin, "Lanterns", "Request changes", "Say who pays her.");

    if (!javaScriptEnabled) await writer.reload();
    await expect(row(writer, "Lanterns")).toContainText("Changes requested");
    await follow(writer, "Read notes");
    await expect(writer.getByText("Say who pays her.")).toBeVisible();
    await writer.getByRole("navigation", { name: "Chapters" }).getByRole("button").first().click();
    await expect(writer.getByRole("heading", { name: "Chapter 1" })).toBeVisible();
    await manuscript(writer).fill(`${OPENING} The parish paid.`);
    await press(writer, "Review");
    await request(writer, "Lanterns");
    await decide(admin, "Lanterns", "Approve, skipping desks");
  });

  await test.step("a visitor reads it", async () => {
    await visitor.goto("/");
    await audit(visitor);
    await follow(visitor, /^Lanterns/);
    await expect(visitor.getByText("The miscount")).toBeVisible();
    storyAddress = visitor.url();
    expect(await visitor.content()).not.toContain("Maren");
    await audit(visitor);
    await follow(visitor, "Start reading");
    await expect(visitor.getByText(`${OPENING} The parish paid.`)).toBeVisible();
    await audit(visitor);
    await follow(visitor, /Next chapter/);
    await expect(visitor.getByText("Tonight there were forty-one.")).toBeVisible();
  });

  await test.step("the world is taken down, which blocks the story for all but its owner", async () => {
    await editor.goto(worldAddress);
    await press(editor, "More actions for Saltmarsh");
    await follow(editor, "Take down");
    await expect(editor.getByText("1 published work goes with this world")).toBeVisible();
    await editor.getByLabel("Reason").fill("A complaint is being looked into.");
    await audit(editor);
    await press(editor, "Take down");
    await expect(editor.getByText("Taken down. Its owner has been told why.")).toBeVisible();

    await visitor.goto("/");
    await expect(visitor.getByText("The shelves are still bare")).toBeVisible();
    await visitor.goto(storyAddress);
    await expect(visitor.getByText(BLOCKED)).toBeVisible();
    expect(await visitor.content()).not.toContain("Saltmarsh");
    await audit(visitor);
    expect((await visitor.goto(`${storyAddress}/read`)).status()).toBe(422);
    await expect(visitor.getByText(BLOCKED)).toBeVisible();
    await audit(visitor);

    await writer.goto("/library");
    await expect(row(writer, "Saltmarsh")).toContainText("A complaint is being looked into.");
    await writer.goto(`${storyAddress}/read`);
    await expect(writer.getByText(OPENING)).toBeVisible();
  });

  await test.step("the world is restored, and the story is back", async () => {
    await press(editor, "Restore");
    await expect(editor.getByText("The takedown is lifted.")).toBeVisible();
    await visitor.goto("/");
    await follow(visitor, /^Lanterns/);
    await follow(visitor, "Continue");
    await expect(visitor.getByText("Tonight there were forty-one.")).toBeVisible();
  });
});
