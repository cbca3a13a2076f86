import { expect, follow, hydrated, press, test } from "../support/fixtures.ts";
import { PASSWORD } from "../support/site.ts";

test("the first administrator sets up a game table, backs it up and invites its players", async ({
  site,
  open,
  audit,
  javaScriptEnabled,
}) => {
  const page = await open(undefined, { permissions: ["clipboard-read", "clipboard-write"] });
  await expect.poll(() => site.printed.at(-1)).toBe(`Its data is in ${site.folder}/data`);
  await page.goto(site.printed.find((line) => line.includes("/setup/")).trim());
  await page.getByLabel("Username").fill("root");
  await page.getByLabel("Email").fill("root@example.org");
  await page.getByLabel("Password").fill(PASSWORD);
  await press(page, "Create account");
  await audit(page);

  await follow(page, "A game table");
  await expect(page.getByLabel("Stories", { exact: true })).toHaveValue("open");
  await expect(page.getByLabel("Private characters")).toHaveValue("5000");
  await page.getByLabel("Private worlds").fill("9");
  await press(page, "Save changes");
  const settings = await site.api("root", "GET", "/admin/settings");
  expect(settings).toMatchObject({
    sign_up: "invitation",
    tracks: { story: "open" },
    quota: { private_worlds_limit: 9 },
    backups: "daily",
  });

  await hydrated(page);
  await expect(async () => {
    if (!javaScriptEnabled) await page.reload();
    await expect(page.getByRole("main")).toContainText(/The last was made.*checked/s, { timeout: 1_000 });
  }).toPass({ timeout: 30_000 });
  const chores = page.getByRole("list", { name: "Left to do" }).getByRole("heading");
  await expect(chores).toHaveText(["Make mail work", "Write the content policy"]);
  await audit(page);
  await page.getByRole("button", { name: "Not needed" }).last().click();
  await expect(chores).toHaveText(["Make mail work"]);
  await press(page, "Send me a test");
  await expect(page.getByText("The test was written to that folder")).toBeVisible();

  await page.goto("/admin/invitations");
  await page.getByLabel("Email addresses").fill("ana@example.org, Bram <bram@example.org>");
  await press(page, "Create invitations");
  await audit(page);
  await expect.poll(() => site.linksMailedTo("bram@example.org")).toHaveLength(1);
  const copy = page.getByRole("listitem").filter({ hasText: "bram@" }).getByRole("button");
  await expect(copy).toHaveCount(javaScriptEnabled ? 1 : 0);
  if (javaScriptEnabled) {
    await copy.click();
    await expect(copy).toHaveText("Copied");
    expect([await page.evaluate(() => navigator.clipboard.readText())]).toEqual(site.linksMailedTo("bram@example.org"));
  }

  await page.goto("/admin/audit");
  await expect(page.getByRole("list", { name: "Audit log" })).toContainText(
    /root changed the site’s settings\..*Private worlds: the default → 9/s,
  );
  await site.api("root", "POST", "/worlds", { name: "Brynn", content: "One road.", visibility: "public" });
  await page.goto("/admin/telemetry");
  await expect(page.getByRole("img", { name: "Publication requested, over time. The most is 1." })).toBeVisible();
});
