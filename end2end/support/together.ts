import type { Page } from "@playwright/test";
import { expect, hydrated } from "./fixtures.ts";
import type { Item, Json, Site } from "./site.ts";
import { storyOf } from "./story.ts";

type Story = Awaited<ReturnType<typeof storyOf>>;

export async function shared(site: Site, fields: Json): Promise<Story & { revoke: () => Promise<Item> }> {
  const story = await storyOf(site, fields);
  site.addUser("bram", "WRITER");
  const me = await site.api("bram", "GET", "/me");
  const [grants, grant] = [
    `/items/${story.story.id}/grants`,
    { accessor_type: "user", accessor_id: me.id, role: "editor" },
  ];
  await site.api("odile", "PUT", grants, grant);
  return { ...story, revoke: () => site.api("odile", "DELETE", grants, grant) };
}

export async function select(page: Page, within: string, words: string): Promise<void> {
  await page
    .locator(within)
    .getByText(words)
    .last()
    .evaluate((paragraph, wanted) => {
      const text = [...paragraph.childNodes].findLast((node) => node.textContent?.includes(wanted)) ?? paragraph;
      const at = text.textContent?.indexOf(wanted) ?? 0;
      getSelection()?.setBaseAndExtent(text, at, text, at + wanted.length);
      paragraph.dispatchEvent(new PointerEvent("pointerup", { bubbles: true }));
    }, words);
}

export async function suggest(page: Page, within: string, quote: string, words: string): Promise<void> {
  await select(page, within, quote);
  await page.getByRole("button", { name: /^Comment on/ }).click();
  const form = page.locator("dialog[popover]");
  await expect(form).toBeVisible();
  if (!(await form.getByLabel("Change it to").isVisible())) await form.getByText("Suggest a change").click();
  await expect(form.getByLabel("Change it to")).toHaveValue(quote);
  await form.getByLabel("Change it to").fill(words);
  await form.getByRole("button").click();
  await expect(form).toBeHidden();
  await expect(page.locator(".diff ins", { hasText: words })).toBeVisible();
}

/** Opens the editor for odile and for bram, whose exchanges take 50 and 300 ms, and waits until each sees the other. */
export async function bothIn(open: (name: string) => Promise<Page>, address: string): Promise<[Page, Page]> {
  const enter = async (name: string, delay: number): Promise<Page> => {
    const page = await open(name);
    const session = await page.context().newCDPSession(page);
    await page.goto(address);
    await hydrated(page);
    await session.send("Network.enable");
    const conditions = { offline: false, latency: delay, downloadThroughput: -1, uploadThroughput: -1 };
    await session.send("Network.emulateNetworkConditions", conditions);
    return page;
  };
  const pages = await Promise.all([enter("odile", 50), enter("bram", 300)]);
  await Promise.all(pages.map((page) => expect(page.locator("#others li")).toHaveCount(1)));
  return pages;
}

/** Selects from just after the first words to just after the second, or puts the caret there if they are the same. */
export async function selectBetween(page: Page, from: string, to = from): Promise<void> {
  await page.locator(".ProseMirror").focus();
  // ProseMirror puts its caret back 20 ms after it gets the focus.
  await page.waitForTimeout(50);
  await page.locator(".ProseMirror").evaluate(
    (editor, ends) => {
      const [anchor, head] = ends.map((words): [Node, number] => {
        const texts = document.createTreeWalker(editor, NodeFilter.SHOW_TEXT);
        while (texts.nextNode() && !texts.currentNode.textContent?.includes(words));
        return [texts.currentNode, (texts.currentNode.textContent?.indexOf(words) ?? 0) + words.length];
      });
      if (anchor && head) getSelection()?.setBaseAndExtent(...anchor, ...head);
      document.dispatchEvent(new Event("selectionchange"));
    },
    [from, to],
  );
}
