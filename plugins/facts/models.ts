import type { AssignmentNode, RostersPlugin, Totals } from '../rosters/index.js';
import { markOnDirectWrites } from './direct-writes.js';
import { addFacts, ratingFacts, rosterFacts, type FactsServices } from './model-facts.js';

type Rated = Pick<AssignmentNode, 'rating' | 'dirty'>;

/** The three models that store facts, with the methods that read and refresh them. */
export function modelsWithFacts(services: FactsServices, rosters: RostersPlugin) {
  const Roster = addFacts(services, rosters.machines.roster.model, {
    place: ({ id }) => ({ rosterId: id }),
    find: (tree): Rated & Totals => tree,
    factsOf: (roster: Rated & Totals) => rosterFacts(roster),
  });
  const Fighter = addFacts(services, rosters.machines.fighter.model, {
    place: ({ rosterId, key }) => ({ rosterId, fighterKey: key }),
    find: ({ fighters }, row): Rated | undefined => fighters.find(({ key }) => key === row.key),
    factsOf: ratingFacts,
  });
  const Assignment = addFacts(services, rosters.Assignment, {
    place: ({ rosterId, key }) => ({ rosterId, assignmentKey: key }),
    find: ({ fighters }, row): Rated | undefined =>
      fighters.flatMap(({ assignments }) => assignments).find(({ key }) => key === row.key),
    factsOf: ratingFacts,
  });

  markOnDirectWrites(services, Roster, ({ id }) => id);
  markOnDirectWrites(services, Fighter, ({ rosterId }) => rosterId);
  markOnDirectWrites(services, Assignment, ({ rosterId }) => rosterId);
  return { Roster, Fighter, Assignment };
}
