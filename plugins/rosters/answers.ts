import { z } from 'zod';
import { rosterSchema } from './bundle-schema.js';
import { bundledOf } from './bundled.js';
import { rosterFacts } from './roster-facts.js';
import { ROSTER_STATES, type RosterNode, type RosterTree } from './tree.js';

export const totalsSchema = z.object({ rating: z.int(), stash: z.int(), credits: z.int() });

export const summarySchema = z.object({
  key: z.string(),
  name: z.string(),
  owner: z.string().nullable(),
  house: z.string(),
  state: z.enum(ROSTER_STATES),
  ...totalsSchema.shape,
  wealth: z.int(),
  dirty: z.boolean().describe('True while the figures wait to be recalculated.'),
});

const facts = { rating: z.int(), dirty: z.boolean() };
const fighterSchema = rosterSchema.shape.fighters.unwrap().element;
const assignmentSchema = fighterSchema.shape.assignments.unwrap().element;

export const treeSchema = summarySchema.extend({
  attributeValues: z.array(z.string()),
  fighters: z.array(
    fighterSchema.extend({ ...facts, assignments: z.array(assignmentSchema.extend(facts)) }),
  ),
});

/** A roster's stored facts, as the API gives them. */
export function summaryOf(roster: RosterNode): z.output<typeof summarySchema> {
  const { key, name, owner, house, state, dirty } = roster;
  return { key, name, owner, house, state, ...rosterFacts(roster), dirty };
}

/** The roster as a bundle holds it, with the stored facts of every part. */
export function treeAnswerOf(tree: RosterTree) {
  const bundled = bundledOf(tree);
  const fighters = tree.fighters.map(({ rating, dirty, isStash, assignments }, index) => {
    const fighter = bundled.fighters[index];
    const held = assignments.map(({ rating, dirty }, position) => ({
      ...fighter?.assignments[position],
      rating,
      dirty,
    }));
    return { ...fighter, isStash, rating, dirty, assignments: held };
  });
  return { ...summaryOf(tree), attributeValues: tree.attributeValues, fighters };
}
