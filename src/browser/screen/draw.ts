// Asks for the screen again, one request at a time. `#screen` carries:
//   data-address  where to ask
//   data-scope    what the addresses that are followed in place begin with
//   data-key      equal on two pages that have the same parts; if it differs, the whole screen is replaced
//   data-began-on the state that the reader began from, which is sent back with each redraw

import { all, part } from "../lib/page.ts";
import { takeUpCopies } from "./copies.ts";
import { morphLive, noteIslands } from "./morph.ts";
import { warn } from "./say.ts";
import { guardTyped } from "./typed.ts";

/** An address is shown because of a link, a command that leads on or stays, or Back and Forward. */
export type Cause = "link" | "onward" | "stay" | "history";

/** Signals that come closer together than this share one redraw. */
const REST = 200;
const RETRY = 3_000;

export const screen = (): HTMLElement => part("#screen");

let turns: Promise<unknown> = Promise.resolve();
let redrawing: AbortController | undefined;
let isQueued = false;
/** A signal has come since the page was last asked for. */
let isBehind = false;
let shown = new URL(location.href);

function inTurn(work: () => Promise<unknown>): Promise<unknown> {
  return (turns = turns.then(work).catch(reportError));
}

function parsed(html: string): Document | "elsewhere" {
  const page = new DOMParser().parseFromString(html, "text/html");
  return page.getElementById("screen")?.dataset.person === screen().dataset.person ? page : "elsewhere";
}

async function fetchPage(
  address: string,
  beganOn: string,
  signal?: AbortSignal,
): Promise<Document | "unreachable" | "elsewhere"> {
  try {
    const response = await fetch(address, { signal, headers: { "x-lorehall-redraw": beganOn } });
    if (response.status >= 500 || response.status === 429) return "unreachable";
    return response.redirected ? "elsewhere" : parsed(await response.text());
  } catch {
    return "unreachable";
  }
}

/** After an upgrade, a page needs the new release's scripts. */
function isSameRelease(page: Document): boolean {
  const [old, next] = [document, page].map((one) =>
    one.querySelector("head link[rel=stylesheet]")?.getAttribute("href"),
  );
  return old === next;
}

function loadScripts(page: Document): Promise<unknown> {
  return Promise.allSettled(
    all<HTMLScriptElement>("script[type=module][src]", page).map((script) => import(script.src)),
  );
}

/** This holds the last focused element outside any dialog, and its ancestors. */
let focused: HTMLElement[] = [];
addEventListener("focusin", (event) => {
  const around = event
    .composedPath()
    .filter((node): node is HTMLElement => node instanceof HTMLElement && node.matches("body *"));
  if (!around.some((element) => element.matches("dialog"))) focused = around;
});

const hasFocus = (): boolean =>
  document.activeElement !== document.body && Boolean(document.activeElement?.checkVisibility());

/** If a command or a redraw removes the focused element, its nearest remaining ancestor gets the focus. */
function keepFocus(isOwn: boolean): () => void {
  const around = isOwn || hasFocus() ? focused : [];
  return () => {
    const nearest = hasFocus() ? undefined : around.find((element) => element.isConnected && element.checkVisibility());
    if (nearest && nearest.tabIndex < 0) nearest.tabIndex = -1;
    nearest?.focus({ preventScroll: true });
  };
}

function draw(page: Document, isOwn: boolean, replaces: boolean): void {
  const [next, startIslands, refocus] = [part("#screen", page), noteIslands(), keepFocus(isOwn)];
  if (replaces) {
    dispatchEvent(new Event("lorehall:leaving"));
    screen().replaceWith(document.adoptNode(next));
    Object.assign(part("main"), { tabIndex: -1 }).focus({ preventScroll: true });
    scrollTo(0, 0);
  } else {
    morphLive(page, isOwn);
    if (screen().dataset.address === next.dataset.address) screen().dataset.key ||= next.dataset.key ?? "";
    if (isOwn) Object.assign(screen().dataset, { address: next.dataset.address ?? "", beganOn: next.dataset.beganOn });
    // A form may enclose the redrawn parts, and needs a fresh key for its next submission.
    for (const field of all<HTMLInputElement>("[data-sending] [name=_key]")) {
      const drawn = page.getElementById(field.form?.getAttribute("id") ?? "") ?? page;
      field.value = drawn.querySelector<HTMLInputElement>("[name=_key]")?.value ?? field.value;
    }
    refocus();
  }
  document.title = page.title;
  takeUpCopies();
  startIslands();
  if (isOwn) openDialog(part("#dialog", page).childNodes);
  dispatchEvent(new Event("lorehall:drawn"));
}

const isOtherScreen = (page: Document): boolean => part("#screen", page).dataset.key !== screen().dataset.key;

function scrollAfter(from: URL, to: URL): void {
  if (from.pathname !== to.pathname || from.searchParams.get("cursor") !== to.searchParams.get("cursor"))
    scrollTo(0, 0);
  if (from.searchParams.get("cursor") !== to.searchParams.get("cursor"))
    for (const list of all("[data-scrolls]")) list.scrollTop = 0;
  if (from.pathname !== to.pathname)
    document.querySelector("[data-row][aria-current]")?.scrollIntoView({ block: "nearest" });
  if (to.hash) document.getElementById(to.hash.slice(1))?.scrollIntoView({ block: "center" });
}

/** Shows an address of this screen after the reader's own act. `html` is that page, if a command returned it. */
export function show(address: string, cause: Cause, html?: string | null): Promise<unknown> {
  redrawing?.abort();
  return inTurn(async () => {
    const [from, to] = [shown, new URL(address, location.href)];
    if (cause === "history" && from.pathname + from.search === to.pathname + to.search) return;
    isBehind &&= Boolean(html);
    const page = html
      ? parsed(html)
      : await fetchPage(to.href, cause === "stay" ? (screen().dataset.beganOn ?? "") : "");
    if (page === "unreachable") return warn(part("#warned").dataset.offline);
    if (page === "elsewhere" || !isSameRelease(page))
      return location.assign(page === "elsewhere" && cause === "stay" ? (screen().dataset.home ?? "/") : to);
    const replaces = isOtherScreen(page);
    await loadScripts(page);
    const isNewPlace =
      cause === "link" ? to.href !== from.href : cause === "onward" && (replaces || to.pathname !== from.pathname);
    if (isNewPlace) goOnTo(to);
    else if (cause !== "stay" && cause !== "history") history.replaceState(null, "", to);
    shown = new URL(location.href);
    draw(page, true, replaces);
    if (cause !== "stay") scrollAfter(from, to);
  });
}

export function openDialog(content: Iterable<Node> = []): void {
  const [dialog, nodes] = [part<HTMLDialogElement>("#dialog"), [...content]];
  if (!nodes.some((node) => node instanceof Element)) return;
  dialog.close();
  dialog.replaceChildren(...nodes);
  // The dialog's numbered ids come from another drawing of the page, and could collide.
  dialog.innerHTML = dialog.innerHTML.replaceAll(
    / (id|for|aria-describedby|popovertarget)="part-/g,
    ' $1="dialog-part-',
  );
  dialog.showModal();
}

/** Opens the form of a page that asks before an action, without leaving this one. */
export async function confirmFrom(address: string): Promise<void> {
  const page = await fetchPage(address, "");
  const form = page instanceof Document ? page.getElementById("confirmation") : null;
  if (form) openDialog([form]);
  else warn(part("#warned").dataset[page === "unreachable" ? "offline" : "gone"]);
}

export function catchUp(): void {
  if (isBehind) redraw();
}

/** Catches up with other people's changes. A command that is under way ends in a redraw of its own. */
export function redraw(): void {
  if (isQueued) return;
  isQueued = true;
  void inTurn(async () => {
    isQueued = false;
    dispatchEvent(new Event("lorehall:changed"));
    const { address, beganOn = "" } = screen().dataset;
    if (!address || !document.querySelector("[data-live='']:is(#main, #notices)")) return;
    const isSending = (): boolean => (isBehind = Boolean(document.querySelector("[data-sending]")));
    if (isSending()) return;
    const { signal } = (redrawing = new AbortController());
    const page = await fetchPage(address, beganOn, signal);
    if (signal.aborted) return (isBehind = true);
    if (isSending()) return;
    if (page === "unreachable") return navigator.onLine && setTimeout(redraw, RETRY);
    if (page === "elsewhere") return warn(part("#warned").dataset.gone);
    if (!isSameRelease(page)) return;
    const handBack = guardTyped();
    // Only a page that could not be typed in is replaced unasked.
    draw(page, false, isOtherScreen(page) && Boolean(document.querySelector("#screen fieldset:disabled")));
    handBack();
    return new Promise((rested) => setTimeout(rested, REST) && signal.addEventListener("abort", rested));
  });
}

/** The page's script has made it the page at this address, as when a split takes the editor to a new chapter. */
export function moveTo(address: string): void {
  shown = new URL(address, location.href);
  goOnTo(shown);
  Object.assign(screen().dataset, { address: shown.pathname + shown.search, key: "" });
}

/** An address without a query can mean "where I left off", so Back is given the one that names what was shown. */
function goOnTo(to: URL): void {
  const named = new URL(screen().dataset.address ?? "", location.href);
  if (!location.search && named.pathname === location.pathname) history.replaceState(null, "", named);
  history.pushState(null, "", to);
}
