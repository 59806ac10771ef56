import { z } from 'zod';
import { nameText, writeRoute, type Route } from '../../../server/index.js';
import { OPERATORS } from '../runner.js';
import type { Deleting } from './delete-rosters.js';

export function deletionRoutes({ deleteRoster, deleteRostersOf }: Deleting): Route[] {
  return [
    writeRoute({
      method: 'DELETE',
      path: '/rosters/:roster',
      summary: 'Delete a roster for good, with its history',
      roles: OPERATORS,
      status: 204,
      handle: ({ work, params }) => deleteRoster(work, params.roster),
    }),
    writeRoute({
      method: 'DELETE',
      path: '/rosters',
      summary: 'Delete all of a player’s rosters for good, and their name from other histories',
      roles: OPERATORS,
      query: z.object({
        owner: nameText().describe('The player, exactly as the rosters have it.'),
      }),
      // It names nothing, since it may be kept under an Idempotency-Key.
      response: z.object({ deleted: z.int().describe('How many rosters.') }),
      handle: async ({ work, query }) => ({ deleted: await deleteRostersOf(work, query.owner) }),
    }),
  ];
}
