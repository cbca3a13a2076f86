// Decides when the editor talks to its room, and shows how that went. The indicator says "Saved" only while a
// revision holds all that this writer has typed.
import { all, debounced, element, part } from "../lib/page.ts";
import { Copies, type Copy } from "./copies.ts";
import { showFaces } from "./others.ts";
import { saveLeft } from "./recovery.ts";
import {
  type Asked,
  type Caret,
  type Clash,
  type Failure,
  type Keep,
  type Other,
  type Post,
  Room,
  type Shared,
  type Text,
} from "./room.ts";

export interface SharedText extends Text {
  caret(): Caret | null;
  showOthers(others: Other[]): void;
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
const MOST_TRIES = 4;

export class Autosave {
  private readonly form: HTMLFormElement;
  private readonly text: SharedText;
  private readonly chapter: string;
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
    [this.form, this.text, this.chapter, this.gone] = [form, text, opened.chapter, gone];
    this.copies = new Copies(opened.writer, opened.item);
    // A browser lets a small request outlive its page.
    this.post = (body, isLeaving) =>
      fetch(`/items/${opened.item}/room`, {
        method: "POST",
        body,
        keepalive: isLeaving && body.length < 15_000,
        signal: AbortSignal.timeout(30_000),
      });
    this.room = new Room(this.post, opened.chapter, text, opened.text);
    // A plain post that is handed back may be older than what is saved, so it is sent only when its writer acts.
    const saved = form.querySelector<HTMLElement>("[data-saved-text]")?.dataset.savedText;
    this.isHeld = saved !== undefined && saved !== opened.text;
    if (saved !== undefined) this.room.resume({ from: saved });

    const listening = { signal: gone };
    for (const button of all("[data-keeps]", form))
      button.addEventListener("click", () => this.choose(button.dataset.keeps as Keep));
    addEventListener("lorehall:signal", () => this.callSoon(), listening);
    addEventListener("pagehide", () => this.leave(), listening);
    addEventListener(
      "beforeunload",
      (leaving) => this.isKept() || [this.keepCopy(), leaving.preventDefault()],
      listening,
    );
    for (const wakes of ["online", "focus", "visibilitychange"])
      addEventListener(wakes, () => void this.call("soon"), listening);
    const callingIn = setInterval(() => document.hidden || this.callSoon(), CALL_IN_EVERY);
    gone.addEventListener("abort", () => [clearInterval(callingIn), this.leave()]);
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
    }
    return this.isSaved();
  }

  /** If saving brings in others' words, the form still names the text that the writer saw, and is refused. */
  async saveAsSeen(): Promise<boolean> {
    const seen = { base: this.value("base"), text: this.text.read() };
    const isSaved = await this.save();
    if (isSaved && this.text.read() !== seen.text) this.fill("base", seen.base);
    return isSaved;
  }

  /** Recovers what a closed tab or a dead server left unsaved. Other chapters are saved in the background. */
  async begin(): Promise<void> {
    const left = this.copies.left();
    const own = this.isSaved()
      ? left.findLast(([, copy]) => copy.chapter === this.chapter && copy.from !== undefined)
      : undefined;
    if (own) {
      const [key, copy] = own;
      this.text.write(copy.content);
      this.room.resume({ from: copy.from ?? "", sending: copy.sending });
      this.fill("base_title", copy.base_title);
      this.fill("chapters.title", copy["chapters.title"]);
      if (this.keepCopy()) this.copies.drop(key);
      this.alert("recovered");
    }
    if (!this.isSaved() && !this.isHeld) this.changed();
    for (const [key, copy] of left.filter((entry) => entry !== own)) {
      // oxlint-disable-next-line no-await-in-loop -- They are saved in the order that they were typed.
      const outcome = await saveLeft(copy, this.post);
      if (outcome === "recovered" || outcome === "set-aside") this.copies.drop(key);
      this.alert(outcome);
    }
    await this.call("soon");
  }

  alert(name: string, detail = ""): void {
    for (const alert of all("[data-alert]", this.form)) {
      alert.hidden = alert.dataset.alert !== name;
      part("[data-detail]", alert).textContent = detail;
    }
    const news = ["merged", "recovered", "pictures", "moved"].includes(name)
      ? part(`[data-alert=${name}]`, this.form)
      : undefined;
    if (news) setTimeout(() => (news.hidden = true), name === "pictures" || name === "moved" ? 20_000 : 8_000);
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

  private inTurn(work: () => Promise<boolean>): Promise<boolean> {
    const turn = this.turns.then(work);
    this.turns = turn.catch(reportError);
    return turn;
  }

  /** The local copy stays for the item's next opening, unless the room confirms that it has everything. */
  private leave(): void {
    this.keepCopy();
    const asked = { ...this.asked("now"), isLeaving: true };
    void this.inTurn(async () => {
      const isDone =
        !this.clash && !this.isHeld && (await this.room.exchange(asked)).status === "shared" && this.room.isShared();
      if (isDone) this.copies.drop();
      return isDone;
    });
  }

  private asked(settle: Asked["settle"]): Asked {
    return {
      settle,
      keep: this.keep,
      caret: this.text.caret(),
      title: this.value("chapters.title"),
      baseTitle: this.value("base_title"),
    };
  }

  private async exchange(settle: Asked["settle"]): Promise<boolean> {
    if (this.clash || this.isHeld || this.gone.aborted) return false;
    const [asked, hadFailed] = [this.asked(settle), this.indicator.dataset.state === "failed"];
    if (settle !== "no") this.waitingSince = undefined;
    this.calledAt = Date.now();
    const answering = this.room.exchange(asked);
    // The copy must name an exchange before its words can be in the room.
    if (!this.room.isShared()) this.keepCopy();
    const answer = await answering;
    if (this.gone.aborted) return false;
    if (answer.status !== "shared") return this.fail(answer);
    this.take(answer, asked);
    if (answer.refusal) return this.fail({ status: "refused", message: answer.refusal });
    if (answer.isRemoved) this.alert("removed");
    else if (hadFailed || !part("[data-alert=removed]", this.form).hidden)
      this.alert(hadFailed && answer.changes.length > 0 ? "merged" : "");
    if (this.isKept()) this.copies.drop();
    else this.keepCopy();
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
      for (const shown of answer.title ? all("[data-shows=title]", this.form) : []) shown.textContent = answer.title;
    }
    const isNewRevision = this.value("revision") !== `${answer.revision}`;
    this.fill("base", answer.base);
    this.fill("revision", `${answer.revision}`);
    for (const name of ["words", "inAll"] as const)
      for (const shown of all(`[data-shows=${name}]`, this.form)) shown.textContent = answer[name];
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
    if (answer.status === "clash") return this.showClash(answer);
    this.alert(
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

  private showClash(clash: Clash): false {
    this.clash = clash;
    const list = part("#clashes");
    const side = (words: string, whose = ""): HTMLElement => {
      const shown = element("p", { className: "clash", dir: "auto" }, words || (list.dataset.removed ?? ""));
      shown.dataset.whose = whose;
      return shown;
    };
    list.replaceChildren(
      ...clash.passages.map(({ mine, theirs }) =>
        element(
          "div",
          { className: "grid gap-2 sm:grid-cols-2" },
          side(theirs, list.dataset.theirs),
          side(mine, list.dataset.mine),
        ),
      ),
    );
    this.alert("conflict");
    return false;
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
      chapter: this.chapter,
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
    this.indicator.textContent = this.indicator.dataset[state] ?? "";
  }

  private value(name: string): string {
    return this.form.querySelector<HTMLInputElement>(`[name="${name}"]`)?.value ?? "";
  }

  private fill(name: string, value: string): void {
    const field = this.form.querySelector<HTMLInputElement>(`[name="${name}"]`);
    if (field && field.value !== value) field.value = value;
  }
}

/** Every way out of the form waits for the save, and stays here if it fails. `prepare` fills in what the form sends. */
export function saveBeforeLeaving(
  form: HTMLFormElement,
  autosave: Autosave,
  gone: AbortSignal,
  prepare: (button: HTMLElement | null) => void,
): void {
  let isLeaving = false;
  async function leave(button: HTMLElement | null): Promise<void> {
    form.ariaBusy = "true";
    const actsOnText = /^(remove|split|hold)-chapter/.test(button?.getAttribute("value") ?? "");
    const isSaved = await (actsOnText ? autosave.saveAsSeen() : autosave.save());
    form.removeAttribute("aria-busy");
    if (!isSaved && (actsOnText || !autosave.isSaved())) return;
    prepare(button);
    // A form cannot be submitted again from within its own event.
    setTimeout(() => {
      // Without a revision the form navigates and saves nothing.
      const revision = part<HTMLInputElement>("[name=revision]", form);
      [isLeaving, revision.disabled] = [true, !isSaved];
      form.requestSubmit(button?.isConnected ? button : null);
      [isLeaving, revision.disabled] = [false, false];
    });
  }
  form.addEventListener("submit", (submit) => {
    if (isLeaving) return;
    submit.preventDefault();
    if (!form.ariaBusy) void leave(submit.submitter);
  });
  const onKey = (press: KeyboardEvent): void => {
    if (press.key !== "s" || !(press.ctrlKey || press.metaKey)) return;
    press.preventDefault();
    void autosave.save();
  };
  document.addEventListener("keydown", onKey, { signal: gone });
}
