import type { Override } from '../../pricing/index.js';
import * as fields from './fields.js';
import { defineSection, type Reach, type Statement } from './section.js';

const fighterType = fields.reference('Fighter type', 'fighterTypes');
const USUAL_PRICE = 'Leave empty for the usual price. 0 makes it free.';

/** An override that is retired, or has no cost, says nothing. */
function overriding({ status, cost }: Override, reach: Reach): Statement[] {
  return status === 'active' && cost !== null ? [{ reach, says: cost }] : [];
}

export const houseOverrides = defineSection({
  label: 'House override',
  plural: 'House overrides',
  about: 'What a fighter type costs in the rosters of one house.',
  identity: ['fighterType', 'house'],
  fields: {
    fighterType,
    house: fields.reference('House', 'houses'),
    cost: fields.optionalCost(USUAL_PRICE),
  },
  prices: (row) =>
    overriding(row, { lines: 'base', fighterType: row.fighterType, house: row.house }),
});

export const equipmentListItems = defineSection({
  label: 'Equipment list item',
  plural: 'Equipment lists',
  about: 'The equipment and profiles on each fighter type’s list, and what it pays for them.',
  identity: ['fighterType', 'equipment', 'weaponProfile'],
  fields: {
    fighterType,
    equipment: fields.reference('Equipment', 'equipment'),
    weaponProfile: fields.optionalReference(
      'Weapon profile',
      'weaponProfiles',
      'Leave empty to price the equipment itself.',
    ),
    cost: fields.optionalCost(USUAL_PRICE, { negative: true }),
  },
  prices: (row) =>
    overriding(row, {
      lines: 'equipment',
      equipment: row.equipment,
      weaponProfile: row.weaponProfile ?? undefined,
      fighterType: row.fighterType,
    }),
});

export const equipmentListAccessories = defineSection({
  label: 'Accessory override',
  plural: 'Accessory overrides',
  about: 'What a fighter type pays for an accessory.',
  identity: ['fighterType', 'accessory'],
  fields: {
    fighterType,
    accessory: fields.reference('Accessory', 'accessories'),
    cost: fields.optionalCost(USUAL_PRICE),
  },
  prices: (row) =>
    overriding(row, { lines: 'accessory', accessory: row.accessory, fighterType: row.fighterType }),
});

export const equipmentListUpgrades = defineSection({
  label: 'Upgrade override',
  plural: 'Upgrade overrides',
  about: 'What a fighter type pays for one upgrade, or for one rung of a ladder.',
  identity: ['fighterType', 'upgrade'],
  fields: {
    fighterType,
    upgrade: fields.reference('Upgrade', 'upgrades'),
    cost: fields.optionalCost(USUAL_PRICE),
  },
  prices: (row, book) =>
    overriding(row, {
      lines: 'upgrades',
      equipment: book.upgrades.require(row.upgrade).equipment,
      fighterType: row.fighterType,
    }),
});
