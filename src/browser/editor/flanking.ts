// Which runs of `*`, `_` and `~` open or close a mark. The server's parser decides what readers get, so its rules replace
// the library's, which takes half an emoji for a letter and strikes through at a single `~` inside a word.

import { attention } from "micromark-core-commonmark";
import { gfmStrikethrough } from "micromark-extension-gfm-strikethrough";
import type { Construct, Extension } from "micromark-util-types";

const isSpace = (character: string): boolean => /^\p{White_Space}?$/u.test(character);
export const isPunctuation = (character: string): boolean => /[\p{P}\p{S}]/u.test(character);

function flanks(markdown: string, start: number, end: number): { _open: boolean; _close: boolean } {
  const [before = "", after = ""] = [Array.from(markdown.slice(Math.max(0, start - 2), start)).at(-1), Array.from(markdown.slice(end, end + 2))[0]];
  const [isStar, isDoubleTilde] = [markdown[start] === "*", markdown.slice(start, end) === "~~"];
  const isEdge = (character: string): boolean => isSpace(character) || isPunctuation(character);
  return {
    _open: !isSpace(after) && (isEdge(before) || isDoubleTilde || (isStar && !isPunctuation(after))),
    _close: !isSpace(before) && (isEdge(after) || ((isStar || isDoubleTilde) && !isPunctuation(before))),
  };
}

export function marksAsOnServer(markdown: string): Extension {
  const strikethrough = gfmStrikethrough();
  const corrected = (construct: Construct): Construct => ({
    ...construct,
    tokenize(effects, ok, nok) {
      const correct: typeof ok = (code) => {
        const run = this.events.at(-1)?.[1];
        if (run) Object.assign(run, flanks(markdown, run.start.offset, run.end.offset));
        return ok(code);
      };
      return construct.tokenize.call(this, effects, correct, nok);
    },
  });
  return { ...strikethrough, text: { 42: corrected(attention), 95: corrected(attention), 126: corrected(strikethrough.text?.[126] as Construct) } };
}
