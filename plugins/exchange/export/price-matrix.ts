import { pacer } from '../../../server/index.js';
import {
  listSection,
  listsOf,
  type ContentRow,
  type Rulebook,
  type SectionName,
} from '../../content/index.js';
import { joinKey, ownListSection, ownRowKey, thingKey, type Thing } from '../../pricing/index.js';
import { NameIndex, nameOf } from '../matching/name-index.js';
import { comparable } from '../sheets/names.js';
import { LIST_PREFIX } from '../sheets/vocabulary.js';
import { referenceCell, type ExportCell } from './cells.js';
import type { ExportSheet } from './write-sheets.js';

const USUAL = 'usual';

/** What can be bought down the side; a house's fighter types and their shared lists across the top. */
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
  const lists = [...new Set(types.flatMap(({ key }) => listsOf(book, key)))];
  const headers = [
    ...types.map((type) => referenceCell(names, 'fighterTypes', type)),
    ...lists.map(
      (key) => LIST_PREFIX + referenceCell(names, 'sharedLists', book.sharedLists.require(key)),
    ),
  ];
  const rows: ExportCell[][] = [['Kind', 'Category', 'Item', 'Part', ...headers]];

  /** A row is left out if nobody can newly buy it and no list has it. */
  function add(priced: ContentRow, naming: string[], thing: Thing) {
    const prices = [
      ...types.map(({ key }) => book[ownListSection(thing)].get(ownRowKey(key, thing))),
      ...lists.map((key) => book.sharedListEntries.get(joinKey(key, thingKey(thing)))),
    ].map((row) => (row?.status === 'active' && !template ? (row.cost ?? USUAL) : ''));
    const isOffered = priced.status === 'active' && nameOf(priced) !== '';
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
    add(item, ['Equipment', ...naming, ''], { equipment: key });
    const profiles = book.weaponProfiles.where('equipment', key);
    for (const profile of profiles) {
      add(profile, ['Profile', ...naming, among(profiles, profile)], {
        equipment: key,
        weaponProfile: profile.key,
      });
    }
    const upgrades = book.upgrades.where('equipment', key);
    for (const upgrade of upgrades.toSorted((one, other) => one.position - other.position)) {
      add(upgrade, ['Upgrade', ...naming, among(upgrades, upgrade)], { upgrade: upgrade.key });
    }
    await pace();
  }
  for (const accessory of sorted('accessories')) {
    const naming = ['Accessory', '', referenceCell(names, 'accessories', accessory), ''];
    add(accessory, naming, { accessory: accessory.key });
  }
  return { name: 'Price matrix', rows };
}
