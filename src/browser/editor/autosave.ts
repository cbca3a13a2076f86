// Decides when the editor talks to its room, and shows how that went. The indicator says "Saved" only while a
// revision holds all that this writer has typed.
import { all, debounced, part, setText } from "../lib/page.ts";
import { showAlert, showClash } from "./alerts.ts";
import { Copies, type Copy } from "./copies.ts";
import { showFaces } from "./others.ts";
import { saveLeft } from "./recovery.ts";
import type { Asked, Caret, Clash, Failure, Keep, Other, Post, Shared, SharedDocument } from "./protocol.ts";
import { Room, type Split } from "./room.ts";

export interface SharedText extends SharedDocument {
  caret(): Caret | null;
  showOthers(others: Other[]): void;
  goOnIn?(chapter: string): void;
}

export interface Opened {
  writer: string;
  item: string;
  chapter: string;
  text: string;
}

const PAUSE = 1_500;
const LONGEST_WAIT = 15_000;
const RETRY = 4_000;
const CALL_IN_EVERY = 20_000;
/** Exchanges are this far apart while others are here. Each person lengthens the pause. */
const [SHORTEST_REST, REST_FOR_EACH] = [80, 8];
const MOST_TRIES = 12;

export class Autosave {
  private readonly form: HTMLFormElement;
  private readonly text: SharedText;
  private readonly copies: Copies;
  private readonly post: Post;
  private readonly room: Room;
  /** This aborts when the page moves to another chapter or step. */
  private readonly gone: AbortSignal;
  private readonly indicator = part("#save-state");
  private turns: Promise<unknown> = Promise.resolve();
  private isHeld: boolean;
  private isSettled = true;
  private others = 0;
  private waitingSince?: number;
  private saveTimer?: number;
  private isCallWaiting = false;
  private calledAt = 0;
  private clash?: Clash;
  private keep?: Asked["keep"];

  constructor(form: HTMLFormElement, text: SharedText, opened: Opened, gone: AbortSignal) {
    [this.form, this.text, this.gone] = [form, text, gone];
    this.copies = new Copies(opened.writer, opened.item);
    // A browser lets a small request outlive its page.
    this.post = (body, isLeaving) => {
      // The copy must name an exchange before its words can be in the room.
      if (!this.room.isShared()) this.keepCopy();
      return fetch(`/items/${opened.item}/room`, {
        method: "POST",
        body,
        keepalive: isLeaving && body.length < 15_000,
        signal: AbortSignal.timeout(30_000),
      });
    };
    this.room = new Room(this.post, opened.chapter, text);
    this.room.onSplit = (split) => this.afterSplit(split);
    // A plain post that is handed back may be older than what is saved, so it is sent only when its writer acts.
    const saved = form.querySelector<HTMLElement>("[data-saved-text]")?.dataset.savedText;
    this.isHeld = saved !== undefined && saved !== opened.text;
    // The browser may also have kept what was typed in the text area before the editor was there.
    if (saved !== undefined || text.read() !== opened.text) this.room.resume({ from: saved ?? opened.text });

    const listening = { signal: gone };
    for (const button of all("[data-keeps]", form))
      button.addEventListener("click", () => this.choose(button.dataset.keeps as Keep));
    addEventListener("lorehall:signal", () => this.callSoon(), listening);
    addEventListener("pagehide", () => void this.leave(), listening);
    addEventListener(
      "beforeunload",
      (leaving) => this.isKept() || [this.keepCopy(), leaving.preventDefault()],
      listening,
    );
    for (const wakes of ["online", "focus", "visibilitychange"])
      addEventListener(wakes, () => void this.call("soon"), listening);
    const callingIn = setInterval(() => document.hidden || this.callSoon(), CALL_IN_EVERY);
    gone.addEventListener("abort", () => [clearInterval(callingIn), void this.leave().finally(this.copies.release)]);
  }

  changed(): void {
    this.isHeld = false;
    if (this.indicator.dataset.state !== "failed") this.show("unsaved");
    this.keepCopySoon();
    this.waitingSince ??= Date.now();
    this.saveIn(Math.min(PAUSE, this.waitingSince + LONGEST_WAIT - Date.now()));
    this.moved();
  }

  moved(): void {
    if (this.others > 0) this.callSoon();
  }

  /** Returns whether all that was typed is saved. If so, the page has the text of the latest revision. */
  async save(): Promise<boolean> {
    this.isHeld = false;
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      // oxlint-disable-next-line no-await-in-loop -- Each exchange begins from the one before.
      if (!(await this.call("now"))) return false;
      if (this.isSaved() && !this.room.isBehind()) return true;
      // oxlint-disable-next-line no-await-in-loop -- Someone else may have the room's next place.
      if (tries > 0) await new Promise((waited) => setTimeout(waited, 100));
    }
    return this.isSaved();
  }

  /** If saving brings in others' words, the form still names the text that the writer saw, and is refused. */
  async saveAsSeen(): Promise<boolean> {
    const seen = { base: this.value("base"), received: this.room.received };
    const isSaved = await this.save();
    if (isSaved && this.room.received !== seen.received) this.fill("base", seen.base);
    return isSaved;
  }

  act: Room["act"] = (make) =>
    this.inTurn(async () => {
      const outcome =
        this.clash || this.isHeld ? "impossible" : await this.room.act(make, { caret: this.text.caret() });
      void this.call("now");
      return outcome;
    });

  /** What was unsent in the other half, and a title that was being changed, are saved to their own chapter. */
  private afterSplit({ from, isOwn, left }: Split): void {
    const { chapter } = this.room;
    const titles = { base_title: this.value("base_title"), "chapters.title": this.value("chapters.title") };
    const isRetitled = chapter !== from && titles.base_title !== titles["chapters.title"].trim();
    if (left || isRetitled) {
      const untitled = { base_title: "", "chapters.title": "" };
      const copy = { chapter: from, from: "", content: "", ...left, ...(chapter === from ? untitled : titles) };
      const key = this.copies.keepAside(copy);
      void this.saveCopy(key, copy).then((outcome) => outcome === "recovered" || showAlert(outcome));
    }
    if (chapter === from || this.gone.aborted) return;
    for (const name of Object.keys(titles)) this.fill(name, "");
    this.fill("chapter", chapter);
    this.text.goOnIn?.(chapter);
    dispatchEvent(new CustomEvent("lorehall:redraw", { detail: `?chapter=${chapter}` }));
    if (!isOwn) showAlert("split");
  }

  private async saveCopy(key: string, copy: Copy): Promise<string> {
    const outcome = await saveLeft(copy, this.post);
    if (outcome === "recovered" || outcome === "set-aside") this.copies.drop(key);
    return outcome;
  }

  /** Recovers what a closed tab or a dead server left unsaved. Other chapters are saved in the background. */
  async begin(): Promise<void> {
    const others = await this.inTurn(() => this.takeUpCopy());
    if (!this.isSaved() && !this.isHeld) this.changed();
    for (const [key, copy] of others) {
      // oxlint-disable-next-line no-await-in-loop -- They are saved in the order that they were typed.
      showAlert(await this.saveCopy(key, copy));
    }
    await this.call("soon");
  }

  /** Puts the latest copy of this chapter on the page, and returns the other copies. */
  private async takeUpCopy(): Promise<[string, Copy][]> {
    const left = await this.copies.left();
    const own =
      this.isSaved() && !this.gone.aborted
        ? left.findLast(([, copy]) => copy.chapter === this.room.chapter && copy.from !== undefined)
        : undefined;
    if (own) {
      const [key, copy] = own;
      this.text.write(copy.content);
      this.room.resume({ from: copy.from ?? "", sending: copy.sending });
      this.fill("base_title", copy.base_title);
      this.fill("chapters.title", copy["chapters.title"]);
      if (this.keepCopy()) this.copies.drop(key);
      showAlert("recovered");
    }
    return left.filter((entry) => entry !== own);
  }

  /** Returns whether the server has everything, even if not yet as a revision. */
  private isKept(): boolean {
    return this.room.isShared() && this.value("chapters.title").trim() === this.value("base_title");
  }

  isSaved(): boolean {
    return this.isSettled && this.isKept();
  }

  private callSoon(): void {
    if (this.isCallWaiting || this.gone.aborted) return;
    this.isCallWaiting = true;
    const rest =
      this.indicator.dataset.state === "failed" ? PAUSE : Math.max(SHORTEST_REST, this.others * REST_FOR_EACH);
    const call = (): Promise<boolean> => {
      this.isCallWaiting = false;
      return this.exchange("no");
    };
    setTimeout(() => void this.inTurn(call), this.calledAt + rest - Date.now());
  }

  private call(settle: Asked["settle"]): Promise<boolean> {
    return this.inTurn(() => this.exchange(settle));
  }

  private inTurn<Outcome>(work: () => Promise<Outcome>): Promise<Outcome> {
    const turn = this.turns.then(work);
    this.turns = turn.catch(reportError);
    return turn;
  }

  /** The local copy stays for the item's next opening, unless the room confirms that it has everything. */
  private leave(): Promise<boolean> {
    this.keepCopy();
    const asked = { ...this.asked("now"), isLeaving: true };
    return this.inTurn(async () => {
      const isDone =
        !this.clash && !this.isHeld && (await this.room.exchange(asked)).status === "shared" && this.room.isShared();
      if (isDone) this.copies.drop();
      return isDone;
    });
  }

  private asked(settle: Asked["settle"]): Asked {
    const { text } = this;
    return {
      settle,
      keep: this.keep,
      // An exchange can take several requests, and each has the caret as it is then.
      get caret() {
        return text.caret();
      },
      title: this.value("chapters.title"),
      baseTitle: this.value("base_title"),
    };
  }

  private async exchange(settle: Asked["settle"]): Promise<boolean> {
    if (this.clash || this.isHeld || this.gone.aborted) return false;
    const [asked, hadFailed] = [this.asked(settle), this.indicator.dataset.state === "failed"];
    if (settle !== "no") this.waitingSince = undefined;
    this.calledAt = Date.now();
    const { chapter, received } = this.room;
    const answer = await this.room.exchange(asked);
    if (this.gone.aborted) return false;
    // After a split, that answer was about the chapter that the writer has left.
    if (chapter !== this.room.chapter) return this.exchange(settle);
    if (answer.status !== "shared") return this.fail(answer);
    this.take(answer, asked);
    if (answer.refusal) return this.fail({ status: "refused", message: answer.refusal });
    if (answer.isRemoved) showAlert("removed");
    else if (hadFailed || !part("[data-alert=removed]", this.form).hidden) showAlert("");
    if (hadFailed && this.room.received !== received && !this.form.querySelector("[data-alert]:not([hidden])"))
      showAlert("merged");
    if (this.isKept()) this.copies.drop();
    else this.keepCopySoon();
    if (!this.isSaved() || this.indicator.dataset.state !== "saved" || settle === "now")
      this.show(this.isSaved() ? "saved" : "unsaved");
    if (!this.isSaved() && this.waitingSince === undefined) this.saveIn(PAUSE);
    if (this.room.isBehind() || !this.room.isShared()) this.moved();
    return true;
  }

  private take(answer: Shared, asked: Asked): void {
    [this.isSettled, this.others, this.keep] = [answer.isSettled, answer.others.length, undefined];
    const isTitleTaken = asked.title?.trim() === asked.baseTitle || (asked.settle !== "no" && !answer.refusal);
    // If the title has been edited since it was sent, the next save merges it again.
    if (isTitleTaken && this.value("chapters.title") !== asked.title)
      this.fill("base_title", asked.title?.trim() ?? "");
    else if (isTitleTaken) {
      if (asked.title?.trim() !== answer.title) this.fill("chapters.title", answer.title);
      this.fill("base_title", answer.title);
      for (const shown of answer.title ? all("[data-shows=title]", this.form) : []) setText(shown, answer.title);
    }
    const isNewRevision = this.value("revision") !== `${answer.revision}`;
    this.fill("base", answer.base);
    this.fill("revision", `${answer.revision}`);
    for (const name of ["words", "inAll"] as const)
      for (const shown of all(`[data-shows=${name}]`, this.form)) setText(shown, answer[name]);
    this.showOthers(answer.others);
    if (isNewRevision) this.form.dispatchEvent(new Event("lorehall:saved"));
  }

  private fail(answer: Clash | Failure): false {
    const hasCopy = this.keepCopy();
    this.showOthers([]);
    this.others = 0;
    // With nothing to lose, an unreachable site or a locked text is no failure.
    if (["offline", "refused"].includes(answer.status) && this.isSaved()) return false;
    this.show("failed");
    if (answer.status === "clash") {
      showClash((this.clash = answer));
      return false;
    }
    showAlert(
      hasCopy ? answer.status : "no-copy",
      answer.status === "refused" || answer.status === "shut-out" ? answer.message : "",
    );
    this.saveIn(answer.status === "refused" || answer.status === "shut-out" ? 8 * RETRY : RETRY);
    return false;
  }

  private showOthers(others: Other[]): void {
    showFaces(others);
    this.text.showOthers(others);
  }

  /** The history has the text that is not chosen, so no choice loses anything. */
  private choose(keep: Keep): void {
    [this.keep, this.clash] = [[keep, this.clash?.key ?? ""], undefined];
    void this.save();
  }

  private readonly keepCopySoon = debounced(200, () => this.gone.aborted || this.keepCopy());

  private keepCopy(): boolean {
    if (this.isKept()) return true;
    const titles = { base_title: this.value("base_title"), "chapters.title": this.value("chapters.title") };
    return this.copies.keep({
      ...this.room.standing(),
      ...titles,
      chapter: this.room.chapter,
      content: this.text.read(),
    } satisfies Copy);
  }

  private saveIn(delay: number): void {
    clearTimeout(this.saveTimer);
    this.saveTimer = window.setTimeout(() => void this.call("soon"), delay);
  }

  private show(state: "saved" | "unsaved" | "failed"): void {
    if (this.indicator.dataset.state === state && state !== "saved") return;
    this.indicator.dataset.state = state;
    setText(this.indicator, this.indicator.dataset[state] ?? "");
  }

  private value(name: string): string {
    return this.form.querySelector<HTMLInputElement>(`[name="${name}"]`)?.value ?? "";
  }

  private fill(name: string, value: string): void {
    const field = this.form.querySelector<HTMLInputElement>(`[name="${name}"]`);
    if (field && field.value !== value) field.value = value;
  }
}
