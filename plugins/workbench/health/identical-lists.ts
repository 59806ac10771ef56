import { byKey, groupBy, sameData } from '../../../server/collections.js';
import { counted } from '../../../server/index.js';
import {
  defaultOf,
  isActive,
  ownRowsOf,
  titleOf,
  valueOf,
  withoutInactive,
} from '../../content/index.js';
import type { OwnListRow, Rulebook } from '../../content/index.js';
import { ownListSection, thingKey } from '../../pricing/index.js';
import { toldApart } from '../price-grid.js';
import type { Finding } from './finding.js';

/** One row in common is a coincidence. */
const FEWEST_ROWS = 2;
const MOST_NAMED = 5;

/** An entry has no place for the fields that plugins add to own rows. */
function fitsAnEntry(book: Rulebook, row: OwnListRow): boolean {
  const { fields, addedFields } = book.sections.get(ownListSection(row));
  const isBlank = (name: string) =>
    fields[name] && sameData(valueOf(row, name), defaultOf(fields[name]));
  return withoutInactive(row) === row && addedFields.every(isBlank);
}

/** The own rows of a fighter type that could be the entries of a shared list, with nothing lost. */
export function shareableRows(book: Rulebook, type: string): OwnListRow[] {
  return ownRowsOf(book, type).filter((row) => row.status === 'active' && fitsAnEntry(book, row));
}

/** Equal for two fighter types if their rows say the same, notes and all. */
export function fingerprintOf(rows: readonly OwnListRow[]): string {
  return JSON.stringify(
    rows.map((row) => [thingKey(row), row.cost, row.source, row.page, row.notes]),
  );
}

export function identicalLists(book: Rulebook): Finding[] {
  const types = [...book.fighterTypes]
    .filter(isActive)
    .sort(byKey)
    .map((type) => ({ ...type, rows: shareableRows(book, type.key) }))
    .filter(({ rows }) => rows.length >= FEWEST_ROWS);

  return [...groupBy(types, ({ rows }) => fingerprintOf(rows)).values()].flatMap(
    ([first, ...others]): Finding | [] => {
      if (!first || others.length === 0) return [];
      const { key, name, house, rows } = first;
      const ofOneHouse = others.every((other) => other.house === house);
      const names = toldApart(book, [first, ...others])
        .slice(1, MOST_NAMED + 1)
        .map((type) => type.name);
      const more = others.length > MOST_NAMED ? ` and ${others.length - MOST_NAMED} more` : '';
      const owner = ofOneHouse && house ? titleOf(book, { section: 'houses', key: house }) : name;
      return {
        row: { section: 'fighterTypes', key },
        message: `Its ${counted(rows.length, 'list row')} are repeated for ${names.join(', ')}${more}.`,
        sharing: {
          fighterTypes: [first, ...others].map((type) => type.key),
          name: `${owner} list`,
        },
      };
    },
  );
}
