// Sends a form to its server function. The screen is then redrawn, with any refusal beside its cause.

import { all, element, part } from "../lib/page.ts";
import { forgetTyped, keepCopy } from "./copies.ts";
import { catchUp, redraw, screen, show } from "./draw.ts";
import { say, warn } from "./say.ts";
import { type Control, forget, guardTyped, isTicked, typedIn } from "./typed.ts";

/** This mirrors `Reply` in `ui/command/handler.rs`. A refusal has a code, and a message if the server was reached. */
export interface Reply {
  code?: string;
  message: string | null;
  next?: { way: "stay" | "show" | "leave"; to?: string };
  anchor?: string | null;
  revision?: number | null;
  page?: string | null;
  is_placed?: boolean;
  keeps_typed?: boolean;
}

/** A form whose answer never came is sent again with the same key, so it acts once despite any redraw. */
const unanswered = new WeakMap<HTMLFormElement, FormDataEntryValue>();

const stateOf = (control: Control): string => `${isTicked(control)} ${control.value}`;
const isHidden = (field: Element): boolean => !field.checkVisibility() && !field.closest("details:not([open])");

function bodyOf(form: HTMLFormElement, button: HTMLElement | null): FormData | URLSearchParams {
  const hidden = all<Control>("[data-field] [name]:enabled", form).filter(isHidden);
  for (const control of hidden) control.disabled = true;
  const data = new FormData(form, button);
  for (const control of hidden) control.disabled = false;
  const key = unanswered.get(form) ?? data.get("_key");
  if (key) {
    data.set("_key", key);
    unanswered.set(form, key);
  }
  data.set("_page", screen().dataset.address ?? "");
  const hasFile = [...data.values()].some((value) => value instanceof File && value.name);
  return hasFile
    ? data
    : new URLSearchParams([...data].filter((field): field is [string, string] => typeof field[1] === "string"));
}

async function call(form: HTMLFormElement, button: HTMLElement | null): Promise<Reply> {
  const headers = { accept: "application/json", "x-lorehall-redraw": screen().dataset.beganOn ?? "" };
  try {
    const address = button?.getAttribute("formaction") ?? form.getAttribute("action") ?? "";
    const response = await fetch(address, { method: "POST", headers, body: bodyOf(form, button) });
    const reply = (await response.json()) as Reply;
    if (response.status < 500) unanswered.delete(form);
    return reply;
  } catch {
    return { code: "INTERNAL", message: null };
  }
}

function closeAround(form: HTMLFormElement): void {
  form.closest("details")?.removeAttribute("open");
  for (const popover of all("[popover]:popover-open:not(#sidebar)")) popover.hidePopover();
  form.closest("dialog")?.close();
}

function clearRefusal(): void {
  document.getElementById("refusal")?.remove();
  for (const field of all("[aria-invalid]")) field.removeAttribute("aria-invalid");
}

function showRefusal(form: HTMLFormElement, text: string, role: "alert" | "status"): void {
  clearRefusal();
  const notice = element(
    "p",
    { id: "refusal", role, className: "notice notice-danger col-span-full basis-full" },
    text,
  );
  notice.dataset.kept = "";
  (form.querySelector("[data-refusal]") ?? form).prepend(notice);
}

/** The writer is still typing, so neither the focus nor the page moves. */
function onAutosaved(form: HTMLFormElement, reply: Reply, sent: Map<Control, string>): void {
  const { unsaved, offline } = part("#warned").dataset;
  if (reply.code) return showRefusal(form, `${unsaved} ${reply.message ?? offline}`, "status");
  for (const [control, state] of sent) control.toggleAttribute("data-saved", stateOf(control) === state);
  for (const field of all<HTMLInputElement>("[name=revision]", form)) field.value = `${reply.revision}`;
  clearRefusal();
  redraw();
}

async function onRefused(form: HTMLFormElement, { message, page, is_placed }: Reply): Promise<void> {
  const text = message ?? part("#warned").dataset.offline ?? "";
  const handBack = guardTyped();
  if (page) await show(screen().dataset.address ?? "", "stay", page);
  handBack();
  for (const menu of all(".menu:popover-open:not(:has(#refusal))")) menu.hidePopover();
  if (!(is_placed && document.getElementById("refusal")?.checkVisibility())) {
    clearRefusal();
    if (form.checkVisibility() && form.querySelector("[data-field], [data-refusal]")) showRefusal(form, text, "alert");
    else warn(text);
  }
  document.getElementById("refusal")?.scrollIntoView({ block: "center" });
  form.querySelector<HTMLElement>("[aria-invalid]")?.focus();
}

async function onDone(form: HTMLFormElement, reply: Reply, sent: Map<Control, string>): Promise<void> {
  const { message, next, anchor, page, keeps_typed } = reply;
  const choice = form.closest("[data-one-choice]");
  if (!keeps_typed) {
    // What has been typed since it was sent stays.
    for (const [control, state] of sent) if (stateOf(control) === state) forget(control);
    if (choice) forgetTyped(all<HTMLFormElement>("form", choice));
    if (form.dataset.askedBy) forgetTyped(all<HTMLFormElement>(`#${form.dataset.askedBy}`));
    for (const file of all<HTMLInputElement>("[type=file]", form)) file.value = "";
    keepCopy(form);
  }
  // A redraw would take away what is shown only once.
  if (form.matches(".toast")) return void (form.hidden = true);
  if (next?.way === "leave") {
    const to = new URL(`${next.to}${anchor ? `#${anchor}` : ""}`, location.href);
    const isHere = to.pathname + to.search === location.pathname + location.search;
    // Back may bring this very page out of the browser's memory, so the form is busy only until then.
    const left = new Promise((gone) => addEventListener("pagehide", gone, { once: true }));
    if (isHere) location.reload();
    else location.assign(to);
    return void (await Promise.race([left, new Promise((stayed) => setTimeout(stayed, 10_000))]));
  }
  closeAround(form);
  const handBack = keeps_typed ? undefined : guardTyped();
  await show(next?.to ?? screen().dataset.address ?? "", next?.to ? "onward" : "stay", page);
  handBack?.();
  say(message ?? "");
  document.getElementById(anchor ?? "shown-once")?.scrollIntoView({ block: "nearest" });
}

/** Sends a form, and gives it the reply in the event `lorehall:answered`. */
export async function send(form: HTMLFormElement, button: HTMLElement | null): Promise<void> {
  if (form.hasAttribute("data-sending")) return;
  const isAutosave = button?.getAttribute("value") === "autosave";
  // What only one button sends stays typed when another is pressed.
  const isSent = (control: Control): boolean =>
    [undefined, button?.id].includes(control.closest<HTMLElement>("[data-sent-by]")?.dataset.sentBy);
  const sent = new Map(
    typedIn(form)
      .filter(isSent)
      .map((control) => [control, stateOf(control)]),
  );
  if (!isAutosave) {
    clearRefusal();
    say();
  }
  form.toggleAttribute("data-sending", true);
  form.ariaBusy = "true";
  const reply = await call(form, button);
  try {
    if (isAutosave && reply.code !== "EDIT_CONFLICT") onAutosaved(form, reply, sent);
    else await (reply.code ? onRefused(form, reply) : onDone(form, reply, sent));
  } finally {
    form.removeAttribute("data-sending");
    form.removeAttribute("aria-busy");
    form.dispatchEvent(new CustomEvent("lorehall:answered", { detail: reply }));
    catchUp();
  }
}
