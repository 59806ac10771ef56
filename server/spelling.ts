// The one measure of how nearly two words are spelt alike. A slip is one letter that is added,
// missing or wrong. Two neighbours swapped also count as one, if nothing else differs.
import { distance } from 'fastest-levenshtein';
import { wordsOf } from './text.js';

/** A name as its spelling is compared: without case, accents, spaces or punctuation. */
export const lettersOf = (name: string) => wordsOf(name).join('');

function withinOneSlip(one: string, other: string): boolean {
  if (Math.abs(one.length - other.length) > 1) return false;
  let at = 0;
  while (at < one.length && one[at] === other[at]) at += 1;
  const agreeAfter = (skipOne: number, skipOther: number) =>
    one.slice(at + skipOne) === other.slice(at + skipOther);
  const swapped = one[at] === other[at + 1] && one[at + 1] === other[at];
  return agreeAfter(1, 1) || agreeAfter(1, 0) || agreeAfter(0, 1) || (swapped && agreeAfter(2, 2));
}

/** Where the lengths alone differ by more than `most`, it gives that difference and looks no further. */
export function slipsBetween(one: string, other: string, most: number): number {
  const gap = Math.abs(one.length - other.length);
  if (gap > most) return gap;
  return withinOneSlip(one, other) ? Number(one !== other) : distance(one, other);
}

/** Equal, or one slip apart. Below `shortest` letters, a slip is taken to make another word. */
export function areSpeltAlike(one: string, other: string, { shortest = 0 } = {}): boolean {
  return Math.max(one.length, other.length) < shortest ? one === other : withinOneSlip(one, other);
}
