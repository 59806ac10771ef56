import { rowOf, type RowOf, type Rulebook } from '../content/index.js';
import { joinKey, ownListSection, ownRowKey, thingKey, type Thing } from '../pricing/index.js';
import { listIn } from './list-column.js';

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

/** Equipment or a part of it, as lists and expansions name it. */
export function thingOf(book: Rulebook, { section, key }: PricedThing): Thing {
  if (section === 'accessories') return { accessory: key };
  if (section === 'upgrades') return { upgrade: key };
  if (section !== 'weaponProfiles') return { equipment: key };
  return { equipment: book.weaponProfiles.require(key).equipment, weaponProfile: key };
}

function overrideFor(book: Rulebook, priced: PricedThing, column: string) {
  if (priced.section === 'fighterTypes') {
    const references = { fighterType: priced.key, house: column };
    return ['houseOverrides', joinKey(priced.key, column), references] as const;
  }
  const thing = thingOf(book, priced);
  const list = listIn(column);
  if (list !== undefined) {
    return ['sharedListEntries', joinKey(list, thingKey(thing)), { list, ...thing }] as const;
  }
  return [
    ownListSection(thing),
    ownRowKey(column, thing),
    { fighterType: column, ...thing },
  ] as const;
}

/**
 * The override that a cell stands for. `column` is a fighter type or a `listColumn`, or for a
 * fighter type a house.
 */
export function cellOf(book: Rulebook, thing: PricedThing, column: string) {
  const [section, key, references] = overrideFor(book, thing, column);
  const stored = rowOf(book, { section, key }) as RowOf<typeof section> | null;
  // Any house can hire any fighter type, so a house override without a cost has no effect.
  const withoutCost = section === 'houseOverrides' ? null : 'usual';
  const price: CellPrice = stored?.status === 'active' ? (stored.cost ?? withoutCost) : null;
  return { section, key, references, stored, price };
}
