import { z } from 'zod';
import { flag, keyText, pageSchema, readRoute, ROLES } from '../../server/index.js';
import { serialPageQuery, text, type Kernel, type Reader, type Route } from '../../server/index.js';
import type { ContentPlugin } from '../content/index.js';
import { checkRoster, findRoster, isLegal, loadTree, noteSchema } from '../rosters/index.js';
import type { RosterCheck, StoredTree } from '../rosters/index.js';
import { breakdownOf } from './breakdown.js';
import { comparisonOf, comparisonSchema } from './comparison.js';
import { entrySchema, ledgerPage } from './history.js';
import { momentQuery, momentSchema, timeSchema, type Moment } from './past.js';
import { pastBreakdownOf, pastBreakdownSchema, rosterAt } from './past.js';

const ledgerQuery = z.object({
  ...serialPageQuery.shape,
  entry: momentQuery.shape.entry.describe('Only the entry with this id.'),
  from: timeSchema().optional().describe('Only entries made at this time or later.'),
  to: timeSchema().optional().describe('Only entries made at this time or earlier.'),
  fighter: keyText().optional().describe('Only entries about this fighter or its equipment.'),
  kind: text().optional().describe('Only entries of these kinds, separated by commas.'),
  creditsOnly: flag.describe('Only entries that moved credits.'),
});

const comparisonQuery = z.object({
  from: momentSchema().describe('A time, or the id of a ledger entry for just after it.'),
  to: momentSchema().optional().describe('The same. Without it, the roster as it is now.'),
});

export function supportRoutes(
  { database }: Kernel,
  content: ContentPlugin,
  checks: readonly RosterCheck[],
): Route[] {
  async function breakdownAt(reader: Reader, tree: StoredTree, moment: Moment = {}) {
    if (!moment.at && !moment.entry) return breakdownOf(await content.rulebook(), tree);
    return pastBreakdownOf(await rosterAt(content, reader, tree, moment));
  }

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
          return breakdownAt(reader, tree, query);
        }),
    }),
    readRoute({
      path: '/rosters/:roster/comparison',
      summary: 'Price a roster at two moments, and list the lines that differ',
      roles: ROLES,
      query: comparisonQuery,
      response: comparisonSchema,
      handle: ({ params, query: { from, to } }) =>
        database.snapshot(async (reader) => {
          const tree = await loadTree(reader, await findRoster(reader, params.roster));
          return comparisonOf(
            await content.rulebook(),
            await breakdownAt(reader, tree, from),
            await breakdownAt(reader, tree, to),
          );
        }),
    }),
    readRoute({
      path: '/rosters/:roster/notes',
      summary: 'Check a roster now: the limits that it breaks, and its gear that is on no list',
      roles: ROLES,
      response: z.object({
        isLegal: z.boolean().describe('None of its notes is a breach.'),
        notes: z.array(noteSchema),
      }),
      handle: ({ params }) =>
        database.snapshot(async (reader) => {
          const tree = await loadTree(reader, await findRoster(reader, params.roster));
          const notes = checkRoster(checks, await content.rulebook(), tree);
          return { isLegal: isLegal(notes), notes };
        }),
    }),
    readRoute({
      path: '/rosters/:roster/ledger',
      summary: 'List every move of a roster’s rating, stash and credits, newest first',
      roles: ROLES,
      query: ledgerQuery,
      response: pageSchema(entrySchema),
      async handle({ params, query: { entry, kind, cursor, ...filter } }) {
        const { id } = await findRoster(database, params.roster);
        const wanted = { ...filter, id: entry, before: cursor, kinds: kind?.split(',') };
        return ledgerPage(database, await content.rulebook(), id, wanted);
      },
    }),
  ];
}
