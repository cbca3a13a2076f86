import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

interface State {
  inComment: boolean;
}

const AT_LINE_START: [RegExp, string][] = [
  [/^=.*?(?=\/\/|$)/, "heading"],
  [/^(~|VAR |CONST |LIST |EXTERNAL |INCLUDE ).*?(?=\/\/|$)/, "variableName"],
  [/^TODO:.*/, "comment"],
  [/^(([*+]|-(?!>))\s*)+(\([\p{L}\d_]+\))?/u, "keyword"],
];

const ANYWHERE: [RegExp, string | null][] = [
  [/^\\./, null],
  [/^\/\/.*/, "comment"],
  [/^(->|<-)\s*[\p{L}\d_.]*/u, "link"],
  [/^#.*?(?=\/\/|$)/, "meta"],
  [/^\{([^{}|:]*[:}])?|^[|}]/, "variableName"],
  [/^(<>|[[\]])/, "keyword"],
];

function token(stream: StringStream, state: State): string | null {
  if (state.inComment || stream.match("/*")) {
    state.inComment = !stream.match(/^.*?\*\//);
    if (state.inComment) stream.skipToEnd();
    return "comment";
  }
  if (stream.eatSpace()) return null;
  const isFirst = stream.pos <= stream.string.search(/\S/);
  const rule = [...(isFirst ? AT_LINE_START : []), ...ANYWHERE].find(([pattern]) => stream.match(pattern));
  if (!rule) stream.next();
  return rule?.[1] ?? null;
}

export const ink: Extension = [
  StreamLanguage.define({
    name: "ink",
    startState: () => ({ inComment: false }),
    token,
    languageData: { commentTokens: { line: "//" } },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.heading, class: "font-bold text-gilt" },
      { tag: tags.keyword, class: "font-bold text-danger" },
      { tag: tags.link, class: "font-semibold text-accent" },
      { tag: tags.variableName, class: "text-info" },
      { tag: tags.meta, class: "text-ok" },
      { tag: tags.comment, class: "text-ink-3 italic" },
    ]),
  ),
];
