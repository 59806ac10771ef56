import { oneRow, type Reader, type Work } from '../../server/index.js';
import { reachOf, type ChangeSet } from '../content/index.js';
import { reachedLines } from './reached-lines.js';

/**
 * Marks every assignment, fighter and roster that the changes can reprice, and returns the number
 * of rosters. The caller holds the content lock alone, so nothing else has a roster locked.
 *
 * Rows that are already dirty are not written again, which makes a burst of edits cheap.
 * `marked_with` is the size of the smallest change that a roster waits for: workers take small
 * changes first, so that none waits behind a large one.
 */
export async function markRosters(work: Work, changes: ChangeSet): Promise<number> {
  const reaches = reachOf(changes);
  if (reaches.length === 0) return 0;
  const { sql, parameters } = reachedLines(changes.after.sections, reaches);
  const { count } = await oneRow<{ count: number }>(
    work,
    `WITH ${sql},
     marked_assignments AS (
       UPDATE assignments SET dirty = true
       WHERE ctid = ANY(ARRAY(SELECT address FROM reached)) AND NOT dirty
     ),
     marked_fighters AS (
       UPDATE fighters SET dirty = true FROM reached
       WHERE (fighters.roster_id, key) = (reached.roster_id, fighter_key) AND NOT dirty
     ),
     affected AS (SELECT array_agg(DISTINCT roster_id) AS ids FROM reached),
     marked_rosters AS (
       UPDATE rosters SET dirty = true, failure = NULL,
         clean_version = CASE WHEN dirty THEN clean_version ELSE $${parameters.length + 1} END
       FROM affected WHERE id = ANY(ids) AND (NOT dirty OR failure IS NOT NULL)
     ),
     listed AS (
       INSERT INTO dirty_rosters AS waiting (roster_id, marked_with)
       SELECT unnest(ids), cardinality(ids) FROM affected
       ON CONFLICT (roster_id) DO UPDATE SET marked_with = excluded.marked_with, failed_at = NULL
         WHERE waiting.marked_with > excluded.marked_with OR waiting.failed_at IS NOT NULL
     )
     SELECT coalesce(cardinality(ids), 0) AS count FROM affected`,
    [...parameters, changes.before.version],
  );
  return count;
}

/** Marks one row and all above it, for a change that did not come from content. */
export async function markUpward(
  work: Work,
  {
    rosterId,
    fighterKey,
    assignmentKey,
  }: { rosterId: number; fighterKey?: string; assignmentKey?: string },
): Promise<void> {
  await work.rows(
    `WITH assignment AS (
       UPDATE assignments SET dirty = true WHERE (roster_id, key) = ($1, $3) RETURNING fighter_key
     ), fighter AS (
       UPDATE fighters SET dirty = true
       WHERE roster_id = $1 AND (key = $2 OR key IN (SELECT fighter_key FROM assignment))
     ), listed AS (
       INSERT INTO dirty_rosters (roster_id, marked_with) VALUES ($1, 1) ON CONFLICT DO NOTHING
     )
     UPDATE rosters SET dirty = true, clean_version = NULL, failure = NULL WHERE id = $1`,
    [rosterId, fighterKey, assignmentKey],
  );
}

/** Marks a whole tree, for a change that any price in it may depend on. */
export async function markTree(work: Work, rosterId: number): Promise<void> {
  await work.rows(
    `WITH assignment AS (UPDATE assignments SET dirty = true WHERE roster_id = $1)
     UPDATE fighters SET dirty = true WHERE roster_id = $1`,
    [rosterId],
  );
  await markUpward(work, { rosterId });
}

/**
 * Marks every row of every roster, for a change of the price rules. No earlier price can be worked
 * out again, so nothing is settled for it. The caller holds the content lock alone.
 */
export async function markEverything(work: Work): Promise<number> {
  const { count } = await oneRow<{ count: number }>(
    work,
    `WITH assignment AS (UPDATE assignments SET dirty = true WHERE NOT dirty),
     fighter AS (UPDATE fighters SET dirty = true WHERE NOT dirty),
     roster AS (UPDATE rosters SET dirty = true, clean_version = NULL, failure = NULL RETURNING id),
     listed AS (
       INSERT INTO dirty_rosters (roster_id, marked_with) SELECT id, count(*) OVER () FROM roster
       ON CONFLICT (roster_id) DO UPDATE SET failed_at = NULL
     )
     SELECT count(*) FROM roster`,
  );
  return count;
}

/** Lists the rosters whose flag was set by someone's own SQL, which no worker would hear of. */
export async function queueUnlistedDirtyRosters(reader: Reader): Promise<void> {
  await reader.rows(
    `INSERT INTO dirty_rosters (roster_id, marked_with)
     SELECT id, count(*) OVER () FROM rosters
     WHERE dirty AND NOT EXISTS (SELECT FROM dirty_rosters WHERE roster_id = id)
     ON CONFLICT DO NOTHING`,
  );
}

/** Takes rosters off the workers' list, in the transaction that makes them clean. */
export async function unlist(work: Work, rosterIds: readonly number[]): Promise<void> {
  await work.rows('DELETE FROM dirty_rosters WHERE roster_id = ANY($1)', [rosterIds]);
}
