import { codeFor } from "../support/authenticator.ts";
import { test as base, expect, follow, press } from "../support/fixtures.ts";
import { PASSWORD } from "../support/site.ts";
import { Provider, newKey } from "./provider.ts";

const test = base.extend({
  provider: async ({ site }, use) => {
    const provider = new Provider();
    await provider.serve(site);
    site.addUser("root", "ADMIN");
    await use(provider);
    provider.stop();
  },
  /** Goes through the provider in a new browser, on the way to the library. */
  signOn: async ({ open }, use) => {
    await use(async (name) => {
      const page = await open();
      await page.goto("/library");
      await follow(page, "Use your school or work account");
      await page.getByLabel("Name").fill(name);
      await press(page, "Enter");
      return page;
    });
  },
});

const roles = async (site) =>
  Object.fromEntries((await site.api("root", "GET", "/admin/users")).items.map((user) => [user.username, user.role]));

test("the site chooses who signs up and as what, and an account follows its subject through a new key", async ({
  site,
  provider,
  signOn,
}) => {
  provider.claims = { role: "ADMIN" };
  await site.api("root", "PUT", "/admin/settings", { sso_sign_up: "LEARNER", sso_domains: ["example.org"] });
  await expect(await signOn("zoe")).toHaveURL(/\/library$/);

  provider.rotateKey();
  for (const claims of [{ email: "bram@elsewhere.example" }, { email_verified: false }]) {
    provider.claims = claims;
    await expect((await signOn("bram")).getByRole("alert")).toContainText("You have no account here");
    await expect(await signOn("zoe")).toHaveURL(/\/library$/);
  }
  await expect((await signOn("")).getByRole("alert")).toContainText("did not sign you in");
  await expect(site.api("root", "PUT", "/admin/settings", { sso_sign_up: "ADMIN" })).rejects.toThrow(
    "INVALID_ARGUMENT",
  );
  expect(await roles(site)).toEqual({ root: "ADMIN", zoe: "LEARNER" });
});

test("only its owner links an account, and two-step sign-in and suspension still apply", async ({
  site,
  open,
  provider,
  signOn,
  audit,
}) => {
  site.addUser("odile", "WRITER");
  const refused = await signOn("odile");
  await expect(refused.getByRole("alert")).toContainText("An account here has that address");
  await audit(refused);

  const owner = await open("odile");
  await owner.goto("/account/security");
  const linking = owner.getByRole("form", { name: "Single sign-on" });
  await linking.getByLabel("Current password").fill(PASSWORD);
  await press(owner, "Link it");
  await owner.getByLabel("Name").fill("odile");
  await press(owner, "Enter");
  await expect(linking.getByRole("button", { name: "Unlink it" })).toBeVisible();
  await audit(owner);
  await expect(await signOn("odile")).toHaveURL(/\/library$/);

  const twoStep = owner.locator("form").filter({ hasText: "Turn on" });
  await twoStep.getByLabel("Code", { exact: true }).fill(codeFor(await owner.getByTestId("secret").innerText()));
  await twoStep.getByLabel("Current password").fill(PASSWORD);
  await press(owner, "Turn on");
  const [recovery] = (await owner.getByTestId("link").innerText()).split("\n");
  const halfway = await signOn("odile");
  await halfway.getByLabel("Code").fill(recovery);
  await press(halfway, "Sign in");
  await expect(halfway).toHaveURL(/\/library$/);

  const { id } = (await site.api("root", "GET", "/admin/users")).items.find((user) => user.username === "odile");
  await site.api("root", "PUT", `/admin/users/${id}`, { suspended: true });
  provider.claims = { email: "new@example.org" };
  await expect((await signOn("odile")).getByRole("alert")).toContainText("suspended");
});

test("no kind of bad token signs anyone in @no-js-only", async ({ site, provider, signOn }) => {
  const forgeries = {
    "another issuer": { claims: { iss: "https://elsewhere.example" } },
    "another audience": { claims: { aud: "other" } },
    "a second audience": { claims: { aud: ["hall", "other"] } },
    "another client": { claims: { azp: "other" } },
    expired: { claims: { exp: Math.floor(Date.now() / 1000) - 60 } },
    "another nonce": { claims: { nonce: "other" } },
    "no nonce": { claims: { nonce: undefined } },
    "no subject": { claims: { sub: "" } },
    "another access token": { claims: { at_hash: "AAAAAAAAAAAAAAAAAAAAAA" } },
    "another key": { key: newKey().key },
    "an unknown key": { header: { kid: "other" } },
    unsigned: { header: { alg: "none" }, signature: "" },
    "another algorithm": { header: { alg: "HS256" } },
    "no token": { signature: "not.a.token" },
  };
  for (const [kind, forgery] of Object.entries(forgeries)) {
    provider.forgery = forgery;
    await expect((await signOn("zoe")).getByRole("alert"), kind).toContainText("could not be trusted");
  }
  expect(await roles(site)).toEqual({ root: "ADMIN" });
  provider.forgery = {};
  await expect(await signOn("zoe"), "signed again, but unchanged").toHaveURL(/\/library$/);
});

test("the provider's answer works once, and only in the browser that asked @no-js-only", async ({ open, provider }) => {
  const [asker, other] = [await open(), await open()];
  let address = "/login/sso";
  while (!address.startsWith(provider.callback)) {
    const form = address.includes("/interaction/") ? { name: "zoe" } : undefined;
    const response = await asker.request.fetch(address, { method: form ? "POST" : "GET", form, maxRedirects: 0 });
    address = new URL(response.headers().location, response.url()).href;
  }
  await other.goto(address);
  await expect(other.getByRole("alert")).toContainText("begun in another browser");
  await other.context().addCookies(await asker.context().cookies());
  await asker.goto(address);
  await expect(asker).toHaveURL(/\/dashboard\/writer$/);
  await other.goto(address);
  await expect(other.getByRole("alert")).toContainText("Try again");
});

test("while the provider is down the page says so, and passwords work @js-only", async ({ site, open, provider }) => {
  provider.stop();
  await site.restart();
  const page = await open();
  await page.goto("/library");
  await follow(page, "Use your school or work account");
  await expect(page.getByRole("alert")).toContainText("cannot be reached");
  await page.getByLabel("Username or email").fill("root");
  await page.getByLabel("Password").fill(PASSWORD);
  await press(page, "Sign in");
  await expect(page).toHaveURL(/\/library$/);
});
