// What is typed in a form is kept in this browser until it is sent: for as long as the tab is open or, in a form marked
// `data-keeps-copy`, through a closed tab too.

import { addRow, all, part } from "../lib/page.ts";
import { say } from "./say.ts";
import { STARTING_FIELDS, type Control, forget, handBack, isTicked, typedIn, unsavedIn } from "./typed.ts";

interface Copy {
  revision: string;
  page?: string;
  /** These let the server recognize a repeat, and what others have changed since the form was begun. */
  beginnings?: string[];
  /** The form went as a plain post, which either saves the text or hands it back. */
  isPosted?: boolean;
  /** Saved fields are kept only to tell whether the rows have moved. */
  fields: { name: string; index: number; value: string; checked: boolean; isText: boolean; isSaved?: boolean }[];
}

const KEPT = "[name]:not(button, [type=hidden], [type=file], [type=password], [data-by-hand] *)";

const prefix = (): string => `lorehall:form:${part("#screen").dataset.person}:`;
const here = (): string => location.pathname + location.search;
const isLasting = (form: HTMLFormElement): boolean => form.hasAttribute("data-keeps-copy");
const named = (form: HTMLFormElement, name: string): Control[] => all<Control>(`[name="${CSS.escape(name)}"]`, form);
/** After a conflict, what is typed still stands on the stale revision. */
const revisionOf = (form: HTMLFormElement): string =>
  (named(form, "stale")[0] ?? named(form, "revision")[0])?.value ?? "";

/** Returns the previous copy. A browser may refuse all storage, or have no space left. */
function swap(form: HTMLFormElement, next?: Copy): Copy | undefined {
  const key = prefix() + form.getAttribute("id");
  try {
    const storage = isLasting(form) ? localStorage : sessionStorage;
    const old = JSON.parse(storage.getItem(key) ?? "null") as Copy | null;
    if (next) storage.setItem(key, JSON.stringify(next));
    else storage.removeItem(key);
    return old ?? undefined;
  } catch {
    return undefined;
  }
}

export function keepCopy(form: HTMLFormElement, isPosted = false): void {
  const unsaved = unsavedIn(form);
  const counts = new Map<string, number>();
  const fields = all<Control>("[name]", form).flatMap((control) => {
    const { name, value } = control;
    const index = counts.get(name) ?? 0;
    counts.set(name, index + 1);
    const isText = !control.matches("select, [readonly], [type=checkbox], [type=radio]");
    const isSaved = !unsaved.includes(control);
    return control.matches(KEPT) ? { name, index, value, checked: isTicked(control), isText, isSaved } : [];
  });
  const isWorthIt =
    form.method === "post" && fields.some((field) => !field.isSaved && (field.isText || isLasting(form)));
  const beginnings = all<Control>(STARTING_FIELDS, form).map((field) => field.value);
  swap(form, isWorthIt ? { revision: revisionOf(form), page: here(), beginnings, isPosted, fields } : undefined);
}

export function forgetTyped(forms: HTMLFormElement[]): void {
  for (const form of forms) {
    typedIn(form).forEach(forget);
    form.reset();
    swap(form);
  }
}

/** Types an earlier visit's copy back in. If the form has changed since, its text is handed back instead. */
export function takeUpCopy(form: HTMLFormElement): void {
  const copy = swap(form);
  const isSameRevision = copy?.revision === revisionOf(form);
  if (!copy || (copy.isPosted && !(isLasting(form) && isSameRevision))) return;
  const differing = copy.fields.filter(({ name, index, value, checked, isSaved }) => {
    const control = named(form, name)[index];
    if (!control || (isSaved && control.type === "radio")) return !isSaved;
    return control.value.trim() !== value.trim() || isTicked(control) !== checked;
  });
  // Only an autosaving form moves its rows. Any other is not refilled without its quoted passage or ticked boxes.
  const isWhole =
    !form.querySelector("[readonly]") && differing.every(({ name, checked }) => !checked || named(form, name)[0]);
  const isCurrent = isSameRevision && (isLasting(form) ? differing.every((field) => !field.isSaved) : isWhole);
  const typed = differing.filter((field) => !field.isSaved);
  if (isCurrent && typed.length > 0) {
    for (const [index, field] of all<Control>(STARTING_FIELDS, form).entries())
      field.value = copy.beginnings?.[index] ?? field.value;
  }
  const unplaced: string[] = [];
  for (const { name, index, value, checked, isText } of typed) {
    // The field may be in a row that a script had added.
    const list = isCurrent && named(form, name)[0]?.closest("[data-editable]");
    if (list) while (list.children.length <= index) addRow(list);
    const control = named(form, name)[index];
    const isChoice = control?.matches("[type=checkbox], [type=radio]");
    if (control && isCurrent && !control.matches(":disabled") && (!isChoice || control.value === value)) {
      Object.assign(control, isChoice ? { checked } : { value });
      control.dispatchEvent(new Event("input", { bubbles: true }));
      control.closest("details")?.setAttribute("open", "");
      if (!isLasting(form)) say(part("#warned").dataset.restored);
    } else if (isText && named(form, name).every((other) => other.value.trim() !== value.trim())) unplaced.push(value);
  }
  handBack(unplaced);
}

/** An autosaving form restores its own copy. */
export function takeUpCopies(): void {
  for (const form of all<HTMLFormElement>("#screen form[id]:not([data-keeps-copy], :has([data-typed]))"))
    takeUpCopy(form);
}

/** Hands back what was typed on this page in a form that it no longer has. */
export function handBackOrphans(): void {
  const orphans = Object.keys(sessionStorage).filter(
    (key) => key.startsWith(prefix()) && !document.getElementById(key.slice(prefix().length)),
  );
  const fields = orphans.flatMap((key) => {
    const copy = JSON.parse(sessionStorage.getItem(key) ?? "") as Copy;
    if (copy.page !== here()) return [];
    sessionStorage.removeItem(key);
    return copy.isPosted ? [] : copy.fields;
  });
  handBack(fields.filter((field) => field.isText && !field.isSaved).map((field) => field.value));
}
