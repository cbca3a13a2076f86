import { expect, hydrated, test } from "../support/fixtures.ts";

const LOOKS = {
  "wide and dark": { colorScheme: "dark" },
  "390 px and light": { viewport: { width: 390, height: 844 }, hasTouch: true },
};

for (const [look, options] of Object.entries(LOOKS)) {
  test(`the demo's pages are accessible, ${look} @js-only`, async ({ site, open, audit }) => {
    site.fillWithDemo();
    const { items } = await site.api("writer", "GET", "/library");
    const find = (type, status) => items.find((item) => item.type === type && item.status === status).id;
    const [world, story, draft] = [find("world", "PUBLISHED"), find("story", "PUBLISHED"), find("story", "DRAFT")];
    const place = (await site.api("writer", "GET", "/entities?type=location")).items.find(
      (item) => item.container_id,
    ).id;
    const [guild] = (await site.api("institution", "GET", "/guilds")).items;
    const [serial] = (await site.api("teacher", "GET", "/catalog?complete=false")).items;
    const taught = (await site.api("teacher", "GET", "/guilds")).items.find(({ name }) => name.includes("Year 8")).id;
    const [assignment] = (await site.api("teacher", "GET", `/guilds/${taught}/assignments`)).items;
    const teaching = [
      "/classes",
      `/classes/${taught}`,
      `/classes/${taught}?tab=pupils`,
      `/assignments/${assignment.id}`,
      `/assignments/${assignment.id}/edit`,
    ];
    const sharing = [
      `/items/${place}/share`,
      `/items/${place}/edit/details`,
      `/entities/${place}`,
      `/worlds/${world}?tab=tree`,
    ];
    const wizard = ["basics", "write", "cast", "review"].map((step) => `/items/${draft}/edit/${step}`);
    const admin = [
      "",
      "/setup",
      "/people",
      "/invitations",
      "/settings",
      "/audit",
      "/telemetry",
      "/published",
      "/reports",
    ].map((page) => `/admin${page}`);
    const pages = {
      "": [
        "/",
        `/worlds/${world}`,
        `/stories/${story}`,
        `/stories/${story}/read`,
        "/login",
        "/nowhere",
        "/search?q=the",
        ...["timeline", "map", "relations"].map((tab) => `/worlds/${world}?tab=${tab}`),
      ],
      writer: [
        "/library",
        "/notifications",
        `/entities/${find("npc", "REJECTED")}`,
        `/items/${world}/do/delete`,
        `/items/${draft}/history`,
        `/items/${draft}/cover`,
        ...wizard,
        ...sharing,
      ],
      teacher: [
        ...teaching,
        `/stories/${serial.id}`,
        `/stories/${serial.id}/responses`,
        "/responses",
        ...["chapters", "readers"].map((page) => `/items/${serial.id}/${page}`),
      ],
      institution: ["/dashboard/institution", `/guilds/${guild.id}`],
      learner: ["/dashboard/writer", "/account", "/account/security", "/import"],
      "story-manager": ["/dashboard/story-manager"],
      admin: ["/admin/submissions", `/admin/submissions/${find("world", "PENDING")}`, ...admin],
    };
    for (const [name, addresses] of Object.entries(pages)) {
      const page = await open(name, options);
      for (const address of addresses) {
        expect((await page.goto(address)).status(), address).toBe(address === "/nowhere" ? 404 : 200);
        if (await page.locator("leptos-island").count()) await hydrated(page);
        await audit(page);
      }
    }
  });
}
