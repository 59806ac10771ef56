import type { ExpansionItem } from '../pricing/index.js';
import type { Rulebook } from './rulebook.js';
import type { ContentRow, SectionName } from './sections/index.js';

type Thing = { [Name in Exclude<keyof ExpansionItem, 'cost'>]?: string | null };

/** What the catalogue asks for an accessory, a profile, or else equipment. */
export function catalogueCost(book: Rulebook, { equipment, weaponProfile, accessory }: Thing) {
  if (accessory) return book.accessories.get(accessory)?.cost;
  if (weaponProfile) return book.weaponProfiles.get(weaponProfile)?.cost;
  return book.equipment.get(equipment ?? '')?.cost;
}

/** The catalogue cost that an override takes the place of. Undefined for any other row. */
export function usualCost(book: Rulebook, section: SectionName, row: ContentRow) {
  return book.sections.get(section).usualCost?.(row, book);
}
