// Writers mark secrets in more ways than the one that is stored. These rules mirror `content/secret_marks.rs`, so that
// the server finds nothing to rewrite in a text while it is being typed.
import { CLOSES, OPENS, aroundSecrets, markOf } from "./secrets.ts";

const PRIVATE_NAME = /(?<!\p{L})(secrets?|private|hidden|gm|dm)(?!\p{L})/iu;
const MARGIN = /^(?:[ \t>]*(?:\d+[.)]|[-*+])[ \t]+(?:\[[ xX]\] )?)*[ \t>]*/;

export const isPrivateName = (name: string): boolean => PRIVATE_NAME.test(name);

/** A secret that began in a quote or a list has this taken off each line. A callout ends with its quote. */
interface Margin {
  quotes: number;
  spaces: number;
  isCallout: boolean;
}

const quotesIn = (margin: string): number => margin.split(">").length - 1;

function withoutMargin(line: string, { quotes, spaces }: Margin): string {
  return line.replace(new RegExp(`^(?:[ \\t]*>){0,${quotes}} {0,${spaces}}`), "");
}

/** If the line opens a secret, returns the words after the mark. */
function opening(margin: string, content: string): { title: string; isCallout: boolean } | undefined {
  const [, kind, after] = /^\[!([^\]]*)\](.*)$/.exec(content) ?? [];
  if (kind !== undefined)
    return margin.includes(">") && isPrivateName(kind) ? { title: after ?? "", isCallout: true } : undefined;
  const rest = /^:{3,}\s*[{.]*secret(?![\p{L}\p{N}])(.*)$/iu.exec(content.trim())?.[1];
  return rest === undefined ? undefined : { title: rest.replaceAll(/^[[{]+|[\]}]+$/g, ""), isCallout: false };
}

/** Puts each opening mark on a line of its own, without a title or a margin. */
export function withPlainMarks(text: string): string {
  if (!text.includes(":::") && !text.includes("[!")) return text;
  const lines: string[] = [];
  let [depth, margin]: [number, Margin | undefined] = [0, undefined];
  for (const line of text.split("\n")) {
    const before = MARGIN.exec(line)?.[0] ?? "";
    const content = line.slice(before.length);
    if (margin?.isCallout && !content.trim() && quotesIn(before) < margin.quotes) {
      lines.push(CLOSES);
      [depth, margin] = [0, undefined];
    }
    const opened = depth === 0 && markOf(line) !== "secret" ? opening(before, content) : undefined;
    if (depth > 0) {
      const opensInList = before.trim() && !before.includes(">") && markOf(content);
      const [inner, bare] = [margin ? withoutMargin(line, margin) : line, margin || opensInList ? content : line];
      const mark = markOf(bare);
      if (mark !== undefined && !margin?.isCallout) depth += mark === "" ? -1 : 1;
      lines.push(mark === undefined ? inner : margin?.isCallout ? inner.replace(":", "\\:") : bare);
      if (depth === 0) margin = undefined;
    } else if (opened) {
      const isClosed = !opened.isCallout && opened.title.endsWith(":::");
      const title = opened.title.replaceAll(/^[ :+-]+|[ :]+$/g, "");
      lines.push(OPENS, ...(title ? [`${title}\n`] : []), ...(isClosed ? [CLOSES] : []));
      depth = Number(!isClosed);
      const spaces = before.length - before.lastIndexOf(">") - 1;
      margin =
        !isClosed && before.trim() ? { quotes: quotesIn(before), spaces, isCallout: opened.isCallout } : undefined;
    } else {
      lines.push(line);
      depth = Number(markOf(line) === "secret");
    }
  }
  return [...lines, ...(margin?.isCallout ? [CLOSES] : [])].join("\n");
}

/** This marks a place in a text. No text has it, since it is not a character. */
const HERE = "\uFDD3";

const arePlacesSecret = (text: string): boolean =>
  aroundSecrets(withPlainMarks(text)).every((piece, index) => index % 2 === 1 || !piece.includes(HERE));

/** Returns whether this place in a Markdown text is in a secret, however that is marked. */
export function isSecretIn(text: string, at: number): boolean {
  // A closing mark counts only on a line of its own.
  return arePlacesSecret(text.slice(0, at).replace(/:::[ \t]*$/, "$&\n") + HERE);
}

/** Returns a way to write the words after `before` that leaves all of them in a secret, if there is one. */
export function continuingSecret(before: string, words: string): string | undefined {
  const margins = before.split("\n").map((line) => quotesIn(MARGIN.exec(line)?.[0] ?? ""));
  const quotes = margins.findLast(Boolean) ?? 1;
  const margin = "> ".repeat(quotes);
  const quoted = words.replaceAll(new RegExp(`\\r?\\n(?:[ \\t]*> ?){0,${quotes}}`, "g"), `\n${margin}`);
  const staySecret = (text: string): boolean =>
    arePlacesSecret(before + text.replaceAll(/[^\s>](?=[\s>]*$)/gm, `$&${HERE}`));
  return [words, `\n${words}`, quoted, margin + quoted].find(staySecret);
}
