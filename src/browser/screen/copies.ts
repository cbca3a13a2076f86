// A form marked `data-keeps-copy` has what is typed in it kept in this browser, through a closed tab too, until it is saved.

import { all, part } from "../lib/page.ts";
import { type Control, handBack, isTicked, unsavedIn } from "./typed.ts";

interface Copy {
  revision: string;
  fields: { name: string; index: number; value: string; checked: boolean; isText: boolean }[];
}

const keyOf = (form: HTMLFormElement): string =>
  `lorehall:form:${part("#screen").dataset.person}:${form.getAttribute("id")}`;
const named = (form: HTMLFormElement, name: string): Control[] => all<Control>(`[name="${CSS.escape(name)}"]`, form);
const revisionOf = (form: HTMLFormElement): string => named(form, "revision")[0]?.value ?? "";

/** A browser may refuse all storage, or have no room left. */
function stored<Outcome>(work: (storage: Storage) => Outcome): Outcome | undefined {
  try {
    return work(localStorage);
  } catch {
    return undefined;
  }
}

export function dropCopy(form: HTMLFormElement): void {
  stored((storage) => storage.removeItem(keyOf(form)));
}

export function keepCopy(form: HTMLFormElement): void {
  const fields = unsavedIn(form)
    .filter((control) => control.type !== "file")
    .map((control) => {
      const { name, value } = control;
      return {
        name,
        index: named(form, name).indexOf(control),
        value,
        checked: isTicked(control),
        isText: control.matches("textarea, [type=text]"),
      };
    });
  if (fields.length === 0) return dropCopy(form);
  stored((storage) =>
    storage.setItem(keyOf(form), JSON.stringify({ revision: revisionOf(form), fields } satisfies Copy)),
  );
}

/** Types an earlier visit's copy back in. If someone has saved since, or its field is gone, its text is handed back instead. */
export function takeUpCopy(form: HTMLFormElement): void {
  const copy = stored((storage) => JSON.parse(storage.getItem(keyOf(form)) ?? "null") as Copy | null);
  if (!copy) return;
  const unplaced: string[] = [];
  dropCopy(form);
  for (const { name, index, value, checked, isText } of copy.fields) {
    const control = named(form, name)[index];
    const isChoice = control?.matches("[type=checkbox], [type=radio]");
    if (control?.value.trim() === value.trim() && isTicked(control) === checked) continue;
    if (
      control &&
      copy.revision === revisionOf(form) &&
      !control.matches(":disabled") &&
      (!isChoice || control.value === value)
    ) {
      Object.assign(control, isChoice ? { checked } : { value });
      for (const happened of ["input", "change"]) control.dispatchEvent(new Event(happened, { bubbles: true }));
    } else if (isText && named(form, name).every((other) => other.value.trim() !== value.trim())) unplaced.push(value);
  }
  handBack(unplaced);
}
