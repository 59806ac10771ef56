// A duplicate that has been merged stays in the rulebook, retired, and names the row that survived.
// So its key still resolves, past receipts can still be priced, and a revert can bring it back.
import { copyData, type Table } from '../../server/collections.js';
import { thingKey, type ExpansionItem } from '../pricing/index.js';
import { referrersOf } from './referrers.js';
import { rowOf, tableOf, type RowState, type Rulebook } from './rulebook.js';
import { valueOf, type ContentRow, type Field, type Fields, type RowId } from './sections/index.js';
import { keyOfRow } from './sections/section.js';

type Values = Readonly<Record<string, unknown>>;

export const mergedInto = (row: ContentRow | null | undefined) =>
  ((row && valueOf(row, 'mergedInto')) ?? null) as string | null;

const hasMergedRow = (table: Table<ContentRow>) => [...table].some(mergedInto);

/** Only these are merged by themselves. The parts of one are merged with it. */
export const MERGEABLE = ['equipment', 'fighterTypes', 'equipmentCategories'] as const;

export const hasMerges = (book: Rulebook) =>
  MERGEABLE.some((section) => tableOf(book, section).derive(hasMergedRow));

/** The key that now stands for this one: itself, unless its row has been merged. */
export const survivorOf = (book: Rulebook, id: RowId) => mergedInto(rowOf(book, id)) ?? id.key;

/** A row that refers to this merged one, where it should refer to the survivor. */
export const leftBehindBy = (book: Rulebook, id: RowId) =>
  referrersOf(book, id).find(
    ({ section, row }) =>
      !mergedInto(row) || (section === id.section && mergedInto(row) === id.key),
  );

function withKeyAt(value: unknown, [step, ...rest]: readonly (string | number)[], key: string) {
  if (step === undefined) return key;
  const copy = copyData(value) as Record<string | number, unknown>;
  copy[step] = withKeyAt(copy[step], rest, key);
  return copy;
}

/** Where a list named both rows, the entry of the survivor stands. */
function withoutRepeats({ kind }: Field, before: unknown, after: unknown) {
  if (kind === 'references') return [...new Set(after as string[])];
  if (kind !== 'expansionItems') return after;
  const old = (before as ExpansionItem[]).map(thingKey);
  return (after as ExpansionItem[]).filter(
    (item, index) => old[index] === thingKey(item) || !old.includes(thingKey(item)),
  );
}

/** The values with each reference to a merged row pointed at its survivor. If none is, the same object. */
export function followMerges<Given extends Values>(
  book: Rulebook,
  fields: Fields,
  given: Given,
): Given {
  let values = given;
  for (const [name, field] of Object.entries(fields)) {
    const before = given[name];
    if (!field.references || before == null) continue;
    let after: unknown = before;
    for (const id of field.references(before)) {
      const survivor = survivorOf(book, id);
      if (survivor !== id.key) after = withKeyAt(after, id.at, survivor);
    }
    if (after !== before) values = { ...values, [name]: withoutRepeats(field, before, after) };
  }
  return values;
}

/**
 * A row that refers to survivors only, which can change its key. A merged row is left as it was,
 * since rosters may hold it until they are repriced.
 */
export function withSurvivors<State extends RowState>(book: Rulebook, state: State): State {
  if (!state.row || !book.sections.has(state.section)) return state;
  const section = book.sections.get(state.section);
  const own = mergedInto(state.row) && section.fields.mergedInto;
  const row = followMerges(book, own ? { mergedInto: own } : section.fields, state.row);
  if (row === state.row) return state;
  const key = keyOfRow(section, row) as string;
  return { ...state, key, row: { ...row, key } };
}
