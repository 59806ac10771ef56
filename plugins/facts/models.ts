import { rosterFacts } from '../rosters/index.js';
import type { AssignmentNode, RostersPlugin, Totals } from '../rosters/index.js';
import { associate } from './associations.js';
import { markOnDirectWrites } from './direct-writes.js';
import { addFacts, ratingFacts, type FactsServices } from './model-facts.js';

type Rated = Pick<AssignmentNode, 'rating' | 'dirty'>;

/** The three models that store facts, with the methods that read and refresh them. */
export function modelsWithFacts(services: FactsServices, rosters: RostersPlugin) {
  const Roster = addFacts(services, rosters.machines.roster.model, {
    place: ({ id }) => ({ rosterId: id }),
    find: (tree): Rated & Totals => tree,
    factsOf: (roster: Rated & Totals) => rosterFacts(roster),
    costOf: ({ wealth }) => wealth,
  });
  const Fighter = addFacts(services, rosters.machines.fighter.model, {
    place: ({ rosterId, key }) => ({ rosterId, fighterKey: key }),
    find: ({ fighters }, row): Rated | undefined => fighters.find(({ key }) => key === row.key),
    factsOf: ratingFacts,
    costOf: ({ rating }) => rating,
  });
  const Assignment = addFacts(services, rosters.Assignment, {
    place: ({ rosterId, key }) => ({ rosterId, assignmentKey: key }),
    find: ({ fighters }, row): Rated | undefined =>
      fighters.flatMap(({ assignments }) => assignments).find(({ key }) => key === row.key),
    factsOf: ratingFacts,
    costOf: ({ rating }) => rating,
  });

  markOnDirectWrites(services, Roster, ({ id }) => id);
  markOnDirectWrites(services, Fighter, ({ rosterId }) => rosterId);
  markOnDirectWrites(services, Assignment, ({ rosterId }) => rosterId);
  return associate({ Roster, Fighter, Assignment });
}
