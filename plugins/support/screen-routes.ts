import { z } from 'zod';
import { readRoute, STAFF, text, type Kernel, type Route } from '../../server/index.js';
import { titleOf, type ContentPlugin } from '../content/index.js';
import { findRoster, loadTree, type RosterCheck } from '../rosters/index.js';
import { readHistoryChoices } from './history-choices.js';
import { rosterView } from './roster-view.js';
import { searchRosters, type RosterMatch } from './search.js';
import { readTrend } from './trend.js';

export type FoundRoster = RosterMatch & { houseName: string };

export interface RosterMatches {
  items: FoundRoster[];
  /** Others match too. */
  more: boolean;
}

const MOST_MATCHES = 10;

/** What the screens call, besides the public routes. */
export function screenRoutes(
  { database }: Kernel,
  content: ContentPlugin,
  checks: readonly RosterCheck[],
): Route[] {
  const common = { internal: true, roles: STAFF };
  return [
    readRoute({
      ...common,
      path: '/roster-search',
      summary: 'Find rosters by name, owner, key or a fighter’s name',
      query: z.object({ search: text().default('') }),
      async handle({ query }): Promise<RosterMatches> {
        const book = await content.rulebook();
        const matches = await searchRosters(database, query.search, MOST_MATCHES + 1);
        const items = matches.slice(0, MOST_MATCHES).map((match) => ({
          ...match,
          houseName: titleOf(book, { section: 'houses', key: match.house }),
        }));
        return { items, more: matches.length > MOST_MATCHES };
      },
    }),
    readRoute({
      ...common,
      path: '/rosters/:roster/view',
      summary: 'Price a roster now, for its page',
      handle: ({ params }) =>
        database.snapshot(async (reader) => {
          const tree = await loadTree(reader, await findRoster(reader, params.roster));
          return rosterView(reader, await content.rulebook(), tree, checks);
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
      path: '/rosters/:roster/history-choices',
      summary: 'List the fighters and the kinds of entry in a roster’s history',
      handle: async ({ params }) =>
        readHistoryChoices(database, (await findRoster(database, params.roster)).id),
    }),
  ];
}
