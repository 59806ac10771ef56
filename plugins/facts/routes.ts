import { z } from 'zod';
import { pageSchema, readRoute, ROLES, serialPageQuery, writeRoute } from '../../server/index.js';
import type { Kernel, Route } from '../../server/index.js';
import type { ContentPlugin } from '../content/index.js';
import { findRoster, loadTree } from '../rosters/index.js';
import { breakdownOf, breakdownSchema } from './breakdown.js';
import { entrySchema, ledgerPage } from './history.js';
import type { verification } from './verification.js';

const reportSchema = z.object({
  checked: z.int(),
  dirty: z.int(),
  wrong: z.int(),
  repaired: z.int(),
  faults: z.array(
    z.object({ roster: z.object({ key: z.string(), name: z.string() }), message: z.string() }),
  ),
});

export function factsRoutes(
  { database }: Kernel,
  content: ContentPlugin,
  { verify, recalculate }: ReturnType<typeof verification>,
): Route[] {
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
    writeRoute({
      method: 'POST',
      path: '/rosters/:roster/verify',
      summary: 'Check a roster’s stored facts and its ledger',
      roles: ['support', 'moderator'],
      readOnly: () => true,
      response: reportSchema,
      handle: async ({ actor, work, params }) =>
        verify(actor, { ids: [(await findRoster(work, params.roster)).id] }),
    }),
    writeRoute({
      method: 'POST',
      path: '/rosters/:roster/recalculate',
      summary: 'Recalculate a roster now, and repair whatever is wrong',
      roles: ['support', 'moderator'],
      response: reportSchema,
      handle: async ({ work, params }) => recalculate(work, await findRoster(work, params.roster)),
    }),
  ];
}
