import type { Thing } from '../pricing/index.js';
import type { Rulebook } from './rulebook.js';

/** The catalogue's row for a thing. */
export function rowOfThing({ equipment, weaponProfile, accessory, upgrade }: Thing) {
  if (accessory) return { section: 'accessories', key: accessory } as const;
  if (upgrade) return { section: 'upgrades', key: upgrade } as const;
  if (weaponProfile) return { section: 'weaponProfiles', key: weaponProfile } as const;
  return { section: 'equipment', key: equipment ?? '' } as const;
}

export function catalogueCost(book: Rulebook, thing: Thing) {
  const { section, key } = rowOfThing(thing);
  return book[section].get(key)?.cost;
}
