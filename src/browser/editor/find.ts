// Find and replace. In the open chapter it is an edit like any other; in the whole book it is one revision.
import { closeHistory, undoDepth } from "prosemirror-history";
import { SearchQuery, findNext, findPrev, getMatchHighlights, setSearchState } from "prosemirror-search";
import type { Command, EditorState } from "prosemirror-state";
import type { EditorView } from "prosemirror-view";
import { call, debounced, element, openItem, part } from "../lib/page.ts";
import { fromMarkdown } from "./from-markdown.ts";
import { type Replacing, countIn, replaceAllIn, replaceInLine, replaceMatches, searching } from "./replace.ts";
import { toMarkdown } from "./to-markdown.ts";

interface Chapter {
  id: string;
  title: string;
  text: string;
}

type Rewriting = Record<"chapters" | "from" | "to" | "old_titles" | "new_titles", string[]>;

/** Plain punctuation in a search also matches its typographic forms. */
const SET_AS: Record<string, string> = { "'": "['‘’‚]", '"': '["“”„«»]', "...": "(?:\\.\\.\\.|…)", "--": "(?:--|—)" };
const field = (name: string): HTMLInputElement => part(`#find-${name}`);
/** An open search carries over to the next chapter. */
let carried: (string | boolean)[] | undefined;
const FIELDS = ["text", "replacement", "case", "words", "book"];

const titleField = (): HTMLInputElement | null => document.querySelector('[name="chapters.title"]');

function setTitle(value: string): void {
  const title = titleField();
  if (title && title.value !== value) Object.assign(title, { value }).dispatchEvent(new Event("input"));
}

export class Find {
  private readonly view: EditorView;
  private readonly save: () => Promise<boolean>;
  private readonly panel = part("#find-panel");
  private readonly alert = part("[role=alert]", this.panel);
  private readonly status = part("#find-count");
  private readonly parsed = new Map<string, ReturnType<typeof fromMarkdown>>();
  /** This holds the last whole-book replacement while Ctrl+Z would undo it. */
  private replaced?: Rewriting;
  /** The last replacement in this chapter changed its title, at this depth of the editor's history. */
  private retitled?: { from: string; to: string; depth: number };
  private isUndoNext = false;
  private isWorking = false;
  /** This lasts until the writer does something else, so a second Replace all never searches the new words. */
  private replacing: { found?: { count: number; changes: Rewriting }; isDone?: boolean } = {};

  constructor(view: EditorView, save: () => Promise<boolean>, gone: AbortSignal) {
    [this.view, this.save] = [view, save];
    const acts: Record<string, () => unknown> = {
      next: () => this.run(findNext),
      previous: () => this.run(findPrev),
      replace: () => [this.replaceChosen(), this.run(findNext), this.count()],
      "replace-all": () => this.replaceAll(),
      undo: () => this.undo(),
      close: () => this.show(false),
    };
    for (const [name, act] of Object.entries(acts)) field(name).addEventListener("click", act);
    this.panel.addEventListener("input", () => [(this.isUndoNext = false), this.count()]);
    view.dom.addEventListener("beforeinput", () => (this.isUndoNext = false));
    document.addEventListener(
      "keydown",
      (press) => this.onKey(press) && [press.preventDefault(), press.stopPropagation()],
      { capture: true, signal: gone },
    );
    const moveOn = ({ target, isTrusted }: Event): unknown =>
      target === field("replace-all") || (!isTrusted && target === titleField()) || (this.replacing = {});
    for (const act of ["click", "keydown", "input"]) addEventListener(act, moveOn, { capture: true, signal: gone });
    gone.addEventListener(
      "abort",
      () =>
        (carried = this.panel.hidden
          ? undefined
          : FIELDS.map((name) => (field(name).type === "checkbox" ? field(name).checked : field(name).value))),
    );
    if (!carried) return;
    carried.forEach((value, index) =>
      Object.assign(field(FIELDS[index] ?? ""), typeof value === "string" ? { value } : { checked: value }),
    );
    setTimeout(() => [this.show(true, false), this.run(findNext)]);
  }

  /** The editor's history does not hold the title, so this undoes its part of a replacement. */
  followUndo(): void {
    if (!this.retitled) return;
    const { from, to, depth } = this.retitled;
    if (undoDepth(this.view.state) >= depth) return;
    if (titleField()?.value === to) setTitle(from);
    this.retitled = undefined;
  }

  show(isShown: boolean, takesSelection = true): void {
    if (!isShown && this.panel.hidden) return;
    const { doc, selection } = this.view.state;
    this.panel.hidden = !isShown;
    part("#find").ariaPressed = `${isShown}`;
    if (isShown && takesSelection && !selection.empty && selection.to - selection.from < 100)
      field("text").value = doc.textBetween(selection.from, selection.to, " ");
    this.count();
    if (isShown) field("text").select();
    (isShown ? field("text") : this.view).focus();
  }

  private onKey({ key, ctrlKey, metaKey, altKey, shiftKey, target, isComposing }: KeyboardEvent): boolean {
    const [isCommand, isWithin] = [(ctrlKey || metaKey) && !altKey, this.panel.contains(target as Node)];
    if (isCommand && (key === "f" || (key === "h" && ctrlKey)) && this.view.dom.checkVisibility()) this.show(true);
    else if (isCommand && key === "z" && !shiftKey && this.isUndoNext) void this.undo();
    else if (isWithin && key === "Escape") this.show(false);
    else if (isWithin && key === "Enter" && !isComposing && target instanceof HTMLInputElement)
      field(target === field("replacement") ? "replace" : shiftKey ? "previous" : "next").click();
    else return false;
    return true;
  }

  private query(): SearchQuery {
    const pattern = this.panel.hidden
      ? ""
      : field("text").value.replaceAll(/\.\.\.|--|['"\\^$.*+?()[\]{}|/]/g, (typed) => SET_AS[typed] ?? `\\${typed}`);
    return new SearchQuery({
      search: pattern,
      regexp: true,
      caseSensitive: field("case").checked,
      wholeWord: field("words").checked,
    });
  }

  private asked(): Replacing {
    return { query: this.query(), typed: field("text").value, words: field("replacement").value };
  }

  private countHere(): number {
    return countIn(this.view.state, this.query(), titleField()?.value ?? "");
  }

  private replaceChosen(): void {
    const { state } = this.view;
    const chosen = getMatchHighlights(state)
      .find()
      .filter(({ from, to }) => from === state.selection.from && to === state.selection.to);
    this.view.dispatch(closeHistory(replaceMatches(state, chosen, this.asked())));
  }

  /** The editor scrolls to a selection only while it has the focus. */
  private run(command: Command): void {
    command(this.view.state, (change) => this.view.dispatch(closeHistory(change)));
    this.view.dom.querySelector(".ProseMirror-active-search-match")?.scrollIntoView({ block: "center" });
  }

  private say(what: string, count?: number): void {
    this.status.textContent =
      `${this.status.dataset[what]} ${count?.toLocaleString(document.documentElement.lang) ?? ""}`.trim();
  }

  private count(): void {
    this.view.dispatch(setSearchState(this.view.state.tr, this.query()));
    field("chapters").replaceChildren();
    if (!this.query().valid) this.status.textContent = "";
    else if (!field("book").checked) this.say("found", this.countHere());
    else void [this.say("working"), this.countBookSoon()];
  }

  private readonly countBookSoon = debounced(400, async () => {
    const query = this.query();
    const found = await this.matchesInBook(query);
    if (!found || !query.eq(this.query()) || !field("book").checked || this.isUndoNext) return;
    const link = ({ chapter, number, count }: (typeof found)[number]): HTMLElement =>
      element(
        "button",
        { name: "intent", value: `chapter:${chapter.id}`, className: "btn btn-quiet btn-sm" },
        `${chapter.title || `${field("chapters").dataset.untitled} ${number}`} (${count})`,
      );
    field("chapters").replaceChildren(...found.map(link));
    this.say(
      "found",
      found.reduce((sum, { count }) => sum + count, 0),
    );
  });

  private async matchesInBook(
    initialQuery: SearchQuery,
  ): Promise<{ chapter: Chapter; number: number; state: EditorState; count: number }[] | undefined> {
    const answer = (await this.save()) ? await fetch(`/items/${openItem()}/book`).catch(() => undefined) : undefined;
    this.alert.textContent = answer?.ok ? "" : (this.alert.dataset.offline ?? "");
    if (!answer?.ok) return void (this.status.textContent = "");
    const found = [];
    for (const [index, chapter] of ((await answer.json()) as Chapter[]).entries()) {
      // oxlint-disable-next-line no-await-in-loop -- The page stays awake between chapters.
      if (!this.parsed.has(chapter.text)) await new Promise((awake) => setTimeout(awake));
      const doc = this.parsed.get(chapter.text) ?? fromMarkdown(chapter.text);
      this.parsed.set(chapter.text, doc);
      const state = searching(doc, initialQuery);
      found.push({ chapter, number: index + 1, state, count: countIn(state, initialQuery, chapter.title) });
    }
    return found.filter(({ count }) => count > 0);
  }

  private async replaceAll(): Promise<void> {
    const { replacing } = this;
    if (!this.query().valid || this.isWorking || replacing.isDone) return;
    if (!field("book").checked) {
      replacing.isDone = true;
      this.say("replaced", this.countHere());
      const [change, from] = [replaceAllIn(this.view.state, this.asked()), titleField()?.value ?? ""];
      const to = replaceInLine(from, this.asked());
      this.view.dispatch(closeHistory(change));
      setTitle(to);
      this.retitled = change.docChanged ? { from, to, depth: undoDepth(this.view.state) } : undefined;
      return this.view.focus();
    }
    this.isWorking = true;
    this.say("working");
    replacing.found ??= await this.replacedInBook().finally(() => (this.isWorking = false));
    if (!replacing.found) return;
    const { count, changes } = replacing.found;
    if (count > 0 && !(await this.rewrite(changes))) return;
    replacing.isDone = true;
    this.say("replaced", count);
    if (count > 0) [this.replaced, this.isUndoNext, field("undo").hidden] = [changes, true, false];
  }

  private async replacedInBook(): Promise<typeof this.replacing.found> {
    const found = await this.matchesInBook(this.query());
    if (!found) return undefined;
    const changes = {
      chapters: found.map(({ chapter }) => chapter.id),
      from: found.map(({ chapter }) => chapter.text),
      to: found.map(({ chapter, state }) => {
        const change = replaceAllIn(state, this.asked());
        return change.docChanged ? toMarkdown(change.doc) : chapter.text;
      }),
      old_titles: found.map(({ chapter }) => chapter.title),
      new_titles: found.map(({ chapter }) => replaceInLine(chapter.title, this.asked())),
    };
    return { count: found.reduce((sum, { count }) => sum + count, 0), changes };
  }

  private async undo(): Promise<void> {
    this.isUndoNext = false;
    if (!this.replaced || this.isWorking) return;
    const { chapters, from, to, old_titles, new_titles } = this.replaced;
    if (!(await this.rewrite({ chapters, from: to, to: from, old_titles: new_titles, new_titles: old_titles }))) return;
    [this.replaced, field("undo").hidden] = [undefined, true];
    this.say("undone");
  }

  /** The open chapter is saved first, and takes up the new text afterwards. */
  private async rewrite(changes: Rewriting): Promise<boolean> {
    this.isWorking = true;
    field("chapters").replaceChildren();
    const done = (await this.save()) && (await call<{ left: number }>("replace_in_book", changes, this.alert));
    if (done) await this.save();
    if (done && done.left > 0) this.alert.textContent = `${this.alert.dataset.left} ${done.left}`;
    this.status.textContent = "";
    this.isWorking = false;
    return Boolean(done);
  }
}
