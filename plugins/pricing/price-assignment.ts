import { asBuyer, namingBuyer } from './buyer.js';
import type { Holder } from './holder.js';
import { firstOf, NONE, offer, total, type Line, type LineSubject } from './line.js';
import { isWithdrawn } from './price-book.js';
import { rulesOf } from './price-rules.js';
import { BASE_PART, partName } from './roster.js';
import type { VirtualAssignment } from './virtual-assignment.js';

type PartSubject = LineSubject & {
  kind: 'equipment' | 'weaponProfile' | 'accessory' | 'upgrade';
};

type Rung = LineSubject & { kind: 'rung' };

/** An item costs its fixed total, or else its base and its parts, each priced for its buyer. */
export function priceAssignment(holder: Holder, item: VirtualAssignment): Line {
  const { key, isDefault, weaponProfiles = NONE, accessories = NONE, upgrades = NONE } = item;
  const { book } = holder;
  const { name } = book.equipment.require(item.equipment);
  const base = pricePart(holder, item, { kind: 'equipment', key: item.equipment, name });
  const lines = [base];
  for (const key of weaponProfiles) {
    const name = book.weaponProfiles.require(key).name || 'Standard profile';
    lines.push(pricePart(holder, item, { kind: 'weaponProfile', key, name }));
  }
  for (const key of accessories) {
    const { name } = book.accessories.require(key);
    lines.push(pricePart(holder, item, { kind: 'accessory', key, name }, base.amount));
  }
  for (const key of upgrades) {
    const { name } = book.upgrades.require(key);
    lines.push(pricePart(holder, item, { kind: 'upgrade', key, name }));
  }
  return firstOf(
    { kind: isDefault ? 'defaultAssignment' : 'assignment', key, name },
    [offer('totalOverride', item.totalCostOverride), offer('sum', total(lines))],
    lines,
  );
}

/** A part is priced for the buyer on record, or if there is none, for its holder. */
function pricePart(holder: Holder, item: VirtualAssignment, subject: PartSubject, base = 0): Line {
  const { kind, key } = subject;
  const recorded = item.buyers?.[kind === 'equipment' ? BASE_PART : partName(kind, key)];
  const buyer = recorded ? asBuyer(holder, recorded) : holder;
  const line =
    kind === 'upgrade'
      ? priceUpgrade(buyer, item, subject)
      : priceByTiers(buyer, item, subject, base);
  return recorded ? namingBuyer(line, holder, recorded) : line;
}

function priceByTiers(
  holder: Holder,
  item: VirtualAssignment,
  subject: PartSubject | Rung,
  base = 0,
) {
  const kind = subject.kind === 'rung' ? 'upgrade' : subject.kind;
  const request = { holder, key: subject.key, item, base, otherwise: 0 };
  return firstOf(subject, rulesOf(holder.book).offers(kind, request));
}

/** In `multi` mode an upgrade costs its own rung. On a ladder it costs every rung up to its own. */
function priceUpgrade(holder: Holder, item: VirtualAssignment, subject: PartSubject): Line {
  const { book } = holder;
  const { key } = subject;
  const upgrade = book.upgrades.require(key);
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
