// Returns a reader to their paragraph, and tells the server when they have moved on.

import { debounced, fieldsOf } from "./lib/page.ts";

const item = document.querySelector<HTMLElement>("[data-story]")?.dataset.story ?? "";
const chapters = [...document.querySelectorAll<HTMLElement>("[data-chapter]")];
const paragraphsOf = (chapter?: Element): Element[] => [...(chapter?.querySelector(".reading")?.children ?? [])];
let hasMoved = false;

/** Unlike a beacon, `fetch` can ask for JSON, and so is not redirected to a page. */
function tell(command: string, body: URLSearchParams): void {
  fetch(command, { method: "POST", headers: { accept: "application/json" }, body, keepalive: true }).catch(() => {});
}

function keep(): void {
  for (const chapter of hasMoved ? chapters : []) {
    const paragraph = paragraphsOf(chapter).findIndex((block) => block.getBoundingClientRect().bottom > 8);
    if (paragraph < 0) continue;
    hasMoved = false;
    tell(
      "/fn/keep_place",
      new URLSearchParams({ item, chapter: chapter.dataset.chapter ?? "", paragraph: `${paragraph}` }),
    );
    return;
  }
}

const wanted = Number(new URLSearchParams(location.search).get("at"));
const chapter = chapters.find((candidate) => `#${candidate.id}` === location.hash) ?? chapters[0];
if (wanted > 0) void document.fonts.ready.then(() => paragraphsOf(chapter)[wanted]?.scrollIntoView());

const keepSoon = debounced(1500, keep);
addEventListener("scroll", () => {
  hasMoved = true;
  keepSoon();
});
// A link to another chapter sets the place there, and a late report from here must not undo that.
document.addEventListener("click", (click) => {
  if (click.target instanceof Element && click.target.closest('a[href*="chapter="]')) hasMoved = false;
});
document.addEventListener("visibilitychange", keep);

const settings = document.querySelector<HTMLFormElement>("#text-settings");
settings?.querySelector("button")?.remove();
settings?.addEventListener("change", ({ target }) => {
  if (!(target instanceof HTMLInputElement)) return;
  document.querySelector("main")?.setAttribute(`data-${target.name}`, target.value);
  tell(settings.action, fieldsOf(settings));
});
