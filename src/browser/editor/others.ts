import { element, part } from "../lib/page.ts";
import type { Other } from "./protocol.ts";

function tinted(shown: HTMLElement, name: string): HTMLElement {
  shown.style.setProperty(
    "--hue",
    `${[...name].reduce((hue, letter) => (hue * 31 + (letter.codePointAt(0) ?? 0) * 47) % 360, 0)}`,
  );
  return shown;
}

const MOST_FACES = 4;

export function showFaces(others: Other[]): void {
  const [list, names] = [part("#others"), [...new Set(others.map((other) => other.name))].toSorted()];
  if (list.dataset.names === names.join("\n")) return;
  list.dataset.names = names.join("\n");
  const face = (name: string, mark: string): HTMLElement =>
    tinted(element("li", { className: "other-face", title: name, ariaLabel: name }, mark), name);
  const rest = names.slice(MOST_FACES);
  list.replaceChildren(
    ...names.slice(0, MOST_FACES).map((name) => face(name, [...name][0]?.toUpperCase() ?? "")),
    ...(rest.length > 0 ? [face(rest.join(", "), `+${rest.length}`)] : []),
  );
}

/** The stylesheet writes the name, so that it is never copied or quoted with the text. */
export function caretOf(name: string): HTMLElement {
  const caret = tinted(element("span", { className: "other-caret", ariaHidden: "true" }), name);
  caret.dataset.name = name;
  return caret;
}
