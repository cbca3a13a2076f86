// Curly quotes, dashes and ellipses as they are typed, in the manner of the story's language.
import { InputRule } from "prosemirror-inputrules";
import { isTypographyOn } from "./copies.ts";

/** Each language has its outer marks, then its inner ones. */
const QUOTES: [RegExp, string[]][] = [
  [/^(de|cs|sk|sl|bg|lt|et|is)\b/, ["„", "“", "‚", "‘"]],
  [/^(pl|hu|ro|hr)\b/, ["„", "”", "‚", "’"]],
  [/^fr\b/, ["«\u00A0", "\u00A0»", "‘", "’"]],
  [/^(es|it|ca|el|ru|uk|be|nb|nn|no|fa|pt-PT)\b/, ["«", "»", "‘", "’"]],
  [/^(sv|fi)\b/, ["”", "”", "’", "’"]],
  [/^da\b/, ["»", "«", "›", "‹"]],
  [/^(ja|zh-(TW|HK|Hant))\b/, ["「", "」", "『", "』"]],
];
const ENGLISH = ["“", "”", "‘", "’"];
/** In these languages a line of dialogue opens with a dash. */
const DASHED_DIALOGUE = /^(fr|es|pt|ca|ru|uk|be|pl|ro|bg|el|tr)\b/;
/** This stands for a line break or a picture in the text that a rule sees. */
const LEAF = "\uFFFC";

function rule(pattern: RegExp, replacement: (before: string, typed: string) => string): InputRule {
  return new InputRule(
    pattern,
    (state, [typed], start, end) => {
      const $start = state.doc.resolve(start);
      return isTypographyOn()
        ? state.tr.insertText(
            replacement($start.parent.textBetween(0, $start.parentOffset, "", "\n"), typed),
            start,
            end,
          )
        : null;
    },
    { inCodeMark: false },
  );
}

export function typography(language: string): InputRule[] {
  const [open = "", close = "", openInner = "", closeInner = ""] =
    QUOTES.find(([tags]) => tags.test(language))?.[1] ?? ENGLISH;
  const isOpen = (before: string, opening: string, closing: string): boolean =>
    before.lastIndexOf(opening) > before.lastIndexOf(closing);
  const opens = (before: string, opening: string, closing: string): boolean =>
    /(^|[\s([{:：])$/.test(before) ||
    before.endsWith(open) ||
    before.endsWith(openInner) ||
    (/[—–\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}。、，]$/u.test(before) && !isOpen(before, opening, closing));
  return [
    rule(/"$/, (before) => (opens(before, open, close) ? open : close)),
    rule(/'$/, (before) =>
      opens(before, openInner, closeInner) ? openInner : isOpen(before, openInner, closeInner) ? closeInner : "’",
    ),
    // What looked like a closing mark was an apostrophe.
    ...(closeInner === "’"
      ? []
      : [rule(new RegExp(`(?<=\\p{L})${closeInner}\\p{sc=Latin}$`, "u"), (_, typed) => `’${typed.slice(1)}`)]),
    rule(/\.\.\.$/, () => "…"),
    // Three hyphens at the start of a line are a scene break.
    rule(/(?<=[^-])--$/, () => "—"),
    rule(/(?<=.)—-$/, () => "—"),
    // What looked like an opening mark stands for letters left out.
    rule(/‘(\d0s|(?:[Tt]is|[Tt]was|em|[Tt]il|cause)[ ,.])$/, (_, typed) => `’${typed.slice(1)}`),
    rule(/^-- $/, () => "— "),
    rule(/(?<=\S) - $/, () => " – "),
    ...(DASHED_DIALOGUE.test(language) ? [rule(/^- $/, () => "— ")] : []),
  ];
}

/** Markdown drops plain spaces at the start of a line, so an indent is made of wider ones. */
export const indent = new InputRule(new RegExp(`(?<=(?:^|${LEAF})[\u2002\u2003]*) $`), (state, _, start, end) => {
  const before = state.doc.resolve(start).nodeBefore;
  return !before || before.isText || before.type.name === "hard_break"
    ? state.tr.insertText("\u2002", start, end)
    : null;
});
