// Three editors, each the browser's own room and document code, edit at random against a real server.
import { EditorState, TextSelection } from "prosemirror-state";
import { fromMarkdown, rereader } from "../../src/browser/editor/from-markdown.ts";
import { patch } from "../../src/browser/editor/patch.ts";
import { type Post, Room } from "../../src/browser/editor/room.ts";
import { schema } from "../../src/browser/editor/schema.ts";
import { toMarkdown } from "../../src/browser/editor/to-markdown.ts";
import { storyOf } from "../support/story.ts";
import { expect, test } from "../support/fixtures.ts";
import type { Item } from "../support/site.ts";

const STEPS = 240;

function seeded(seed: number): (below: number) => number {
  return (below) => Math.floor(((seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32) * below);
}

class Editor {
  state: EditorState;
  markdown: string;
  reread = rereader();
  room: Room;
  busy?: Promise<unknown>;

  constructor(post: Post, chapter: string, markdown: string) {
    [this.state, this.markdown] = [EditorState.create({ doc: fromMarkdown(markdown) }), markdown];
    this.room = new Room(post, chapter, this, markdown);
  }

  read = () => this.markdown;
  isComposing = () => false;

  write(markdown: string) {
    [this.state, this.markdown] = [this.state.apply(patch(this.state.tr, this.reread(markdown))), markdown];
    expect(toMarkdown(this.state.doc).match(/w\d+x/g)).toEqual(markdown.match(/w\d+x/g));
  }

  /** At the end of a word. Answers the word that it cut, if it did. */
  edit(random: (below: number) => number, word: string): string | undefined {
    const words: { text: string; from: number; to: number }[] = [];
    this.state.doc.descendants(
      ({ text = "" }, at) =>
        void words.push(
          ...[...text.matchAll(/w\d+x/g)].map(({ 0: found, index }) => ({
            text: found,
            from: at + index,
            to: at + index + found.length,
          })),
        ),
    );
    const [{ text, from, to }, kind, change] = [words[random(words.length)], random(10), this.state.tr];
    const cuts = kind === 0 && words.length > 8;
    if (cuts) change.delete(from, to);
    else if (kind === 1) change.split(to).insertText(word, to + 2);
    else if (kind === 2) change.addMark(from, to, schema.mark("em")).insert(to, schema.text(` ${word}`));
    else change.setSelection(TextSelection.create(change.doc, to)).insertText(` ${word}`);
    this.state = this.state.apply(change);
    this.markdown = toMarkdown(this.state.doc);
    return cuts ? text : undefined;
  }

  async exchange(settle: "no" | "now") {
    const answer = await this.room.exchange({ settle });
    return answer.status === "clash" ? this.room.exchange({ settle, keep: ["both", answer.key] }) : answer;
  }
}

for (const seed of [1, 2, 3]) {
  test(`three editors agree with the stored text through drops, reloads, an API write and a killed server, seed ${seed} @js-only`, async ({
    site,
    open,
  }) => {
    const random = seeded(seed);
    const content = [0, 1, 2, 3].map((line) => [1, 2, 3].map((word) => `w${line * 3 + word}x`).join(" ")).join("\n\n");
    const { story, stored } = await storyOf(site, { content });
    const chapter = ((await stored()).chapters as Item[])[0].id;
    const cookie = (await (await open("odile")).context().cookies())
      .map(({ name, value }) => `${name}=${value}`)
      .join("; ");
    let isLossy = true;
    const luck = seeded(-seed);
    const post: Post = async (body) => {
      const fate = isLossy ? luck(12) : -1;
      if (fate === 0) throw new Error("the request was lost");
      const response = await fetch(`${site.url}/items/${story.id}/room`, {
        method: "POST",
        body,
        headers: { cookie, origin: site.url },
      });
      if (fate === 1) throw new Error("the answer was lost");
      return response;
    };
    const editors = [0, 1, 2].map(() => new Editor(post, chapter, content));
    const [typed, cut] = [new Set(content.match(/w\d+x/g)), new Set<string | undefined>()];

    for (let step = 0; step < STEPS; step++) {
      const [index, act, word] = [random(3), random(20), `w${100 + step}x`];
      const editor = editors[index];
      if (step === 80) {
        await Promise.all(editors.map((one) => one.busy));
        const { content: old, revision } = await stored();
        await site.api("odile", "PUT", `/stories/${story.id}`, { content: `${word}\n\n${old}`, revision });
        typed.add(word);
      } else if (step === 160) await site.restart();
      else if (act < 11) {
        const gone = editor.edit(random, word);
        if (gone) cut.add(gone);
        else typed.add(word);
      } else if (act < 19) {
        // It stays under way while others edit, and while its own writer does.
        await editor.busy;
        editor.busy = editor.exchange(act === 18 ? "now" : "no");
      } else {
        await editor.busy;
        editors[index] = new Editor(post, chapter, `${(await stored()).content}`);
        editors[index].write(editor.read());
        editors[index].room.resume(editor.room.standing());
      }
    }

    await Promise.all(editors.map((one) => one.busy));
    isLossy = false;
    for (const editor of [...editors, ...editors, ...editors])
      expect((await editor.exchange("now")).status).toBe("shared");
    const text = `${(await stored()).content}`;
    expect(editors.map((editor) => editor.read())).toEqual([text, text, text]);
    expect([...typed].filter((word) => !cut.has(word) && !text.includes(word))).toEqual([]);
  });
}
