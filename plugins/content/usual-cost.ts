import type { Rulebook } from './rulebook.js';
import type { ContentRow, RowOf, SectionName } from './sections/index.js';

type UsualCost<Row> = (row: Row, book: Rulebook) => number | string | undefined;

export const USUAL_COSTS: { [Name in SectionName]?: UsualCost<RowOf<Name>> } = {
  houseOverrides: ({ fighterType }, book) => book.fighterTypes.get(fighterType)?.baseCost,
  equipmentListItems: ({ equipment, weaponProfile }, book) =>
    (weaponProfile ? book.weaponProfiles.get(weaponProfile) : book.equipment.get(equipment))?.cost,
  equipmentListAccessories: ({ accessory }, book) => book.accessories.get(accessory)?.cost,
  equipmentListUpgrades: ({ upgrade }, book) => book.upgrades.get(upgrade)?.cost,
};

/** The catalogue cost that an override takes the place of. Undefined for any other row. */
export function usualCost(book: Rulebook, section: SectionName, row: ContentRow) {
  return (USUAL_COSTS[section] as UsualCost<ContentRow> | undefined)?.(row, book);
}
