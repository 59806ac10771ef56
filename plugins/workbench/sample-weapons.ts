import { isActive, type Rulebook } from '../content/index.js';
import { costInt } from '../pricing/index.js';

const SAMPLES = 5;

export interface SampleWeapon {
  key: string;
  name: string;
  cost: number;
}

/** Weapons at different prices, from the cheapest to the dearest. Any equipment, if there are none. */
export function sampleWeapons(book: Rulebook): SampleWeapon[] {
  const onSale = [...book.equipment].filter(isActive);
  const weapons = onSale.filter(({ key }) => book.weaponProfiles.where('equipment', key).length);
  const byCost = new Map(
    (weapons.length > 0 ? weapons : onSale).map(({ key, name, cost }) => [
      costInt(cost),
      { key, name, cost: costInt(cost) },
    ]),
  );
  const sorted = [...byCost.values()].sort((one, other) => one.cost - other.cost);
  const spread = Array.from({ length: SAMPLES }, (_, step) =>
    Math.round((step * (sorted.length - 1)) / (SAMPLES - 1)),
  );
  return sorted.filter((_, index) => spread.includes(index));
}
