// Every live page that a role can reach by links is left open while others change the site. Its document must then equal
// that of a fresh load, but for what was typed or ticked.

import { expect, hydrated, test } from "../support/fixtures.ts";

const TYPED = "Half a sentence, not yet";

/** Addresses that differ only in ids or in a filter's value are one page. */
const shapeOf = (address) =>
  address.replaceAll(/\b[0-9a-z]{20}\b[-\w]*/g, "ID").replaceAll(/(?<!tab|shelf)=[^&]*/g, "");

async function livePages(page, home) {
  const [waiting, seen, live] = [[home], new Set([home]), []];
  for (const address of waiting) {
    const response = await page.request.get(address);
    if (!response.headers()["content-type"]?.startsWith("text/html")) continue;
    const html = await response.text();
    if (/<(main id="main"|div id="notices")[^>]* data-live(="")?[ >]/.test(html) && !address.includes("/edit/write"))
      live.push(address);
    if (!html.includes('id="screen"')) continue;
    for (const [, href] of html.matchAll(/<a [^>]*href="(\/[^"#]*)/g)) {
      const link = href.replaceAll("&amp;", "&");
      const isFiltered = /\?(?!tab=|shelf=|decided=)|&/.test(link);
      if (!isFiltered && !/export|\.(csv|epub|xml|json)/.test(link) && !seen.has(shapeOf(link))) waiting.push(link);
      seen.add(shapeOf(link));
    }
  }
  return live;
}

async function started(page) {
  if (await page.locator("leptos-island").count()) await hydrated(page);
}

/** One line for each node of the parts that are redrawn. */
function documentOf(page, typedIn) {
  return page.evaluate((touched) => {
    const nameOf = (control) => `${control.form?.getAttribute("id")} ${control.name} ${control.getAttribute("value")}`;
    const OWN = new Set(["style", "open", "data-typed", "tabindex", "data-usual"]);
    const lines = [];
    const walk = (node) => {
      if (node.nodeType === Node.TEXT_NODE) return node.data.trim() && lines.push(node.data.trim());
      // What the islands of the selection say follows from what was ticked.
      if (
        !(node instanceof Element) ||
        /^(Select|SaveState)/.test(node.dataset.component ?? "") ||
        node.matches("[name=_key], [data-live=until-typed], [data-live=after-saving]")
      )
        return;
      const attributes = [...node.attributes].filter(({ name }) => !OWN.has(name));
      const isUntouched =
        node.matches("input, select, textarea") && !node.matches("[type=hidden]") && !touched.includes(nameOf(node));
      const state = isUntouched ? `${node.value} ${node.checked}` : "";
      lines.push(
        `<${node.localName} ${attributes
          .map(({ name, value }) => `${name}=${value}`)
          .toSorted()
          .join(" ")}> ${state}`,
      );
      for (const child of node.childNodes) walk(child);
      return lines.push(`</${node.localName}>`);
    };
    for (const region of document.querySelectorAll("[data-live]:not([data-live] *)")) walk(region);
    return lines
      .join("\n")
      .replaceAll(/just now|(under )?\d+ (min|minutes?)\b( ago)?|moments|under a minute/gi, "lately");
  }, typedIn);
}

/** Work at every stage, by several people, and what can then happen to it. */
async function prepare(site) {
  const roles = {
    odile: "WRITER",
    wren: "WRITER",
    teodor: "ADMIN",
    other: "ADMIN",
    sedge: "STORY_MANAGER",
    tarkovy: "TEACHER",
    juno: "LEARNER",
    school: "INSTITUTION",
  };
  for (const [name, role] of Object.entries(roles)) site.addUser(name, role);
  const as =
    (name) =>
    (path, body, method = "POST") =>
      site.api(name, method, path, body ?? {});
  const [odile, wren, other, teacher, juno, school] = ["odile", "wren", "other", "tarkovy", "juno", "school"].map(as);
  await other("/admin/settings", { quota: { private_stories_limit: 20, private_worlds_limit: 5 } }, "PUT");
  const review = (item, action) => other(`/items/${item.id}/review`, { action, reason: "Because." });
  const world = await odile("/worlds", { name: "Saltmarsh", content: "One road.", visibility: "public" });
  await review(world, "approve");
  const story = (title, visibility) =>
    odile("/stories", { world_id: world.id, title, content: "The tide came in.", visibility });
  const [out, ...sent] = [
    await story("Out", "public"),
    await story("Ash", "public"),
    await story("Brynn", "public"),
    await story("Carn", "public"),
  ];
  await review(out, "approve");
  const [draft, spare] = [await story("Draft", "private"), await story("Spare", "private")];
  await odile(
    `/items/${draft.id}/grants`,
    { accessor_type: "user", accessor_id: (await site.api("wren", "GET", "/me")).id, role: "editor" },
    "PUT",
  );
  await wren(`/items/${out.id}/report`, { reason: "Copied." });
  const guild = await school("/guilds", { name: "Year 8" });
  await school(`/guilds/${guild.id}/invite`, { usernames: ["juno"] });
  const taught = await teacher("/guilds", { name: "7B" });
  await teacher(`/guilds/${taught.id}/invite`, { usernames: ["juno"] });
  await juno(`/guilds/${taught.id}/join`);
  const assignment = await teacher(`/guilds/${taught.id}/assignments`, { title: "Tides", brief: "Write." });
  const rounds = [
    async () => {
      await review(sent[0], "claim");
      await odile(`/items/${sent[1].id}/withdraw`);
      await wren(`/items/${draft.id}/comments`, { body: "Which tide?", quote: "tide" });
      await odile(`/stories/${spare.id}`, undefined, "DELETE");
      await story("Dunlin", "public");
      await juno(`/guilds/${guild.id}/join`);
      const piece = await juno(`/assignments/${assignment.id}/begin`);
      await juno(`/stories/${piece.item_id}`, { content: "Mine." }, "PUT");
      await juno(`/assignments/${assignment.id}/hand-in`);
    },
    async () => {
      await review(sent[0], "approve_story");
      await review(sent[2], "request_changes");
      await wren(`/stories/${draft.id}`, { title: "Renamed" }, "PUT");
      await teacher(`/guilds/${taught.id}/assignments`, { title: "Moons", brief: "Write more." });
      await teacher(`/items/${world.id}/report`, { reason: "Damp." });
      await other(`/items/${world.id}/unpublish`, { reason: "Against the policy." });
    },
  ];
  return {
    rounds,
    wizard: ["basics", "cast", "review"].map((step) => `/items/${draft.id}/edit/${step}`),
    comments: `/items/${draft.id}/feedback?tab=text`,
  };
}

for (const [name, home, fewest] of [
  ["odile", "/dashboard/writer", 6],
  ["teodor", "/admin", 10],
  ["sedge", "/dashboard/story-manager", 4],
  ["tarkovy", "/dashboard/writer", 4],
  ["school", "/dashboard/institution", 2],
]) {
  test(`after others' changes, each live page of ${name} equals a fresh load @js-only`, async ({ site, open }) => {
    const { rounds, wizard, comments } = await prepare(site);
    const fresh = await open(name);
    const addresses = [...(await livePages(fresh, home)), ...(name === "odile" ? [...wizard, comments] : [])];
    expect(addresses.length).toBeGreaterThanOrEqual(fewest);
    const pages = [];
    for (const address of addresses) {
      const page = await fresh.context().newPage();
      await page.goto(address);
      await started(page);
      const [tick, text] = [
        page.locator("[form=bulk][type=checkbox]").last(),
        page.locator("[data-live=''] textarea:visible:enabled").last(),
      ];
      if (await tick.count()) await tick.check();
      if (await text.count()) await text.fill(TYPED);
      const touched = await page
        .locator("[data-typed]")
        .evaluateAll((controls) =>
          controls.map(
            (control) => `${control.form?.getAttribute("id")} ${control.name} ${control.getAttribute("value")}`,
          ),
        );
      pages.push({ address, page, touched, isTyped: (await text.count()) > 0 });
    }
    for (const round of rounds) {
      await round();
      for (const { address, page, touched, isTyped } of pages) {
        // A page that is gone, or leads elsewhere now, says so and is not redrawn.
        if ((await fresh.goto(address)).status() !== 200) continue;
        await started(fresh);
        await expect.poll(() => documentOf(page, touched), address).toBe(await documentOf(fresh, touched));
        const texts = await page.locator("textarea").evaluateAll((fields) => fields.map((field) => field.value));
        expect(texts.includes(TYPED), address).toBe(isTyped);
      }
    }
  });
}
