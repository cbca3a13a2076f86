// What the editor says above the text. The page has each alert already, hidden, under its name.
import { all, element, part } from "../lib/page.ts";
import { Copies } from "./copies.ts";
import type { Clash } from "./protocol.ts";

/** These alerts are news, and go by themselves. */
const BRIEF_NEWS = new Set(["merged", "recovered"]);
const NEWS = new Set([
  ...BRIEF_NEWS,
  "pictures",
  "split",
  "no-split",
  "split-failed",
  "lost-place",
  "put-back",
  "kept-secret",
  "kept-theirs",
]);
let newsTimer: number | undefined;

/** Shows one alert in place of the last. News takes the place only of other news, so no warning is lost. */
export function showAlert(name: string, detail = ""): void {
  const isNews = NEWS.has(name);
  for (const alert of all("#screen [data-alert]")) {
    const other = alert.dataset.alert ?? "";
    const stays = other === "would-open" || NEWS.has(other) !== isNews;
    if (other === name) part("[data-detail]", alert).textContent = detail;
    if (other === name || !stays) alert.hidden = other !== name;
  }
  const news = isNews ? document.querySelector<HTMLElement>(`[data-alert=${name}]`) : null;
  if (!news) return;
  clearTimeout(newsTimer);
  newsTimer = window.setTimeout(() => (news.hidden = true), BRIEF_NEWS.has(name) ? 8_000 : 20_000);
}

export function showClash(clash: Clash): void {
  const list = part("#clashes");
  const side = (words: string, whose = ""): HTMLElement => {
    const shown = element("p", { className: "clash", dir: "auto" }, words || (list.dataset.removed ?? ""));
    shown.dataset.whose = whose;
    return shown;
  };
  list.replaceChildren(
    ...clash.passages.map(({ mine, theirs }) =>
      element(
        "div",
        { className: "grid gap-2 sm:grid-cols-2" },
        side(theirs, list.dataset.theirs),
        side(mine, list.dataset.mine),
      ),
    ),
  );
  showAlert("conflict");
}

/** A text that cannot be edited now, as in review, cannot take what this browser has kept either. */
export async function mentionCopies(writer: string, item: string): Promise<void> {
  const copies = new Copies(writer, item);
  copies.release();
  if ((await copies.left()).length > 0) showAlert("kept");
}
