import { groupBy, type Table } from '../../../server/collections.js';
import { lettersOf, slipsBetween, wordsOf } from '../../../server/index.js';
import { mergedInto, type ContentRow } from '../../content/index.js';
import { comparable } from '../sheets/names.js';
import { nameOf } from './name-index.js';

const MAX_SUGGESTIONS = 5;
/** Keeps the search linear, even where thousands of names start alike. */
const MAX_COMPARED = 300;

const digitsOf = (letters: string) => letters.replace(/\D/g, '');

/**
 * Names are indexed by each end, since a typo or two leaves one whole, and by digits: "Mark 2" is
 * not "Mark 3".
 */
const endsOf = (letters: string) =>
  [`${letters.slice(0, 3)}<`, `${letters.slice(-3)}>`].map((end) => end + digitsOf(letters));

/** A merged duplicate is never offered: its survivor is. */
const unmerged = (table: Table<ContentRow>) => [...table].filter((row) => !mergedInto(row));

function indexByEnds(table: Table<ContentRow>) {
  const entries = unmerged(table).flatMap((row) => {
    const letters = lettersOf(nameOf(row));
    return letters ? endsOf(letters).map((end) => ({ end, letters, row })) : [];
  });
  return groupBy(entries, ({ end }) => end);
}

/**
 * The rows that a name may be a misspelling of, nearest first. `loosely` also takes "Flak" for
 * "Flak vest".
 */
export function nearMisses(table: Table<ContentRow>, name: string, loosely: boolean): ContentRow[] {
  const wanted = lettersOf(name.slice(0, 200));
  const allowed = wanted.length < 5 ? 0 : wanted.length < 10 ? 1 : 2;
  const byEnd = table.derive(indexByEnds);
  const found = new Map<ContentRow, number>();
  for (const end of wanted ? endsOf(wanted) : []) {
    for (const { letters, row } of byEnd.get(end)?.slice(0, MAX_COMPARED) ?? []) {
      const slips = slipsBetween(letters, wanted, allowed + 1);
      const holds = loosely && (letters.includes(wanted) || wanted.includes(letters));
      if (slips <= allowed + Number(loosely) || holds) found.set(row, slips);
    }
  }
  return [...found]
    .sort(([, one], [, other]) => one - other)
    .slice(0, MAX_SUGGESTIONS)
    .map(([row]) => row);
}

/** Equal for two ways to write one name: "Melta bombs" and "Meltabomb", but not "+1" and "-1". */
export const spellingOf = (name: string) =>
  comparable(name)
    .replace(/[ ']|-(?!\d)/g, '')
    .replace(/(?<=\p{L}{2}[^s])s$/u, '');

const indexBySpelling = (table: Table<ContentRow>) =>
  groupBy([...table], (row) => spellingOf(nameOf(row)));

export function withSpelling(table: Table<ContentRow>, spelling: string): ContentRow[] {
  const rows = table.derive(indexBySpelling).get(spelling) ?? [];
  return [...new Set(rows.flatMap((row) => table.get(mergedInto(row) ?? row.key) ?? []))];
}

const wordsInOrder = (name: string) => wordsOf(name.slice(0, 200)).map(spellingOf).sort().join(' ');

const indexByWords = (table: Table<ContentRow>) =>
  groupBy(unmerged(table), (row) => wordsInOrder(nameOf(row)));

/** The rows whose names have the same words in any order: "Trap, gas" for "Gas traps". */
export const withSameWords = (table: Table<ContentRow>, name: string): ContentRow[] =>
  table.derive(indexByWords).get(wordsInOrder(name)) ?? [];
