import { pageSchema, readRoute, ROLES, serialPageQuery } from '../../server/index.js';
import type { Kernel, Route } from '../../server/index.js';
import type { ContentPlugin } from '../content/index.js';
import { findRoster, loadTree } from '../rosters/index.js';
import { breakdownOf, breakdownSchema } from './breakdown.js';
import { entrySchema, ledgerPage } from './history.js';

export function supportRoutes({ database }: Kernel, content: ContentPlugin): Route[] {
  return [
    readRoute({
      path: '/rosters/:roster/breakdown',
      summary: 'Price a roster now, and explain every line',
      roles: ROLES,
      response: breakdownSchema,
      handle: ({ params }) =>
        database.snapshot(async (reader) => {
          const tree = await loadTree(reader, await findRoster(reader, params.roster));
          return breakdownOf(await content.rulebook(), tree);
        }),
    }),
    readRoute({
      path: '/rosters/:roster/ledger',
      summary: 'List every move of a roster’s rating, stash and credits, newest first',
      roles: ROLES,
      query: serialPageQuery,
      response: pageSchema(entrySchema),
      async handle({ params, query }) {
        const { id } = await findRoster(database, params.roster);
        return ledgerPage(database, await content.rulebook(), id, query);
      },
    }),
  ];
}
