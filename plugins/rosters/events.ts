import { createHash } from 'node:crypto';
import { z } from 'zod';
import { ROLES, type Work } from '../../server/index.js';
import { eraseRosterEvents, eventOf, recordEvents } from '../events/index.js';
import type { EventType, NewEvent } from '../events/index.js';
import { totalsSchema } from './answers.js';
import { rosterFacts } from './roster-facts.js';
import type { Totals } from './tree.js';

/** What an event needs of a ledger entry. */
interface Change {
  roster: { key: string };
  kind: string;
  before: Totals;
  delta: Totals;
}

const factsSchema = totalsSchema.extend({ wealth: z.int() });
const batchSchema = z.object({ rosters: z.array(factsSchema.extend({ key: z.string() })) });

const operation = {
  type: 'roster.operation',
  description: 'An operation, a transition or an undo changed a roster.',
  roles: ROLES,
  data: z.object({
    roster: z.string(),
    kind: z.string().describe('As in the ledger, such as `buy`, `transition` or `undo`.'),
    delta: totalsSchema,
    after: factsSchema,
  }),
} satisfies EventType;

const deleted = {
  type: 'roster.deleted',
  description: 'A roster was deleted, and its earlier events with it.',
  roles: ROLES,
  data: z.object({
    keyHash: z.string().describe('The SHA-256 of its key, in hex. A key can hold a name.'),
  }),
} satisfies EventType;

const BATCHES = {
  repriced: {
    type: 'rosters.repriced',
    description: 'A batch of rosters was repriced.',
    roles: ROLES,
    data: batchSchema,
  },
  imported: {
    type: 'rosters.imported',
    description: 'An import made or replaced a batch of rosters.',
    roles: ROLES,
    data: batchSchema,
  },
} satisfies Record<string, EventType>;

export type BatchKind = keyof typeof BATCHES;

export const ROSTER_EVENTS = [operation, deleted, ...Object.values(BATCHES)];

function factsAfter({ before, delta }: Change) {
  return rosterFacts({
    rating: before.rating + delta.rating,
    stash: before.stash + delta.stash,
    credits: before.credits + delta.credits,
  });
}

/** One event for a batch, so that a wide change stays cheap, and otherwise one for each change. */
export function eventsOf(changes: readonly Change[], batch?: BatchKind): NewEvent[] {
  if (!batch) {
    return changes.map((change) => {
      const { roster, kind, delta } = change;
      return eventOf(operation, { roster: roster.key, kind, delta, after: factsAfter(change) });
    });
  }
  const latest = new Map(changes.map((change) => [change.roster.key, change]));
  const rosters = [...latest].map(([key, change]) => ({ key, ...factsAfter(change) }));
  return [eventOf(BATCHES[batch], { rosters })];
}

/** Replaces all that the feed has of these rosters with the news that they are gone. */
export async function recordDeletion(work: Work, keys: readonly string[]): Promise<void> {
  await eraseRosterEvents(work, keys);
  const hashes = keys.map((key) => createHash('sha256').update(key).digest('hex'));
  await recordEvents(work, ...hashes.map((keyHash) => eventOf(deleted, { keyHash })));
}
