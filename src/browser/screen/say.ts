// Toasts. Each stands where it covers no control, as near to the foot of the window as it can.

import { all, part } from "../lib/page.ts";

const CONTROLS = "a[href], button, input:not([type=hidden]), select, textarea, summary, [contenteditable=true]";
const MARGIN = 12;

let timer: number | undefined;

function place(toast: HTMLElement): void {
  const { offsetWidth: width, offsetHeight: height } = toast;
  if (!toast.textContent?.trim()) return;
  const others = all(`:is(${CONTROLS}, .toast:not(:empty))`).filter(
    (control) => !toast.contains(control) && control.checkVisibility(),
  );
  const boxes = others.map((control) => control.getBoundingClientRect());
  const covered = (left: number, top: number): number =>
    boxes.reduce((area, box) => {
      const across = Math.min(box.right, left + width) - Math.max(box.left, left);
      const down = Math.min(box.bottom, top + height) - Math.max(box.top, top);
      return area + Math.max(across, 0) * Math.max(down, 0);
    }, 0);
  const room = document.documentElement.clientWidth - width - MARGIN;
  let best = { left: 0, top: 0, area: Infinity };
  for (let top = innerHeight - height - MARGIN; top > 0 && best.area > 0; top -= 4) {
    for (const left of [(room + MARGIN) / 2, room, MARGIN]) {
      const area = covered(left, top);
      if (area < best.area) best = { left, top, area };
    }
  }
  Object.assign(toast.style, { inset: `${best.top}px auto auto ${best.left}px`, margin: "0" });
}

function placeToasts(): void {
  for (const toast of all("[data-toast]")) if (getComputedStyle(toast).position === "fixed") place(toast);
}

function flash(said: string, warned: string, lasts: number): void {
  part("#said").textContent = said;
  part("#warned").textContent = warned;
  placeToasts();
  clearTimeout(timer);
  if (lasts) timer = window.setTimeout(() => flash("", "", 0), lasts);
}

export function say(message = ""): void {
  flash(message, "", 6_000);
}

export function warn(message = ""): void {
  flash("", message, 15_000);
}

for (const moved of ["scrollend", "resize", "toggle", "change", "lorehall:drawn"])
  addEventListener(moved, placeToasts, true);

// An island fills its toast without a redraw.
const sizes = new ResizeObserver(placeToasts);
const watchToasts = (): void => all("[data-toast]").forEach((toast) => sizes.observe(toast));
addEventListener("lorehall:drawn", watchToasts);
watchToasts();
