// In the Markdown view, a passage that is copied or cut takes the footnotes that it cites to where it is pasted.
import { CLOSES, OPENS, aroundSecrets } from "./secrets.ts";

const MARK = /\[\^([^\]\s]+)\](?!:)/g;
const NOTE = /^\[\^([^\]\s]+)\]:(.*(?:\n+(?: {2,}|\t).*)*)/gm;

interface Note {
  words: string;
  isSecret: boolean;
}

let copied = { passage: "", notes: new Map<string, Note>() };

function notesIn(text: string): Map<string, Note> {
  const found = aroundSecrets(text).flatMap((piece, index) =>
    [...piece.matchAll(NOTE)].map(([, label = "", words = ""]): [string, Note] => [
      label,
      { words, isSecret: index % 2 === 1 },
    ]),
  );
  return new Map(found);
}

export function keepCopiedNotes(textarea: HTMLTextAreaElement): void {
  const remember = (): void => {
    const passage = textarea.value.slice(textarea.selectionStart, textarea.selectionEnd);
    const [own, cited] = [notesIn(passage), new Set([...passage.matchAll(MARK)].map(([, label]) => label))];
    copied = {
      passage,
      notes: new Map([...notesIn(textarea.value)].filter(([label]) => cited.has(label) && !own.has(label))),
    };
  };
  for (const name of ["copy", "cut"]) textarea.addEventListener(name, remember);

  // This follows the paste, whoever handles that, and changes only what it inserted.
  const addNotes = (from: number): void => {
    const [to, here] = [textarea.selectionEnd, notesIn(textarea.value)];
    let [pasted, added, number] = [textarea.value.slice(from, to), "", 0];
    const labels = new Map<string, string>();
    for (const [label, { words, isSecret }] of copied.notes) {
      if (here.get(label)?.words === words) continue;
      do number++;
      while (textarea.value.includes(`[^${number}]`));
      labels.set(label, `[^${number}]`);
      const note = `[^${number}]:${words}`;
      added += isSecret ? `\n\n${OPENS}\n\n${note}\n\n${CLOSES}` : `\n\n${note}`;
    }
    if (!added) return;
    pasted = pasted.replaceAll(MARK, (mark, label: string) => labels.get(label) ?? mark);
    textarea.setRangeText(pasted, from, to, "end");
    textarea.setRangeText(added, textarea.value.length, textarea.value.length, "preserve");
    textarea.dispatchEvent(new Event("input", { bubbles: true }));
  };
  textarea.addEventListener(
    "paste",
    ({ clipboardData }) => {
      const from = textarea.selectionStart;
      if (clipboardData?.getData("text/plain").replaceAll("\r", "") === copied.passage)
        setTimeout(() => addNotes(from));
    },
    { capture: true },
  );
}
