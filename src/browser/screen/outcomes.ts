// What follows a command that an island has called for a form: the screen is redrawn, or the refusal is shown beside its cause.

import { all, element, fieldsOf, part } from "../lib/page.ts";
import { isAutosave } from "./autosave.ts";
import { redraw, screen, show, showAnswer } from "./draw.ts";
import { say, warn } from "./say.ts";
import { type Control, forget, forgetTyped, guardTyped, isTicked, typedIn } from "./typed.ts";

interface Done {
  message: string | null;
  next: { way: "stay" | "show" | "leave"; to?: string };
  anchor: string | null;
  revision: number | null;
  results: { rows: { is_done: boolean }[] } | null;
}

interface Refusal {
  code: string;
  message: string | null;
  field: string | null;
}

/** What each form's typed controls held when it was sent. What differs afterwards was typed since, and stays. */
const sent = new WeakMap<HTMLFormElement, Map<Control, string>>();
/** Puts the latest refusal back by its field, after a redraw. */
let markField: (() => void) | undefined;
const savingThemselves = new WeakSet<HTMLFormElement>();

const stateOf = (control: Control): string => `${isTicked(control)} ${control.value}`;

function settle(form: HTMLFormElement): void {
  form.removeAttribute("data-sending");
  form.removeAttribute("aria-busy");
}

function closeAround(form: HTMLFormElement): void {
  form.closest("details")?.removeAttribute("open");
  for (const popover of all("[popover]:popover-open:not(#sidebar)")) popover.hidePopover();
  form.closest("dialog")?.close();
}

function clearRefusals(): void {
  markField = undefined;
  document.getElementById("refusal")?.remove();
  for (const field of all("[aria-invalid]")) field.removeAttribute("aria-invalid");
  for (const place of all("[data-refusal]")) place.replaceChildren();
}

function showHere(): Promise<unknown> {
  const { address } = screen().dataset;
  return address ? show(address, "stay") : Promise.resolve(redraw());
}

function onAutosaved(form: HTMLFormElement, { revision }: Done): void {
  for (const [control, state] of sent.get(form) ?? [])
    control.toggleAttribute("data-saved", stateOf(control) === state);
  for (const field of all<HTMLInputElement>("[name=revision]", form)) field.value = `${revision}`;
  clearRefusals();
  settle(form);
  redraw();
}

/** The writer is still typing, so neither the focus nor the page moves. */
function onAutosaveRefused(form: HTMLFormElement, { message }: Refusal): void {
  placeFor(form)?.replaceChildren(
    element(
      "p",
      { role: "status", className: "notice" },
      `${part("#warned").dataset.unsaved} ${message ?? part("#warned").dataset.offline}`,
    ),
  );
  settle(form);
}

async function onDone(form: HTMLFormElement, { message, next, anchor, results }: Done): Promise<void> {
  // What did not go through stays ticked, with its reason, to be tried again.
  if (results?.rows.every((row) => row.is_done) ?? true) {
    for (const [control, state] of sent.get(form) ?? []) if (stateOf(control) === state) forget(control);
    forgetTyped(all<HTMLFormElement>("form", form.closest("[data-one-choice]") ?? form), true);
  }
  if (next.way === "leave") {
    // Back may bring this very page out of the browser's memory.
    addEventListener("pagehide", () => settle(form), { once: true });
    return location.assign(next.to ?? "/");
  }
  closeAround(form);
  // After a decision nobody comes back to its submission, where an unsent comment would have waited.
  const handBack = form.closest("[data-one-choice]") ? guardTyped() : undefined;
  await (next.to ? show(next.to, "onward") : showHere());
  handBack?.();
  settle(form);
  say(message ?? "");
  if (anchor) document.getElementById(anchor)?.scrollIntoView({ block: "nearest" });
  // A signal that came meanwhile was passed over.
  redraw();
}

function placeFor(form: Element | null): HTMLElement | null {
  if (!form || form.matches("main, #screen, body")) return null;
  const own = form.matches("form")
    ? form.querySelector<HTMLElement>("[data-refusal]")
    : form.querySelector<HTMLElement>(":scope > [data-refusal]");
  return own ?? placeFor(form.parentElement);
}

async function onRefused(form: HTMLFormElement, { code, message, field: name }: Refusal): Promise<void> {
  const text = message ?? part("#warned").dataset.offline ?? "";
  const fields = all<Control>(`[name="${CSS.escape(name ?? "")}"]:not([type=hidden], [hidden])`, form);
  const [field, place] = [fields.length === 1 && fields[0]?.checkVisibility() ? fields[0] : undefined, placeFor(form)];
  if (code === "EDIT_CONFLICT") {
    const typed = fieldsOf(form);
    typed.set("intent", "compare");
    await showAnswer(form.getAttribute("action") ?? "", typed);
  } else if (field) {
    markField = () => {
      if (!document.getElementById("refusal"))
        field.after(element("p", { id: "refusal", role: "alert", className: "field-error" }, text));
      field.ariaInvalid = "true";
      field.setAttribute("aria-describedby", "refusal");
    };
    markField();
    field.focus();
  } else {
    for (const menu of all(".menu:popover-open")) menu.hidePopover();
    place?.replaceChildren(element("p", { role: "alert", className: "notice notice-danger" }, text));
    if (!place) warn(text);
    // The likeliest cause is a change that the page has not heard of. Its redraw may take the message's place away.
    addEventListener("lorehall:drawn", () => place?.checkVisibility() || warn(text), {
      once: true,
      signal: AbortSignal.timeout(5_000),
    });
  }
  if (!field) place?.scrollIntoView({ block: "center" });
  settle(form);
  redraw();
}

export function answerCommands(): void {
  const answerOf = <Answer>(event: Event): Answer => JSON.parse((event as CustomEvent<string>).detail) as Answer;
  addEventListener(
    "submit",
    ({ target: form, submitter }) => {
      if (!(form instanceof HTMLFormElement) || form.hasAttribute("data-sending") || form.method === "dialog") return;
      // What only one button sends stays typed when another is pressed.
      const isSent = (control: Control): boolean =>
        [undefined, submitter?.id].includes(control.closest<HTMLElement>("[data-sent-by]")?.dataset.sentBy);
      sent.set(
        form,
        new Map(
          typedIn(form)
            .filter(isSent)
            .map((control) => [control, stateOf(control)]),
        ),
      );
      if (isAutosave(submitter)) return void savingThemselves.add(form);
      savingThemselves.delete(form);
      clearRefusals();
    },
    true,
  );
  addEventListener("lorehall:drawn", () => markField?.());
  addEventListener(
    "lorehall:done",
    (event) =>
      event.target instanceof HTMLFormElement &&
      void (savingThemselves.has(event.target) ? onAutosaved : onDone)(event.target, answerOf(event)),
  );
  addEventListener("lorehall:refused", (event) => {
    const refusal = answerOf<Refusal>(event);
    if (event.target instanceof HTMLFormElement)
      void (savingThemselves.has(event.target) && refusal.code !== "EDIT_CONFLICT" ? onAutosaveRefused : onRefused)(
        event.target,
        refusal,
      );
    else warn(refusal.message ?? part("#warned").dataset.offline);
  });
}
