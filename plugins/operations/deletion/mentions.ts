// What other rosters' records say of deleted rosters, and of a deleted player.
import type { Reader, Work } from '../../../server/index.js';
import { fightersEverIn } from '../../rosters/index.js';
import type { PreviousRows, RosterDeletion } from '../../rosters/index.js';
import { CHANGED_OWNER } from '../roster/edit-roster.js';
import { CLONED_FROM } from '../roster/new-rosters.js';

/** Spelled as the index `ledger_mentions` is. */
const CAN_MENTION = `(kind IN ('captive', 'cloneRoster', 'editRoster')
  OR previous_rows @? '$.*[*].was ? (@.captor != null || @.owner != null)')`;

/** The names that the rosters `$1` have had. Release 1.0.0 recorded a new name only in words. */
const NAMES = `
  SELECT name FROM rosters WHERE id = ANY($1)
  UNION SELECT coalesce(previous_rows #>> '{rosters,0,was,name}',
    CASE kind WHEN 'editRoster' THEN substring(summary, '^Renamed (.*?) to ') END)
  FROM ledger_entries WHERE roster_id = ANY($1)`;

type Deleted = Omit<RosterDeletion, 'work'>;

interface Entry {
  rosterId: number;
  id: number;
  kind: string;
  summary: string;
  previous: PreviousRows | null;
}

export interface Mentions {
  entries: Entry[];
  /** The ids of the rosters that have those entries, or a fighter whom a deleted roster holds. */
  rosterIds: number[];
}

/** An entry of release 1.0.0 has no counterpart, so a name is all there is to know it by. */
export async function findMentions(reader: Reader, { rosters, owner }: Deleted): Promise<Mentions> {
  const [ids, keys] = [rosters.map(({ id }) => id), rosters.map(({ key }) => key)];
  const overwritten = [
    ...keys.map((captor) => ({ fighters: [{ was: { captor } }] })),
    ...(owner === null ? [] : [{ rosters: [{ was: { owner } }] }]),
  ];
  const entries = await reader.rows<Entry>(
    `WITH names AS MATERIALIZED (${NAMES})
     SELECT roster_id AS "rosterId", id, kind, summary, previous_rows AS previous
     FROM ledger_entries WHERE ${CAN_MENTION} AND roster_id <> ALL($1) AND (
       previous_rows @> ANY($2::jsonb[]) OR CASE
         WHEN kind = 'editRoster' THEN strpos(summary, $3) > 0
         WHEN kind NOT IN ('captive', 'cloneRoster') THEN false
         WHEN counterpart_id IS NOT NULL THEN counterpart_id = ANY($1)
         ELSE EXISTS (SELECT FROM names
           WHERE summary = $4 || name OR kind = 'captive' AND right(summary, length(name) + 4) = ' of ' || name)
       END)`,
    [ids, overwritten, owner && CHANGED_OWNER + owner, CLONED_FROM],
  );
  const captives = await reader.rows<{ rosterId: number }>(
    'SELECT roster_id AS "rosterId" FROM fighters WHERE captor = ANY($1)',
    [keys],
  );
  return { entries, rosterIds: [...entries, ...captives].map(({ rosterId }) => rosterId) };
}

function reworded({ kind, summary }: Entry, owner: string | null): string {
  if (kind === 'cloneRoster') return `${CLONED_FROM}a deleted roster`;
  if (kind === 'captive') return `${summary.split(' ')[0]} a captive of a deleted roster`;
  if (kind !== 'editRoster' || owner === null) return summary;
  // Only a whole name: "Al" must leave "Alice" alone.
  const [named, unnamed] = [CHANGED_OWNER + owner, `${CHANGED_OWNER}a deleted player`];
  return `${summary}. `.replace(`${named}. `, `${unnamed}. `).slice(0, -2);
}

/** Past receipts and undoing then know of no such captor or owner, so neither can bring one back. */
function withoutDeleted(previous: PreviousRows, { rosters, owner }: Deleted): PreviousRows {
  const blanked = (rows: PreviousRows['rosters'], field: string, values: readonly unknown[]) =>
    rows.map(({ key, was }) => ({
      key,
      was: was && values.includes(was[field]) ? { ...was, [field]: null } : was,
    }));
  const keys = rosters.map(({ key }) => key);
  return {
    ...previous,
    rosters: blanked(previous.rosters, 'owner', [owner]),
    fighters: blanked(previous.fighters, 'captor', keys),
  };
}

/** Changes words and captors, and no figure. Returns the summaries that it replaced. */
export async function eraseMentions(work: Work, deleted: Deleted, entries: readonly Entry[]) {
  const replaced: string[] = [];
  for (const entry of entries) {
    const { rosterId, id, kind, summary: old, previous } = entry;
    const summary = reworded(entry, deleted.owner);
    // The entry that undid it quotes it.
    await work.rows(
      `UPDATE ledger_entries SET summary = replace(summary, $3, $4),
         previous_rows = CASE WHEN id = $2 THEN $5 ELSE previous_rows END
       WHERE roster_id = $1 AND $2 IN (id, undoes)`,
      [rosterId, id, old, summary, previous && withoutDeleted(previous, deleted)],
    );
    if (summary !== old) replaced.push(old);
    if (kind === 'cloneRoster') await rewordNotes(work, rosterId, old, summary);
  }
  await work.rows(
    `WITH freed AS (UPDATE fighters SET captor = NULL WHERE captor = ANY($1))
     UPDATE fighters_state_transitions SET metadata = metadata - 'captor'
     WHERE metadata ->> 'captor' = ANY($1)`,
    [deleted.rosters.map(({ key }) => key)],
  );
  return replaced;
}

/** A fighter who was cloned in any state but the first has the clone's summary as a note. */
async function rewordNotes(work: Work, rosterId: number, old: string, note: string) {
  const fighters = await fightersEverIn(work, [rosterId]);
  await work.rows(
    `UPDATE fighters_state_transitions SET metadata = metadata || $3
     WHERE instance_id = ANY($1) AND metadata ->> 'note' = $2`,
    [fighters.map(({ id }) => id), old, { note }],
  );
}
