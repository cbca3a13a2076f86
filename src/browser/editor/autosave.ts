// Saves as the writer types. The indicator says "Saved" only while the server has acknowledged the very text on the page.

import { all, debounced, part } from "../lib/page.ts";
import { Copies, type Copy } from "./copies.ts";

export interface Text {
  read(): string;
  write(markdown: string): void;
  /** An input method is in the middle of a word. */
  isComposing(): boolean;
}

interface Stored {
  base: string;
  title: string;
  text: string;
}

type Answer =
  | { status: "saved"; base: string; merged: Stored | null; words: string; inAll: string }
  | { status: "conflict"; theirs: Stored }
  | { status: "offline" | "signed-out" | "refused"; message?: string };

const PAUSE = 1_500;
const LONGEST_WAIT = 15_000;
const RETRY = 4_000;

async function send(copy: Copy, over = ""): Promise<Answer> {
  try {
    const response = await fetch("../autosave", { method: "POST", body: new URLSearchParams({ ...copy, over }), signal: AbortSignal.timeout(30_000) });
    const status = response.ok ? "saved" : ({ 401: "signed-out", 409: "conflict" }[response.status] ?? "refused");
    return { ...(await response.json()), status };
  } catch {
    return { status: "offline" };
  }
}

export class Autosave {
  private readonly form: HTMLFormElement;
  private readonly text: Text;
  private readonly copies: Copies;
  /** Once it aborts, the page belongs to another chapter or step. */
  private readonly gone: AbortSignal;
  private readonly indicator = part("#save-state");
  /** Counts changes, so that an answer can tell whether it is about the latest. */
  private changes = Number(this.indicator.dataset.state === "unsaved");
  private acknowledged = 0;
  private sending?: Promise<void>;
  private timer?: number;
  private waitingSince?: number;
  private theirs?: Stored;
  private over?: string;

  constructor(form: HTMLFormElement, text: Text, writer: string, item: string, gone: AbortSignal) {
    [this.form, this.text, this.copies, this.gone] = [form, text, new Copies(writer, item), gone];
    part("#keep-mine").addEventListener("click", () => this.settle(true));
    part("#take-theirs").addEventListener("click", () => this.settle(false));
    addEventListener("pagehide", () => this.keepCopy(), { signal: gone });
    addEventListener("beforeunload", (leaving) => this.isSaved() || [this.keepCopy(), leaving.preventDefault()], { signal: gone });
    for (const wakes of ["online", "focus", "visibilitychange"]) addEventListener(wakes, () => void this.save(), { signal: gone });
    gone.addEventListener("abort", () => [this.keepCopy(), this.save()]);
  }

  changed(): void {
    this.changes++;
    if (this.indicator.dataset.state !== "failed") this.show("unsaved");
    this.keepCopySoon();
    this.waitingSince ??= Date.now();
    this.saveIn(Math.min(PAUSE, this.waitingSince + LONGEST_WAIT - Date.now()));
  }

  /** Answers whether all that was typed is now saved. */
  async save(): Promise<boolean> {
    // oxlint-disable-next-line no-await-in-loop -- Each save begins from the one before.
    while (this.sending) await this.sending;
    if (!this.isSaved() && !this.theirs) await (this.sending = this.sendNow().finally(() => (this.sending = undefined)));
    return this.isSaved();
  }

  /** Takes up what a closed tab or a dead server left unsaved: this chapter's on the page, any other behind it. */
  async recover(): Promise<void> {
    const left = this.copies.left();
    const own = this.isSaved() ? left.findLast(([, copy]) => copy.chapter === this.field("chapter")?.value) : undefined;
    if (own) {
      const [key, copy] = own;
      this.adopt({ base: copy.base, title: copy.base_title, text: copy.content });
      this.fill("chapters.title", copy["chapters.title"]);
      this.changed();
      if (this.keepCopy()) this.copies.drop(key);
      this.alert("recovered");
    }
    for (const [key, copy] of left.filter((entry) => entry !== own)) {
      // oxlint-disable-next-line no-await-in-loop -- They are saved in the order that they were typed.
      const { status } = await send(copy);
      if (status === "saved" || status === "conflict") this.copies.drop(key);
      this.alert(({ saved: "recovered", conflict: "set-aside" } as Record<string, string>)[status] ?? status);
    }
  }

  private isSaved(): boolean {
    return this.acknowledged === this.changes;
  }

  private async sendNow(): Promise<void> {
    const [copy, changes, hadFailed] = [this.snapshot(), this.changes, this.indicator.dataset.state === "failed"];
    this.waitingSince = undefined;
    const answer = await send(copy, this.over);
    if (answer.status !== "saved") return this.fail(answer);

    this.over = undefined;
    this.acknowledged = changes;
    this.fill("base", answer.base);
    this.fill("base_title", copy["chapters.title"].trim());
    for (const name of ["words", "inAll"] as const) for (const shown of all(`[data-shows=${name}]`, this.form)) shown.textContent = answer[name];
    if (hadFailed) this.alert("");
    // While typing goes on, the next save merges again.
    if (answer.merged && !this.gone.aborted && this.isSaved() && !this.text.isComposing()) {
      this.adopt(answer.merged);
      this.alert("merged");
    }
    if (this.isSaved()) this.copies.drop();
    else this.keepCopy();
    this.show(this.isSaved() ? "saved" : "unsaved");
  }

  private fail(answer: Exclude<Answer, { status: "saved" }>): void {
    this.show("failed");
    const hasCopy = this.keepCopy();
    // The copy is taken up when the item is next opened.
    if (this.gone.aborted) return;
    if (answer.status === "conflict") {
      this.theirs = answer.theirs;
      part("#theirs").textContent = `${answer.theirs.title}\n\n${answer.theirs.text}`.trim();
      return this.alert("conflict");
    }
    this.alert(hasCopy ? answer.status : "no-copy", answer.status === "refused" ? answer.message : "");
    this.saveIn(answer.status === "refused" ? 8 * RETRY : RETRY);
  }

  /** The server has kept the refused text, so either choice loses nothing that it was sent. */
  private settle(keepMine: boolean): void {
    const theirs = this.theirs;
    this.theirs = undefined;
    if (keepMine) this.over = theirs?.base;
    else if (theirs) {
      this.adopt(theirs);
      this.changes++;
    }
    void this.save();
  }

  private adopt({ base, title, text }: Stored): void {
    this.text.write(text);
    this.fill("base", base);
    for (const name of ["base_title", "chapters.title"]) this.fill(name, title);
  }

  private snapshot(): Copy {
    const [chapter = "", base = "", base_title = "", title = base_title] = ["chapter", "base", "base_title", "chapters.title"].map((name) => this.field(name)?.value);
    return { chapter, base, base_title, "chapters.title": title, content: this.text.read() };
  }

  private readonly keepCopySoon = debounced(200, () => this.keepCopy());

  private keepCopy(): boolean {
    return this.isSaved() || this.copies.keep(this.snapshot());
  }

  private saveIn(delay: number): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => void this.save(), delay);
  }

  private show(state: "saved" | "unsaved" | "failed"): void {
    if (this.indicator.dataset.state === state && state !== "saved") return;
    this.indicator.dataset.state = state;
    this.indicator.textContent = this.indicator.dataset[state] ?? "";
  }

  private alert(name: string, detail = ""): void {
    for (const alert of all("[data-alert]", this.form)) {
      alert.hidden = alert.dataset.alert !== name;
      part("[data-detail]", alert).textContent = detail;
    }
    const news = name === "merged" || name === "recovered" ? part(`[data-alert=${name}]`, this.form) : undefined;
    if (news) setTimeout(() => (news.hidden = true), 8_000);
  }

  private field(name: string): HTMLInputElement | null {
    return this.form.querySelector(`[name="${name}"]`);
  }

  private fill(name: string, value: string): void {
    const field = this.field(name);
    if (field) field.value = value;
  }
}
