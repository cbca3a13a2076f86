// Changes the page to match one that the server has just drawn. Only elements marked `data-live` change:
//   ""              always
//   "until-typed"   unless something is typed in it; then only after the reader's own command
//   "after-saving"  only after the reader's own command
// Within them, what is marked `data-held` says how the reader's last act went, and outlasts other people's changes.

import { Idiomorph } from "idiomorph";

import { all } from "../lib/page.ts";

declare global {
  interface Window {
    /** Leptos's own way to start an island that arrives late. */
    __hydrateIsland?: (island: Element, component?: string) => void;
  }
}

/** The reader's doing, which the server does not know of. */
const OWN_ATTRIBUTES = new Set([
  "open",
  "style",
  "data-typed",
  "data-raised",
  "data-found",
  "data-saved",
  "data-sending",
  "aria-busy",
]);
const TYPED_ATTRIBUTES = new Set(["value", "checked", "selected"]);

/** An island with the same props is left alone, and any other is replaced. */
function nameIslands(within: Element): void {
  for (const island of all("leptos-island", within)) island.id = `${island.dataset.component} ${island.dataset.props}`;
}

function morph(region: HTMLElement, drawn: HTMLElement, isOwn: boolean): void {
  // Numbered ids are given in order, so the same one may now be another row's.
  for (const numbered of all("[id^=part-]", region)) numbered.removeAttribute("id");
  [region, drawn].forEach(nameIslands);
  const callbacks = {
    beforeNodeMorphed: (old: Element, next: Node): boolean => {
      if (
        old.isEqualNode(next) &&
        !old.querySelector?.("input, textarea, select") &&
        !old.matches?.("input, textarea, option")
      )
        return false;
      const isHeld =
        !isOwn && old.hasAttribute?.("data-held") && next instanceof Element && next.hasAttribute("data-held");
      return !isHeld && old.localName !== "leptos-island";
    },
    beforeAttributeUpdated: (name: string, element: Element): boolean =>
      !OWN_ATTRIBUTES.has(name) && !(TYPED_ATTRIBUTES.has(name) && element.closest("[data-typed]")),
  };
  void Idiomorph.morph(region, drawn, { callbacks });
}

/** Call before the page changes. What it answers starts the islands that have come since. */
export function noteIslands(): () => void {
  const known = new Set(all("leptos-island"));
  return () => {
    // Until the bundle has started, it will find them by itself.
    const late = document.documentElement.hasAttribute("data-hydrated")
      ? all("leptos-island").filter((island) => !known.has(island))
      : [];
    // oxlint-disable-next-line no-underscore-dangle -- It is Leptos's name.
    for (const island of late) window.__hydrateIsland?.(island, island.dataset.component);
    for (const island of all("leptos-island")) island.removeAttribute("id");
  };
}

export function morphLive(page: Document, isOwn: boolean): void {
  for (const region of all("[data-live]:not([data-live] *)")) {
    const { live } = region.dataset;
    const waits = live === "after-saving" || (live === "until-typed" && region.querySelector("[data-typed]"));
    const drawn = page.getElementById(region.id);
    if (drawn && (isOwn || !waits)) morph(region, drawn, isOwn);
  }
}
