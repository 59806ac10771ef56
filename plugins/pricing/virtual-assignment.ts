import { isWithdrawn, type DefaultAssignment, type PriceBook } from './price-book.js';
import type { AssignmentToPrice, FighterToPrice } from './roster.js';

/** Equipment as a fighter holds it, whether it was bought or comes with the fighter's type. */
export interface VirtualAssignment extends AssignmentToPrice {
  /** True for default equipment that was never converted. Its key is then the default's. */
  readonly isDefault?: boolean;
}

/** The defaults that a fighter still has as such: neither disabled nor converted. */
export function defaultsHeld(book: PriceBook, fighter: FighterToPrice): DefaultAssignment[] {
  if (fighter.fighterType === null) return [];
  return book.defaultAssignments
    .where('fighterType', fighter.fighterType)
    .filter((row) => !isWithdrawn(row))
    .filter(({ key }) => !fighter.disabledDefaults?.includes(key))
    .filter(({ key }) => !fighter.assignments?.some(({ fromDefault }) => fromDefault === key));
}

export function virtualAssignments(book: PriceBook, fighter: FighterToPrice): VirtualAssignment[] {
  const defaults = defaultsHeld(book, fighter).map(
    ({ key, equipment, weaponProfiles, accessories }) => ({
      key,
      equipment,
      weaponProfiles,
      accessories,
      fromDefault: key,
      isDefault: true,
    }),
  );
  return [...defaults, ...(fighter.assignments ?? [])];
}
