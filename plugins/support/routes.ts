import { z } from 'zod';
import { flag, keyText, pageSchema, readRoute, ROLES } from '../../server/index.js';
import { serialPageQuery, text, type Kernel, type Route } from '../../server/index.js';
import type { ContentPlugin } from '../content/index.js';
import { findRoster, loadTree } from '../rosters/index.js';
import { breakdownOf } from './breakdown.js';
import { entrySchema, ledgerPage } from './history.js';
import { momentQuery, pastBreakdownOf, pastBreakdownSchema, rosterAt, timeSchema } from './past.js';

const ledgerQuery = z.object({
  ...serialPageQuery.shape,
  from: timeSchema().optional().describe('Only entries made at this time or later.'),
  to: timeSchema().optional().describe('Only entries made at this time or earlier.'),
  fighter: keyText().optional().describe('Only entries about this fighter or its equipment.'),
  kind: text().optional().describe('Only entries of these kinds, separated by commas.'),
  creditsOnly: flag.describe('Only entries that moved credits.'),
});

export function supportRoutes({ database }: Kernel, content: ContentPlugin): Route[] {
  return [
    readRoute({
      path: '/rosters/:roster/breakdown',
      summary: 'Price a roster, now or as it was, and explain every line',
      roles: ROLES,
      query: momentQuery,
      response: pastBreakdownSchema,
      handle: ({ params, query }) =>
        database.snapshot(async (reader) => {
          const tree = await loadTree(reader, await findRoster(reader, params.roster));
          if (!query.at && !query.entry) return breakdownOf(await content.rulebook(), tree);
          return pastBreakdownOf(await rosterAt(content, reader, tree, query));
        }),
    }),
    readRoute({
      path: '/rosters/:roster/ledger',
      summary: 'List every move of a roster’s rating, stash and credits, newest first',
      roles: ROLES,
      query: ledgerQuery,
      response: pageSchema(entrySchema),
      async handle({ params, query: { kind, cursor, ...filter } }) {
        const { id } = await findRoster(database, params.roster);
        const wanted = { ...filter, before: cursor, kinds: kind?.split(',') };
        return ledgerPage(database, await content.rulebook(), id, wanted);
      },
    }),
  ];
}
