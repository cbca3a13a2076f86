// One tab's side of a room. It sends what changed in the text that it last had, and takes in what others did.
// One exchange is under way at a time, and one that got no answer is sent again as it was.
import { type Splice, applied, joined, spliceOf, splicesOf } from "../lib/splices.ts";

export interface Text {
  read(): string;
  write(text: string): void;
  isComposing(): boolean;
}

/** A caret is a paragraph or a line, and an offset in it. */
export type Caret = [number, number];

export interface Other {
  seat: string;
  name: string;
  caret: Caret | null;
}

export type Keep = "mine" | "theirs" | "both";

export interface Asked {
  title?: string;
  baseTitle?: string;
  caret?: Caret | null;
  /** This says when the room's text should become a revision. */
  settle?: "no" | "soon" | "now";
  keep?: [Keep, string];
  isLeaving?: boolean;
}

export interface Shared {
  status: "shared";
  id: string;
  changes: Splice[];
  isSettled: boolean;
  isRemoved: boolean;
  others: Other[];
  base: string;
  title: string;
  revision: number;
  words: string;
  inAll: string;
  refusal: string | null;
}

export interface Clash {
  status: "clash";
  passages: { mine: string; theirs: string }[];
  key: string;
}

export interface Failure {
  status: "offline" | "signed-out" | "shut-out" | "refused";
  message?: string;
}

export type Answer = Shared | Clash | Failure;

/** Another tab needs only this to go on from here. */
export interface Standing {
  from: string;
  sending?: { id: string; text: string };
}

export type Post = (body: string, isLeaving: boolean) => Promise<Response>;

const FAILURES: Record<number, Failure["status"]> = {
  401: "signed-out",
  403: "shut-out",
  404: "shut-out",
  409: "shut-out",
  413: "refused",
  422: "refused",
  400: "refused",
};

const randomId = (): string =>
  [...crypto.getRandomValues(new Uint32Array(3))].map((number) => number.toString(36)).join("");

export class Room {
  private readonly post: Post;
  private readonly chapter: string;
  private readonly text: Text;
  private readonly seat = randomId();
  /** The page's text descends from this text of the room's. `after` names the exchange that gave it, if any. */
  private base: string;
  private after = "";
  private sending?: Standing["sending"];
  /** Something was typed while the room could not be reached. */
  private isApart = false;

  constructor(post: Post, chapter: string, text: Text, base: string) {
    [this.post, this.chapter, this.text, this.base] = [post, chapter, text, base];
  }

  standing(): Standing {
    return { from: this.base, sending: this.sending };
  }

  resume({ from, sending }: Standing): void {
    [this.base, this.sending, this.after, this.isApart] = [from, sending, "", true];
  }

  /** Returns whether the room has all that is on the page. */
  isShared(): boolean {
    return (this.sending?.text ?? this.base) === this.base && this.text.read() === this.base;
  }

  /** The room has sent something that the page could not take in yet. */
  isBehind(): boolean {
    return this.after === "";
  }

  async exchange(asked: Asked): Promise<Answer> {
    const isRepeat = this.sending !== undefined;
    const sending = (this.sending ??= { id: randomId(), text: this.text.read() });
    const answer = await this.send(asked, sending);
    if (answer.status === "shared") {
      this.sending = undefined;
      this.takeIn(answer.id, sending.text, answer.changes);
      this.isApart &&= isRepeat && !this.isShared();
    } else if (answer.status === "clash" || answer.status === "refused" || sending.text === this.base) {
      // Nothing was taken, so the next exchange can carry all that has been typed since.
      this.sending = undefined;
      this.isApart ||= answer.status !== "refused";
      if (answer.status === "clash" && sending.text !== this.text.read()) return this.exchange(asked);
    } else this.isApart = true;
    return answer;
  }

  private async send(asked: Asked, sending: { id: string; text: string }): Promise<Answer> {
    const { chapter, seat, after, isApart } = this;
    const body = {
      ...asked,
      chapter,
      seat,
      id: sending.id,
      after,
      base: after ? null : this.base,
      change: spliceOf(this.base, sending.text),
      isApart,
    };
    try {
      // The server rejects a lone surrogate.
      const response = await this.post(
        JSON.stringify(body, (_, value) =>
          typeof value === "string" ? value.replaceAll(/\p{Surrogate}/gu, "\uFFFD") : value,
        ),
        Boolean(asked.isLeaving),
      );
      if (!response.ok)
        return { ...(await response.json().catch(() => ({}))), status: FAILURES[response.status] ?? "offline" };
      const answer = (await response.json()) as Answer | { status: "resend" };
      if (answer.status !== "resend") return answer;
    } catch {
      return { status: "offline" };
    }
    this.after = "";
    return this.send(asked, sending);
  }

  /** What cannot be taken in now comes again with the next answer. */
  private takeIn(id: string, sent: string, changes: Splice[]): void {
    if (changes.length > 0) {
      const both = this.text.isComposing() ? undefined : joined(sent, splicesOf(sent, this.text.read()), changes);
      if (both === undefined) return void ([this.base, this.after] = [sent, ""]);
      this.text.write(both);
    }
    [this.base, this.after] = [applied(sent, changes), id];
  }
}
