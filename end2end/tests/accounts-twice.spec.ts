import { codeFor } from "../support/authenticator.ts";
import { expect, follow, press, pressTwice, slow, test } from "../support/fixtures.ts";
import { PASSWORD } from "../support/site.ts";

test("two-step sign-in, pressed twice or reloaded, shows the same recovery codes", async ({ site, open }) => {
  site.addUser("odile", "WRITER");
  const page = await open("odile");
  await page.goto("/account/security");
  await page.getByLabel("Code", { exact: true }).fill(codeFor(await page.getByTestId("secret").innerText()));
  await page.getByLabel("Current password").fill(PASSWORD);
  await slow(page);
  await pressTwice(page.getByRole("button", { name: "Turn on" }));
  const codes = await page.getByTestId("link").innerText();
  expect(codes.split("\n")).toHaveLength(10);
  await page.reload();
  await expect(page.getByTestId("link")).toHaveText(codes);
});

test("Create account, pressed twice, signs in", async ({ site, open }) => {
  site.addUser("root", "ADMIN");
  const page = await open();
  await page.goto("/register");
  await page.getByLabel("Username").fill("idris");
  await page.getByLabel("Email").fill("idris@example.org");
  await page.getByLabel("Password").fill(PASSWORD);
  await slow(page);
  await pressTwice(page.getByRole("button", { name: "Create account" }));
  await expect(page).toHaveURL(/\/dashboard\/writer$/);
});

test("reloading a password card or Invitations shows the same, and does nothing again", async ({ site, open }) => {
  site.addUser("root", "ADMIN");
  site.addUser("odile", "WRITER");
  const page = await open("root");
  await page.goto("/admin/people");
  await follow(page, /odile/);
  await page.getByRole("button", { name: /^Reset/ }).click();
  await page.locator(".menu:popover-open").getByRole("button").click();
  const password = await page.getByTestId("link").innerText();
  await page.reload();
  await expect(page.getByTestId("link")).toHaveText(password);

  await page.goto("/admin/invitations");
  await page.getByLabel("Email addresses").fill("bram@example.org");
  await press(page, "Create invitations");
  const link = await page.getByText("/register?invitation=").innerText();
  await page.reload();
  await expect(page.getByText(link)).toBeVisible();
  await expect(page.getByRole("button", { name: "Revoke" })).toHaveCount(1);
  await expect.poll(() => site.linksMailedTo("bram@example.org")).toEqual([link]);
});

test("of two administrators who change one setting, the second is told, and may then save", async ({ site, open }) => {
  site.addUser("root", "ADMIN");
  site.addUser("teodor", "ADMIN");
  const page = await open("root");
  await page.goto("/admin/settings");
  await site.api("teodor", "PUT", "/admin/settings", { name: "Quillmere", quota: { private_worlds_limit: 7 } });
  await page.getByLabel("Private worlds").fill("4");
  await slow(page);
  await press(page, "Save changes");
  await expect(page.getByRole("main").getByRole("alert")).toContainText(/teodor.*Private worlds/);
  await press(page, "Save changes");
  await expect
    .poll(() => site.api("root", "GET", "/admin/settings"))
    .toMatchObject({ name: "Quillmere", quota: { private_worlds_limit: 4 } });
});

test("a quota of -1 is refused beside its field, by its label", async ({ site, open }) => {
  site.addUser("root", "ADMIN");
  const page = await open("root");
  await page.goto("/admin/settings");
  const field = page.getByLabel("Private stories");
  await field.fill("-1");
  await press(page, "Save changes");
  await expect(field).toHaveAccessibleDescription(/^Private stories/);
  await expect(field).toHaveValue("-1");
});

test("changing the password leaves that browser signed in", async ({ site, open }) => {
  site.addUser("odile", "WRITER");
  const page = await open("odile");
  await page.goto("/account");
  const form = page.locator("#password");
  await form.getByLabel("Current password").fill(PASSWORD);
  await form.getByLabel("New password").fill("nine lanterns over the weir");
  await slow(page);
  await pressTwice(form.getByRole("button"));
  await expect(page.getByText("Your password is changed.")).toBeVisible();
  await page.goto("/library");
  await expect(page).toHaveURL(/\/library$/);
});
