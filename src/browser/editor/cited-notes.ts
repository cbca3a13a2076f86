// A passage takes the footnotes that it cites along, also when it is copied from or pasted into the Markdown view.
import { withPlainMarks } from "./secret-marks.ts";
import { CLOSES, OPENS, aroundSecrets } from "./secrets.ts";

const MARK = /(?!^\[\^[^\]\s]+\]:)\[\^([^\]\s]+)\]/gm;
/** A note goes on in indented lines, and in a wrapped line that begins nothing else. */
const NOTE = /^\[\^([^\]\s]+)\]:(.*(?:\n+(?: {2,}|\t).*|\n(?!\[\^[^\]\s]+\]:|:::|[#>]|[-*+] ).+)*)/gm;

interface Note {
  words: string;
  isSecret: boolean;
}

let copied = { plain: "", passage: "", notes: new Map<string, Note>() };

function notesIn(text: string): Map<string, Note> {
  const found = aroundSecrets(withPlainMarks(text)).flatMap((piece, index) =>
    [...piece.matchAll(NOTE)].map(([, label = "", words = ""]): [string, Note] => [
      label,
      { words, isSecret: index % 2 === 1 },
    ]),
  );
  return new Map(found);
}

const squeezed = (text: string): string => text.replaceAll(/\s/g, "");

/** `plain` is what the clipboard has, and `passage` the same in Markdown, as a part of `whole`. */
export function rememberNotes(plain: string, passage: string, whole: string): void {
  const [own, cited] = [notesIn(passage), new Set([...passage.matchAll(MARK)].map(([, label]) => label))];
  const notes = new Map([...notesIn(whole)].filter(([label]) => cited.has(label) && !own.has(label)));
  copied = { plain: squeezed(plain), passage, notes };
}

/** Returns the Markdown to paste into `text`, and the notes to add at its end. Their labels are free there. */
export function withOwnNotes(plain: string, text: string): { passage: string; notes: string } {
  if (copied.notes.size === 0 || squeezed(plain) !== copied.plain) return { passage: plain, notes: "" };
  const [here, labels] = [notesIn(text), new Map<string, string>()];
  let [notes, number] = ["", 0];
  for (const [label, { words, isSecret }] of copied.notes) {
    if (here.get(label)?.words === words) continue;
    do number++;
    while (text.includes(`[^${number}]`));
    labels.set(label, `[^${number}]`);
    const note = `[^${number}]:${words}`;
    notes += isSecret ? `\n\n${OPENS}\n\n${note}\n\n${CLOSES}` : `\n\n${note}`;
  }
  return { passage: copied.passage.replaceAll(MARK, (mark, label: string) => labels.get(label) ?? mark), notes };
}
