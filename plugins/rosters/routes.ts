import { keyPageQuery, pageOf, pageSchema, readRoute, ROLES, text } from '../../server/index.js';
import type { Database, Route } from '../../server/index.js';
import type { Sections } from '../content/index.js';
import { transitionRoutes } from '../state-machine/index.js';
import { summaryOf, summarySchema, treeAnswerOf, treeSchema } from './answers.js';
import type { rosterMachines } from './machines.js';
import { refusable } from './notes/refusal.js';
import { findRoster, loadTree, SELECT_ROSTERS, type StoredRoster } from './storage/load-trees.js';

export function rosterRoutes(
  database: Database,
  sections: Sections,
  { roster, fighter }: ReturnType<typeof rosterMachines>['machines'],
): Route[] {
  return [
    readRoute({
      path: '/rosters',
      summary: 'List rosters with their stored facts',
      roles: ROLES,
      query: keyPageQuery.extend({ owner: text().optional().describe('Only this player’s.') }),
      response: pageSchema(summarySchema),
      async handle({ query: { limit, cursor = '', owner } }) {
        const rows = await database.rows<StoredRoster>(
          `${SELECT_ROSTERS} WHERE key > $1 AND ($3::text IS NULL OR owner = $3)
           ORDER BY key LIMIT $2`,
          [cursor, limit + 1, owner],
        );
        return pageOf(rows.map(summaryOf), limit, ({ key }) => key);
      },
    }),
    readRoute({
      path: '/rosters/:roster',
      summary: 'Read a roster with its stored facts',
      roles: ROLES,
      response: treeSchema(sections),
      handle: ({ params }) =>
        database.snapshot(async (reader) =>
          treeAnswerOf(sections, await loadTree(reader, await findRoster(reader, params.roster))),
        ),
    }),
    ...transitionRoutes(roster, {
      path: '/rosters/:roster/transitions',
      find: (params) => roster.model.findOne({ where: { key: params.roster } }),
    }).map(refusable),
    ...transitionRoutes(fighter, {
      path: '/rosters/:roster/fighters/:fighter/transitions',
      async find(params) {
        const { id } = await findRoster(database, params.roster);
        return fighter.model.findOne({ where: { rosterId: id, key: params.fighter } });
      },
    }).map(refusable),
  ];
}
