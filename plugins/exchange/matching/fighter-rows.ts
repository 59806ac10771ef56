import { fields, valueOf } from '../../content/index.js';
import { columnAlone, type Batch, type SourceRow } from '../sheets/batch.js';
import { ANY_FIGHTERS, wordOf } from '../sheets/vocabulary.js';
import { cleanName, comparable, entriesOf } from '../sheets/names.js';
import { findOrAdd } from './categories.js';
import { knownFighterCategory } from './cells.js';
import type { NamedLists } from './named-lists.js';
import { putRow, referencesIn, requireCost, type Given } from './put-row.js';
import { inColumn, RowProblem } from './questions.js';
import { chosenHouse } from './references.js';
import type { ImportSession } from './session.js';

const MAX_COPIES = 20;
const TIMES = /^(\d+) ?[x×] (.+)$|^(.+) [x×] ?(\d+)$/i;

/** Two of a thing are two rows, since each can be kept, swapped or converted by itself. */
export function putDefaults(session: ImportSession, given: Given): void {
  const { quantity = '', key } = given.cells;
  const copies = Number(quantity || 1);
  if (!Number.isInteger(copies) || copies < 1 || copies > MAX_COPIES) {
    throw new RowProblem(
      `The quantity must be a whole number from 1 to ${MAX_COPIES}.`,
      'quantity',
    );
  }
  session.use('quantity');
  const known = referencesIn(session, 'defaultAssignments', given);
  for (let copy = 0; copy < copies; copy += 1) {
    const cells = { ...given.cells, key: copy === 0 ? key : undefined };
    putRow(session, 'defaultAssignments', { cells, known, copy });
  }
}

/** `Knife, Knife` and `2x Knife` both give two. */
function quantitiesIn(cell: string) {
  const items = new Map<string, { equipment: string; count: number }>();
  for (const entry of entriesOf(cell)) {
    const [, before, first, last, after] = TIMES.exec(entry) ?? [];
    const equipment = first ?? last ?? entry;
    const count = Number(before ?? after ?? 1) + (items.get(comparable(equipment))?.count ?? 0);
    items.set(comparable(equipment), { equipment, count });
  }
  return [...items.values()];
}

/** One question serves the whole sheet, unless this fighter type has an answer of its own. */
function askCategory({ questions }: ImportSession, sheet: string, name: string): string {
  const id = `category:${name}`;
  const isSingled = questions.answers.get(id) !== undefined;
  return questions.ask({
    id: isSingled ? id : `category:${sheet}`,
    text: isSingled
      ? `“${name}” has no category. What kind of fighter is it?`
      : `Some new fighter types in “${sheet}” have no category. What kind of fighter are they?`,
    options: Object.entries(fields.FIGHTER_CATEGORIES).map(([value, label]) => ({ value, label })),
  });
}

function putFighterType(session: ImportSession, batch: Batch, row: SourceRow, lists: NamedLists) {
  const { cells, heading = '', stats } = row;
  const name = cleanName(cells.name ?? '');
  const headedCategory = knownFighterCategory(heading);
  const isOfHouse = !headedCategory && !session.choices.house && !ANY_FIGHTERS.test(heading);
  const houseName = cells.house ?? (isOfHouse ? heading : '');
  const house = houseName
    ? inColumn('house', () => findOrAdd(session, 'houses', houseName))
    : cells.house === undefined
      ? chosenHouse(session)
      : null;
  session.use('house');
  const named = cells.list ? lists.keysIn(cells.list) : [];
  // `Type` can mean much else, so only a known category there replaces a stored one.
  const isLoose =
    wordOf(batch.headers.category ?? '') === 'type' && !knownFighterCategory(cells.category ?? '');
  const isStored =
    isLoose &&
    session.names
      .named('fighterTypes', name)
      .some((type) => house === undefined || valueOf(type, 'house') === house);
  return putRow(session, 'fighterTypes', {
    cells: isStored ? { ...cells, category: undefined } : cells,
    stats,
    known: { ...(house !== undefined && { house }), ...(named.length > 0 && { lists: named }) },
    fallback(values) {
      if (values.category || !name) return {};
      requireCost(session.book.sections.get('fighterTypes'), values);
      return {
        category:
          headedCategory ?? knownFighterCategory(name) ?? askCategory(session, batch.place, name),
      };
    },
  });
}

/** Reads fighter types, with their default equipment and the names of their equipment lists. */
export function fighterReader(session: ImportSession, batch: Batch, lists: NamedLists) {
  const defaultsColumn = columnAlone(batch, batch.headers.defaults, 'equipment');
  return (row: SourceRow) => {
    const { place, cells, origin } = row;
    const defaults = quantitiesIn(cells.defaults ?? '');
    const fighterType = session.attempt(batch, row, () => {
      // A dash says that there is none.
      if (defaults.length === 0) session.use('defaults');
      return putFighterType(session, batch, row, lists);
    })?.key;
    if (!fighterType) return;
    for (const { equipment, count } of defaults) {
      const item = { fighterType: cells.name, equipment, quantity: String(count) };
      session.attempt(defaultsColumn, { place, origin, cells: item }, () =>
        putDefaults(session, { cells: item, known: { fighterType } }),
      );
    }
  };
}
