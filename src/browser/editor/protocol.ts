// What an editor and its room tell each other. `service/item/room` has the other side.
import type { Splice } from "../lib/splices.ts";

/** These are an editor's own steps, as JSON. `size` is that of the document that they lead to. */
export interface Steps {
  steps: unknown[];
  size?: number;
  /** The sender has not applied these steps itself. */
  isAct?: boolean;
}

/** A text is a write from outside, or the start of a log. A snapshot is only ever the start. */
export type Change = Steps | { text: string } | { snapshot: string };

export interface Entry {
  seat?: string;
  id?: string;
  steps?: string;
  text?: string;
  snapshot?: string;
  /** The chapter was split. `steps` leave its first half, and these its second. */
  moved?: { chapter: string; steps: string };
}

export interface Act {
  steps: Steps;
  text: string;
  accepts?: string[];
  split?: { steps: string; text: string; snapshot: string };
}

/** This is what a room needs of an editor. "Confirmed" is the document without the steps that the room lacks. */
export interface SharedDocument {
  read(): string;
  /** Changes the text as if the writer had. */
  write(text: string): void;
  confirmedText(): string;
  snapshot(): string;
  hasUnsent(): boolean;
  unsent(): Steps;
  /** The room has taken this many steps, which led to `text`. */
  confirm(count: number, text?: string): void;
  /** With `wasAway`, this returns false and takes in nothing if both sides changed the same words. */
  receive(changes: Change[], wasAway: boolean): boolean;
  /** The changes are a log from its start, and then the room's text. Returns false if the log leads elsewhere. */
  join(changes: Change[]): boolean;
  /** Takes the half that has the caret. `left` has what was unsent in the other. */
  split?(halves: [Steps, Steps], isOwn: boolean): { goesOn: boolean; left?: { from: string; content: string } };
  /** Returns whether the caret is nearer the end of the text than the last paragraph that `firstHalf` still has. */
  isCaretBeyond?(firstHalf: string): boolean;
  /** Others' changes must wait, as while an input method is composing. */
  isBusy(): boolean;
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
  /** These lead from a text that was sent whole to the merged one. */
  changes: Splice[];
  /** A text that was sent whole had been split, and this chapter took its second half. */
  secondHalf: string | null;
  log: {
    id: string;
    version: number;
    outcome: "listened" | "taken" | "too-late" | "send-text" | "decided" | "lost";
    entries: string[];
    wantsSnapshot: boolean;
  } | null;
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

export const randomId = (): string =>
  [...crypto.getRandomValues(new Uint32Array(3))].map((number) => number.toString(36)).join("");

export async function send(post: Post, request: Asked & Record<string, unknown>): Promise<Answer> {
  // The server rejects a lone surrogate.
  const body = JSON.stringify(request, (_, value) =>
    typeof value === "string" ? value.replaceAll(/\p{Surrogate}/gu, "\uFFFD") : value,
  );
  try {
    const response = await post(body, Boolean(request.isLeaving));
    if (response.ok) return (await response.json()) as Answer;
    return { ...(await response.json().catch(() => ({}))), status: FAILURES[response.status] ?? "offline" };
  } catch {
    return { status: "offline" };
  }
}
