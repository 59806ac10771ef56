import type { Model } from 'sequelize';
import { z } from 'zod';
import { oneRow, type Work } from '../../server/index.js';
import type { Currency } from '../pricing/index.js';
import type { HistoryEntry } from '../state-machine/index.js';
import { summaryOf, summarySchema, totalsSchema } from './answers.js';
import { noteChangesSchema, type NoteChanges } from './notes/note.js';
import { latestEntry, type EntryFilter, type LedgerEntry } from './read-ledger.js';
import { SELECT_ROSTERS, type StoredRoster } from './storage/load-trees.js';

const legSchema = z.object({
  summary: z.string().describe('What the ledger says of it.'),
  delta: totalsSchema,
  roster: summarySchema,
});

const schema = legSchema.extend({
  ...noteChangesSchema.shape,
  warning: z.string().optional().describe('For a start over budget or with none, and for a debt.'),
  counterpart: legSchema.optional().describe('For the captor who gets a ransom or a price.'),
});

type Leg = z.output<typeof legSchema>;
export type TransitionEffect = z.output<typeof schema>;

const rememberedIn = ({ memory }: Work) =>
  (memory.get(schema) ?? new Map()) as ReadonlyMap<number, NoteChanges>;

/** The ledger keeps no notes, so whatever stores a transition leaves them here for its answer. */
export function rememberNotes(work: Work, rosterId: number, changes: NoteChanges): void {
  work.memory.set(schema, new Map(rememberedIn(work)).set(rosterId, changes));
}

async function readLeg(work: Work, id: number, filter: EntryFilter) {
  const entry = (await latestEntry(work, id, filter)) as LedgerEntry;
  const roster = await oneRow<StoredRoster>(work, `${SELECT_ROSTERS} WHERE id = $1`, [id]);
  return { entry, leg: { summary: entry.summary, delta: entry.delta, roster: summaryOf(roster) } };
}

function warningOf(
  { roster, delta }: Leg,
  currency: Currency,
  move?: HistoryEntry,
): string | undefined {
  const { name, rating, stash, credits } = roster;
  if (credits < 0 && delta.credits < 0)
    return `This leaves ${name} ${currency.format(-credits)} in debt.`;
  if (move?.name !== 'startCampaign') return undefined;
  const { budget } = move.metadata as { budget?: number };
  if (budget === undefined) {
    return `With no budget, ${name} gets no ${currency.name}, and nothing that it holds can be refunded.`;
  }
  const over = rating + stash - budget;
  return over > 0
    ? `${name} is ${currency.format(over)} over budget, and gets no ${currency.name}.`
    : undefined;
}

/** What a transition did, from its ledger entry. `rosterId` names the attribute with the roster's id. */
export const effectOn = (rosterId: string, currency: Currency) => ({
  schema,
  async read(work: Work, instance: Model, move?: HistoryEntry): Promise<TransitionEffect> {
    const id = instance.get(rosterId) as number;
    const { entry, leg } = await readLeg(work, id, { kinds: ['transition'] });
    const { counterpartId, transfer } = entry;
    const other =
      counterpartId && transfer ? await readLeg(work, counterpartId, { transfer }) : null;
    const notes = rememberedIn(work).get(id) as NoteChanges;
    return { ...leg, ...notes, warning: warningOf(leg, currency, move), counterpart: other?.leg };
  },
});
