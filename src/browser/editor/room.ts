// One tab's side of a room. It sends the steps that are not confirmed yet, and takes in everyone else's. Where steps
// cannot be rebased, it sends the whole text for the server to merge. One exchange is under way at a time.
import { applied, checksumOf, spliceOf } from "../lib/splices.ts";
import {
  type Act,
  type Answer,
  type Asked,
  type Change,
  type Entry,
  type Failure,
  type Post,
  type SharedDocument,
  type Standing,
  type Steps,
  randomId,
  send,
} from "./protocol.ts";

interface Sending {
  id: string;
  text: string;
  unsent: Steps;
}

export interface Split {
  /** The writer was in this chapter before the split. */
  from: string;
  isOwn: boolean;
  /** This is what they had typed, and not yet sent, in the half that they are no longer in. */
  left?: { chapter: string; from: string; content: string };
}

const MOST_ROUNDS = 6;
/** A larger document would make its exchange too slow. Newcomers then replay more of the log. */
const LARGEST_SNAPSHOT = 2_000_000;

export class Room {
  /** This changes when a split takes the writer to a new chapter. */
  chapter: string;
  /** This counts the times that others' changes have been taken in. */
  received = 0;
  onSplit?: (split: Split) => void;
  private readonly post: Post;
  private readonly document: SharedDocument;
  private readonly seat = randomId();
  private log?: { id: string; version: number; isBroken?: boolean };
  /** While this is set, the page's text descends from it, and must be merged whole. */
  private mergesFrom?: string;
  /** A batch that got no answer is sent again as it was. */
  private sending?: Sending;
  private ownAct?: { id: string; isTaken: boolean };
  /** The room could not be reached, so the writer has not seen what others did. */
  private wasAway = false;
  private lateTries = 0;
  private sendsText = false;
  private wantsSnapshot = false;
  private isTooLarge = false;
  /** The last answer left something that can be sent at once. */
  private hasMore = false;
  private isWaiting = false;

  constructor(post: Post, chapter: string, document: SharedDocument) {
    [this.post, this.chapter, this.document] = [post, chapter, document];
  }

  standing(): Standing {
    const { sending } = this;
    return {
      from: this.mergesFrom ?? this.document.confirmedText(),
      sending: sending && { id: sending.id, text: sending.text },
    };
  }

  /** Goes on from where another tab stood. The page has that tab's text. */
  resume({ from, sending }: Standing): void {
    [this.mergesFrom, this.sending] = [from, sending && { ...sending, unsent: { steps: [] } }];
  }

  /** Returns whether the room has all that is on the page. */
  isShared(): boolean {
    if (this.mergesFrom === undefined) return !this.document.hasUnsent();
    return (this.sending?.text ?? this.mergesFrom) === this.mergesFrom && this.document.read() === this.mergesFrom;
  }

  /** The room has sent something that the page could not take in yet. */
  isBehind(): boolean {
    return this.isWaiting || !this.log;
  }

  async exchange(asked: Asked): Promise<Answer> {
    const { chapter } = this;
    for (let round = 1; ; round++) {
      this.hasMore = false;
      // oxlint-disable-next-line no-await-in-loop -- Each round begins from the one before.
      const answer = await (this.mergesFrom === undefined ? this.sendSteps(asked) : this.sendWhole(asked));
      if (!this.hasMore || round === MOST_ROUNDS || chapter !== this.chapter) return answer;
    }
  }

  /**
   * Sends steps that the page takes in only if the server does, such as a split. `make` builds them anew for each try,
   * when nothing else is unsent.
   */
  async act(make: () => Act | undefined, asked: Asked = {}): Promise<"done" | "impossible" | "decided" | Failure> {
    const { chapter } = this;
    for (let tries = 0; tries < 2 * MOST_ROUNDS && chapter === this.chapter; tries++) {
      const isReady = this.isShared() && !this.isBehind() && this.mergesFrom === undefined;
      const act = isReady ? make() : undefined;
      if (isReady && !act) return "impossible";
      const own = (this.ownAct = { id: randomId(), isTaken: false });
      const batch = act && { ...act, steps: JSON.stringify({ ...act.steps, isAct: true }), tries: 1 };
      // oxlint-disable-next-line no-await-in-loop -- Each try begins from the answer to the one before.
      let answer = await (batch ? this.sendBatch(asked, own.id, batch) : this.exchange(asked));
      // oxlint-disable-next-line no-await-in-loop -- If only the answer was lost, the log has the steps.
      if (batch && answer.status === "offline") answer = await this.exchange(asked);
      if (answer.status !== "shared") return answer.status === "clash" ? "impossible" : answer;
      if (own.isTaken || (batch && answer.log?.outcome === "taken")) return "done";
      if (answer.log?.outcome === "decided") return "decided";
      // oxlint-disable-next-line no-await-in-loop -- Someone else has the next place.
      if (answer.log?.entries.length === 0) await new Promise((waited) => setTimeout(waited, 100));
    }
    return "impossible";
  }

  private nextSending(): Sending {
    const unsent = this.document.unsent();
    return (this.sending ??= { id: randomId(), text: this.document.read(), unsent });
  }

  private async sendSteps(asked: Asked): Promise<Answer> {
    const sending = this.log && !this.log.isBroken && this.document.hasUnsent() ? this.nextSending() : undefined;
    const batch = sending && {
      steps: JSON.stringify(sending.unsent),
      tries: this.isWaiting ? 0 : this.lateTries,
      ...(this.sendsText
        ? { text: sending.text }
        : { change: spliceOf(this.document.confirmedText(), sending.text), checksum: checksumOf(sending.text) }),
    };
    const answer = await this.sendBatch(asked, sending?.id ?? randomId(), batch);
    // The steps would bring what was refused again, even after the writer has deleted it.
    if (answer.status === "refused" && sending) [this.sending, this.mergesFrom] = [undefined, this.standing().from];
    else if (answer.status !== "shared") this.wasAway = true;
    return answer;
  }

  private async sendBatch(asked: Asked, id: string, batch?: object): Promise<Answer> {
    const offered = this.wantsSnapshot && this.log && !asked.isLeaving ? this.document.snapshot() : undefined;
    this.isTooLarge ||= (offered?.length ?? 0) > LARGEST_SNAPSHOT;
    const snapshot = this.isTooLarge ? undefined : offered;
    const { chapter, seat, log: had } = this;
    const answer = await send(this.post, { ...asked, chapter, seat, id, log: { ...had, batch, snapshot } });
    if (answer.status !== "shared" || !answer.log) return answer;
    const { outcome, entries, wantsSnapshot, ...log } = answer.log;
    const parsed = entries.map((entry) => JSON.parse(entry) as Entry);
    this.wantsSnapshot = wantsSnapshot && offered === undefined && !this.isTooLarge;
    this.sendsText = outcome === "send-text";
    this.lateTries = outcome === "too-late" ? this.lateTries + 1 : 0;
    this.isWaiting = false;
    if (!had || had.isBroken) this.join(log, parsed);
    else if (outcome === "lost") this.startOver();
    else this.takeIn(had, parsed);
    this.hasMore ||= this.sendsText || (outcome === "too-late" && entries.length > 0 && !this.isWaiting);
    return answer;
  }

  private join(log: { id: string; version: number }, entries: Entry[]): void {
    if (this.document.isBusy()) return void (this.log = undefined);
    // What was typed before the room first answered may be far from its text by now.
    if (this.wasAway && this.document.hasUnsent()) return this.startOver();
    const isSound = attempted(() => this.document.join(entries.map(changeOf)));
    this.log = { ...log, isBroken: !isSound };
    this.hasMore = !isSound || this.document.hasUnsent();
    this.wasAway = false;
  }

  /** Leaves the log. What is unsent is merged whole, and then the log is joined again. */
  private startOver(): void {
    if (this.document.hasUnsent()) this.mergesFrom = this.document.confirmedText();
    [this.log, this.hasMore, this.wasAway] = [undefined, true, false];
  }

  private takeIn(log: { version: number }, entries: Entry[]): void {
    const [first] = entries;
    const own = first?.seat === this.seat ? changeOf(first) : undefined;
    if (own && "steps" in own && !own.isAct) {
      this.document.confirm(own.steps.length, first?.id === this.sending?.id ? this.sending?.text : undefined);
      log.version++;
      entries = entries.slice(1);
    }
    this.sending = undefined;
    this.isWaiting = entries.length > 0 && this.document.isBusy();
    if (this.isWaiting) return;
    const { chapter } = this;
    while (entries.length > 0 && chapter === this.chapter) {
      const splitAt = entries.findIndex((entry) => entry.moved);
      const run = entries.slice(0, splitAt < 0 ? undefined : Math.max(1, splitAt));
      if (!attempted(() => this.receive(run))) return this.startOver();
      log.version += run.length;
      entries = entries.slice(run.length);
    }
    this.wasAway = false;
  }

  /** A run is one split, or any number of other entries. Returns false if the page's steps clash with it. */
  private receive(run: Entry[]): boolean {
    const [first] = run;
    const isOwn = run.some((entry) => entry.id === this.ownAct?.id && entry.seat === this.seat);
    if (isOwn && this.ownAct) this.ownAct.isTaken = true;
    this.received++;
    if (!first?.moved || !this.document.split) return this.document.receive(run.map(changeOf), this.wasAway);
    const [from, to] = [this.chapter, first.moved.chapter];
    const halves = [first.steps ?? "", first.moved.steps].map((steps) => JSON.parse(steps) as Steps);
    const { goesOn, left } = this.document.split(halves as [Steps, Steps], isOwn);
    if (goesOn) this.chapter = to;
    this.onSplit?.({ from, isOwn, left: left && { ...left, chapter: goesOn ? from : to } });
    return true;
  }

  private async sendWhole(asked: Asked): Promise<Answer> {
    const [isRepeat, sending, base = ""] = [this.sending !== undefined, this.nextSending(), this.mergesFrom];
    const { chapter, seat } = this;
    const change = spliceOf(base, sending.text);
    const answer = await send(this.post, { ...asked, chapter, seat, id: sending.id, base, change });
    if (answer.status === "shared") {
      this.document.confirm(sending.unsent.steps.length, sending.text);
      this.received += answer.changes.length;
      // An earlier tab's steps are not among this one's, so what was typed after them is merged whole too.
      [this.sending, this.mergesFrom, this.log] = [undefined, isRepeat ? sending.text : undefined, undefined];
      [this.hasMore, this.wasAway] = [true, false];
      if (answer.secondHalf && this.document.isCaretBeyond?.(applied(sending.text, answer.changes))) {
        // The first half is saved, and joining the other room removes it from the page.
        if (this.mergesFrom !== undefined && this.document.read() !== sending.text) return answer;
        [this.chapter, this.mergesFrom] = [answer.secondHalf, undefined];
        this.document.confirm(isRepeat ? this.document.unsent().steps.length : 0, sending.text);
        this.onSplit?.({ from: chapter, isOwn: false });
      }
    } else if (answer.status === "clash" || answer.status === "refused") {
      // Nothing was taken, so the next exchange can carry all that has been typed since.
      this.sending = undefined;
      this.hasMore = answer.status === "clash" && sending.text !== this.document.read();
    }
    return answer;
  }
}

function changeOf({ steps, snapshot, text = "" }: Entry): Change {
  if (steps !== undefined) return JSON.parse(steps) as Steps;
  return snapshot === undefined ? { text } : { snapshot };
}

/** Steps that do not fit the document throw. Editors of different releases could send such steps. */
function attempted(work: () => boolean): boolean {
  try {
    return work();
  } catch {
    return false;
  }
}
