import type { Table } from '../../server/collections.js';
import { areSpeltAlike, slipsBetween, wordsOf } from '../../server/index.js';
import { tableOf, valueOf } from '../content/index.js';
import type { ContentRow, RowId, Rulebook, SectionName } from '../content/index.js';

const MOST_WORDS = 8;

/** How well one typed word fits one word of a name. */
const FIT = { whole: 10, start: 8, inside: 5, slip: 3, twoSlips: 2, none: 0 };

/** A word found in a row's own name counts for more than one in the name of its house. */
const BORROWED = 0.9;

/** For each typed word, its best fit. */
type Fits = readonly number[];

export interface ContentMatch extends RowId {
  /** It was found only by taking a word for misspelled. */
  near: boolean;
}

function fitOf(typed: string, word: string): number {
  if (word === typed) return FIT.whole;
  if (word.startsWith(typed)) return FIT.start;
  if (typed.length >= 3 && word.includes(typed)) return FIT.inside;
  if (typed.length < 4 || /^\d+$/.test(typed)) return FIT.none;
  if (areSpeltAlike(typed, word) || areSpeltAlike(typed, word.slice(0, typed.length))) {
    return FIT.slip;
  }
  return typed.length >= 7 && slipsBetween(typed, word, 2) <= 2 ? FIT.twoSlips : FIT.none;
}

/** True of an attribute's values, and not of what a plugin's field of the same name holds. */
const isNamed = (value: unknown): value is { name: string } =>
  typeof value === 'object' && value !== null && 'name' in value;

/** The keys of the rows whose names hold each word. */
function indexWords(table: Table<ContentRow>): Map<string, string[]> {
  const index = new Map<string, string[]>();
  for (const row of table) {
    const words = wordsOf(valueOf(row, 'name') as string);
    const values = [valueOf(row, 'values')].flat().filter(isNamed);
    // Run together, so that "longrifle" finds "Long rifle".
    const joined = words.slice(0, 2).join('');
    for (const word of new Set([
      ...words,
      joined,
      ...values.flatMap(({ name }) => wordsOf(name)),
    ])) {
      const keys = index.get(word);
      if (keys) keys.push(row.key);
      else index.set(word, [row.key]);
    }
  }
  return index;
}

function fitsByKey(book: Rulebook, section: SectionName, typed: string[]): Map<string, Fits> {
  const fits = new Map<string, number[]>();
  if (!book.sections.get(section).fields.name) return fits;
  for (const [word, keys] of tableOf(book, section).derive(indexWords)) {
    typed.forEach((one, position) => {
      const fit = fitOf(one, word);
      if (fit === FIT.none) return;
      for (const key of keys) {
        const best = fits.get(key) ?? typed.map(() => FIT.none);
        best[position] = Math.max(best[position] ?? FIT.none, fit);
        fits.set(key, best);
      }
    });
  }
  return fits;
}

/** Null if a word is missing, or if the search is really for one of the rows that it refers to. */
function combined(own: Fits | undefined, borrowed: Fits[], words: number): Fits | null {
  if (!own && (borrowed.length < 2 || borrowed.some((fits) => !fits.includes(FIT.none))))
    return null;
  const best: number[] = [];
  for (let position = 0; position < words; position += 1) {
    let fit = own?.[position] ?? FIT.none;
    for (const fits of borrowed) fit = Math.max(fit, BORROWED * (fits[position] ?? FIT.none));
    if (fit === FIT.none) return null;
    best.push(fit);
  }
  return best;
}

/**
 * The rows that hold every typed word, the best first. Only names are indexed. A row also has the
 * words of those it refers to, so "rifle scout" finds the rifle on the scout's list.
 */
export function searchContent(book: Rulebook, text: string, limit: number): ContentMatch[] {
  const typed = wordsOf(text).slice(0, MOST_WORDS);
  const named = new Map(book.sections.names.map((name) => [name, fitsByKey(book, name, typed)]));
  const matches: (ContentMatch & { score: number })[] = [];

  for (const [section, ownFits] of named) {
    const lenders = Object.entries(book.sections.get(section).fields).flatMap(
      ([field, { kind, target }]) => {
        const fits = kind === 'reference' && target && named.get(target);
        return fits && fits.size > 0 && typed.length > 1 ? { field, fits } : [];
      },
    );
    if (ownFits.size === 0 && lenders.length < 2) continue;
    for (const row of tableOf(book, section)) {
      const borrowed: Fits[] = [];
      for (const { field, fits } of lenders) {
        const lent = fits.get(valueOf(row, field) as string);
        if (lent) borrowed.push(lent);
      }
      const fits = combined(ownFits.get(row.key), borrowed, typed.length);
      if (!fits) continue;
      // Of rows that fit equally, the one with the shortest name comes first.
      const length = ((valueOf(row, 'name') as string | undefined) ?? row.key).length;
      const score = fits.reduce((sum, fit) => sum + fit, 0) - length / 1000;
      matches.push({ section, key: row.key, score, near: Math.min(...fits) <= FIT.slip });
    }
  }
  return matches.sort((one, other) => other.score - one.score).slice(0, limit);
}
