// An editor without a page: the browser's own document, plugins and room, on a connection that a test steps by hand.
import { EditorState, type Transaction } from "prosemirror-state";
import { fromMarkdown } from "../../src/browser/editor/from-markdown.ts";
import { Prose, sharing } from "../../src/browser/editor/prose.ts";
import type { Post } from "../../src/browser/editor/protocol.ts";
import { returnToPlace } from "../../src/browser/editor/rescue.ts";
import { Room } from "../../src/browser/editor/room.ts";

export class Headless {
  state: EditorState;
  readonly prose: Prose;
  readonly room: Room;
  readonly notices: string[] = [];

  constructor(post: Post, chapter: string, markdown: string) {
    const tell = (notice: string): unknown => this.notices.push(notice);
    this.state = EditorState.create({ doc: fromMarkdown(markdown), plugins: sharing(tell) });
    this.prose = new Prose(this, markdown, tell);
    this.room = new Room(post, chapter, this.prose);
  }

  dispatch = (change: Transaction): void => void (this.state = this.state.apply(change));

  type(text: string): void {
    returnToPlace(this.state, this.dispatch);
    this.dispatch(this.state.tr.insertText(text));
  }
}

/** Holds each request, and then its answer, until `advance` is called. */
export class Connection {
  private readonly post: Post;
  private next?: (isLost: boolean) => Promise<void>;

  constructor(post: Post) {
    this.post = post;
  }

  send: Post = (body, isLeaving) =>
    new Promise((resolve, reject) => {
      this.next = async (isRequestLost) => {
        if (isRequestLost) return reject(new Error("the request was lost"));
        const response = await this.post(body, isLeaving);
        const [text, { ok, status }] = [await response.text(), response];
        if (!ok) throw new Error(`${status} ${text}`);
        const answer = { ok, status, json: async () => JSON.parse(text) } as Response;
        this.next = async (isLost) => (isLost ? reject(new Error("the answer was lost")) : resolve(answer));
      };
    });

  /** Returns false if nothing was under way. */
  async advance(isLost = false): Promise<boolean> {
    const { next } = this;
    this.next = undefined;
    await next?.(isLost);
    await new Promise((later) => setImmediate(later));
    return next !== undefined;
  }
}
