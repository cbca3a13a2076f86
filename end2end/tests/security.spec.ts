import { createHmac } from "node:crypto";
import { expect, follow, press, test } from "../support/fixtures.ts";
import { PASSWORD } from "../support/site.ts";

/** RFC 6238, as an authenticator app does it. */
function codeFor(secret) {
  const bits = [...secret].map((letter) => "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".indexOf(letter).toString(2).padStart(5, "0")).join("");
  const key = Buffer.from(bits.match(/.{8}/g).map((byte) => Number.parseInt(byte, 2)));
  const step = Buffer.from(Math.floor(Date.now() / 30_000).toString(16).padStart(16, "0"), "hex");
  const digest = createHmac("sha1", key).update(step).digest();
  return `${(digest.readUInt32BE(digest[19] & 15) & 0x7fffffff) % 1_000_000}`.padStart(6, "0");
}

test("two-step sign-in is turned on, a recovery code signs in, and that login is ended from another", async ({ site, open, audit }) => {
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
