import type { Table } from '../../../server/collections.js';
import { compileExpression, type CostExpression } from '../expression.js';
import { offer, type Offer } from '../line.js';
import { costInt, isWholeCost } from '../money.js';
import type { Accessory } from '../price-book.js';
import { joinKey } from '../join-key.js';
import type { GearRequest, TierRule } from './tier.js';

const byDefault: TierRule = {
  name: 'default',
  label: null,
  prices: {
    equipment: ({ item }) => (item.isDefault ? freeByDefault(item.key) : null),
    weaponProfile: (request) => includedByDefault(request, 'weaponProfiles'),
    accessory: (request) => includedByDefault(request, 'accessories'),
  },
};

const override: TierRule = {
  name: 'override',
  label: null,
  prices: {
    fighterType: ({ fighter }) => offer('override', fighter.costOverride),
    equipment({ item: { costOverride, fromDefault } }) {
      const isConverted = Boolean(fromDefault) && costOverride === 0;
      return offer('override', costOverride, null, isConverted ? 'converted' : undefined);
    },
  },
};

const child: TierRule = {
  name: 'child',
  label: null,
  prices: { fighterType: ({ fighter }) => (fighter.broughtBy ? offer('child', 0) : null) },
};

const linked: TierRule = {
  name: 'linked',
  label: null,
  prices: { equipment: ({ item }) => (item.linkedParent ? offer('linked', 0) : null) },
};

/** An expression that fails on this weapon still wins, with the accessory's flat cost. */
const expression: TierRule = {
  name: 'expression',
  label: 'Cost expression',
  prices: {
    accessory({ holder: { book }, key, base }) {
      const { cost, costExpression } = book.accessories.require(key);
      if (costExpression === null) return null;
      const source = { section: 'accessories', key } as const;
      const result = book.accessories.derive(compileExpressions).get(key)?.(base);
      return (
        offer('expression', result, source, costExpression) ??
        offer('failedExpression', cost, source, costExpression)
      );
    },
  },
};

const expansion: TierRule = {
  name: 'expansion',
  label: 'Expansion',
  prices: {
    equipment: ({ holder, key }) => holder.expansionPrices({ equipment: key }),
    weaponProfile: ({ holder, key, item: { equipment } }) =>
      holder.expansionPrices({ equipment, weaponProfile: key }),
    accessory: ({ holder, key }) => holder.expansionPrices({ accessory: key }),
  },
};

const listOf = (name: 'legacyList' | 'list', label: string): TierRule => ({
  name,
  label,
  prices: {
    equipment: ({ holder, key }) => holder.listPrices(name, { equipment: key }),
    weaponProfile: ({ holder, key, item: { equipment } }) =>
      holder.listPrices(name, { equipment, weaponProfile: key }),
    accessory: ({ holder, key }) => holder.listPrices(name, { accessory: key }),
    upgrade: ({ holder, key }) => holder.listPrices(name, { upgrade: key }),
  },
});

const houseOverride: TierRule = {
  name: 'houseOverride',
  label: 'House price',
  prices: {
    fighterType({ holder: { book, roster }, key }) {
      const row = book.houseOverrides.get(joinKey(key, roster.house));
      if (row?.status !== 'active') return null;
      return offer('houseOverride', row.cost, { section: 'houseOverrides', key: row.key });
    },
  },
};

const catalogue: TierRule = {
  name: 'catalogue',
  label: 'Catalogue',
  prices: {
    fighterType: ({ holder: { book }, key }) =>
      offer('catalogue', book.fighterTypes.require(key).baseCost, { section: 'fighterTypes', key }),
    equipment({ holder: { book }, key }) {
      const { cost } = book.equipment.require(key);
      const costText = isWholeCost(cost) ? undefined : String(cost);
      return offer('catalogue', costInt(cost), { section: 'equipment', key }, costText);
    },
    weaponProfile: (request) => ownCost(request, 'weaponProfiles'),
    accessory: (request) => ownCost(request, 'accessories'),
    upgrade: (request) => ownCost(request, 'upgrades'),
  },
};

/** The order of precedence: the first tier that makes an offer wins. */
export const BUILT_IN_TIERS: readonly TierRule[] = [
  byDefault,
  override,
  child,
  linked,
  expression,
  expansion,
  listOf('legacyList', 'Legacy list'),
  listOf('list', 'Equipment list'),
  houseOverride,
  catalogue,
];

function ownCost(
  { holder: { book }, key }: GearRequest,
  section: 'weaponProfiles' | 'accessories' | 'upgrades',
): Offer | null {
  return offer('catalogue', book[section].require(key).cost, { section, key });
}

function freeByDefault(key: string): Offer | null {
  return offer('default', 0, { section: 'defaultAssignments', key });
}

function includedByDefault(
  { holder: { book }, item: { fromDefault }, key }: GearRequest,
  parts: 'weaponProfiles' | 'accessories',
): Offer | null {
  if (!fromDefault || !book.defaultAssignments.require(fromDefault)[parts].includes(key)) {
    return null;
  }
  return freeByDefault(fromDefault);
}

function compileExpressions(accessories: Table<Accessory>): Map<string, CostExpression> {
  const expressions = new Map<string, CostExpression>();
  for (const { key, costExpression } of accessories) {
    if (costExpression !== null) expressions.set(key, compileExpression(costExpression));
  }
  return expressions;
}
