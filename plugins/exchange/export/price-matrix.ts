import { pacer } from '../../../server/index.js';
import type { Table } from '../../../server/collections.js';
import {
  listSection,
  type ContentRow,
  type Rulebook,
  type SectionName,
} from '../../content/index.js';
import { joinKey, type Override } from '../../pricing/index.js';
import { NameIndex, nameOf } from '../matching/name-index.js';
import { comparable } from '../sheets/names.js';
import { referenceCell, type ExportCell } from './cells.js';
import type { ExportSheet } from './write-sheets.js';

const USUAL = 'usual';

/** Everything that can be bought down the side, and a house's fighter types across the top. */
export async function priceMatrix(
  book: Rulebook,
  house: string,
  { template = false } = {},
): Promise<ExportSheet> {
  const names = new NameIndex(book);
  const sorted = (section: SectionName, values: [string, string][] = [], sortBy?: string) =>
    listSection(book, section, { words: [], values, sortBy });
  const types = sorted('fighterTypes', [
    ['house', house],
    ['isStash', 'false'],
  ]);
  const headers = types.map((type) => referenceCell(names, 'fighterTypes', type));
  const rows: ExportCell[][] = [['Kind', 'Category', 'Item', 'Part', ...headers]];

  /** A row is left out if nobody can newly buy it and no list has it. */
  function add(
    thing: ContentRow,
    naming: string[],
    list: Table<Override>,
    ...references: string[]
  ) {
    const prices = types.map(({ key }) => {
      const row = list.get(joinKey(key, ...references));
      return row?.status === 'active' && !template ? (row.cost ?? USUAL) : '';
    });
    const isOffered = thing.status === 'active' && nameOf(thing) !== '';
    if (isOffered || prices.some((price) => price !== '')) rows.push([...naming, ...prices]);
  }

  /** Its name, with its key if one of its `siblings` is called the same. */
  function among(siblings: readonly ContentRow[], row: ContentRow): string {
    const name = comparable(nameOf(row));
    const isUnique =
      name && siblings.filter((other) => comparable(nameOf(other)) === name).length === 1;
    return isUnique ? nameOf(row) : `${nameOf(row) || 'standard'} [${row.key}]`;
  }

  const pace = pacer();
  for (const { key } of sorted('equipment', [], 'category')) {
    const item = book.equipment.require(key);
    const within = book.equipmentCategories.get(item.category);
    const category = within ? referenceCell(names, 'equipmentCategories', within) : '';
    const naming = [category, among(names.owned('equipment', item, item.name), item)];
    add(item, ['Equipment', ...naming, ''], book.equipmentListItems, key);
    const profiles = book.weaponProfiles.where('equipment', key);
    for (const profile of profiles) {
      add(
        profile,
        ['Profile', ...naming, among(profiles, profile)],
        book.equipmentListItems,
        key,
        profile.key,
      );
    }
    const upgrades = book.upgrades.where('equipment', key);
    for (const upgrade of upgrades.toSorted((one, other) => one.position - other.position)) {
      add(
        upgrade,
        ['Upgrade', ...naming, among(upgrades, upgrade)],
        book.equipmentListUpgrades,
        upgrade.key,
      );
    }
    await pace();
  }
  for (const accessory of sorted('accessories')) {
    const naming = ['Accessory', '', referenceCell(names, 'accessories', accessory), ''];
    add(accessory, naming, book.equipmentListAccessories, accessory.key);
  }
  return { name: 'Price matrix', rows };
}
