// Reduces what Word and Google Docs put on the clipboard to structure and emphasis.

import { all } from "../lib/page.ts";
import { storedAddress } from "./schema.ts";

const TAGS = { strong: "b, strong", em: "i, em", s: "s, del, strike" };
// Word's `mso-bidi-font-weight` is about right-to-left text alone.
const STYLES = {
  strong: /(?<!-)font-weight:\s*(bold|[6-9]00)/,
  em: /(?<!-)font-style:\s*italic/,
  s: /text-decoration[^;]*line-through/,
};
const UNDOINGS = { strong: /(?<!-)font-weight:\s*(normal|[1-5]00)/, em: /(?<!-)font-style:\s*normal/, s: /$^/ };
const SHIFTED = {
  sup: ["0123456789+-−=()abcdefghijklmnoprstuvwxyz", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ"],
  sub: ["0123456789+-−=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"],
} as const;
const BLOCKS = "p, h1, h2, h3, h4, h5, h6, ul, ol, li, div, table, tr, td, th, blockquote, pre";

export function cleanPasted(html: string): string {
  // Google Docs writes every real break as a tag, so a line end there only lays out the source.
  const packed = html.includes("docs-internal-guid") ? html.replaceAll(/\r?\n\t*/g, "") : html;
  // Style attributes are read under another name, so that none is ever applied.
  const inert = packed
    .replaceAll(/<!--[^]*?-->|<(style|script|title|xml)\b[^]*?<\/\1>|<(link|meta)\b[^>]*>/gi, "")
    .replaceAll(/<[a-z][^>]*>/gi, (tag) => tag.replaceAll(/(\s)style(?=\s*=)/gi, "$1data-style"));
  const { body } = new DOMParser().parseFromString(inert, "text/html");
  if (body.querySelector("[data-pm-slice]")) return body.innerHTML;

  gatherWordLists(body);
  for (const list of all(":is(ul, ol) > :is(ul, ol)", body)) list.previousElementSibling?.append(list);
  for (const title of all("p.MsoTitle", body)) rename(title, "h1");
  for (const quote of all("p.MsoQuote, p.MsoIntenseQuote", body)) rename(quote, "blockquote");
  for (const link of all("a[href]", body)) mendLink(link);
  for (const cell of all<HTMLTableCellElement>("td, th", body)) flatten(cell);
  for (const raised of all("sup, sub, [data-style*=vertical-align]", body)) shift(raised);
  applyEmphasis(body);
  for (const gap of all("br", body))
    if ([gap.previousElementSibling, gap.nextElementSibling].some((side) => side?.matches(BLOCKS))) gap.remove();
  for (const empty of all("p", body)) if (!empty.textContent?.trim() && !empty.querySelector("img")) empty.remove();
  return body.innerHTML;
}

/** The nearest element that says anything about a kind of emphasis decides it, and its style outranks its tag. */
function applyEmphasis(body: HTMLElement): void {
  const walker = body.ownerDocument.createTreeWalker(body, NodeFilter.SHOW_TEXT);
  const texts: Text[] = [];
  while (walker.nextNode())
    if (walker.currentNode.textContent?.trim() || walker.currentNode.textContent === " ")
      texts.push(walker.currentNode as Text);
  const has = (element: HTMLElement | null, kind: keyof typeof TAGS): boolean => {
    if (!element || element.matches("h1, h2, h3, h4, h5, h6") || UNDOINGS[kind].test(element.dataset.style ?? ""))
      return false;
    return (
      STYLES[kind].test(element.dataset.style ?? "") || element.matches(TAGS[kind]) || has(element.parentElement, kind)
    );
  };
  const wanted = texts.map((text) => (["strong", "em", "s"] as const).filter((kind) => has(text.parentElement, kind)));
  for (const element of all(Object.values(TAGS).join(), body)) element.replaceWith(...element.childNodes);
  texts.forEach((text, index) => {
    for (const kind of wanted[index] ?? []) {
      const wrapper = body.ownerDocument.createElement(kind);
      text.replaceWith(wrapper);
      wrapper.append(text);
    }
  });
}

/** Markdown has no superscript or subscript, so Unicode's characters for them are used. */
function shift(element: HTMLElement): void {
  const side = /vertical-align:\s*(sup|sub)/.exec(element.dataset.style ?? "")?.[1] ?? element.localName;
  if (side !== "sup" && side !== "sub") return;
  const [plain, shifted] = SHIFTED[side];
  const text = element.textContent ?? "";
  const letters = [...text].map(
    (letter) => shifted[plain.indexOf(letter)] ?? (/[\s,.[\]*†‡]/.test(letter) ? letter : undefined),
  );
  if (text.trim() && !element.querySelector("a"))
    element.textContent = letters.includes(undefined) ? `${side === "sup" ? "^" : "_"}${text}` : letters.join("");
}

/** Word writes a list as paragraphs, each with its level in a style and its marker as text. */
function gatherWordLists(body: HTMLElement): void {
  let open: HTMLElement[] = [];
  let lastId = "";
  for (const paragraph of all("[data-style*='mso-list']:is(p, h1, h2, h3)", body)) {
    const [, id = "", depth = ""] = /mso-list:\s*(\S+)\s+level(\d+)/.exec(paragraph.dataset.style ?? "") ?? [];
    const marker = all("[data-style]", paragraph).find((span) => /mso-list:\s*Ignore/i.test(span.dataset.style ?? ""));
    if (!depth || !paragraph.matches("p")) continue;
    const goesOn = paragraph.previousElementSibling === open[0] && (id === lastId || depth !== "1");
    open = goesOn ? open.slice(0, Number(depth)) : [];
    if (depth === "1") lastId = id;
    if (open.length < Number(depth)) {
      const list = body.ownerDocument.createElement(/^\s*\(?\w+[.)]/.test(marker?.textContent ?? "") ? "ol" : "ul");
      if (open.length === 0) paragraph.before(list);
      else open.at(-1)?.lastElementChild?.append(list);
      open.push(list);
    }
    marker?.remove();
    open.at(-1)?.appendChild(body.ownerDocument.createElement("li")).append(paragraph);
  }
}

function mendLink(link: HTMLElement): void {
  const href = link.getAttribute("href") ?? "";
  const behindRedirect = href.startsWith("https://www.google.com/url?") && new URL(href).searchParams.get("q");
  if (/^(https?:|mailto:|\/)/i.test(href)) link.setAttribute("href", storedAddress(behindRedirect || href));
  else link.removeAttribute("href");
}

/** In Markdown a cell is one line, and spans nothing. */
function flatten(cell: HTMLTableCellElement): void {
  const alignOf = (one: HTMLElement): string | undefined =>
    /text-align:\s*(center|right)/.exec(one.dataset.style ?? "")?.[1] ??
    /^(center|right)$/i.exec(one.getAttribute("align") ?? "")?.[1];
  const align = [cell, ...all(BLOCKS, cell)].map(alignOf).find(Boolean);
  if (align) cell.dataset.align = align.toLowerCase();
  for (const block of all(`${BLOCKS}, br`, cell)) block.replaceWith(...block.childNodes, " ");
  for (let extra = 1; extra < Math.min(cell.colSpan, 50); extra++) cell.after(cell.ownerDocument.createElement("td"));
  for (const name of ["colspan", "rowspan"]) cell.removeAttribute(name);
}

function rename(element: HTMLElement, name: string): void {
  const renamed = element.ownerDocument.createElement(name);
  renamed.append(...element.childNodes);
  element.replaceWith(renamed);
}
