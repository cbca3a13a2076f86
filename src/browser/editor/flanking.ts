// Decides which runs of `*`, `_` and `~` open or close a mark, by the rules of the server's parser, which readers get.
// The library's own rules take half an emoji for a letter, and strike through at a single `~` inside a word.

import { attention } from "micromark-core-commonmark";
import { gfmStrikethrough } from "micromark-extension-gfm-strikethrough";
import type { Construct, Event, Extension, Token } from "micromark-util-types";

const isSpace = (character: string): boolean => /^\p{White_Space}?$/u.test(character);
export const isPunctuation = (character: string): boolean => /[\p{P}\p{S}]/u.test(character);

function flanks(markdown: string, start: number, end: number): { _open: boolean; _close: boolean } {
  const [before = "", after = ""] = [
    Array.from(markdown.slice(Math.max(0, start - 2), start)).at(-1),
    Array.from(markdown.slice(end, end + 2))[0],
  ];
  const [isStar, isDoubleTilde] = [markdown[start] === "*", markdown.slice(start, end) === "~~"];
  const isEdge = (character: string): boolean => isSpace(character) || isPunctuation(character);
  return {
    _open: !isSpace(after) && (isEdge(before) || isDoubleTilde || (isStar && !isPunctuation(after))),
    _close: !isSpace(before) && (isEdge(after) || ((isStar || isDoubleTilde) && !isPunctuation(before))),
  };
}

/** These runs of `~` are still unpaired, in each stretch of text. */
const waiting = new WeakMap<Event[], Token[]>();

/** A closing run that finds no opener of its length cancels all the openers before it. */
function pairTildes(run: Token, events: Event[]): void {
  const length = ({ start, end }: Token): number => end.offset - start.offset;
  const open = waiting.get(events) ?? [];
  const match = run._close ? open.findLastIndex((opener) => length(opener) === length(run)) : -1;
  if (run._close) for (const passed of open.splice(match + 1)) passed._open = false;
  if (match >= 0) open.pop();
  else if (run._open) open.push(run);
  waiting.set(events, open);
}

export function marksAsOnServer(markdown: string): Extension {
  const strikethrough = gfmStrikethrough();
  const corrected = (construct: Construct): Construct => ({
    ...construct,
    tokenize(effects, ok, nok) {
      const correct: typeof ok = (code) => {
        const run = this.events.at(-1)?.[1];
        if (run) Object.assign(run, flanks(markdown, run.start.offset, run.end.offset));
        if (run && markdown[run.start.offset] === "~") pairTildes(run, this.events);
        return ok(code);
      };
      return construct.tokenize.call(this, effects, correct, nok);
    },
  });
  return {
    ...strikethrough,
    text: {
      42: corrected(attention),
      95: corrected(attention),
      126: corrected(strikethrough.text?.[126] as Construct),
    },
  };
}
