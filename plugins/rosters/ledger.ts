import type { Work } from '../../server/index.js';
import { eventsParameter, insertEventsSql } from '../events/index.js';
import { movesBetween, type Amounts, type PriceMove } from '../pricing/index.js';
import { eventsOf, type BatchKind } from './events.js';
import { fightersConcerned, type PreviousRows } from './storage/previous-rows.js';
import { difference, totalsOf, type RosterTree, type Totals } from './tree.js';

/** One line of a roster that an entry moved. A side is null where the line does not exist. */
export interface LedgerLine {
  fighter: string;
  /** Absent from the entries of release 1.0.0. */
  fighterKey?: string;
  /** The equipment that a profile, accessory or upgrade is part of. */
  partOf?: string;
  /** Left out when the line is the whole fighter. */
  name?: string;
  before: number | null;
  after: number | null;
  /** Why it costs what it now does. */
  why?: string;
}

/** What ties an entry to others. */
export interface EntryLinks {
  /** The id of the entry that this one undoes. */
  undoes?: number | null;
  /** The two legs of a transfer share this id. */
  transfer?: string | null;
  /** The other roster of a transfer, or a clone's original. It may have been deleted since. */
  counterpartId?: number | null;
}

export interface NewEntry extends EntryLinks {
  /** Its id is read as the entry is written, so it may be a roster that is saved just before. */
  roster: Pick<RosterTree, 'id' | 'key'>;
  kind: string;
  summary: string;
  before: Totals;
  delta: Totals;
  lines: LedgerLine[];
  /** The content revisions behind a recalculation. */
  causes: number[];
  /** What it overwrote in the tree. Past receipts and undoing rely on every change having this. */
  previous: PreviousRows | null;
  fighterKeys: string[];
}

type Details = Pick<NewEntry, 'kind' | 'summary' | keyof EntryLinks> &
  Partial<Pick<NewEntry, 'lines' | 'causes' | 'previous'>>;

/** The entry for a roster that went from `before` to what it is now. */
export function entryFor(before: Totals, roster: RosterTree, details: Details): NewEntry {
  const { kind, summary, lines = [], causes = [], previous = null } = details;
  const { undoes, transfer, counterpartId } = details;
  const fighterKeys = new Set(previous && fightersConcerned(previous, roster));
  for (const { fighterKey } of lines) if (fighterKey) fighterKeys.add(fighterKey);
  return {
    roster,
    kind,
    summary,
    before: totalsOf(before),
    delta: difference(roster, before),
    lines,
    causes,
    previous,
    fighterKeys: [...fighterKeys],
    undoes,
    transfer,
    counterpartId,
  };
}

type Counted = Amounts & { countsIn: string | null };

/** What moved between two pricings. Archived fighters count in no total, so they are left out. */
export function countedMoves<Node extends Amounts>(
  before: readonly (Node & Counted)[],
  after: readonly (Node & Counted)[],
): PriceMove<Node>[] {
  const counts = ({ countsIn }: Counted) => countsIn !== null;
  return movesBetween<Node>(before.filter(counts), after.filter(counts));
}

export function ledgerLine(
  { within, before, after }: PriceMove<Amounts>,
  why?: string,
): LedgerLine {
  const line = (after ?? before) as Amounts;
  const [fighter, assignment] = within;
  return {
    fighter: (fighter ?? line).name,
    fighterKey: (fighter ?? line).key,
    partOf: line.kind === 'equipment' ? undefined : assignment?.name,
    name: fighter && line.name,
    before: before?.amount ?? null,
    after: after?.amount ?? null,
    why,
  };
}

/** Also records their events. `book` is the rulebook that the entries were priced by. */
export async function writeEntries(
  work: Work,
  book: { version: number },
  entries: readonly NewEntry[],
  batch?: BatchKind,
): Promise<void> {
  if (entries.length === 0) return;
  const rows = entries.map((entry) => ({
    roster_id: entry.roster.id,
    kind: entry.kind,
    summary: entry.summary,
    rating_before: entry.before.rating,
    stash_before: entry.before.stash,
    credits_before: entry.before.credits,
    rating_delta: entry.delta.rating,
    stash_delta: entry.delta.stash,
    credits_delta: entry.delta.credits,
    lines: entry.lines,
    causes: entry.causes,
    previous_rows: entry.previous ?? undefined,
    fighter_keys: entry.fighterKeys,
    undoes: entry.undoes,
    transfer: entry.transfer,
    counterpart_id: entry.counterpartId,
  }));
  const columns = Object.keys(rows[0] as object).join();
  const events = eventsParameter(eventsOf(entries, batch));
  await work.rows(
    `WITH events AS (${insertEventsSql('$5')})
     INSERT INTO ledger_entries (actor_id, actor, content_version, ${columns})
     SELECT $1, $2, $3, ${columns} FROM json_populate_recordset(NULL::ledger_entries, $4)`,
    [work.actor.id, work.actor.name, book.version, JSON.stringify(rows), events],
  );
}
