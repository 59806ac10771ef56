import { readRoute, STAFF, writeRoute, type Kernel, type Route } from '../../server/index.js';
import { readBacklog, readFailures } from './backlog.js';
import type { verification, VerifyReport } from './verification.js';

export interface UpkeepView extends Awaited<ReturnType<typeof readBacklog>> {
  hasRosters: boolean;
  failures: Awaited<ReturnType<typeof readFailures>>;
  lastVerification: (VerifyReport & { at: Date }) | null;
}

/** What the home page calls. */
export function upkeepRoutes(
  { database, queue }: Kernel,
  checks: ReturnType<typeof verification>,
): Route[] {
  const common = { internal: true, roles: STAFF };
  return [
    readRoute({
      ...common,
      path: '/upkeep',
      summary: 'Report on repricing and on the last verification',
      handle: async (): Promise<UpkeepView> => ({
        ...(await readBacklog(database)),
        hasRosters: (await database.rows('SELECT FROM rosters LIMIT 1')).length > 0,
        failures: await readFailures(database),
        lastVerification: await checks.lastVerification(),
      }),
    }),
    writeRoute({
      ...common,
      method: 'POST',
      path: '/verifications',
      summary: 'Have a worker verify every roster',
      roles: ['support', 'moderator'],
      handle: ({ work }) => work.afterCommit(() => queue.request(checks.job, 'now')),
    }),
  ];
}
