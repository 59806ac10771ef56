import type { Reader } from '../../server/index.js';
import type { EntryLinks, NewEntry } from './ledger.js';
import type { PreviousRows } from './storage/previous-rows.js';
import { totalsOf, type Totals } from './tree.js';

export interface LedgerEntry
  extends
    Pick<NewEntry, 'kind' | 'summary' | 'before' | 'delta' | 'lines' | 'causes'>,
    Required<EntryLinks> {
  id: number;
  at: Date;
  actor: string;
  /** Of the rulebook at the time. Null in an entry of release 1.0.0, which kept only figures. */
  contentVersion: number | null;
}

/** All that is given must hold. Times are compared to the millisecond, as they are shown. */
export interface EntryFilter {
  id?: number;
  /** Only entries with a lower id. */
  before?: number;
  from?: Date;
  to?: Date;
  kinds?: readonly string[];
  exceptKinds?: readonly string[];
  /** A fighter's key. */
  fighter?: string;
  creditsOnly?: boolean;
  transfer?: string;
  /** Leaves out the entries that undo another, and those that have been undone. */
  inEffect?: boolean;
}

const SHOWN_AT = `date_trunc('milliseconds', at)`;

/**
 * A key can be used again, so a fighter's entries start with the one that made it. Those of release
 * 1.0.0 know fighters by name alone.
 */
const concerns = (key: string) => `
  id >= (SELECT coalesce(max(id), 0) FROM ledger_entries WHERE roster_id = $1 AND undoes IS NULL
    AND previous_rows -> 'fighters' @> jsonb_build_array(jsonb_build_object('key', ${key}::text, 'was', NULL)))
  AND coalesce(${key} = ANY(fighter_keys), EXISTS (
    SELECT FROM json_array_elements(lines) line, fighters
    WHERE (fighters.roster_id, fighters.key, fighters.name) = ($1, ${key}, line ->> 'fighter')))`;

const IN_EFFECT = `undoes IS NULL AND id NOT IN (
  SELECT undoes FROM ledger_entries WHERE roster_id = $1 AND undoes IS NOT NULL)`;

/** A roster's entries, newest first. */
export function readEntries(
  reader: Reader,
  rosterId: number,
  { limit, ...filter }: EntryFilter & { limit: number },
): Promise<LedgerEntry[]> {
  const parameters: unknown[] = [rosterId, limit];
  const when = (value: unknown, condition: (parameter: string) => string) =>
    value === undefined ? [] : [condition(`$${parameters.push(value)}`)];
  const conditions = [
    'roster_id = $1',
    ...when(filter.id, (id) => `id = ${id}`),
    ...when(filter.before, (id) => `id < ${id}`),
    ...when(filter.from, (time) => `${SHOWN_AT} >= ${time}`),
    ...when(filter.to, (time) => `${SHOWN_AT} <= ${time}`),
    ...when(filter.kinds, (kinds) => `kind = ANY(${kinds})`),
    ...when(filter.exceptKinds, (kinds) => `kind <> ALL(${kinds})`),
    ...when(filter.fighter, concerns),
    ...when(filter.transfer, (transfer) => `transfer = ${transfer}`),
    ...(filter.creditsOnly ? ['credits_delta <> 0'] : []),
    ...(filter.inEffect ? [IN_EFFECT] : []),
  ];
  return reader.rows(
    `SELECT id, at, kind, actor, summary, lines, causes, undoes, transfer,
       content_version AS "contentVersion", counterpart_id AS "counterpartId",
       json_build_object('rating', rating_before, 'stash', stash_before, 'credits', credits_before)
         AS before,
       json_build_object('rating', rating_delta, 'stash', stash_delta, 'credits', credits_delta)
         AS delta
     FROM ledger_entries WHERE ${conditions.join(' AND ')} ORDER BY id DESC LIMIT $2`,
    parameters,
  );
}

export async function latestEntry(
  reader: Reader,
  rosterId: number,
  filter: EntryFilter,
): Promise<LedgerEntry | undefined> {
  return (await readEntries(reader, rosterId, { ...filter, limit: 1 }))[0];
}

/** What one entry did to the tree and to the credits. */
export interface RecordedChange extends Pick<
  LedgerEntry,
  'id' | 'kind' | 'undoes' | 'contentVersion'
> {
  previous: PreviousRows | null;
  credits: number;
}

/** What has happened to a roster since one of its entries, that one included. Newest first. */
export function changesSince(reader: Reader, rosterId: number, entryId: number) {
  return reader.rows<RecordedChange>(
    `SELECT id, kind, undoes, content_version AS "contentVersion", previous_rows AS previous,
       credits_delta AS credits
     FROM ledger_entries WHERE roster_id = $1 AND id >= $2 ORDER BY id DESC`,
    [rosterId, entryId],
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
