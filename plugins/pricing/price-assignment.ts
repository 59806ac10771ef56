import type { Table } from '../../server/collections.js';
import { forBuyer } from './buyer.js';
import type { Holder } from './holder.js';
import { firstOf, offer, total, type Line, type LineSubject } from './line.js';
import { isWithdrawn } from './price-book.js';
import { rulesOf } from './price-rules.js';
import { BASE_PART, partName } from './roster.js';
import type { VirtualAssignment } from './virtual-assignment.js';

type PartSubject = LineSubject & {
  kind: 'equipment' | 'weaponProfile' | 'accessory' | 'upgrade' | 'rung';
};

/** An item costs its fixed total, or else its base and its parts, each priced for its buyer. */
export function priceAssignment(holder: Holder, item: VirtualAssignment): Line {
  const { key, isDefault, buyers, weaponProfiles = [], accessories = [], upgrades = [] } = item;
  const { book } = holder;
  const { name } = book.equipment.require(item.equipment);
  const pricePart = (part: string, subject: PartSubject, base = 0) =>
    forBuyer(holder, buyers?.[part], (buyer) => priceByTiers(buyer, item, subject, base));

  const base = pricePart(BASE_PART, { kind: 'equipment', key: item.equipment, name });
  const lines = [
    base,
    ...weaponProfiles.map((key) => {
      const name = book.weaponProfiles.require(key).name || 'Standard profile';
      return pricePart(partName('weaponProfile', key), { kind: 'weaponProfile', key, name });
    }),
    ...accessories.map((key) => {
      const { name } = book.accessories.require(key);
      return pricePart(partName('accessory', key), { kind: 'accessory', key, name }, base.amount);
    }),
    ...upgrades.map((key) =>
      forBuyer(holder, buyers?.[partName('upgrade', key)], (buyer) =>
        priceUpgrade(buyer, item, key),
      ),
    ),
  ];
  return firstOf(
    { kind: isDefault ? 'defaultAssignment' : 'assignment', key, name },
    [offer('totalOverride', item.totalCostOverride), offer('sum', total(lines))],
    lines,
  );
}

function priceByTiers(holder: Holder, item: VirtualAssignment, subject: PartSubject, base = 0) {
  const kind = subject.kind === 'rung' ? 'upgrade' : subject.kind;
  const request = { holder, key: subject.key, item, base, otherwise: 0 };
  return firstOf(subject, rulesOf(holder.book).offers(kind, request));
}

/** In `multi` mode an upgrade costs its own rung. On a ladder it costs every rung up to its own. */
function priceUpgrade(holder: Holder, item: VirtualAssignment, key: string): Line {
  const { book } = holder;
  const upgrade = book.upgrades.require(key);
  const subject = { kind: 'upgrade', key, name: upgrade.name } as const;
  const { upgradeMode } = book.equipment.require(item.equipment);
  if (upgradeMode === 'multi') return priceByTiers(holder, item, subject);

  const rungs = book.upgrades
    .where('equipment', item.equipment)
    .filter(({ position }) => position <= upgrade.position)
    .filter((rung) => rung.key === key || !isWithdrawn(rung))
    .sort((first, second) => first.position - second.position)
    .map(({ key, name }) => priceByTiers(holder, item, { kind: 'rung', key, name }));
  const source = { section: 'equipment', key: item.equipment } as const;
  return firstOf(subject, [offer('ladder', total(rungs), source)], rungs);
}
