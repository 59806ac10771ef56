import { fields } from '../../content/index.js';
import type { Batch, SourceRow } from '../sheets/batch.js';
import { cleanName, comparable, entriesOf } from '../sheets/names.js';
import { findOrAdd } from './categories.js';
import { knownFighterCategory } from './cells.js';
import { putRow, referencesIn, requireCost, type Given } from './put-row.js';
import { inColumn, RowProblem } from './questions.js';
import { chosenHouse } from './references.js';
import type { ImportSession } from './session.js';

const MAX_COPIES = 20;
const TIMES = /^(\d+) ?[x×] (.+)$|^(.+) [x×] ?(\d+)$/i;

/** The fighter types that name each equipment list, by the list's `comparable` name. */
export type ListUsers = Map<string, { name: string; place: string; keys: Set<string> }>;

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

function askCategory({ questions }: ImportSession, name: string): string {
  return questions.ask({
    id: `category:${name}`,
    text: `“${name}” has no category. What kind of fighter is it?`,
    options: Object.entries(fields.FIGHTER_CATEGORIES).map(([value, label]) => ({ value, label })),
  });
}

function putFighterType(session: ImportSession, row: SourceRow) {
  const { cells, heading = '', stats } = row;
  const name = cleanName(cells.name ?? '');
  const headedCategory = knownFighterCategory(heading);
  const houseName = cells.house ?? (headedCategory || session.choices.house ? '' : heading);
  const house = houseName
    ? inColumn('house', () => findOrAdd(session, 'houses', houseName))
    : cells.house === undefined
      ? chosenHouse(session)
      : null;
  return putRow(session, 'fighterTypes', {
    cells,
    stats,
    known: house === undefined ? {} : { house },
    fallback(values) {
      if (values.category || !name) return {};
      requireCost(session.book.sections.get('fighterTypes'), values);
      return {
        category: headedCategory ?? knownFighterCategory(name) ?? askCategory(session, name),
      };
    },
  });
}

/** Reads fighter types, with their default equipment and the names of their equipment lists. */
export function fighterReader(session: ImportSession, batch: Batch, lists: ListUsers) {
  const defaultsColumn = { headers: { equipment: batch.headers.defaults } };
  return (row: SourceRow) => {
    const fighterType = session.attempt(batch, row, () => putFighterType(session, row))?.key;
    if (!fighterType) return;
    const { place, cells } = row;
    for (const { equipment, count } of quantitiesIn(cells.defaults ?? '')) {
      const item = { fighterType: cells.name, equipment, quantity: String(count) };
      session.attempt(defaultsColumn, { place, cells: item }, () =>
        putDefaults(session, { cells: item, known: { fighterType } }),
      );
    }
    for (const name of entriesOf(cells.list ?? '')) {
      const users = lists.get(comparable(name)) ?? { name, place, keys: new Set() };
      lists.set(comparable(name), users);
      users.keys.add(fighterType);
    }
  };
}
