import { z } from 'zod';
import { problemIf, type Problem } from '../../../server/index.js';
import { compileExpression, costInt, ExpressionError, isWithdrawn } from '../../pricing/index.js';
import * as fields from './fields.js';
import { defineSection } from './section.js';

export const equipmentCategories = defineSection({
  name: 'equipmentCategories',
  label: 'Equipment category',
  plural: 'Equipment categories',
  about: 'The headings that equipment is listed under.',
  navigation: { group: 'Rulebook', order: 550, under: 'equipment', tab: 'Categories' },
  fields: {
    name: fields.name,
    staysWithDead: fields.flag(
      'Stays with a dead fighter',
      'For implants and flaws. Other equipment goes to the stash when its fighter dies.',
    ),
    mergedInto: fields.mergedInto('equipmentCategories'),
  },
});

export const equipment = defineSection({
  name: 'equipment',
  label: 'Equipment',
  plural: 'Equipment',
  about: 'Weapons and wargear, at their catalogue prices.',
  navigation: { group: 'Rulebook', order: 510 },
  fields: {
    name: fields.name,
    category: fields.reference('Category', 'equipmentCategories'),
    cost: fields.costText,
    upgradeMode: fields.field({
      kind: 'choice',
      label: 'Upgrade mode',
      help: 'How its upgrades are bought, if it has any.',
      choices: { single: 'Single: a ladder of rungs', multi: 'Multi: each bought by itself' },
      column: 'text',
      schema: z.enum(['single', 'multi']).default('single'),
    }),
    rarity: fields.rarity,
    traits: fields.traits,
    mergedInto: fields.mergedInto('equipment'),
  },
  warn: ({ cost }, { currency }) =>
    problemIf(
      typeof cost === 'string',
      'cost',
      `“${cost}” is not a whole number, so it counts as ${currency.format(0)}.`,
    ),
  prices: ({ key, cost, upgradeMode }) => [
    { reach: { lines: 'equipment', equipment: key }, says: costInt(cost) },
    { reach: { lines: 'upgrades', equipment: key }, says: upgradeMode },
  ],
});

export const weaponProfiles = defineSection({
  name: 'weaponProfiles',
  label: 'Weapon profile',
  plural: 'Weapon profiles',
  about: 'The ways a weapon can be used, such as its kinds of ammunition.',
  navigation: { group: 'Rulebook', order: 520, under: 'equipment' },
  ownedBy: ['equipment'],
  fields: {
    equipment: fields.reference('Equipment', 'equipment'),
    name: fields.field({
      ...fields.name,
      help: 'Leave empty for the standard profile.',
      schema: fields.optionalTextSchema().transform((name) => name ?? ''),
    }),
    cost: fields.cost('Cost'),
    stats: fields.stats,
    rarity: fields.rarity,
    traits: fields.traits,
    mergedInto: fields.mergedInto('weaponProfiles'),
  },
  check: ({ name, cost }) =>
    problemIf(!name && cost !== 0, 'cost', 'A standard (unnamed) profile must cost 0.'),
  prices: ({ key, equipment, cost }) => [
    { reach: { lines: 'equipment', equipment, weaponProfile: key }, says: cost },
  ],
  title: (row, name) => `${name('equipment', row.equipment)}: ${row.name || 'standard'}`,
});

export const accessories = defineSection({
  name: 'accessories',
  label: 'Accessory',
  plural: 'Accessories',
  about: 'Sights, grips and whatever else can be fitted to a weapon.',
  navigation: { group: 'Rulebook', order: 530 },
  fields: {
    name: fields.name,
    cost: fields.field({
      ...fields.cost('Cost', { negative: true }),
      help: 'With a cost expression, this can be left empty.',
      zeroBeside: 'costExpression',
    }),
    costExpression: fields.field({
      kind: 'expression',
      label: 'Cost expression',
      help: 'A sum that works out its price, in which cost_int stands for the weapon’s cost. A quarter, rounded up to 5, is ceil(cost_int * 0.25 / 5) * 5',
      column: 'text',
      schema: fields.optionalTextSchema(10_000).superRefine((source, context) => {
        try {
          if (source !== null) compileExpression(source);
        } catch (error) {
          if (!(error instanceof ExpressionError)) throw error;
          context.addIssue(error.message);
        }
      }),
    }),
    rarity: fields.rarity,
    traits: fields.traits,
  },
  prices: ({ key, cost, costExpression }) => [
    { reach: { lines: 'accessory', accessory: key }, says: [cost, costExpression] },
  ],
});

export const upgrades = defineSection({
  name: 'upgrades',
  label: 'Upgrade',
  plural: 'Upgrades',
  about: 'Improvements to one piece of equipment, bought singly or as the rungs of a ladder.',
  navigation: { group: 'Rulebook', order: 540, under: 'equipment' },
  ownedBy: ['equipment'],
  fields: {
    equipment: fields.reference('Equipment', 'equipment'),
    name: fields.name,
    position: fields.field({
      kind: 'integer',
      label: 'Position',
      help: 'On a ladder, an upgrade also pays for every rung at or below its position.',
      column: 'integer',
      schema: fields.wholeNumber().min(-1_000_000).max(1_000_000),
    }),
    cost: fields.cost('Cost', { negative: true }),
    withdrawn: fields.flag(
      'Withdrawn',
      'Only matters once it is retired: the rungs above it then stop paying for it. Reverting a release ticks this.',
    ),
    mergedInto: fields.mergedInto('upgrades'),
  },
  warn: fields.withdrawnButActive,
  prices: (row) => [
    {
      reach: { lines: 'upgrades', equipment: row.equipment },
      says: [row.position, row.cost, isWithdrawn(row)],
    },
  ],
  title: (row, name) => `${name('equipment', row.equipment)}: ${row.name}`,
});

export const equipmentLinks = defineSection({
  name: 'equipmentLinks',
  label: 'Included item',
  plural: 'Included items',
  sheetName: 'Equipment links',
  about: 'Equipment that comes free with other equipment.',
  navigation: { group: 'Rulebook', order: 560, under: 'equipment' },
  identity: ['equipment', 'linkedEquipment'],
  fields: {
    equipment: fields.reference('Equipment', 'equipment'),
    linkedEquipment: fields.reference('Comes with', 'equipment'),
  },
  title: (row, name) =>
    `${name('equipment', row.equipment)} comes with ${name('equipment', row.linkedEquipment)}`,
});

export const equipmentFighters = defineSection({
  name: 'equipmentFighters',
  label: 'Beast or vehicle',
  plural: 'Beasts and vehicles',
  about: 'Equipment that brings a fighter with it, such as a beast or a vehicle.',
  navigation: { group: 'Rulebook', order: 570, under: 'equipment' },
  identity: ['equipment', 'fighterType'],
  fields: {
    equipment: fields.reference('Equipment', 'equipment'),
    fighterType: fields.reference('Brings', 'fighterTypes'),
  },
  title: (row, name) =>
    `${name('equipment', row.equipment)} brings ${name('fighterTypes', row.fighterType)}`,
  checkAgainst: ({ equipment, fighterType }, book): Problem[] => [
    ...problemIf(
      book.equipmentFighters.where('equipment', equipment).length > 1,
      'fighterType',
      'This equipment already brings another fighter type, and can bring only one.',
    ),
    ...problemIf(
      book.fighterTypes.get(fighterType)?.isStash === true,
      'fighterType',
      'Equipment cannot bring a stash: a roster has only one.',
    ),
  ],
});
