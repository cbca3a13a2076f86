import { diffArrays } from "diff";

export interface Splice {
  from: number;
  to: number;
  insert: string;
}

export interface Hunk {
  from: number;
  to: number;
  newFrom: number;
  newTo: number;
}

/** Lists that differ in more places than this count as different throughout, which is quicker to find. */
const MOST_EDITS = 1_000;

export function hunksOf<Piece>(
  old: Piece[],
  next: Piece[],
  comparator?: (one: Piece, other: Piece) => boolean,
): Hunk[] {
  const parts = diffArrays(old, next, { maxEditLength: MOST_EDITS, comparator });
  if (!parts) return [{ from: 0, to: old.length, newFrom: 0, newTo: next.length }];
  const hunks: Hunk[] = [];
  let [from, newFrom] = [0, 0];
  for (const { added, removed, count } of parts) {
    const [to, newTo, last] = [added ? from : from + count, removed ? newFrom : newFrom + count, hunks.at(-1)];
    if (added || removed) {
      if (last?.to === from && last.newTo === newFrom) Object.assign(last, { to, newTo });
      else hunks.push({ from, to, newFrom, newTo });
    }
    [from, newFrom] = [to, newTo];
  }
  return hunks;
}

const isSecondHalf = (text: string, at: number): boolean => /[\uDC00-\uDFFF]/.test(text.charAt(at));

/** Returns one splice from the first difference to the last, in whole characters. */
export function spliceOf(old: string, next: string): Splice {
  const most = Math.min(old.length, next.length);
  let [head, tail] = [old === next ? most : 0, 0];
  while (head < most && old.charCodeAt(head) === next.charCodeAt(head)) head++;
  if (isSecondHalf(old, head)) head--;
  while (head + tail < most && old.charCodeAt(old.length - 1 - tail) === next.charCodeAt(next.length - 1 - tail))
    tail++;
  if (isSecondHalf(old, old.length - tail)) tail--;
  return { from: head, to: old.length - tail, insert: next.slice(head, next.length - tail) };
}

/** Returns a splice for each run of differing pieces, in order. By default the pieces are lines. */
export function splicesOf(old: string, next: string, cutAt = /(?<=\n)/): Splice[] {
  if (old === next) return [];
  const [pieces, newPieces] = [old.split(cutAt), next.split(cutAt)];
  let [done, offset] = [0, 0];
  return hunksOf(pieces, newPieces).map(({ from, to, newFrom, newTo }) => {
    for (; done < from; done++) offset += pieces[done]?.length ?? 0;
    const within = spliceOf(pieces.slice(from, to).join(""), newPieces.slice(newFrom, newTo).join(""));
    return { from: offset + within.from, to: offset + within.to, insert: within.insert };
  });
}

export function applied(text: string, splices: Splice[]): string {
  let [made, done] = ["", 0];
  for (const { from, to, insert } of splices) [made, done] = [made + text.slice(done, from) + insert, to];
  return made + text.slice(done);
}

/**
 * Applies both sets. At any one spot mine comes first, unless it begins a new line. Returns undefined if one touches what
 * the other removes.
 */
export function joined(text: string, mine: Splice[], theirs: Splice[]): string | undefined {
  const isLast = (splice: Splice): number => Number(mine.includes(splice) && splice.insert.includes("\n"));
  const both = [...mine, ...theirs].toSorted(
    (one, other) => one.from - other.from || one.to - other.to || isLast(one) - isLast(other),
  );
  const meets = (splice: Splice, before?: Splice): boolean =>
    before !== undefined && splice.from <= before.to && before.from < splice.to;
  return both.some((splice, index) => meets(splice, both[index - 1])) ? undefined : applied(text, both);
}

/** `checksum` in `room/log.rs` computes the same. */
export function checksumOf(text: string): number {
  let sum = 0;
  for (let at = 0; at < text.length; at++) sum = (Math.imul(sum, 31) + text.charCodeAt(at)) | 0;
  return sum;
}
