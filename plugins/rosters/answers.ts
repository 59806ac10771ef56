import { z } from 'zod';
import { named } from '../../server/index.js';
import { answerShape, type Sections } from '../content/index.js';
import { addedFields, shownValues } from './added-fields.js';
import { assignmentSchema, fighterSchema } from './bundle-schema.js';
import { bundledOf } from './bundled.js';
import { rosterFacts } from './roster-facts.js';
import { ROSTER_STATES, type FighterNode, type RosterNode, type RosterTree } from './tree.js';

export const totalsSchema = z.object({ rating: z.int(), stash: z.int(), credits: z.int() });

export const summarySchema = named(
  'RosterSummary',
  z.object({
    key: z.string(),
    name: z.string(),
    owner: z.string().nullable(),
    house: z.string(),
    state: z.enum(ROSTER_STATES),
    ...totalsSchema.shape,
    wealth: z.int(),
    dirty: z.boolean().describe('True while the figures wait to be recalculated.'),
  }),
);

const facts = { rating: z.int(), dirty: z.boolean() };

export function treeSchema(sections: Sections) {
  const fighter = fighterSchema.extend({
    ...facts,
    ...answerShape(addedFields(sections, 'fighters')),
    assignments: z.array(assignmentSchema.extend(facts)),
  });
  const roster = summarySchema.extend({
    ...answerShape(addedFields(sections, 'rosters')),
    attributeValues: z.array(z.string()),
    fighters: z.array(named('Fighter', fighter)),
  });
  return named('Roster', roster);
}

/** A roster's stored facts, as the API gives them. */
export function summaryOf(
  roster: Omit<RosterNode, 'cleanVersion'>,
): z.output<typeof summarySchema> {
  const { key, name, owner, house, state, dirty } = roster;
  return { key, name, owner, house, state, ...rosterFacts(roster), dirty };
}

/** The roster as a bundle holds it, with the stored facts of every part. */
export function treeAnswerOf(sections: Sections, tree: RosterTree) {
  const ofFighters = addedFields(sections, 'fighters');
  const fighters = bundledOf(tree).fighters.map(({ fields, ...fighter }, index) => {
    const { rating, dirty, isStash, assignments } = tree.fighters[index] as FighterNode;
    const held = assignments.map(({ rating, dirty }, position) => ({
      ...fighter.assignments[position],
      rating,
      dirty,
    }));
    const added = shownValues(ofFighters, fields);
    return { ...fighter, ...added, isStash, rating, dirty, assignments: held };
  });
  const added = shownValues(addedFields(sections, 'rosters'), tree.fields);
  return { ...summaryOf(tree), ...added, attributeValues: tree.attributeValues, fighters };
}
