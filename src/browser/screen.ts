// Keeps a working page up to date without loading it again. The server draws every state of it; this asks for
// the page again after a command, a link within the screen or a signal, and changes only what differs.

import { all } from "./lib/page.ts";
import { saveForms } from "./screen/autosave.ts";
import { send } from "./screen/commands.ts";
import { forgetTyped, handBackOrphans, keepCopy, takeUpCopies } from "./screen/copies.ts";
import { confirmFrom, moveTo, openDialog, redraw, screen, show } from "./screen/draw.ts";
import { followChanges } from "./screen/signals.ts";
import { type Control, forget, typedIn } from "./screen/typed.ts";

function isInScope({ origin, pathname }: URL): boolean {
  const { scope } = screen().dataset;
  return origin === location.origin && Boolean(scope) && pathname.startsWith(scope ?? "");
}

function onClick(click: MouseEvent): void {
  const control = click.target instanceof Element ? click.target.closest("a[href], button") : null;
  if (control instanceof HTMLButtonElement) {
    // The first click of two may already have put another control under the pointer.
    if (click.detail > 1 && control.type === "submit" && control.form) click.preventDefault();
  }
  if (control?.hasAttribute("data-forgets"))
    forgetTyped(control instanceof HTMLButtonElement && control.form ? [control.form] : all("main form"));
  if (!(control instanceof HTMLAnchorElement) || click.ctrlKey || click.metaKey || click.shiftKey || click.altKey)
    return;
  const to = new URL(control.href);
  const asks = control.hasAttribute("data-confirms");
  if (!asks && (control.target || control.getAttribute("href")?.startsWith("#") || !isInScope(to))) return;
  click.preventDefault();
  for (const menu of all("[popover]:popover-open")) menu.hidePopover();
  void (asks ? confirmFrom(to.href) : show(to.href, "link"));
}

function onSubmit(submit: SubmitEvent): void {
  const { target: form, submitter } = submit;
  if (!(form instanceof HTMLFormElement) || submit.defaultPrevented) return;
  const method = submitter?.getAttribute("formmethod") ?? form.getAttribute("method");
  const to = new URL(form.getAttribute("action") ?? "", location.href);
  if (method === "post" && form.hasAttribute("data-calls")) {
    submit.preventDefault();
    void send(form, submitter);
  } else if (method !== "dialog") {
    if (method) keepCopy(form, true);
    else typedIn(form).forEach(forget);
    if (method || !isInScope(to)) return;
    submit.preventDefault();
    to.search = `${new URLSearchParams([...new FormData(form)].map(([name, value]) => [name, `${value}`]))}`;
    void show(to.href, "link");
  }
}

function onInput({ target }: Event): void {
  const control = target as Control;
  if (!control.matches("#screen :is(input, textarea, select)[name]:not([data-autosaves] *)")) return;
  control.setAttribute("data-typed", "");
  control.removeAttribute("data-saved");
  if (control.form) keepCopy(control.form);
}

addEventListener("click", onClick, true);
addEventListener("submit", onSubmit);
addEventListener("input", onInput, true);
addEventListener("popstate", () => void show(location.href, "history"));
addEventListener("lorehall:redraw", (event) => {
  const { detail: address } = event as CustomEvent<string | null>;
  if (address) moveTo(address);
  redraw();
});
openDialog(document.querySelector("#dialog[open]")?.childNodes);
takeUpCopies();
saveForms();
followChanges(redraw);
// This comes last, since it fails in a browser that refuses all storage.
handBackOrphans();
