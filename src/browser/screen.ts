// Keeps a working page up to date without loading it again. The server draws every state of it; this asks for
// the page again after a command, a link within the screen or a signal, and changes only what differs.

import { all } from "./lib/page.ts";
import { saveForms } from "./screen/autosave.ts";
import { redraw, screen, show } from "./screen/draw.ts";
import { forgetTyped, keepTyped, restoreTyped } from "./screen/typed.ts";
import { answerCommands } from "./screen/outcomes.ts";
import { followChanges } from "./screen/signals.ts";

const LONGEST_HOLD = 10_000;

const isInScope = ({ origin, pathname }: URL): boolean =>
  origin === location.origin && Boolean(screen().dataset.scope) && pathname.startsWith(screen().dataset.scope ?? "");

let isBundleReady = false;
const bundleReady = new Promise<void>((ready) => {
  const root = document.documentElement;
  // The islands begin to listen just after the bundle says that it has started.
  const look = (): unknown => root.hasAttribute("data-hydrated") && setTimeout(ready);
  new MutationObserver(look).observe(root, { attributeFilter: ["data-hydrated"] });
  look();
  setTimeout(ready, LONGEST_HOLD);
}).then(() => (isBundleReady = true));

/** A press that comes before the bundle waits for it. If that never comes, the form posts and the link is followed. */
function hold(event: Event, repeat: () => void): void {
  event.preventDefault();
  event.stopPropagation();
  void bundleReady.then(repeat);
}

function onClick(click: MouseEvent): void {
  const control = click.target instanceof Element ? click.target.closest("a[href], button") : null;
  if (control instanceof HTMLButtonElement) {
    // The first click of two may already have put another submission under the pointer.
    if (click.detail > 1 && control.type === "submit" && control.form) click.preventDefault();
    if (control.hasAttribute("data-forgets") && control.form) forgetTyped([control.form], true);
  }
  if (!(control instanceof HTMLAnchorElement) || click.ctrlKey || click.metaKey || click.shiftKey || click.altKey)
    return;
  if (control.hasAttribute("data-confirms") && !isBundleReady) return hold(click, () => control.click());
  const to = new URL(control.href);
  if (control.target || control.getAttribute("href")?.startsWith("#") || !isInScope(to)) return;
  click.preventDefault();
  for (const menu of all("[popover]:popover-open")) menu.hidePopover();
  void show(to.href, "link");
}

function onSubmit(submit: SubmitEvent): void {
  const { target: form, submitter } = submit;
  if (!(form instanceof HTMLFormElement)) return;
  const to = new URL(form.getAttribute("action") ?? "", location.href);
  if (form.matches("[data-calls], :has([data-calls])") && !isBundleReady)
    hold(submit, () => form.requestSubmit(submitter));
  else if (!form.hasAttribute("method") && isInScope(to)) {
    submit.preventDefault();
    to.search = `${new URLSearchParams([...new FormData(form)].map(([name, value]) => [name, `${value}`]))}`;
    forgetTyped([form]);
    void show(to.href, "link");
  }
}

addEventListener("click", onClick, true);
addEventListener("submit", onSubmit, true);
// A plain post leaves the page, and its answer hands back whatever it refuses.
addEventListener(
  "submit",
  ({ target: form, defaultPrevented }) =>
    form instanceof HTMLFormElement &&
    !defaultPrevented &&
    !form.matches("[data-calls], :has([data-calls])") &&
    forgetTyped([form]),
);
addEventListener("input", keepTyped, true);
addEventListener("popstate", () => void show(location.href, "history"));
answerCommands();
restoreTyped();
saveForms();
followChanges(redraw);
