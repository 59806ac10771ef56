import { pathOf, problemIf, type Problem } from '../../../server/index.js';
import { entriesOf } from '../lists.js';
import { foreignProfile } from '../validation/references.js';
import * as fields from './fields.js';
import { inheritedPrices } from './inherited-prices.js';
import { defineSection, type Statement } from './section.js';

export const houses = defineSection({
  name: 'houses',
  label: 'House',
  plural: 'Houses',
  about: 'The factions that rosters belong to.',
  navigation: { group: 'Rulebook', order: 410 },
  fields: { name: fields.name },
});

export const fighterTypes = defineSection({
  name: 'fighterTypes',
  label: 'Fighter type',
  plural: 'Fighter types',
  about: 'What can be hired, and what it costs before any equipment.',
  navigation: { group: 'Rulebook', order: 420 },
  fields: {
    name: fields.name,
    house: fields.optionalReference('House', 'houses', 'Leave empty if it belongs to no house.'),
    category: fields.field({
      kind: 'category',
      label: 'Category',
      choices: fields.FIGHTER_CATEGORIES,
      column: 'text',
      schema: fields.categorySchema(),
    }),
    baseCost: fields.cost('Base cost'),
    isStash: fields.flag(
      'Stash',
      'A stash is not a fighter: it holds the spare equipment of a roster.',
    ),
    lists: fields.field({
      ...fields.references('Shared lists', 'sharedLists'),
      help: 'Its own prices come first, then those of these lists, in this order.',
    }),
    stats: fields.stats,
    traits: fields.traits,
    mergedInto: fields.mergedInto('fighterTypes'),
  },
  check: ({ isStash, baseCost }) =>
    problemIf(isStash && baseCost !== 0, 'baseCost', 'The base cost of a stash must be 0.'),
  prices: ({ key, baseCost, category, lists }, book): Statement[] => [
    { reach: { lines: 'base', fighterType: key }, says: baseCost },
    // The category decides which expansions apply.
    { reach: { lines: 'everything held', fighterType: key }, says: category },
    ...lists.flatMap((list) => inheritedPrices(book, entriesOf(book, list), [{ key }])),
  ],
  title: (row, name) => (row.house ? `${row.name} (${name('houses', row.house)})` : row.name),
});

export const defaultAssignments = defineSection({
  name: 'defaultAssignments',
  label: 'Default equipment',
  plural: 'Default equipment',
  about: 'What a fighter type comes with, at no extra cost.',
  navigation: { group: 'Rulebook', order: 430, under: 'fighterTypes' },
  ownedBy: ['fighterType'],
  fields: {
    fighterType: fields.reference('Fighter type', 'fighterTypes'),
    equipment: fields.reference('Equipment', 'equipment'),
    weaponProfiles: fields.references('Weapon profiles', 'weaponProfiles'),
    accessories: fields.references('Accessories', 'accessories'),
    withdrawn: fields.flag(
      'Withdrawn',
      'Only matters once it is retired: fighters then lose it, unless they converted it. Reverting a release ticks this.',
    ),
    mergedInto: fields.mergedInto('defaultAssignments'),
  },
  warn: fields.withdrawnButActive,
  prices: ({ key, weaponProfiles, accessories }) => [
    {
      reach: { lines: 'converted default', defaultAssignment: key },
      says: [weaponProfiles.toSorted(), accessories.toSorted()],
    },
  ],
  title: (row, name) =>
    `${name('fighterTypes', row.fighterType)} starts with ${name('equipment', row.equipment)}`,
  checkAgainst: ({ weaponProfiles, equipment }, book): Problem[] =>
    weaponProfiles.flatMap((profile, index) =>
      foreignProfile(book, profile, equipment, pathOf('weaponProfiles', index)),
    ),
});
