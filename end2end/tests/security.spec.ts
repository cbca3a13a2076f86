import { codeFor } from "../support/authenticator.ts";
import { expect, follow, press, test } from "../support/fixtures.ts";
import { PASSWORD } from "../support/site.ts";

test("two-step sign-in is turned on, a recovery code signs in, and that login is ended from another", async ({
  site,
  open,
  audit,
}) => {
  site.addUser("odile", "WRITER");
  const [desk, phone] = [await open("odile"), await open()];
  await desk.goto("/account");
  await follow(desk, "Manage sign-in");
  await audit(desk);
  await desk.getByLabel("Code", { exact: true }).fill(codeFor(await desk.getByTestId("secret").innerText()));
  await desk.getByLabel("Current password").fill(PASSWORD);
  await press(desk, "Turn on");
  const [recovery] = (await desk.getByTestId("link").innerText()).split("\n");

  await phone.goto("/library");
  await phone.getByLabel("Username or email").fill("odile");
  await phone.getByLabel("Password").fill(PASSWORD);
  await press(phone, "Sign in");
  await phone.getByLabel("Code").fill("123456");
  await press(phone, "Sign in");
  await expect(phone.getByRole("alert")).toContainText("not right");
  await audit(phone);
  await phone.getByLabel("Code").fill(recovery);
  await press(phone, "Sign in");
  await expect(phone).toHaveURL(/\/library$/);

  await desk.goto("/account/security");
  await expect(desk.getByText("9 recovery codes")).toBeVisible();
  await press(desk, "Sign out everywhere else");
  await phone.reload();
  await expect(phone).toHaveURL(/\/login/);
});
