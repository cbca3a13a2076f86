// Unsaved text, kept in the browser. Each tab has its own copy, and each writer sees only theirs.

import type { Standing } from "./room.ts";

export interface Copy extends Partial<Standing> {
  chapter: string;
  "chapters.title": string;
  content: string;
  /** A copy from the first release has the hash of the text that it began from, in place of the text. */
  base?: string;
  base_title: string;
}

const PREFIX = "lorehall:";

/** A browser may refuse all storage, or have no space left. */
function attempt<Outcome>(work: () => Outcome): Outcome | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function keysUnder(prefix: string): string[] {
  return (
    attempt(() =>
      Object.keys(localStorage)
        .filter((key) => key.startsWith(prefix))
        .toSorted(),
    ) ?? []
  );
}

export class Copies {
  private readonly prefix: string;
  private readonly own: string;

  constructor(writer: string, item: string) {
    this.prefix = `${PREFIX}copy:${writer}:${item}:`;
    this.own = `${this.prefix}${Date.now()}:${Math.random()}`;
  }

  /** Returns false if the browser refuses to store the copy. */
  keep(copy: Copy): boolean {
    return attempt(() => [localStorage.setItem(this.own, JSON.stringify(copy))]) !== undefined;
  }

  drop(key = this.own): void {
    attempt(() => localStorage.removeItem(key));
  }

  /** Returns the copies that earlier visits left, oldest first. */
  left(): [string, Copy][] {
    return keysUnder(this.prefix).flatMap(
      (key) => attempt((): [string, Copy][] => [[key, JSON.parse(localStorage.getItem(key) ?? "")]]) ?? [],
    );
  }
}

export function dismiss(finding: string): void {
  attempt(() => localStorage.setItem(`${PREFIX}dismissed:${finding}`, ""));
}

export function isDismissed(finding: string): boolean {
  return attempt(() => localStorage.getItem(`${PREFIX}dismissed:${finding}`)) === "";
}

export function isTypographyOn(): boolean {
  return attempt(() => localStorage.getItem(`${PREFIX}plain-typing`)) !== "";
}

export function setTypography(isOn: boolean): void {
  attempt(() =>
    isOn ? localStorage.removeItem(`${PREFIX}plain-typing`) : localStorage.setItem(`${PREFIX}plain-typing`, ""),
  );
}

export function forgetAll(): void {
  for (const key of keysUnder(PREFIX)) localStorage.removeItem(key);
}
