import type { ExpansionItem } from '../pricing/index.js';
import type { Rulebook } from './rulebook.js';
import type { ContentRow, RowOf, SectionName } from './sections/index.js';

type UsualCost<Row> = (row: Row, book: Rulebook) => number | string | undefined;

type Thing = { [Name in Exclude<keyof ExpansionItem, 'cost'>]?: string | null };

/** What the catalogue asks for an accessory, a profile, or else equipment. */
export function catalogueCost(book: Rulebook, { equipment, weaponProfile, accessory }: Thing) {
  if (accessory) return book.accessories.get(accessory)?.cost;
  if (weaponProfile) return book.weaponProfiles.get(weaponProfile)?.cost;
  return book.equipment.get(equipment ?? '')?.cost;
}

export const USUAL_COSTS: { [Name in SectionName]?: UsualCost<RowOf<Name>> } = {
  houseOverrides: ({ fighterType }, book) => book.fighterTypes.get(fighterType)?.baseCost,
  equipmentListItems: (row, book) => catalogueCost(book, row),
  equipmentListAccessories: (row, book) => catalogueCost(book, row),
  equipmentListUpgrades: ({ upgrade }, book) => book.upgrades.get(upgrade)?.cost,
};

/** The catalogue cost that an override takes the place of. Undefined for any other row. */
export function usualCost(book: Rulebook, section: SectionName, row: ContentRow) {
  return (USUAL_COSTS[section] as UsualCost<ContentRow> | undefined)?.(row, book);
}
