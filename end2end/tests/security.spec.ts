import { codeFor } from "../support/authenticator.ts";
import { expect, follow, press, test } from "../support/fixtures.ts";
import { PASSWORD } from "../support/site.ts";

test("two-step sign-in is turned on, a recovery code signs in, and that login is ended from another", async ({
  site,
  open,
  audit,
}) => {
  site.addUser("odile", "WRITER");
  const [laptop, phone] = [await open("odile"), await open()];
  await laptop.goto("/account");
  await follow(laptop, "Manage sign-in");
  await audit(laptop);
  await laptop.getByLabel("Code", { exact: true }).fill(codeFor(await laptop.getByTestId("secret").innerText()));
  await laptop.getByLabel("Current password").fill(PASSWORD);
  await press(laptop, "Turn on");
  const [recovery] = (await laptop.getByTestId("link").innerText()).split("\n");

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

  await laptop.goto("/account/security");
  await expect(laptop.getByText("9 recovery codes")).toBeVisible();
  await press(laptop, "Sign out everywhere else");
  await phone.reload();
  await expect(phone).toHaveURL(/\/login/);
});
