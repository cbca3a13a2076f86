// A command does only what its page showed, and a redraw never changes who is to read something.

import { expect, hydrated, press, test } from "../support/fixtures.ts";

let story;

test.beforeEach(async ({ site }) => {
  for (const [name, role] of Object.entries({ odile: "WRITER", teodor: "ADMIN", runa: "STORY_MANAGER" }))
    site.addUser(name, role);
  const world = await site.api("odile", "POST", "/worlds", {
    name: "Marsh",
    content: "One road.",
    visibility: "public",
  });
  await site.api("teodor", "POST", `/items/${world.id}/review`, { action: "approve" });
  story = await site.api("odile", "POST", "/stories", {
    world_id: world.id,
    title: "Ebb",
    content: "The eel was singing.",
  });
});

async function share(page, usernames, role) {
  await page.goto(`/items/${story.id}/share`);
  await page.getByLabel("Usernames").fill(usernames);
  await page.locator("form[action$=share_item] [name=role]").selectOption(role);
  await press(page, "Share");
}

test("a note for staff is handed back when its box goes, by a redraw or a reload @js-only", async ({ site, open }) => {
  await share(await open("odile"), "teodor", "member");
  await site.api("odile", "POST", `/items/${story.id}/request-publish`);
  const [live, cutOff] = [await open("teodor"), await open("teodor")];
  await cutOff.route("**/live", (route) => route.abort());
  for (const page of [live, cutOff]) {
    await page.goto(`/admin/submissions/${story.id}`);
    await hydrated(page);
    await page.getByLabel("Comment", { exact: true }).fill("I suspect plagiarism.");
    await page.getByRole("checkbox", { name: /Staff only/ }).check();
  }
  await site.api("teodor", "POST", `/items/${story.id}/review`, { action: "request_changes", reason: "More." });
  await cutOff.reload();
  for (const page of [live, cutOff]) {
    await expect(page.getByRole("dialog").getByRole("textbox")).toHaveValue("I suspect plagiarism.");
    await expect(page.getByLabel("Comment", { exact: true })).toHaveValue("");
  }
});

test("a typed suggestion outlasts closing its form @js-only", async ({ site, open }) => {
  await site.api("odile", "POST", `/items/${story.id}/request-publish`);
  const page = await open("teodor");
  await page.goto(`/admin/submissions/${story.id}`);
  await hydrated(page);
  const begin = async () => {
    await page.getByText("The eel was singing.").selectText();
    await page.locator("body").dispatchEvent("pointerup");
    await press(page, "Comment on this passage");
  };
  await begin();
  await page.getByRole("dialog").locator("summary").click();
  await page.locator("[name=suggestion]").fill("The eel keened.");
  await page.keyboard.press("Escape");
  await begin();
  await expect(page.locator("[name=suggestion]")).toHaveValue("The eel keened.");
});

test("Share lowers nobody", async ({ site, open }) => {
  const page = await open("odile");
  await share(page, "runa", "editor");
  await share(page, "runa, teodor", "viewer");
  const roles = ["runa", "teodor"].map(async (name) => (await site.api(name, "GET", `/items/${story.id}`)).my_role);
  expect(await Promise.all(roles)).toEqual(["editor", "viewer"]);
});

test("a reported response that was edited is removed only once its new words are shown", async ({ site, open }) => {
  site.addUser("bram", "WRITER");
  await site.api("odile", "POST", `/items/${story.id}/request-publish`);
  await site.api("teodor", "POST", `/items/${story.id}/review`, { action: "approve" });
  const { id } = await site.api("bram", "POST", `/stories/${story.id}/responses`, { body: "Rude." });
  await site.api("odile", "POST", `/responses/${id}/approve`, { revision: 1 });
  await site.api("runa", "POST", `/responses/${id}/report`, { reason: "Unkind." });
  const page = await open("teodor");
  await page.route("**/live", (route) => route.abort());
  await page.goto("/admin/reports");
  await site.api("bram", "PUT", `/responses/${id}`, { body: "Sorry. Lovely story." });
  await press(page, "Remove the response");
  await expect(page.getByText("so nothing was done")).toBeVisible();
  await expect(page.locator("article")).toContainText(/Rude\..*Sorry\. Lovely story\./s);
  await press(page, "Remove the response");
  await expect(page.locator("article")).toHaveCount(0);
});

test("an administrator is told that a guardian took consent back", async ({ site, open }) => {
  site.addUser("pia", "LEARNER");
  await site.api("pia", "POST", "/me/guardian", { email: "mum@example.org" });
  const [guardian, admin] = [await open(), await open("teodor")];
  for (const [index, button] of ["I give my consent", "Take consent back"].entries()) {
    const link = () => site.linksMailedTo("mum@example.org").find((one) => one.includes("withdraw") === index > 0);
    await expect.poll(link).toBeTruthy();
    await guardian.goto(link());
    await press(guardian, button);
  }
  await admin.goto(`/admin/people/${(await site.api("pia", "GET", "/me")).id}`);
  await expect(admin.getByText("The guardian has taken consent back.")).toBeVisible();
});

test("text that is handed back twice is all there @js-only", async ({ site, open }) => {
  const ask = (body) => site.api("odile", "POST", `/items/${story.id}/comments`, { body });
  const threads = [await ask("Which?"), await ask("Why?")];
  const page = await open("odile");
  await page.goto(`/items/${story.id}/feedback?tab=comments`);
  await hydrated(page);
  for (const { id, body } of threads) {
    await page.locator(`#thread-${id}`).getByText("Reply", { exact: true }).click();
    await page.locator(`#reply-${id} textarea`).fill(`Re: ${body}`);
  }
  for (const [index, handed] of ["Re: Which?", "Re: Which?\n\nRe: Why?"].entries()) {
    await site.api("odile", "DELETE", `/comments/${threads[index].id}`);
    await expect(page.getByRole("dialog").getByRole("textbox")).toHaveValue(handed);
  }
});

test("Resolve is refused over a reply that the page did not show", async ({ site, open }) => {
  const thread = await site.api("odile", "POST", `/items/${story.id}/comments`, { body: "Which?" });
  const page = await open("odile");
  await page.route("**/live", (route) => route.abort());
  await page.goto(`/items/${story.id}/feedback?tab=comments`);
  await site.api("odile", "POST", `/items/${story.id}/comments`, { body: "Wait.", parent_id: thread.id });
  await press(page, "Resolve");
  await expect(page.getByText("has changed “A thread”")).toBeVisible();
  await press(page, "Resolve");
  await expect(page.getByText("Thread resolved.")).toBeVisible();
});

test("a new template whose answer was lost is made once @js-only", async ({ site, open }) => {
  const page = await open("odile");
  await page.goto(`/items/${story.world_id}/templates?new=npc`);
  await page.locator('[name="templates.name"]').fill("Eel-wife");
  await page.route("**/fn/save_template", (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await press(page, "Save changes");
  await page.reload();
  await expect(page.getByText("What you had typed here is back.")).toBeVisible();
  await press(page, "Save changes");
  await expect(page.locator(".row-title")).toHaveText(["Eel-wife"]);
  expect((await site.api("odile", "GET", `/items/${story.world_id}`)).templates).toHaveLength(1);
});
