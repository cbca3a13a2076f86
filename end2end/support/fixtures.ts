import {
  type BrowserContext,
  type BrowserContextOptions,
  type Locator,
  type Page,
  test as base,
  expect,
} from "@playwright/test";
import axe from "axe-core";
import { Cluster } from "./cluster.ts";
import { Site } from "./site.ts";

interface Fixtures {
  site: Site;
  /** A browser of its own, signed in if given a name. Any script error or warning in it fails the test. */
  open: (name?: string, options?: BrowserContextOptions) => Promise<Page>;
  /** Fails on a WCAG AA violation, or if the page scrolls sideways. axe is a script, so it needs JavaScript. */
  audit: (page: Page) => Promise<void>;
}

/** The browser logs an error page's own status; the tests that ask for one check it. */
function isAboutThePageItself(text: string, source: string, documents: Set<string>): boolean {
  return /^Failed to load resource: .* status of 4\d\d/.test(text) && documents.has(source.split("#")[0] ?? "");
}

/** So it does a save, a command or a stream that fails, which the page reports or mends itself. */
function isAboutASave(text: string, source: string): boolean {
  return (
    text.startsWith("Failed to load resource") &&
    !/status of 5/.test(text) &&
    /\/(autosave|room|images|live|fn\/\w+)$/.test(source)
  );
}

function watch(page: Page, faults: string[]): void {
  const [documents, redraws] = [new Set<string>(), new Set<string>()];
  page.on("request", (request) => "x-lorehall-redraw" in request.headers() && redraws.add(request.url()));
  page.on("request", (request) => request.isNavigationRequest() && documents.add(request.url()));
  page.on("pageerror", (error) => faults.push(`${page.url()}: ${error.message}`));
  page.on("console", (message) => {
    const isFault =
      ["error", "warning"].includes(message.type()) && !isAboutASave(message.text(), message.location().url);
    const isRedraw = redraws.has(message.location().url) && !/status of 5/.test(message.text());
    if (isFault && !isRedraw && !isAboutThePageItself(message.text(), message.location().url, documents)) {
      faults.push(`${page.url()}: ${message.text()}`);
    }
  });
}

export const test = base.extend<Fixtures>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const site = process.env.LOREHALL_TEST_POSTGRES ? new Cluster() : new Site();
    await site.start();
    await use(site);
    const shares = site instanceof Cluster ? site.shares() : undefined;
    await site.remove();
    if (shares)
      expect(
        shares.map((share) => share > 5),
        "both nodes answered",
      ).toEqual([true, true]);
  },

  open: async ({ browser, site }, use) => {
    const faults: string[] = [];
    const contexts: BrowserContext[] = [];
    await use(async (name, options) => {
      const context = await browser.newContext({ baseURL: site.url, ...options });
      contexts.push(context);
      context.on("page", (page) => watch(page, faults));
      if (name) await context.request.post("/login", { form: { login: name, password: site.passwordOf(name) } });
      return context.newPage();
    });
    await Promise.all(contexts.map((context) => context.close()));
    expect(faults).toEqual([]);
  },

  audit: async ({ javaScriptEnabled }, use) => {
    await use(async (page) => {
      const overflow = await page.evaluate(() => document.documentElement.scrollWidth - window.innerWidth);
      expect(overflow, `${page.url()} scrolls sideways`).toBeLessThanOrEqual(0);
      if (!javaScriptEnabled) return;
      await page.evaluate(axe.source);
      const violations = await page.evaluate(async () => {
        // Text that is still fading in has not reached its contrast.
        const ending = document
          .getAnimations()
          .filter((motion) => motion.effect?.getComputedTiming().endTime !== Infinity);
        await Promise.allSettled(ending.map((motion) => motion.finished));
        const runOnly = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
        const results = await (window as unknown as { axe: typeof axe }).axe.run({ runOnly, preload: false });
        return results.violations.flatMap((rule) => rule.nodes.map((node) => `${rule.id}: ${node.html}`));
      });
      expect(violations, page.url()).toEqual([]);
    });
  },
});

/** Waits until the islands react, in a browser that runs them. */
export async function hydrated(page: Page): Promise<void> {
  if (test.info().project.use.javaScriptEnabled !== false) {
    await expect(page.locator("html")).toHaveAttribute("data-hydrated");
  }
}

/** Does something, and fails if a browser that runs scripts loaded a page for it. */
export async function inPlace(page: Page, act: () => Promise<unknown>): Promise<void> {
  const began = (): Promise<number> => page.evaluate(() => performance.timeOrigin);
  const before = await began();
  await act();
  if (test.info().project.use.javaScriptEnabled !== false) expect(await began(), "no page was loaded").toBe(before);
}

/** The text of a chapter: the editor, or without JavaScript the text area. */
export function manuscript(page: Page): Locator {
  return page.locator(test.info().project.use.javaScriptEnabled === false ? "textarea[name=content]" : ".ProseMirror");
}

/** The editor saves before it sends its form, so a press is over only when no form is busy. */
export async function press(page: Page, name: string): Promise<void> {
  await page.getByRole("button", { name, exact: true }).click();
  await expect(page.locator("form[aria-busy=true], form[data-sending]")).toHaveCount(0);
}

/** Presses a decision that asks for a reason, and gives one. */
export async function decideWithReason(
  page: Page,
  decision: "Request changes" | "Reject",
  reason: string,
): Promise<void> {
  await press(page, decision);
  await page.getByRole("dialog").getByLabel("Reason", { exact: true }).fill(reason);
  await press(page, decision === "Reject" ? "Yes, reject it" : "Send back");
}

/** Answers a confirmation: a dialog, or without JavaScript a page. */
export async function confirm(page: Page, name: string): Promise<void> {
  const asking = page.getByRole(test.info().project.use.javaScriptEnabled === false ? "main" : "dialog");
  await asking.getByRole("button", { name, exact: true }).click();
  await expect(page.locator("dialog:modal, form[data-sending]")).toHaveCount(0);
}

export async function follow(page: Page, name: string | RegExp): Promise<void> {
  await page.getByRole("main").getByRole("link", { name }).first().click();
}

export { expect };

/** From now on, each answer reaches the page 300 ms late. */
export async function slow(page: Page): Promise<void> {
  const session = await page.context().newCDPSession(page);
  await session.send("Network.enable");
  await session.send("Network.emulateNetworkConditions", {
    offline: false,
    latency: 300,
    downloadThroughput: -1,
    uploadThroughput: -1,
  });
}

/** As an impatient person does: the second press comes at the same spot, before the first is answered. */
export async function pressTwice(button: Locator): Promise<void> {
  await button.scrollIntoViewIfNeeded();
  const box = await button.boundingBox();
  if (!box) throw new Error("the button is not shown");
  const { mouse } = button.page();
  await mouse.move(box.x + box.width / 2, box.y + box.height / 2);
  for (const pause of [150, 0]) {
    await Promise.all([mouse.down(), mouse.up(), new Promise((waited) => setTimeout(waited, pause))]);
  }
}
