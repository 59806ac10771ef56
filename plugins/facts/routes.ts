import { z } from 'zod';
import { writeRoute, type Route } from '../../server/index.js';
import { findRoster } from '../rosters/index.js';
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

export function factsRoutes({ verify, recalculate }: ReturnType<typeof verification>): Route[] {
  return [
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
