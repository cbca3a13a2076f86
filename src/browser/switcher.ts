// `/` opens a box that searches as you type, and Enter goes to the chosen result.

import { all, debounced, part } from "./lib/page.ts";

const dialog = part<HTMLDialogElement>("#switcher");
const input = part<HTMLInputElement>("input", dialog);
const list = part("#switcher-hits");
let answered = "";
let chosen = 0;

function choose(index: number): void {
  const options = all("a", list);
  chosen = (index + options.length) % options.length;
  options.forEach((option, at) => Object.assign(option, { id: `hit-${at}`, ariaSelected: `${at === chosen}` }));
  if (options.length > 0) input.setAttribute("aria-activedescendant", `hit-${chosen}`);
  else input.removeAttribute("aria-activedescendant");
}

async function look(): Promise<void> {
  const typed = input.value;
  const answer = typed.trim()
    ? await fetch(`/search/quick?${new URLSearchParams({ q: typed })}`).catch(() => undefined)
    : undefined;
  const html = answer?.ok ? await answer.text() : "";
  if (typed !== input.value) return;
  [list.innerHTML, answered] = [html, typed];
  choose(0);
}

function open(event: Event): void {
  event.preventDefault();
  dialog.showModal();
  input.select();
}

input.addEventListener("input", debounced(120, look));
input.addEventListener("keydown", (press) => {
  const option = answered === input.value ? all("a", list)[chosen] : undefined;
  if (press.isComposing || !option || !["Enter", "ArrowDown", "ArrowUp"].includes(press.key)) return;
  press.preventDefault();
  if (press.key === "Enter") option.click();
  else choose(chosen + (press.key === "ArrowDown" ? 1 : -1));
});
document.querySelector("[data-switcher]")?.addEventListener("click", open);
document.addEventListener("keydown", (press) => {
  const isTyping =
    press.target instanceof Element &&
    press.target.closest("input:not([type=checkbox], [type=radio]), textarea, select, [contenteditable]");
  if (press.key === "/" && !isTyping && !press.ctrlKey && !press.metaKey) open(press);
});
