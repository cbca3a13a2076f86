// Passing messages at the top of the window.

import { part } from "../lib/page.ts";

let timer: number | undefined;

function flash(said: string, warned: string, lasts: number): void {
  part("#said").textContent = said;
  part("#warned").textContent = warned;
  clearTimeout(timer);
  if (lasts) timer = window.setTimeout(() => flash("", "", 0), lasts);
}

export function say(message = ""): void {
  flash(message, "", 6_000);
}

export function warn(message = ""): void {
  flash("", message, 15_000);
}
