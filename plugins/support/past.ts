import { z } from 'zod';
import { InvalidInput, NotFound, type Reader } from '../../server/index.js';
import { storedRules, versionAt, type ContentPlugin, type Rulebook } from '../content/index.js';
import * as rosters from '../rosters/index.js';
import type { LedgerEntry, StoredTree } from '../rosters/index.js';
import { breakdownOf, breakdownSchema, type Breakdown } from './breakdown.js';

const TOTALS_ONLY =
  'Release 1.0.0 kept only the totals of this moment, so they are all that there is.';

const OTHER_RULES =
  'A plugin’s price rule of that time has since been changed or removed, so the totals are all that there is.';

export const timeSchema = () =>
  z.iso
    .datetime({
      offset: true,
      error: 'Give an ISO time with its zone, such as 2026-03-01T18:00:00Z.',
    })
    .transform((time) => new Date(time));

const entryIdSchema = () => z.coerce.number('Give the id of a ledger entry.').int().min(1);

export const momentQuery = z.object({
  at: timeSchema().optional().describe('The roster as it was at this time, at that time’s prices.'),
  entry: entryIdSchema().optional().describe('The roster as it was just after this ledger entry.'),
});

export type Moment = z.output<typeof momentQuery>;

/** A moment in one value: a time, or the id of a ledger entry. */
export const momentSchema = () =>
  z
    .union([timeSchema(), entryIdSchema()], {
      error:
        'Give the id of a ledger entry, or an ISO time with its zone, such as 2026-03-01T18:00:00Z.',
    })
    .transform((given): Moment => (given instanceof Date ? { at: given } : { entry: given }));

export const pastBreakdownSchema = breakdownSchema.extend({
  past: z
    .object({
      at: z.date(),
      entry: z.int().describe('The latest ledger entry at that moment.'),
      complete: z.boolean().describe('False if only the totals are known. `note` then says so.'),
      note: z.string().optional(),
    })
    .optional()
    .describe('Only with `at` or `entry`.'),
});

export type PastBreakdown = Breakdown & Pick<z.output<typeof pastBreakdownSchema>, 'past'>;

/** A roster at some moment. Without `book`, only the totals of `tree` are from that moment. */
export interface PastRoster {
  tree: StoredTree;
  book: Rulebook | null;
  /** Why there is no `book`, if there is none. */
  note: string;
  at: Date;
  entry: LedgerEntry;
}

async function entryOf(reader: Reader, { id, name }: StoredTree, { at, entry }: Moment) {
  if (at && entry) throw InvalidInput.at('entry', 'Give a time or an entry, not both.');
  const found = await rosters.latestEntry(reader, id, { id: entry, to: at });
  if (found) return found;
  throw new NotFound(
    at ? `${name} did not exist yet at ${at.toISOString()}.` : `${name} has no entry ${entry}.`,
  );
}

/** With the price rules of the time. Null if this app no longer has them. */
async function rulebookThen(content: ContentPlugin, reader: Reader, version: number) {
  const book = await content.rulebookAt(reader, version);
  const priceRules = book.priceRules.asOf((await storedRules(reader, version)).rules);
  return priceRules && { ...book, priceRules };
}

/** Takes back what later entries changed, and rewinds the rulebook. The reader is a snapshot. */
export async function rosterAt(
  content: ContentPlugin,
  reader: Reader,
  present: StoredTree,
  moment: Moment,
): Promise<PastRoster> {
  const entry = await entryOf(reader, present, moment);
  const later = (await rosters.changesSince(reader, present.id, entry.id)).slice(0, -1);
  const version = moment.at ? await versionAt(reader, moment.at) : entry.contentVersion;
  const isRecorded =
    version !== null && later.every(({ contentVersion }) => contentVersion !== null);
  const book = isRecorded ? await rulebookThen(content, reader, version) : null;
  const tree = book
    ? rosters.rewindTree(
        present,
        later.map(({ previous }) => previous),
      )
    : { ...present, fighters: [] };
  for (const total of rosters.TOTALS) tree[total] = entry.before[total] + entry.delta[total];
  return {
    tree: { ...tree, dirty: false },
    book,
    note: isRecorded ? OTHER_RULES : TOTALS_ONLY,
    at: moment.at ?? entry.at,
    entry,
  };
}

/** `stored` is what the ledger added up to, which lags behind the prices until a repricing. */
export function pastBreakdownOf({ tree, book, note, at, entry }: PastRoster): PastBreakdown {
  if (book) {
    const breakdown = breakdownOf(book, tree);
    const dirty = !rosters.sameTotals(breakdown, tree);
    return { ...breakdown, dirty, past: { at, entry: entry.id, complete: true } };
  }
  const summary = rosters.summaryOf(tree);
  const stored = { ...rosters.totalsOf(tree), wealth: summary.wealth };
  const past = { at, entry: entry.id, complete: false, note };
  return { ...summary, contentVersion: 0, stored, fighters: [], past };
}
