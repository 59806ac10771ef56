import { z } from 'zod';
import { readRoute, STAFF, text, writeRoute } from '../../../server/index.js';
import type { Kernel, Route } from '../../../server/index.js';
import { titleOf, type ContentPlugin } from '../../content/index.js';
import { findRoster, loadTree } from '../../rosters/index.js';
import { readBacklog, readFailures } from '../backlog.js';
import { searchRosters, type RosterMatch } from '../search.js';
import type { verification, VerifyReport } from '../verification.js';
import { rosterView } from './roster-view.js';
import { readTrend } from './trend.js';

/** A value as it arrives in the browser. */
export type Sent<Value> = Value extends Date
  ? string
  : Value extends object
    ? { [Name in keyof Value]: Sent<Value[Name]> }
    : Value;

export type FoundRoster = RosterMatch & { houseName: string };

export interface UpkeepView extends Awaited<ReturnType<typeof readBacklog>> {
  hasRosters: boolean;
  failures: Awaited<ReturnType<typeof readFailures>>;
  lastVerification: (VerifyReport & { at: Date }) | null;
}

/** What the screens call, besides the public routes. */
export function viewRoutes(
  { database, queue }: Kernel,
  content: ContentPlugin,
  checks: ReturnType<typeof verification>,
): Route[] {
  const common = { internal: true, roles: STAFF };
  return [
    readRoute({
      ...common,
      path: '/roster-search',
      summary: 'Find rosters by name, owner, key or a fighter’s name',
      query: z.object({ search: text().default('') }),
      async handle({ query }): Promise<FoundRoster[]> {
        const book = await content.rulebook();
        return (await searchRosters(database, query.search)).map((match) => ({
          ...match,
          houseName: titleOf(book, { section: 'houses', key: match.house }),
        }));
      },
    }),
    readRoute({
      ...common,
      path: '/rosters/:roster/view',
      summary: 'Price a roster now, for its page',
      handle: ({ params }) =>
        database.snapshot(async (reader) => {
          const tree = await loadTree(reader, await findRoster(reader, params.roster));
          return rosterView(reader, await content.rulebook(), tree);
        }),
    }),
    readRoute({
      ...common,
      path: '/rosters/:roster/trend',
      summary: 'List a roster’s rating and wealth over time',
      handle: async ({ params }) =>
        readTrend(database, (await findRoster(database, params.roster)).id),
    }),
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
