import type { Keyed } from '../../../server/collections.js';
import { setsPriceFor, thingKey, type SharedListEntry, type Thing } from '../../pricing/index.js';
import type { Rulebook } from '../rulebook.js';
import type { Reach, Statement } from './section.js';

/**
 * The prices that these entries set for these fighter types. Such a price rests on three rows: the
 * entry, its list, and the type that names the list. Each of them states it, so it is reached
 * whichever of them change. An entry that something else beats states nothing.
 */
export function inheritedPrices(
  book: Rulebook,
  entries: readonly SharedListEntry[],
  types: readonly Keyed[],
): Statement[] {
  return entries.flatMap((entry) =>
    types
      .filter(({ key }) => setsPriceFor(book, entry, key))
      // The thing is said too, because all the upgrades of one equipment share a reach.
      .map(({ key }) => ({
        reach: reachOf(book, entry, key),
        says: [thingKey(entry), entry.cost],
      })),
  );
}

function reachOf(book: Rulebook, thing: Thing, fighterType: string): Reach {
  const { equipment, weaponProfile, accessory, upgrade } = thing;
  if (accessory) return { lines: 'accessory', accessory, fighterType };
  if (upgrade) {
    // A draft's entry may outlive its upgrade.
    const owner = book.upgrades.get(upgrade)?.equipment ?? '';
    return { lines: 'upgrades', equipment: owner, fighterType };
  }
  return {
    lines: 'equipment',
    equipment: equipment ?? '',
    weaponProfile: weaponProfile ?? undefined,
    fighterType,
  };
}
