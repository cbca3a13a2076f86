import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createServer } from "node:net";
import { expect, follow, press, test } from "../support/fixtures.ts";

const published = (engine) => `<!DOCTYPE html><html lang="en"><title>The Barn</title><body>
<tw-storydata name="The Barn" startnode="1" format="Homespun" format-version="1" hidden><tw-passagedata pid="1" name="Start">Hay.</tw-passagedata></tw-storydata>
<script>${engine}</script></body></html>`;

const COUNTING = `const button = document.body.appendChild(document.createElement("button"));
const show = () => (button.textContent = "Rung " + (sessionStorage.getItem("rung") ?? 0));
button.onclick = () => show(sessionStorage.setItem("rung", Number(sessionStorage.rung ?? 0) + 1));
show();`;

const prying = (site, other, stun) => `(async () => {
  const attempt = async (what) => { try { return await what(); } catch { return "refused"; } };
  const add = (tag, fields) => document.body.appendChild(Object.assign(document.createElement(tag), fields));
  const found = {
    origin: self.origin,
    cookie: await attempt(() => document.cookie),
    page: await attempt(() => top.document.title),
    frame: await attempt(() => parent.document.title),
    api: await attempt(async () => (await fetch("${site}/api/worlds", { credentials: "include", mode: "no-cors" })).type),
    other: await attempt(async () => (await fetch("${other}/fetch", { mode: "no-cors" })).type),
  };
  await Promise.all([
    () => add("img", { src: "${other}/img" }),
    () => add("script", { src: "${other}/script" }),
    () => add("iframe", { src: "${other}/frame" }),
    () => ["stylesheet", "prefetch", "preconnect"].map((rel) => add("link", { rel, href: "${other}/" + rel })),
    () => navigator.sendBeacon("${other}/beacon"),
    () => new WebSocket("${other.replace("http", "ws")}/socket"),
    () => add("form", { action: "${other}/form", method: "post", target: "_top" }).submit(),
    () => open("${other}/window"),
    () => (top.location = "${other}/top"),
    () => (parent.location = "${other}/parent"),
  ].map(attempt));
  add("output", { textContent: JSON.stringify(found) });
  // A frame of its own has all that the page took away from the game.
  const call = 'const peer = new RTCPeerConnection({ iceServers: [{ urls: "${stun}" }] }); peer.createDataChannel("out"); peer.setLocalDescription();';
  add("button", { textContent: "Call", onclick: () => add("iframe", { srcdoc: "<script>" + call + "<" + "/script>" }) });
  add("button", { textContent: "Leave", onclick: () => (location = "${other}/self") });
})();`;

async function publish(site, file) {
  await site.api("teodor", "PUT", "/admin/settings", { tracks: { world: "open", story: "open" }, twine_as_is: true });
  const world = await site.api("teodor", "POST", "/worlds", {
    name: "Brynn",
    content: "One road.",
    visibility: "public",
  });
  return site.api("teodor", "POST", "/stories", {
    world_id: world.id,
    title: "The Barn",
    twine: file,
    visibility: "public",
  });
}

test.skip(({ javaScriptEnabled }) => !javaScriptEnabled, "A Twine game is a script.");
test.beforeEach(({ site }) => site.addUser("teodor", "ADMIN"));

test("an administrator allows Twine games, and one is imported as it is and played", async ({ site, open, audit }) => {
  await site.api("teodor", "POST", "/worlds", { name: "Brynn", content: "One road." });
  const page = await open("teodor");
  await page.goto("/admin/settings");
  await expect(page.getByText("that no reviewer saw")).toBeVisible();
  await page.getByLabel(/Let writers keep Twine games/).check();
  await press(page, "Save changes");
  await page.goto("/import");
  await page
    .getByLabel("File")
    .setInputFiles({ name: "barn.html", mimeType: "text/html", buffer: Buffer.from(published(COUNTING)) });
  await page.getByLabel("If it is a Twine game").selectOption("keep");
  await press(page, "Preview");
  await expect(page.getByText("A Twine game, in Homespun 1")).toBeVisible();
  await press(page, "Import");
  await expect(page.getByRole("heading", { name: /^Imported/ })).toBeVisible();
  const { items } = await site.api("teodor", "GET", "/stories");
  await page.goto(`/items/${items[0].id}/edit/write`);
  await audit(page);
  await follow(page, /^Play$/);
  await expect(page.frameLocator("#twine").frameLocator("iframe").getByRole("button")).toHaveText("Rung 0");
});

test("a visitor's progress is kept, until they restart", async ({ site, open }) => {
  const story = await publish(site, published(COUNTING));
  const page = await open();
  const rung = page.frameLocator("#twine").frameLocator("iframe").getByRole("button");
  await page.goto(`/stories/${story.id}/play`);
  await rung.click();
  await rung.click();
  await expect(page.getByRole("contentinfo").getByRole("status")).toContainText("Progress saved");
  await page.goto("/reading");
  await follow(page, "Continue");
  await expect(rung).toHaveText("Rung 2");
  await press(page, "Restart");
  await press(page, "Yes, restart");
  await expect(rung).toHaveText("Rung 0");
});

for (const address of ["play", "game"]) {
  test(`a game at /${address} reads no cookie, calls no API and reaches no other server`, async ({ site, browser }) => {
    const reached = [];
    const tcp = createServer((socket) => reached.push("tcp") && socket.destroy()).listen(0, "127.0.0.1");
    const udp = createSocket("udp4", () => reached.push("udp")).bind(0, "127.0.0.1");
    await Promise.all([once(tcp, "listening"), once(udp, "listening")]);
    const other = `http://127.0.0.1:${tcp.address().port}`;
    const story = await publish(site, published(prying(site.url, other, `stun:127.0.0.1:${udp.address().port}`)));

    // Not by `open`, since the browser logs each refusal.
    const page = await browser.newPage({ baseURL: site.url });
    await page.request.post("/login", { form: { login: "teodor", password: site.passwordOf("teodor") } });
    await page.goto(`/stories/${story.id}/${address}`);
    const began = page.url();
    const game = (address === "play" ? page.frameLocator("#twine") : page).frameLocator("iframe");
    const refused = Object.fromEntries(["cookie", "page", "frame", "api", "other"].map((what) => [what, "refused"]));
    expect(JSON.parse(await game.locator("output").textContent())).toEqual({ origin: "null", ...refused });
    await page.waitForTimeout(1_000);
    await game.getByRole("button", { name: "Leave" }).click();
    await page.waitForTimeout(1_000);
    expect([reached, page.url(), page.context().pages().length]).toEqual([[], began, 1]);

    // Chromium may end the page for this, so nothing more is asked of it.
    await page.reload();
    await game.getByRole("button", { name: "Call" }).waitFor();
    await game
      .getByRole("button", { name: "Call" })
      .click({ noWaitAfter: true })
      .catch(() => {});
    const free = await browser.newPage();
    await free.waitForTimeout(1_500);
    expect(reached).toEqual([]);

    await free.goto(other).catch(() => {});
    expect(reached, "the other server does hear a page that may call it").toContain("tcp");
    await Promise.all([page.close(), free.close()]);
    [tcp, udp].forEach((server) => server.close());
  });
}
