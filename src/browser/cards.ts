// Shows what a link in a text leads to, while it is pointed at or has the focus.

import { element, placeNear } from "./lib/page.ts";

const card = element("div", {
  id: "link-card",
  role: "tooltip",
  hidden: true,
  className: "card fixed z-20 flex w-80 max-w-[calc(100vw-1rem)] gap-4 p-4 shadow-pop",
});
const fetched = new Map<string, Promise<string>>();
let current: HTMLAnchorElement | null = null;
let timer: number | undefined;

async function show(link: HTMLAnchorElement | null): Promise<void> {
  current?.removeAttribute("aria-describedby");
  current = link;
  const id = /^\/(?:items|entities|stories|worlds)\/(\w{20})/.exec(link?.getAttribute("href") ?? "")?.[1];
  if (id && !fetched.has(id))
    fetched.set(
      id,
      fetch(`/items/${id}/card`).then(
        (answer) => (answer.ok ? answer.text() : ""),
        () => "",
      ),
    );
  const html = id && (await fetched.get(id));
  if (link !== current) return;
  card.hidden = !html;
  if (!link || !html) return;
  card.innerHTML = html;
  link.setAttribute("aria-describedby", card.id);
  placeNear(card, link.getBoundingClientRect());
}

function follow({ target }: Event): void {
  clearTimeout(timer);
  if (!(target instanceof Element) || card.contains(target)) return;
  timer = window.setTimeout(() => void show(target.closest(".reading a")), 200);
}

document.body.append(card);
document.addEventListener("pointerover", follow);
document.addEventListener("focusin", follow);
document.addEventListener("keydown", (press) => press.key === "Escape" && void show(null));
addEventListener("scroll", () => current && placeNear(card, current.getBoundingClientRect()));
