import { fold } from '../../server/index.js';

/** The words of a name, without case, accents or punctuation. */
export function wordsOf(name: string): string[] {
  return fold(name.replace(/['’]/g, '')).match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** The same, but for at most one letter that is added, missing, wrong, or swapped with the next. */
export function withinOneSlip(one: string, other: string): boolean {
  if (Math.abs(one.length - other.length) > 1) return false;
  let at = 0;
  while (at < one.length && one[at] === other[at]) at += 1;
  const agreeAfter = (skipOne: number, skipOther: number) =>
    one.slice(at + skipOne) === other.slice(at + skipOther);
  const swapped = one[at] === other[at + 1] && one[at + 1] === other[at];
  return agreeAfter(1, 1) || agreeAfter(1, 0) || agreeAfter(0, 1) || (swapped && agreeAfter(2, 2));
}
