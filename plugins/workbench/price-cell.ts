import { rowOf, type RowOf, type Rulebook } from '../content/index.js';
import { joinKey } from '../pricing/index.js';

/** The sections whose items can be the rows of a price grid. */
export const PRICED_THINGS = [
  'equipment',
  'weaponProfiles',
  'accessories',
  'upgrades',
  'fighterTypes',
] as const;

export interface PricedThing {
  section: (typeof PRICED_THINGS)[number];
  key: string;
}

/** A price of its own, on the list at the usual price, or (null) neither. */
export type CellPrice = number | 'usual' | null;

/** The references are in the order of each section's identity, since they make up its key. */
function overrideFor(book: Rulebook, { section, key }: PricedThing, column: string) {
  const fighterType = column;
  switch (section) {
    case 'equipment':
      return ['equipmentListItems', { fighterType, equipment: key }] as const;
    case 'weaponProfiles': {
      const { equipment } = book.weaponProfiles.require(key);
      return ['equipmentListItems', { fighterType, equipment, weaponProfile: key }] as const;
    }
    case 'accessories':
      return ['equipmentListAccessories', { fighterType, accessory: key }] as const;
    case 'upgrades':
      return ['equipmentListUpgrades', { fighterType, upgrade: key }] as const;
    case 'fighterTypes':
      return ['houseOverrides', { fighterType: key, house: column }] as const;
  }
}

/** The override that a cell stands for. `column` is a fighter type, or for a fighter type a house. */
export function cellOf(book: Rulebook, thing: PricedThing, column: string) {
  const [section, references] = overrideFor(book, thing, column);
  const key = joinKey(...Object.values<string>(references));
  const stored = rowOf(book, { section, key }) as RowOf<typeof section> | null;
  // Any house can hire any fighter type, so a house override without a cost has no effect.
  const withoutCost = section === 'houseOverrides' ? null : 'usual';
  const price: CellPrice = stored?.status === 'active' ? (stored.cost ?? withoutCost) : null;
  return { section, key, references, stored, price };
}
