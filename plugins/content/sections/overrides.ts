import type { Problem } from '../../../server/index.js';
import type { Override } from '../../pricing/index.js';
import { catalogueCost } from '../things.js';
import { foreignProfile } from '../validation/references.js';
import * as fields from './fields.js';
import { defineSection, type Reach, type Statement, type UsualCost } from './section.js';

const fighterType = fields.reference('Fighter type', 'fighterTypes');
const USUAL_PRICE = 'Leave empty for the usual price. 0 makes it free.';

/** An override that is retired, or has no cost, sets no price. */
function overriding({ status, cost }: Override, reach: Reach): Statement[] {
  return status === 'active' && cost !== null ? [{ reach, says: cost }] : [];
}

export const houseOverrides = defineSection({
  name: 'houseOverrides',
  label: 'House price',
  plural: 'House prices',
  sheetName: 'House overrides',
  about: 'What a fighter type costs in the rosters of one house.',
  navigation: { group: 'Prices', order: 311, under: 'house-prices', tab: 'As a list' },
  identity: ['fighterType', 'house'],
  ownedBy: ['fighterType', 'house'],
  fields: {
    fighterType,
    house: fields.reference('House', 'houses'),
    cost: fields.optionalCost(USUAL_PRICE),
  },
  prices: (row) =>
    overriding(row, { lines: 'base', fighterType: row.fighterType, house: row.house }),
  title: (row, name) =>
    `${name('fighterTypes', row.fighterType)} hired by ${name('houses', row.house)}`,
  usualCost: ({ fighterType }, book): UsualCost => book.fighterTypes.get(fighterType)?.baseCost,
});

export const equipmentListItems = defineSection({
  name: 'equipmentListItems',
  label: 'Equipment list item',
  plural: 'Equipment lists',
  about:
    'Each fighter type’s own prices for equipment and profiles. They come before shared lists.',
  navigation: { group: 'Rulebook', order: 440, under: 'fighterTypes' },
  identity: ['fighterType', 'equipment', 'weaponProfile'],
  ownedBy: ['fighterType', 'equipment', 'weaponProfile'],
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
  title: ({ fighterType, equipment, weaponProfile }, name) =>
    `${weaponProfile ? name('weaponProfiles', weaponProfile) : name('equipment', equipment)} for ${name('fighterTypes', fighterType)}`,
  checkAgainst: ({ weaponProfile, equipment }, book): Problem[] =>
    foreignProfile(book, weaponProfile, equipment, 'weaponProfile'),
  usualCost: (row, book): UsualCost => catalogueCost(book, row),
});

export const equipmentListAccessories = defineSection({
  name: 'equipmentListAccessories',
  label: 'Accessory list price',
  plural: 'Accessory list prices',
  sheetName: 'Accessory overrides',
  about: 'What a fighter type pays for an accessory.',
  navigation: { group: 'Rulebook', order: 450, under: 'fighterTypes' },
  identity: ['fighterType', 'accessory'],
  ownedBy: ['fighterType', 'accessory'],
  fields: {
    fighterType,
    accessory: fields.reference('Accessory', 'accessories'),
    cost: fields.optionalCost(USUAL_PRICE),
  },
  prices: (row) =>
    overriding(row, { lines: 'accessory', accessory: row.accessory, fighterType: row.fighterType }),
  title: (row, name) =>
    `${name('accessories', row.accessory)} for ${name('fighterTypes', row.fighterType)}`,
  usualCost: (row, book): UsualCost => catalogueCost(book, row),
});

export const equipmentListUpgrades = defineSection({
  name: 'equipmentListUpgrades',
  label: 'Upgrade list price',
  plural: 'Upgrade list prices',
  sheetName: 'Upgrade overrides',
  about: 'What a fighter type pays for one upgrade, or for one rung of a ladder.',
  navigation: { group: 'Rulebook', order: 460, under: 'fighterTypes' },
  identity: ['fighterType', 'upgrade'],
  ownedBy: ['fighterType', 'upgrade'],
  fields: {
    fighterType,
    upgrade: fields.reference('Upgrade', 'upgrades'),
    cost: fields.optionalCost(USUAL_PRICE),
  },
  prices: (row, book): Statement[] =>
    overriding(row, {
      lines: 'upgrades',
      equipment: book.upgrades.require(row.upgrade).equipment,
      fighterType: row.fighterType,
    }),
  title: (row, name) =>
    `${name('upgrades', row.upgrade)} for ${name('fighterTypes', row.fighterType)}`,
  usualCost: (row, book): UsualCost => catalogueCost(book, row),
});
