import {
  entriesOf,
  isActive,
  ownRowsOf,
  rowIdText,
  rowOfThing,
  titleOf,
} from '../content/index.js';
import type { RowOf, Rulebook } from '../content/index.js';
import { typesUsing } from '../pricing/index.js';
import { listColumn, listIn } from './list-column.js';
import { cellOf, type CellPrice, type PricedThing } from './price-cell.js';

export interface GridColumn {
  key: string;
  name: string;
  /** For a fighter type, the columns of the shared lists that it inherits from, in order. */
  inherits?: number[];
  /** For a shared list, the fighter types that name it, whether or not they are in this grid. */
  usedBy?: string[];
  /** Why its fighter type, list or house is not live yet. */
  standing?: string;
}

export interface PriceGridRow extends PricedThing {
  name: string;
  /** Names it without the rows around it. */
  title: string;
  /** Its category, or a fighter type's house. */
  group: string;
  /** What applies without an override, as it is displayed. */
  usual: string;
  retired: boolean;
  /** One for each column. */
  prices: CellPrice[];
  /** In a view of a release, what is live of a row that it adds or prices anew. */
  live?: { usual: string | null; prices: CellPrice[] };
  /** Why it is not live yet, such as "Awaiting review". */
  standing?: string;
  /** The same for its prices, by the index of their column. */
  standings?: Record<number, string>;
}

export interface PriceGrid {
  /** The house or shared list whose matrix this is. */
  name: string | null;
  columns: GridColumn[];
  rows: PriceGridRow[];
}

interface Named {
  key: string;
  name: string;
  status: string;
}

const NO_HOUSE = 'No house';
const collator = new Intl.Collator('en', { numeric: true });

export const byName = <Row extends { name: string }>(rows: Iterable<Row>) =>
  [...rows].sort((one, other) => collator.compare(one.name, other.name));

const isFighter = ({ isStash }: RowOf<'fighterTypes'>) => !isStash;

const typesOf = (book: Rulebook, house: string | null) =>
  book.fighterTypes.where('house', house).filter(isActive).filter(isFighter);

/** The keys of whatever a column has a row for. */
function listedIn(book: Rulebook, column: string): Set<string> {
  const list = listIn(column);
  const rows = list === undefined ? ownRowsOf(book, column) : entriesOf(book, list);
  return new Set(rows.map((row) => rowOfThing(row).key));
}

/**
 * Makes the grid's row for an item. An item that is retired or unnamed gets one only if it has a
 * price. Nearly all cells are blank, so `listed` may give for each column the keys worth looking
 * up.
 */
function rowMaker(book: Rulebook, columns: readonly GridColumn[], listed?: Set<string>[]) {
  return (
    section: PricedThing['section'],
    row: Named,
    group: string,
    usual: string,
  ): PriceGridRow[] => {
    const { key } = row;
    const prices = columns.map((column, index) =>
      listed?.[index]?.has(key) === false ? null : cellOf(book, { section, key }, column.key).price,
    );
    if (!(isActive(row) && row.name) && prices.every((price) => price === null)) return [];
    const [name, title] = [row.name || 'Standard', titleOf(book, { section, key })];
    return [{ section, key, name, title, group, usual, retired: !isActive(row), prices }];
  };
}

const usersOf = (book: Rulebook, list: string) => byName(typesUsing(book, list).filter(isActive));

const fullName = (book: Rulebook, { key }: Named) =>
  titleOf(book, { section: 'fighterTypes', key });

/** Fighter types of several houses go by their full names. */
export function toldApart(book: Rulebook, types: readonly RowOf<'fighterTypes'>[]) {
  const ofOneHouse = types.every(({ house }) => house === types[0]?.house);
  return ofOneHouse ? types : types.map((type) => ({ ...type, name: fullName(book, type) }));
}

export function matrixIndex(book: Rulebook) {
  const houses = [...byName(book.houses).filter(isActive), { key: null, name: NO_HOUSE }]
    .map(({ key, name }) => ({ key, name, types: typesOf(book, key).map((type) => type.name) }))
    .filter(({ key, types }) => key !== null || types.length > 0);
  const lists = byName(book.sharedLists)
    .filter(isActive)
    .map(({ key, name }) => ({
      key,
      name,
      types: usersOf(book, key).map((type) => fullName(book, type)),
    }));
  return { houses, lists };
}

/** The list prices of a house's fighter types, after the shared lists that they use. */
export function houseListGrid(book: Rulebook, house: string | null): PriceGrid {
  const name = house && titleOf(book, { section: 'houses', key: house });
  return listGrid(book, name, columnsFor(book, byName(typesOf(book, house))));
}

/** A shared list, beside the fighter types that use it and their other lists. */
export function sharedListGrid(book: Rulebook, key: string): PriceGrid {
  const list = book.sharedLists.require(key);
  return listGrid(book, list.name, columnsFor(book, toldApart(book, usersOf(book, key)), [list]));
}

function columnsFor(
  book: Rulebook,
  types: readonly RowOf<'fighterTypes'>[],
  first: readonly Named[] = [],
): GridColumn[] {
  const inForce = ({ lists = [] }: RowOf<'fighterTypes'>) =>
    lists.flatMap((key): Named | [] => book.sharedLists.get(key) ?? []).filter(isActive);
  const lists = [...new Set([...first, ...byName(types.flatMap(inForce))])];
  return [
    ...lists.map(({ key, name }) => ({
      key: listColumn(key),
      name,
      usedBy: toldApart(book, usersOf(book, key)).map((type) => type.name),
    })),
    ...types.map((type) => ({
      key: type.key,
      name: type.name,
      inherits: inForce(type).map((list) => lists.indexOf(list)),
    })),
  ];
}

/** Everything that can be bought, against these columns. */
function listGrid(book: Rulebook, name: string | null, columns: GridColumn[]): PriceGrid {
  const listed = columns.map(({ key }) => listedIn(book, key));
  const rowFor = rowMaker(book, columns, listed);

  const withParts = (item: RowOf<'equipment'>, group: string) => {
    const own = rowFor('equipment', item, group, book.currency.display(item.cost));
    const profiles = book.weaponProfiles.where('equipment', item.key);
    const rungs = book.upgrades
      .where('equipment', item.key)
      .toSorted((one, other) => one.position - other.position);
    const parts = [
      ...profiles.flatMap((row) =>
        rowFor('weaponProfiles', row, group, book.currency.display(row.cost)),
      ),
      ...rungs.flatMap((row) => rowFor('upgrades', row, group, book.currency.display(row.cost))),
    ];
    if (own.length > 0) return [...own, ...parts];
    // With no row above them to belong to, parts go by their full titles.
    return parts
      .filter(({ prices }) => prices.some((price) => price !== null))
      .map((part) => ({ ...part, name: part.title }));
  };
  const equipment = byName(book.equipmentCategories).flatMap(({ key, name }) =>
    byName(book.equipment.where('category', key)).flatMap((item) => withParts(item, name)),
  );
  const accessories = byName(book.accessories).flatMap((row) =>
    rowFor(
      'accessories',
      row,
      'Accessories',
      row.costExpression ? 'formula' : book.currency.display(row.cost),
    ),
  );
  return { name, columns, rows: [...equipment, ...accessories] };
}

/** Every fighter type against every house. */
export function houseGrid(book: Rulebook): PriceGrid {
  const houses = byName(book.houses);
  const columns = houses.filter(isActive).map(({ key, name }) => ({ key, name }));
  const rowFor = rowMaker(book, columns);
  const rows = [{ key: null, name: NO_HOUSE }, ...houses].flatMap(({ key, name }) =>
    byName(book.fighterTypes.where('house', key))
      .filter(isFighter)
      .flatMap((type) => rowFor('fighterTypes', type, name, book.currency.display(type.baseCost))),
  );
  return { name: null, columns, rows };
}

/** Tells the rows of a list matrix that differ from it what the live rulebook has. */
export function withLivePrices(live: Rulebook, grid: PriceGrid): PriceGrid {
  const liveRows = new Map(
    listGrid(live, null, grid.columns).rows.map((row) => [rowIdText(row), row]),
  );
  const rows = grid.rows.map((row) => {
    const { usual = null, prices = row.prices.map(() => null) } =
      liveRows.get(rowIdText(row)) ?? {};
    const isSame = usual === row.usual && prices.every((price, at) => price === row.prices[at]);
    return isSame ? row : { ...row, live: { usual, prices } };
  });
  return { ...grid, rows };
}
