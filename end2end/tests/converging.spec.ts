// Three editors, each the browser's own room and document code, edit at random against a real server.
// LOREHALL_TEST_SEEDS=200 runs it for longer.
import { splitBlock } from "prosemirror-commands";
import { Slice } from "prosemirror-model";
import { Selection } from "prosemirror-state";
import { addFootnote, carryingNotes } from "../../src/browser/editor/footnotes.ts";
import { fromMarkdown } from "../../src/browser/editor/from-markdown.ts";
import { isAlike } from "../../src/browser/editor/patch.ts";
import { saveLeft } from "../../src/browser/editor/recovery.ts";
import { aroundSecrets, isSecretAt, makeSecret } from "../../src/browser/editor/secrets.ts";
import { splitAt } from "../../src/browser/editor/split.ts";
import { expect, test } from "../support/fixtures.ts";
import { Connection, Headless } from "../support/headless.ts";
import { storyOf } from "../support/story.ts";

const STEPS = 700;
const SEEDS = Number(process.env.LOREHALL_TEST_SEEDS ?? 4);
const SENTENCE = /(?:w\d+x ){2}w\d+x\./g;

function seeded(seed: number): (below: number) => number {
  return (below) => Math.floor(((seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32) * below);
}

const openPart = (markdown: string): string =>
  aroundSecrets(markdown)
    .filter((_, index) => index % 2 === 0)
    .join("\n\n");

/** What was written, what was deleted by someone who saw all of it, and what was typed in a secret. */
class Ledger {
  words = 0;
  sentences: string[] = [];
  deleted = new Set<string>();
  secret = new Set<string>();

  sentence(): string {
    const sentence = `${[1, 2, 3].map(() => `w${this.words++}x`).join(" ")}.`;
    this.sentences.push(sentence);
    return sentence;
  }

  expectClosed(markdown: string): void {
    expect(
      openPart(markdown)
        .match(/w\d+x/g)
        ?.filter((word) => this.secret.has(word)) ?? [],
      markdown,
    ).toEqual([]);
  }
}

class Writer {
  editor: Headless;
  connection: Connection;
  /** These are the keys still to come of the sentence that is being typed. */
  keys: string[] = [];
  isTypingSecret = false;
  busy?: Promise<unknown>;
  offlineFor = 0;
  background: Promise<unknown>[] = [];

  constructor(post, chapter, markdown, ledger, random) {
    Object.assign(this, { post, ledger, random, connection: new Connection(post) });
    this.open(chapter, markdown);
  }

  open(chapter, markdown) {
    this.editor = new Headless(this.connection.send, chapter, markdown);
    this.editor.room.onSplit = ({ left }) => {
      if (left) this.background.push(saveLeft({ ...left, base_title: "", "chapters.title": "" }, this.post));
    };
  }

  pick(list) {
    return list[this.random(list.length)];
  }

  goToAnEnd(isInText = false) {
    const { doc, tr } = this.editor.state;
    const ends = [];
    doc.descendants((node, at) => {
      if (node.isTextblock) ends.push(at + node.nodeSize - 1);
      return !(isInText && node.type.name === "footnote");
    });
    // Half of the time, everyone crowds into the same few paragraphs.
    const end = this.pick(this.random(2) ? ends.slice(-2) : ends) ?? 0;
    this.editor.dispatch(tr.setSelection(Selection.near(doc.resolve(end), -1)));
  }

  run(command) {
    command(this.editor.state, this.editor.dispatch);
  }

  beginSentence() {
    const { doc, selection } = this.editor.state;
    this.isTypingSecret = isSecretAt(doc, selection.head);
    this.typed = "";
    this.keys = ` ${this.ledger.sentence()}`.match(/ |w\d+x|\./g);
  }

  edit() {
    const { editor, ledger, random } = this;
    const key = this.keys.shift();
    if (key) {
      this.isTypingSecret ||= isSecretAt(editor.state.doc, editor.state.selection.head);
      if (this.isTypingSecret && key.endsWith("x")) ledger.secret.add(key);
      // A slip is typed and replaced together with the letter before it, as a correction or an input method does.
      const { $head: $at } = editor.state.selection;
      if (random(6) === 0 && key === "." && $at.nodeBefore?.isText) {
        editor.type("slip");
        const { head } = editor.state.selection;
        editor.dispatch(editor.state.tr.insertText("x.", head - 5, head));
      } else editor.type(key);
      const { $head } = editor.state.selection;
      const beforeCaret = $head.parent.textBetween(0, $head.parentOffset);
      return expect(beforeCaret.endsWith((this.typed += key).trimStart()), `${this.typed} in ${beforeCaret}`).toBe(
        true,
      );
    }
    const kind = random(16);
    this.goToAnEnd(kind < 9);
    const { doc, selection, tr } = editor.state;
    const [from, to] = [selection.$head.before(1), selection.$head.after(1)];
    const blocks = doc.children.filter((block) => block.type.name !== "footnote").length;
    if (kind === 0 && blocks > 3) {
      editor.dispatch(tr.delete(from, to));
      for (const sentence of doc.textContent.match(SENTENCE) ?? [])
        if (!editor.state.doc.textContent.includes(sentence)) ledger.deleted.add(sentence);
    } else if (kind === 1 && blocks > 1) {
      const cut = new Slice(carryingNotes(doc.slice(from, to).content, doc), 0, 0);
      editor.dispatch(tr.delete(from, to));
      editor.dispatch(editor.state.tr.insert(0, cut.content));
    } else if (kind === 2) this.run(makeSecret);
    else if (kind === 3) {
      const stop = selection.$head.parent.textBetween(0, selection.$head.parentOffset, "", " ").indexOf(". w");
      if (stop > 0) editor.dispatch(tr.split(selection.$head.start() + stop + 1));
    } else {
      if (kind === 4) this.run(addFootnote);
      else if (kind < 9) this.run(splitBlock);
      this.beginSentence();
    }
  }

  begin(work) {
    this.busy ??= work().finally(() => (this.busy = undefined));
  }

  async exchange(settle) {
    const answer = await this.editor.room.exchange({ settle });
    return answer.status === "clash" ? this.editor.room.exchange({ settle, keep: ["both", answer.key] }) : answer;
  }

  async finish() {
    while (this.busy) if (!(await this.connection.advance())) await new Promise((later) => setTimeout(later, 20));
    await Promise.all(this.background);
  }
}

for (let seed = 1; seed <= SEEDS; seed++) {
  test(`three editors end alike, with whole sentences and no secret open, seed ${seed} @js-only`, async ({ site }) => {
    const [random, ledger] = [seeded(seed * 7_919), new Ledger()];
    const content = [0, 1, 2, 3].map(() => ledger.sentence()).join("\n\n");
    const { story, stored } = await storyOf(site, { content });
    const headers = { cookie: await site.cookieOf("odile"), origin: site.url };
    const post = (body) => fetch(`${site.url}/items/${story.id}/room`, { method: "POST", body, headers });
    const writers = [0, 1, 2].map(() => new Writer(post, story.chapters[0].id, content, ledger, random));

    async function saveFromOutside() {
      const { chapters, revision } = await stored();
      const [first, ...rest] = chapters[0].content.split("\n\n");
      const isMovable = first.startsWith("w") && random(2) === 0;
      const text = (isMovable ? [...rest, first] : [ledger.sentence(), first, ...rest]).join("\n\n");
      await site.api("odile", "PUT", `/stories/${story.id}`, {
        chapters: chapters.with(0, { ...chapters[0], content: text }),
        revision,
      });
    }

    for (let step = 0; step < STEPS; step++) {
      const [writer, act] = [writers[random(3)], random(200)];
      if (step === 300 && seed % 2 === 1) await site.restart();
      else if (act < 110) writer.edit();
      else if (act < 194) {
        // It stays under way while others edit, and while its own writer does.
        writer.begin(() => writer.exchange(act < 114 ? "now" : "no"));
        await writer.connection.advance(writer.offlineFor-- > 0 || random(20) === 0);
        await Promise.all(writer.background);
      } else if (act < 195) writer.offlineFor = 12;
      else if (act < 197) await saveFromOutside();
      else if (writer.keys.length > 0) continue;
      else if (step > 500) {
        await writer.finish();
        const { editor } = writer;
        writer.begin(() => editor.room.act(() => splitAt(editor.state.doc, editor.state.doc.child(0).nodeSize)));
        await writer.finish();
      } else if (!writer.busy) {
        const { prose, room } = writer.editor;
        const { chapters } = await stored();
        writer.open(room.chapter, chapters.find(({ id }) => id === room.chapter).content);
        writer.editor.prose.write(prose.read());
        writer.editor.room.resume(room.standing());
      }
      ledger.expectClosed(writer.editor.prose.read());
    }

    for (const writer of writers) while (writer.keys.length > 0) writer.edit();
    await expect(async () => {
      for (const writer of [...writers, ...writers]) {
        await writer.finish();
        writer.begin(() => writer.exchange("now"));
        await writer.finish();
      }
      const { chapters } = await stored();
      for (const { editor } of writers) {
        const text = chapters.find(({ id }) => id === editor.room.chapter).content;
        expect(
          editor.room.isShared() && isAlike(editor.state.doc, fromMarkdown(text)),
          `${text}\n\n${editor.state.doc}`,
        ).toBe(true);
      }
    }).toPass({ timeout: 6_000 });
    const texts = (await stored()).chapters.map((chapter) => chapter.content);
    const book = texts.join("\n\n");
    ledger.expectClosed(book);
    expect(book).not.toContain("slip");
    // A footnote's mark may have been put in at the end of what was typed so far.
    const unmarked = book.replaceAll(/\[\^\d+\](?!:)/g, "");
    const missing = ledger.sentences.filter((one) => !ledger.deleted.has(one) && !unmarked.includes(one));
    expect(missing, book).toEqual([]);
    for (const text of texts) {
      const [marks, notes] = [/\[\^\d+\](?!:)/g, /\[\^\d+\](?=:)/g].map((pattern) => text.match(pattern) ?? []);
      expect(notes, text).toEqual([...new Set(notes)]);
      expect(
        marks.filter((mark) => !notes.includes(mark)),
        text,
      ).toEqual([]);
    }
  });
}
