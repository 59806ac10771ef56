import { distance } from 'fastest-levenshtein';
import { groupBy, type Table } from '../../../server/collections.js';
import { withinOneSlip, wordsOf } from '../../../server/index.js';
import { valueOf, type ContentRow } from '../../content/index.js';

const MAX_SUGGESTIONS = 5;
/** Keeps the search linear, even where thousands of names start alike. */
const MAX_COMPARED = 300;

const squash = (name: string) => wordsOf(name).join('');
const digitsOf = (letters: string) => letters.replace(/\D/g, '');

/** Two swapped letters are one slip, although they are two edits. */
const editsBetween = (one: string, other: string) =>
  withinOneSlip(one, other) ? Number(one !== other) : distance(one, other);

/** A typo or two leaves one end of a name whole. "Mark 2" is no typo of "Mark 3". */
const shelvesOf = (letters: string) =>
  [`${letters.slice(0, 3)}<`, `${letters.slice(-3)}>`].map((end) => end + digitsOf(letters));

function shelve(table: Table<ContentRow>) {
  const entries = [...table].flatMap((row) => {
    const letters = squash(String(valueOf(row, 'name')));
    return letters ? shelvesOf(letters).map((shelf) => ({ shelf, letters, row })) : [];
  });
  return groupBy(entries, ({ shelf }) => shelf);
}

/** The rows that a name may be a slip for, nearest first. `loosely` also takes "Flak" for "Flak vest". */
export function nearMisses(table: Table<ContentRow>, name: string, loosely: boolean): ContentRow[] {
  const wanted = squash(name.slice(0, 200));
  const allowed = wanted.length < 5 ? 0 : wanted.length < 10 ? 1 : 2;
  const shelves = table.derive(shelve);
  const found = new Map<ContentRow, number>();
  for (const shelf of wanted ? shelvesOf(wanted) : []) {
    for (const { letters, row } of shelves.get(shelf)?.slice(0, MAX_COMPARED) ?? []) {
      const gap = Math.abs(letters.length - wanted.length);
      const edits = gap > allowed + 1 ? gap : editsBetween(letters, wanted);
      const holds = loosely && (letters.includes(wanted) || wanted.includes(letters));
      if (edits <= allowed + Number(loosely) || holds) found.set(row, edits);
    }
  }
  return [...found]
    .sort(([, one], [, other]) => one - other)
    .slice(0, MAX_SUGGESTIONS)
    .map(([row]) => row);
}
