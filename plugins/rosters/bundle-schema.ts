import { z } from 'zod';
import { keyText, nameText } from '../../server/index.js';
import { fields, type Fields, type Sections } from '../content/index.js';
import { addedFields, inputShape, splitInput, withoutDefaults } from './added-fields.js';
import { FIGHTER_STATES, ROSTER_STATES } from './tree.js';

const { categorySchema, costSchema, keyListSchema, optionalTextSchema, orNull } = fields;

export const MAX_FIGHTERS = 1000;
export const MAX_ASSIGNMENTS = 5000;
export const MAX_ADVANCEMENTS = 200;
export const MAX_CREDITS = 1_000_000_000;

const optionalKey = () => orNull(keyText());
const flag = () => z.boolean().default(false);

export const creditsSchema = () =>
  fields.wholeNumber('a whole number').min(-MAX_CREDITS).max(MAX_CREDITS);

const partNameSchema = () => z.string().regex(/^[^\0\p{Surrogate}]{1,300}$/u);
const creditsByPart = () => z.record(partNameSchema(), creditsSchema()).default({});

const buyerSchema = z.strictObject({
  fighterType: optionalKey(),
  legacyFighterType: optionalKey(),
  categoryOverride: orNull(categorySchema()),
  attributeValues: keyListSchema().readonly(),
});

export const assignmentSchema = z.strictObject({
  key: keyText(),
  equipment: keyText(),
  weaponProfiles: keyListSchema(),
  accessories: keyListSchema(),
  upgrades: keyListSchema(),
  costOverride: orNull(costSchema()),
  totalCostOverride: orNull(costSchema()),
  fromDefault: optionalKey(),
  linkedParent: optionalKey(),
  childFighter: optionalKey(),
  buyers: z.record(partNameSchema(), buyerSchema).default({}),
  paid: creditsByPart(),
  unsettled: creditsByPart(),
});

export const fighterSchema = z.strictObject({
  key: keyText(),
  name: nameText(),
  fighterType: optionalKey(),
  isStash: z.boolean().optional().describe('Needed only for a stash that has no fighter type.'),
  legacyFighterType: optionalKey(),
  categoryOverride: orNull(categorySchema()),
  costOverride: orNull(costSchema()),
  archived: flag(),
  state: z.enum(FIGHTER_STATES).default('active'),
  captor: optionalKey(),
  disabledDefaults: keyListSchema(),
  advancements: z
    .array(z.strictObject({ name: nameText(), costIncrease: costSchema(), archived: flag() }))
    .max(MAX_ADVANCEMENTS)
    .default([]),
  archivedAlone: flag(),
  paid: creditsByPart(),
  unsettled: creditsByPart(),
  refunded: flag(),
  flawsRepaid: flag(),
  assignments: z.array(assignmentSchema).max(MAX_ASSIGNMENTS).default([]),
});

export const rosterSchema = z.strictObject({
  key: keyText(),
  name: nameText(),
  house: keyText(),
  credits: creditsSchema().default(0),
  state: z.enum(ROSTER_STATES).default('building'),
  owner: optionalTextSchema(),
  attributeValues: keyListSchema(),
  paid: creditsByPart(),
  unsettled: creditsByPart(),
});

/** In a bundle, added fields stand beside the built-in ones. Once read, they are in `fields`. */
function withAdded<Shape extends z.ZodRawShape>(schema: z.ZodObject<Shape>, added: Fields) {
  return schema.extend(inputShape(added)).transform((input) => {
    const { own, values } = splitInput(added, input as z.output<typeof schema>);
    return Object.assign(own, { fields: withoutDefaults(added, values) });
  });
}

/** A roster as a bundle holds it. */
export function bundledRosterSchema(sections: Sections) {
  const fighter = withAdded(fighterSchema, addedFields(sections, 'fighters'));
  const fighters = z.array(fighter).max(MAX_FIGHTERS).prefault([]);
  return withAdded(rosterSchema.extend({ fighters }), addedFields(sections, 'rosters'));
}

export type BundledRoster = z.output<ReturnType<typeof bundledRosterSchema>>;
export type BundledFighter = BundledRoster['fighters'][number];
export type BundledAssignment = BundledFighter['assignments'][number];
