// Makes a game's moves without a reload, and lets number keys choose.

import { fieldsOf, noticeOf } from "./lib/page.ts";

let isMoving = false;

async function move(form: HTMLFormElement, button: HTMLElement | null): Promise<void> {
  isMoving = true;
  form.ariaBusy = "true";
  try {
    const response = await fetch(form.action, { method: "POST", body: fieldsOf(form, button) });
    const next = new DOMParser().parseFromString(await response.text(), "text/html").getElementById("game");
    // Any other response needs a page of its own.
    if (!next) return location.reload();
    document.getElementById("game")?.replaceWith(next);
    if (response.ok) scrollTo(0, 0);
    document.getElementById("main")?.focus({ preventScroll: true });
  } catch {
    const alert = document.querySelector<HTMLElement>("#game [data-offline]");
    alert?.replaceChildren(noticeOf(alert.dataset.offline));
  } finally {
    form.ariaBusy = null;
    isMoving = false;
  }
}

document.addEventListener("submit", (submit) => {
  if (!(submit.target instanceof HTMLFormElement) || !submit.target.closest("main, footer")) return;
  submit.preventDefault();
  if (!isMoving) void move(submit.target, submit.submitter);
});

// By its second click, a quick turn has already put another choice under the pointer.
document.addEventListener("click", (click) => {
  if (click.detail > 1 && click.target instanceof Element && click.target.closest(".choice")) click.preventDefault();
});

document.addEventListener("keydown", (press) => {
  if (press.repeat || press.ctrlKey || press.metaKey || press.altKey || !/^[1-9]$/.test(press.key)) return;
  document.querySelector<HTMLElement>(`[aria-keyshortcuts="${press.key}"]`)?.click();
});
