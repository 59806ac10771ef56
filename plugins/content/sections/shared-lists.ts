import { problemIf, type Problem } from '../../../server/index.js';
import { typesUsing } from '../../pricing/index.js';
import { entriesOf } from '../lists.js';
import { catalogueCost, rowOfThing } from '../things.js';
import { foreignProfile } from '../validation/references.js';
import * as fields from './fields.js';
import { inheritedPrices } from './inherited-prices.js';
import { defineSection, type Statement, type UsualCost } from './section.js';

export const sharedLists = defineSection({
  name: 'sharedLists',
  label: 'Shared list',
  plural: 'Shared lists',
  about: 'An equipment list that several fighter types use, so that a price is corrected once.',
  navigation: { group: 'Prices', order: 389 },
  fields: { name: fields.name },
  prices: ({ key }, book): Statement[] =>
    inheritedPrices(book, entriesOf(book, key), typesUsing(book, key)),
});

export const sharedListEntries = defineSection({
  name: 'sharedListEntries',
  label: 'Shared list entry',
  plural: 'Shared list entries',
  about: 'The equipment, profiles, accessories and upgrades on each shared list, and their prices.',
  navigation: { group: 'Prices', order: 390, under: 'sharedLists', tab: 'All their entries' },
  identity: ['list', 'equipment', 'weaponProfile', 'accessory', 'upgrade'],
  ownedBy: ['list', 'equipment', 'weaponProfile', 'accessory', 'upgrade'],
  fields: {
    list: fields.reference('Shared list', 'sharedLists'),
    equipment: fields.optionalReference(
      'Equipment',
      'equipment',
      'An entry is for equipment, an accessory or an upgrade. Choose one of the three.',
    ),
    weaponProfile: fields.optionalReference(
      'Weapon profile',
      'weaponProfiles',
      'Leave empty to price the equipment itself.',
    ),
    accessory: fields.optionalReference('Accessory', 'accessories'),
    upgrade: fields.optionalReference('Upgrade', 'upgrades'),
    cost: fields.optionalCost('Leave empty for the usual price. 0 makes it free.', {
      negative: true,
    }),
  },
  check: ({ equipment, weaponProfile, accessory, upgrade, cost }) => [
    ...problemIf(
      [equipment, accessory, upgrade].filter(Boolean).length !== 1,
      'equipment',
      'An entry is for one thing: equipment, an accessory or an upgrade.',
    ),
    ...problemIf(
      weaponProfile !== null && equipment === null,
      'weaponProfile',
      'A profile needs the equipment that it belongs to.',
    ),
    ...problemIf(
      equipment === null && cost !== null && cost < 0,
      'cost',
      'The list price of an accessory or upgrade cannot be negative.',
    ),
  ],
  prices: (row, book): Statement[] => inheritedPrices(book, [row], typesUsing(book, row.list)),
  title(row, name) {
    const { section, key } = rowOfThing(row);
    return `${name(section, key)} on ${name('sharedLists', row.list)}`;
  },
  checkAgainst: ({ weaponProfile, equipment }, book): Problem[] =>
    foreignProfile(book, weaponProfile, equipment ?? '', 'weaponProfile'),
  usualCost: (row, book): UsualCost => catalogueCost(book, row),
});
