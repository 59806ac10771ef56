import type { Reader, Work } from '../../server/index.js';
import { movesBetween, type Amounts, type Move } from '../pricing/index.js';
import { difference, totalsOf, type RosterTree, type Totals } from './tree.js';

/** One line of a roster that an entry moved. A side is null where the line does not exist. */
export interface LedgerLine {
  fighter: string;
  /** The equipment that a profile, accessory or upgrade is part of. */
  partOf?: string;
  /** Left out when the line is the whole fighter. */
  name?: string;
  before: number | null;
  after: number | null;
  /** Why it costs what it now does. */
  why?: string;
}

export interface NewEntry {
  /** Its id is read as the entry is written, so it may be a roster that is saved just before. */
  roster: Pick<RosterTree, 'id'>;
  kind: string;
  summary: string;
  before: Totals;
  delta: Totals;
  lines: LedgerLine[];
  /** The content revisions behind a recalculation. */
  causes: number[];
}

export interface LedgerEntry extends Omit<NewEntry, 'roster'> {
  id: number;
  at: Date;
  actor: string;
}

/** The entry for a roster that went from `before` to what it is now. */
export function entryFor(
  before: Totals,
  roster: RosterTree,
  details: Pick<NewEntry, 'kind' | 'summary'> & Partial<Pick<NewEntry, 'lines' | 'causes'>>,
): NewEntry {
  const delta = difference(roster, before);
  return { roster, before: totalsOf(before), delta, lines: [], causes: [], ...details };
}

type Counted = Amounts & { countsIn: string | null };

/** What moved between two pricings. Archived fighters count in no total, so they are left out. */
export function countedMoves<Node extends Amounts>(
  before: readonly (Node & Counted)[],
  after: readonly (Node & Counted)[],
): Move<Node>[] {
  const counts = ({ countsIn }: Counted) => countsIn !== null;
  return movesBetween<Node>(before.filter(counts), after.filter(counts));
}

export function ledgerLine({ within, before, after }: Move<Amounts>, why?: string): LedgerLine {
  const line = (after ?? before) as Amounts;
  const [fighter, assignment] = within;
  return {
    fighter: (fighter ?? line).name,
    partOf: line.kind === 'equipment' ? undefined : assignment?.name,
    name: fighter && line.name,
    before: before?.amount ?? null,
    after: after?.amount ?? null,
    why,
  };
}

export async function writeEntries(work: Work, entries: readonly NewEntry[]): Promise<void> {
  if (entries.length === 0) return;
  const rows = entries.map(({ roster, kind, summary, before, delta, lines, causes }) => ({
    roster_id: roster.id,
    kind,
    summary,
    rating_before: before.rating,
    stash_before: before.stash,
    credits_before: before.credits,
    rating_delta: delta.rating,
    stash_delta: delta.stash,
    credits_delta: delta.credits,
    lines,
    causes,
  }));
  const columns = `roster_id, kind, summary, rating_before, stash_before, credits_before,
    rating_delta, stash_delta, credits_delta, lines, causes`;
  await work.rows(
    `INSERT INTO ledger_entries (actor_id, actor, ${columns})
     SELECT $1, $2, ${columns} FROM json_populate_recordset(NULL::ledger_entries, $3)`,
    [work.actor.id, work.actor.name, JSON.stringify(rows)],
  );
}

/** A roster's entries, newest first, starting below the id `before`. */
export function readEntries(
  reader: Reader,
  rosterId: number,
  { limit, before }: { limit: number; before?: number },
): Promise<LedgerEntry[]> {
  return reader.rows(
    `SELECT id, at, kind, actor, summary, lines, causes,
       json_build_object('rating', rating_before, 'stash', stash_before, 'credits', credits_before)
         AS before,
       json_build_object('rating', rating_delta, 'stash', stash_delta, 'credits', credits_delta)
         AS delta
     FROM ledger_entries WHERE roster_id = $1 AND ($2::bigint IS NULL OR id < $2)
     ORDER BY id DESC LIMIT $3`,
    [rosterId, before, limit],
  );
}

/** What each roster's deltas add up to. A roster without entries is absent. */
export async function ledgerTotals(reader: Reader, rosterIds: readonly number[]) {
  const sums = await reader.rows<Totals & { id: number }>(
    `SELECT roster_id AS id, sum(rating_delta)::bigint AS rating, sum(stash_delta)::bigint AS stash,
       sum(credits_delta)::bigint AS credits
     FROM ledger_entries WHERE roster_id = ANY($1) GROUP BY roster_id`,
    [rosterIds],
  );
  return new Map(sums.map((sum) => [sum.id, totalsOf(sum)]));
}
