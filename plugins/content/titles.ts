import { rowOf, type Rulebook } from './rulebook.js';
import type { ContentRow, RowId, RowOf, SectionName } from './sections/index.js';

type Name = (section: SectionName, key: string) => string;
type Titles = { [Section in SectionName]: (row: RowOf<Section>, name: Name) => string };

const ownName = ({ name }: { name: string }) => name;

const TITLES: Titles = {
  houses: ownName,
  equipmentCategories: ownName,
  fighterTypes: (row, name) =>
    row.house ? `${row.name} (${name('houses', row.house)})` : row.name,
  equipment: ownName,
  weaponProfiles: (row, name) => `${name('equipment', row.equipment)}: ${row.name || 'standard'}`,
  accessories: ownName,
  upgrades: (row, name) => `${name('equipment', row.equipment)}: ${row.name}`,
  houseOverrides: (row, name) =>
    `${name('fighterTypes', row.fighterType)} hired by ${name('houses', row.house)}`,
  equipmentListItems: ({ fighterType, equipment, weaponProfile }, name) =>
    `${weaponProfile ? name('weaponProfiles', weaponProfile) : name('equipment', equipment)} for ${name('fighterTypes', fighterType)}`,
  equipmentListAccessories: (row, name) =>
    `${name('accessories', row.accessory)} for ${name('fighterTypes', row.fighterType)}`,
  equipmentListUpgrades: (row, name) =>
    `${name('upgrades', row.upgrade)} for ${name('fighterTypes', row.fighterType)}`,
  defaultAssignments: (row, name) =>
    `${name('fighterTypes', row.fighterType)} starts with ${name('equipment', row.equipment)}`,
  equipmentLinks: (row, name) =>
    `${name('equipment', row.equipment)} comes with ${name('equipment', row.linkedEquipment)}`,
  equipmentFighters: (row, name) =>
    `${name('equipment', row.equipment)} brings ${name('fighterTypes', row.fighterType)}`,
  attributes: ownName,
  expansions: ownName,
};

/** A row in the curator's words, such as "Long rifle for Scout". It need not be in the book. */
export function titleOfRow(book: Rulebook, section: SectionName, row: ContentRow): string {
  const title = TITLES[section] as (row: ContentRow, name: Name) => string;
  return title(row, (target, key) => titleOf(book, { section: target, key }));
}

/** The key stands in for a row that the book does not hold. */
export function titleOf(book: Rulebook, id: RowId): string {
  const row = rowOf(book, id);
  return row ? titleOfRow(book, id.section, row) : id.key;
}
