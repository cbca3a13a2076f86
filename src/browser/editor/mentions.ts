// After `@` or `[[`, offers what the writer can see in the world, or to create it.

import { closeHistory } from "prosemirror-history";
import { type EditorState, Plugin } from "prosemirror-state";
import type { EditorView } from "prosemirror-view";

import { all, call, debounced, element, openItem, part, placeNear } from "../lib/page.ts";
import { schema } from "./schema.ts";

interface Target {
  href: string;
  name: string;
  row: string;
  /** The name is only this many of the typed characters, and the sentence has gone on after it. */
  length?: number;
}

interface Typed {
  from: number;
  to: number;
  name: string;
  /** The link was typed in full, as `[[Eel Bridge]]`. */
  isClosed: boolean;
}

function typedAt({ selection: { $from, empty } }: EditorState): Typed | undefined {
  const before =
    empty && !$from.parent.type.spec.code
      ? $from.parent.textBetween(Math.max(0, $from.parentOffset - 60), $from.parentOffset, "", "\0")
      : "";
  const [whole, name = ""] =
    /(?:(?<![a-z\d])[@＠]|\[\[)((?:[\p{L}\p{N}][\p{L}\p{M}\p{N}'’ -]*)?)\]{0,2}$/iu.exec(before) ?? [];
  return whole && name.split(" ").length <= 5
    ? { from: $from.pos - whole.length, to: $from.pos, name, isClosed: whole.startsWith("[[") && whole.endsWith("]]") }
    : undefined;
}

/** Returns undefined if the request failed, which is not the same as finding no match. */
async function targetsFor(name: string): Promise<Target[] | undefined> {
  const answer = await fetch(`/items/${openItem()}/mentions?${new URLSearchParams({ q: name })}`).catch(
    () => undefined,
  );
  return answer?.ok ? ((await answer.json()) as Target[]) : undefined;
}

/** Finds what the typed words begin with, for a writer who has gone on with their sentence. */
async function targetsBeginning(typed: string): Promise<Target[]> {
  const found = typed.includes(" ") ? await targetsFor(typed.split(" ")[0] ?? "") : undefined;
  const lengthIn = (name: string): number =>
    [name, name.split(" ")[0] ?? ""].find((words) => typed.toLowerCase().startsWith(`${words.toLowerCase()} `))
      ?.length ?? 0;
  return (found ?? [])
    .map((target) => Object.assign(target, { length: lengthIn(target.name) }))
    .filter(({ length }) => length > 0)
    .toSorted((one, other) => other.length - one.length);
}

class Menu {
  private readonly view: EditorView;
  private readonly panel = part("#mentions");
  private readonly list = part("#mention-options");
  private readonly alert = part("[role=alert]", this.panel);
  private typed?: Typed;
  /** The options on show were found for these words. */
  private answered?: string;
  private closedAt = -1;
  private chosen = 0;

  constructor(view: EditorView) {
    this.view = view;
    this.panel.addEventListener("mousedown", (press) => press.preventDefault());
    view.dom.addEventListener("blur", () => this.hide());
  }

  update(): void {
    const [was, typed] = [this.typed, typedAt(this.view.state)];
    if (!typed) this.closedAt = -1;
    this.typed = typed?.from === this.closedAt ? undefined : typed;
    if (!this.typed) this.hide();
    else if (this.typed.isClosed && !was?.isClosed && was) void this.linkInFull(this.typed);
    else if (this.typed.name !== was?.name) this.lookSoon();
  }

  onKey({ key }: KeyboardEvent): boolean {
    if (this.panel.hidden || !this.typed) return false;
    if (key === "Escape") {
      this.closedAt = this.typed.from;
      this.update();
    } else if (key === "ArrowDown" || key === "ArrowUp") this.choose(this.chosen + (key === "ArrowDown" ? 1 : -1));
    else if (key === "Enter" || key === "Tab")
      void (this.answered === this.typed.name ? Promise.resolve() : this.look()).then(() =>
        this.options()[this.chosen]?.click(),
      );
    else return false;
    return true;
  }

  private readonly lookSoon = debounced(120, () => this.look());

  private async look(): Promise<void> {
    const name = this.typed?.name;
    if (name === undefined || (name === this.answered && !this.panel.hidden)) return;
    const targets = await targetsFor(name);
    if (!targets) return this.hide();
    if (targets.length === 0) targets.push(...(await targetsBeginning(name)));
    if (name !== this.typed?.name) return;
    const found = targets.map((target) =>
      this.option(
        element("li", {
          className: "menu-item cursor-pointer aria-selected:bg-accent-soft",
          role: "option",
          innerHTML: target.row,
        }),
        () => this.insert(target),
      ),
    );
    const makers = all("#mention-new > li").map((model) =>
      this.option(model.cloneNode(true) as HTMLElement, () => void this.create(model.dataset.create)),
    );
    this.list.replaceChildren(...found, ...(name.trim() ? makers.slice(0, targets.length > 0 ? 2 : undefined) : []));
    this.answered = name;
    this.alert.textContent = "";
    this.panel.hidden = this.options().length === 0;
    placeNear(this.panel, this.view.coordsAtPos(this.typed.from));
    this.choose(0);
  }

  /** The writer types on meanwhile, so the brackets are looked for again, nearest to where they were. */
  private async linkInFull({ from, name }: Typed): Promise<void> {
    const target = (await targetsFor(name))?.find(
      (found) => found.name.localeCompare(name.trim(), undefined, { sensitivity: "base" }) === 0,
    );
    if (!target || this.view.isDestroyed) return this.lookSoon();
    const [typed, spots] = [`[[${name}]]`, [] as number[]];
    this.view.state.doc.descendants(({ text = "" }, position) => {
      for (let at = text.indexOf(typed); at >= 0; at = text.indexOf(typed, at + 1)) spots.push(position + at);
    });
    const [at] = spots.toSorted((one, other) => Math.abs(one - from) - Math.abs(other - from));
    if (at === undefined) return;
    const change = closeHistory(this.view.state.tr)
      .delete(at + typed.length - 2, at + typed.length)
      .addMark(at + 2, at + typed.length - 2, schema.mark("link", { href: target.href }));
    this.view.dispatch(change.delete(at, at + 2));
  }

  private option(row: HTMLElement, act: () => void): HTMLElement {
    row.addEventListener("click", act);
    return row;
  }

  private options(): HTMLElement[] {
    return all("li", this.list);
  }

  private choose(index: number): void {
    const options = this.options();
    this.chosen = (index + options.length) % options.length;
    options.forEach((option, at) =>
      Object.assign(option, { id: `mention-${at}`, ariaSelected: `${at === this.chosen}` }),
    );
    if (options.length > 0) this.view.dom.setAttribute("aria-activedescendant", `mention-${this.chosen}`);
  }

  private async create(type = ""): Promise<void> {
    const target = await call<Target>("create_mentioned", { type, name: this.typed?.name ?? "" }, this.alert);
    if (target) this.insert(target);
  }

  private insert({ href, name, length }: Target): void {
    if (!this.typed) return;
    const { tr, selection } = this.view.state;
    this.view.dispatch(
      tr.replaceWith(
        this.typed.from,
        length ? this.typed.to - this.typed.name.length + length : this.typed.to,
        schema.text(
          length ? this.typed.name.slice(0, length) : name,
          schema.mark("link", { href }).addToSet(selection.$from.marks()),
        ),
      ),
    );
  }

  private hide(): void {
    this.panel.hidden = true;
    this.view.dom.removeAttribute("aria-activedescendant");
  }
}

export function mentions(): Plugin {
  let menu: Menu | undefined;
  return new Plugin({
    view: (view) => (menu = new Menu(view)),
    props: { handleKeyDown: (_, press) => menu?.onKey(press) },
  });
}
