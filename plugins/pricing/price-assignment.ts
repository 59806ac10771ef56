import { forBuyer } from './buyer.js';
import { compileExpression, type CostExpression } from './expression.js';
import type { Holder } from './holder.js';
import { firstOf, offer, total, type Line, type Offer } from './line.js';
import { costInt, isWholeCost } from './money.js';
import { isWithdrawn, type Accessory, type Equipment, type Upgrade } from './price-book.js';
import { BASE_PART, partName } from './roster.js';
import { joinKey, type Table } from './table.js';
import type { VirtualAssignment } from './virtual-assignment.js';

export function priceAssignment(holder: Holder, assignment: VirtualAssignment): Line {
  const { key, isDefault, weaponProfiles = [], accessories = [], upgrades = [] } = assignment;
  const equipment = holder.book.equipment.require(assignment.equipment);
  const pricePart = (part: string, price: (buyer: Holder) => Line) =>
    forBuyer(holder, assignment.buyers?.[part], price);

  const base = pricePart(BASE_PART, (buyer) => priceBase(buyer, assignment, equipment));
  const lines = [
    base,
    ...weaponProfiles.map((key) =>
      pricePart(partName('weaponProfile', key), (buyer) => priceProfile(buyer, assignment, key)),
    ),
    ...accessories.map((key) =>
      pricePart(partName('accessory', key), (buyer) =>
        priceAccessory(buyer, assignment, key, base.amount),
      ),
    ),
    ...upgrades.map((key) =>
      pricePart(partName('upgrade', key), (buyer) => priceUpgrade(buyer, equipment, key)),
    ),
  ];
  return firstOf(
    { kind: isDefault ? 'defaultAssignment' : 'assignment', key, name: equipment.name },
    [offer('totalOverride', assignment.totalCostOverride), offer('sum', total(lines))],
    lines,
  );
}

function priceBase(holder: Holder, assignment: VirtualAssignment, equipment: Equipment): Line {
  const { key, name, cost } = equipment;
  const isConverted = Boolean(assignment.fromDefault) && assignment.costOverride === 0;
  const costText = isWholeCost(cost) ? undefined : String(cost);
  return firstOf({ kind: 'equipment', key, name }, [
    assignment.isDefault ? freeByDefault(assignment.key) : null,
    offer('override', assignment.costOverride, null, isConverted ? 'converted' : undefined),
    assignment.linkedParent ? offer('linked', 0) : null,
    ...holder.expansionPrices({ equipment: key }),
    ...holder.listPrices('equipmentListItems', key),
    offer('catalogue', costInt(cost), { section: 'equipment', key }, costText),
  ]);
}

function priceProfile(holder: Holder, assignment: VirtualAssignment, key: string): Line {
  const { name, equipment, cost } = holder.book.weaponProfiles.require(key);
  return firstOf({ kind: 'weaponProfile', key, name: name || 'Standard profile' }, [
    includedByDefault(holder, assignment, 'weaponProfiles', key),
    ...holder.expansionPrices({ equipment, weaponProfile: key }),
    ...holder.listPrices('equipmentListItems', joinKey(equipment, key)),
    offer('catalogue', cost, { section: 'weaponProfiles', key }),
  ]);
}

function priceAccessory(
  holder: Holder,
  assignment: VirtualAssignment,
  key: string,
  base: number,
): Line {
  const { name, cost } = holder.book.accessories.require(key);
  return firstOf({ kind: 'accessory', key, name }, [
    includedByDefault(holder, assignment, 'accessories', key),
    expressionPrice(holder.book.accessories, key, base),
    ...holder.expansionPrices({ accessory: key }),
    ...holder.listPrices('equipmentListAccessories', key),
    offer('catalogue', cost, { section: 'accessories', key }),
  ]);
}

function priceUpgrade(holder: Holder, equipment: Equipment, key: string): Line {
  const upgrade = holder.book.upgrades.require(key);
  const subject = { kind: 'upgrade', key, name: upgrade.name } as const;
  if (equipment.upgradeMode === 'multi') return firstOf(subject, rungPrices(holder, upgrade));

  const rungs = holder.book.upgrades
    .where('equipment', equipment.key)
    .filter(({ position }) => position <= upgrade.position)
    .filter((rung) => rung.key === key || !isWithdrawn(rung))
    .sort((first, second) => first.position - second.position)
    .map((rung) =>
      firstOf({ kind: 'rung', key: rung.key, name: rung.name }, rungPrices(holder, rung)),
    );
  const source = { section: 'equipment', key: equipment.key } as const;
  return firstOf(subject, [offer('ladder', total(rungs), source)], rungs);
}

function rungPrices(holder: Holder, { key, cost }: Upgrade): (Offer | null)[] {
  return [
    ...holder.listPrices('equipmentListUpgrades', key),
    offer('catalogue', cost, { section: 'upgrades', key }),
  ];
}

function freeByDefault(key: string): Offer | null {
  return offer('default', 0, { section: 'defaultAssignments', key });
}

function includedByDefault(
  { book }: Holder,
  { fromDefault }: VirtualAssignment,
  parts: 'weaponProfiles' | 'accessories',
  part: string,
): Offer | null {
  if (!fromDefault || !book.defaultAssignments.require(fromDefault)[parts].includes(part)) {
    return null;
  }
  return freeByDefault(fromDefault);
}

/** An expression that fails on this weapon still wins, with the accessory's flat cost. */
function expressionPrice(accessories: Table<Accessory>, key: string, base: number): Offer | null {
  const { cost, costExpression } = accessories.require(key);
  if (costExpression === null) return null;
  const source = { section: 'accessories', key } as const;
  const result = accessories.derive(compileExpressions).get(key)?.(base);
  return (
    offer('expression', result, source, costExpression) ??
    offer('failedExpression', cost, source, costExpression)
  );
}

function compileExpressions(accessories: Table<Accessory>): Map<string, CostExpression> {
  const expressions = new Map<string, CostExpression>();
  for (const { key, costExpression } of accessories) {
    if (costExpression !== null) expressions.set(key, compileExpression(costExpression));
  }
  return expressions;
}
