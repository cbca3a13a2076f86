// Changes the page to match one that the server has just drawn. Only elements marked `data-live` change:
//   ""              always
//   "until-typed"   unless something is typed in it; then only after the reader's own command
//   "after-saving"  only after the reader's own command
// Within them, what is marked `data-kept` says how the reader's last act went, and outlasts other people's changes.

import { Idiomorph } from "idiomorph";

import { all } from "../lib/page.ts";
import { STARTING_FIELDS, type Control, forget, isTicked, typedIn } from "./typed.ts";

declare global {
  interface Window {
    /** Leptos starts an island that arrives late with this. */
    __hydrateIsland?: (island: Element, component?: string) => void;
  }
  interface HTMLElement {
    /** Leptos stops an island with this. */
    $$dispose?: () => void;
  }
}

/** These attributes come from the reader's actions, which the server does not know of. */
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

/** Describes what a control does. An island with the same props is the same island. */
function purposeOf(control: HTMLElement): string {
  const form = control.getAttribute("form") ?? control.closest("form")?.getAttribute("id");
  const hasOwnValue = control.matches("button, [type=checkbox], [type=radio]");
  const attributes = [
    "type",
    "name",
    "formaction",
    "href",
    "data-component",
    "data-props",
    ...(hasOwnValue ? ["value"] : []),
  ];
  const opened = control.getAttribute("popovertarget");
  // A button that opens a menu is known by its words, and by the row that it is in.
  const place = opened ? [control.ariaLabel, control.closest("[id]:not([id^=part-], [data-own-id])")?.id] : [];
  return JSON.stringify([control.localName, form, ...attributes.map((name) => control.getAttribute(name)), ...place]);
}

/**
 * For the length of a redraw, each control's id is its purpose. Elements with different ids are never matched, so a
 * control is kept only as one that does the same, and is otherwise replaced.
 */
function nameControls(region: HTMLElement): void {
  const counts = new Map<string, number>();
  for (const control of all(
    ":is(button, input, select, textarea, a, leptos-island):not(leptos-island *, .ProseMirror *)",
    region,
  )) {
    const purpose = purposeOf(control);
    counts.set(purpose, (counts.get(purpose) ?? 0) + 1);
    control.dataset.ownId = control.id;
    control.id = `${purpose} ${counts.get(purpose)}`.replaceAll(/["\\]/g, "'");
  }
}

function restoreIds(region: HTMLElement): void {
  for (const control of all("[data-own-id]", region)) {
    if (control.dataset.ownId) control.id = control.dataset.ownId;
    else control.removeAttribute("id");
    delete control.dataset.ownId;
  }
}

/** A control that was changed and changed back holds nothing of the reader's, so it follows a colleague's change. */
function isAsItBegan(control: Control): boolean {
  const encoded = control.form?.querySelector<Control>("[name=began_from]")?.value;
  if (encoded === undefined) return false;
  const began = new URLSearchParams(encoded).getAll(control.name);
  return control.matches("[type=checkbox], [type=radio]")
    ? began.includes(control.value) === isTicked(control)
    : (began[0] ?? "") === control.value;
}

/** Returns a function that restores what was typed or ticked. A choice that has gone is dropped. */
function noteTyped(region: HTMLElement): () => void {
  all<Control>("[data-typed]", region).filter(isAsItBegan).forEach(forget);
  const isBegun = ({ form }: Control): boolean =>
    Boolean(form && !form.hasAttribute("data-sending") && typedIn(form).length > 0);
  const beginnings = all<Control>(STARTING_FIELDS, region).filter(isBegun);
  const controls = [...all<Control>("[data-typed]:not([type=file])", region), ...beginnings];
  const states = controls.map((control) => ({ control, value: control.value, checked: isTicked(control) }));
  return () => {
    for (const { control, value, checked } of states) {
      const isOffered =
        !(control instanceof HTMLSelectElement) || [...control.options].some((option) => option.value === value);
      if (!isOffered) forget(control);
      else if (control.matches("[type=checkbox], [type=radio]")) Object.assign(control, { checked });
      else if (control.value !== value) control.value = value;
    }
  };
}

function morph(region: HTMLElement, drawn: HTMLElement, isOwn: boolean): void {
  // Numbered ids are given in order, so the same id may belong to another row.
  for (const numbered of all("[id^=part-]:not(leptos-island *)", region)) numbered.removeAttribute("id");
  [region, drawn].forEach(nameControls);
  const restoreTyped = noteTyped(region);
  const isKept = (node: Node): boolean => !isOwn && node instanceof Element && node.hasAttribute("data-kept");
  const callbacks = {
    beforeNodeMorphed: (old: Element, next: Node): boolean => {
      if (
        old.isEqualNode(next) &&
        !old.querySelector?.("input, textarea, select") &&
        !old.matches?.("input, textarea, option")
      )
        return false;
      return !(isKept(old) && isKept(next)) && old.localName !== "leptos-island";
    },
    beforeNodeRemoved: (old: Element): boolean => !(isKept(old) && old.id),
    beforeAttributeUpdated: (name: string, element: Element): boolean => {
      // Setting a text's value would move its caret.
      const isTypedText = name === "value" && element.matches("[data-typed]:is(input, textarea)");
      const isRefused = !isOwn && name.startsWith("aria-") && element.hasAttribute("aria-invalid");
      return !OWN_ATTRIBUTES.has(name) && !isTypedText && !isRefused;
    },
  };
  void Idiomorph.morph(region, drawn, { callbacks });
  restoreTyped();
  restoreIds(region);
}

/** Call this before the page changes. The function it returns stops removed islands and starts added ones. */
export function noteIslands(): () => void {
  const known = new Set(all("leptos-island"));
  return () => {
    for (const island of known) if (!island.isConnected) island.$$dispose?.();
    // A bundle that has not started yet will find the islands by itself.
    const late = document.documentElement.hasAttribute("data-hydrated")
      ? all("leptos-island").filter((island) => !known.has(island))
      : [];
    // oxlint-disable-next-line no-underscore-dangle -- It is Leptos's name.
    for (const island of late) window.__hydrateIsland?.(island, island.dataset.component);
  };
}

/** A redraw numbers its ids afresh, so those that are not redrawn move out of their way. */
function setFixedIdsApart(): void {
  for (const name of ["id", "for", "aria-describedby", "popovertarget"])
    for (const element of all(`#screen [${name}^=part-]:not([data-live], [data-live] *, leptos-island *)`))
      element.setAttribute(name, `${element.getAttribute(name)}`.replaceAll(/(?<=^| )part-/g, "fixed-part-"));
}

export function morphLive(page: Document, isOwn: boolean): void {
  setFixedIdsApart();
  for (const region of all("[data-live]:not([data-live] *)")) {
    const { live } = region.dataset;
    const waits = live === "after-saving" || (live === "until-typed" && region.querySelector("[data-typed]"));
    const drawn = page.getElementById(region.id);
    if (drawn && (isOwn || !waits)) morph(region, drawn, isOwn);
  }
}
