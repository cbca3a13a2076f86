// Unsaved text, kept in the browser. Each tab has its own copy, and each writer sees only theirs.

import type { Standing } from "./protocol.ts";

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

/** A page that is being reloaded takes a moment to let go. */
const LETTING_GO = 700;

/** A tab holds a lock named after its copy. A site on plain HTTP has no locks, and there the tab answers a call. */
function claim(key: string): () => void {
  const channel = new BroadcastChannel(key);
  // oxlint-disable-next-line unicorn/require-post-message-target-origin -- A channel has no target.
  channel.addEventListener("message", ({ data }) => data === "anyone?" && channel.postMessage("here"));
  const released = new AbortController();
  const untilReleased = new Promise((ended) => released.signal.addEventListener("abort", ended));
  if ("locks" in navigator) void navigator.locks.request(key, () => untilReleased).catch(() => undefined);
  return () => [channel.close(), released.abort()];
}

function isClaimed(key: string): Promise<boolean> {
  const signal = AbortSignal.timeout(LETTING_GO);
  if (navigator.locks) return navigator.locks.request(key, { signal }, () => false).catch(() => signal.aborted);
  const channel = new BroadcastChannel(key);
  return new Promise<boolean>((answered) => {
    channel.addEventListener("message", ({ data }) => data === "here" && answered(true));
    signal.addEventListener("abort", () => answered(false));
    // oxlint-disable-next-line unicorn/require-post-message-target-origin -- A channel has no target.
    channel.postMessage("anyone?");
  }).finally(() => channel.close());
}

export class Copies {
  private readonly prefix: string;
  private readonly own: string;

  /** Says that this tab no longer looks after its copy. */
  readonly release: () => void;

  constructor(writer: string, item: string) {
    this.prefix = `${PREFIX}copy:${writer}:${item}:`;
    this.own = `${this.prefix}${Date.now()}:${Math.random()}`;
    this.release = claim(this.own);
  }

  /** Returns false if the browser refuses to store the copy. */
  keep(copy: Copy): boolean {
    return attempt(() => [localStorage.setItem(this.own, JSON.stringify(copy))]) !== undefined;
  }

  /** Keeps a copy of another text than the open one, and returns its key. */
  keepAside(copy: Copy): string {
    const key = `${this.own}:${Math.random()}`;
    attempt(() => localStorage.setItem(key, JSON.stringify(copy)));
    return key;
  }

  drop(key = this.own): void {
    attempt(() => localStorage.removeItem(key));
  }

  /** Returns the copies that earlier visits left, oldest first. A tab that is still open saves its own. */
  async left(): Promise<[string, Copy][]> {
    const keys = keysUnder(this.prefix).filter((key) => !key.startsWith(this.own));
    const claimed = await Promise.all(keys.map(isClaimed));
    return keys
      .filter((_, index) => !claimed[index])
      .flatMap((key) => attempt((): [string, Copy][] => [[key, JSON.parse(localStorage.getItem(key) ?? "")]]) ?? []);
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
