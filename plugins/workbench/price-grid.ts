import { titleOf, type RowOf, type Rulebook } from '../content/index.js';
import { cellOf, type CellPrice, type PricedThing } from './price-cell.js';

export interface GridColumn {
  key: string;
  name: string;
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
}

export interface PriceGrid {
  /** The house whose matrix this is. */
  house: string | null;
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

const byName = <Row extends Named>(rows: Iterable<Row>) =>
  [...rows].sort((one, other) => collator.compare(one.name, other.name));

const isActive = ({ status }: Named) => status === 'active';
const isFighter = ({ isStash }: RowOf<'fighterTypes'>) => !isStash;

const typesOf = (book: Rulebook, house: string | null) =>
  book.fighterTypes.where('house', house).filter(isActive).filter(isFighter);

/** The keys of whatever is on a fighter type's lists. */
function listedBy(book: Rulebook, type: string): Set<string> {
  return new Set([
    ...book.equipmentListItems
      .where('fighterType', type)
      .map((row) => row.weaponProfile ?? row.equipment),
    ...book.equipmentListAccessories.where('fighterType', type).map((row) => row.accessory),
    ...book.equipmentListUpgrades.where('fighterType', type).map((row) => row.upgrade),
  ]);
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

export function matrixIndex(book: Rulebook) {
  const houses = byName(book.houses).filter(isActive);
  return [...houses, { key: null, name: NO_HOUSE }]
    .map(({ key, name }) => ({ key, name, types: typesOf(book, key).map((type) => type.name) }))
    .filter(({ key, types }) => key !== null || types.length > 0);
}

/** Everything that can be bought, against the fighter types of a house. */
export function listGrid(book: Rulebook, house: string | null): PriceGrid {
  const columns = byName(typesOf(book, house)).map(({ key, name }) => ({ key, name }));
  const listed = columns.map(({ key }) => listedBy(book, key));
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
  return {
    house: house && titleOf(book, { section: 'houses', key: house }),
    columns,
    rows: [...equipment, ...accessories],
  };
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
  return { house: null, columns, rows };
}
