import { oneRow, type Work } from '../../server/index.js';
import {
  outwaitOperations,
  reachOf,
  type ChangeSet,
  type ContentPlugin,
} from '../content/index.js';
import { MARKS_OF_ROSTERS } from '../rosters/index.js';
import { reachedLines } from './reached-lines.js';

/** Whatever changes what a roster holds either makes the roster, or writes such a ledger entry. */
const CHANGES = `ledger_entries WHERE kind <> 'recalculation'`;

/**
 * Marks every assignment, fighter and roster that the changes can reprice, and returns the number
 * of rosters. Nobody sees the marks until they commit with the changes, so operations go on meanwhile:
 *
 * 1. Note the latest change to any roster, and wait for those in progress to end.
 * 2. Mark. This sees every change up to the one noted.
 * 3. Once operations have stopped, mark again the few rosters that have changed since.
 */
export async function markRosters(
  content: ContentPlugin,
  work: Work,
  changes: ChangeSet,
): Promise<number | null> {
  const reaches = await reachOf(changes);
  if (reaches.length === 0) return null;
  const { sql, parameters } = reachedLines(changes.after.sections, reaches);
  const { version } = changes.before;

  // `marked_with` is the size of the change: workers take small ones first, so none waits long.
  async function mark(reader: Work, only?: readonly number[]): Promise<number> {
    const { count } = await oneRow<{ count: number }>(
      reader,
      `WITH ${sql}, marked AS (
         INSERT INTO marks (roster_id, clean_version, fighters, assignments, marked_with)
         SELECT roster_id, $${parameters.length + 1}, array_remove(array_agg(fighter_key), NULL),
           array_remove(array_agg(assignment_key), NULL), count(*) OVER ()
         FROM reached ${only ? `WHERE roster_id = ANY($${parameters.length + 2})` : ''}
         GROUP BY roster_id RETURNING 1
       )
       SELECT count(*) FROM marked`,
      [...parameters, version, ...(only ? [only] : [])],
    );
    return count;
  }

  const latest = await oneRow<{ entry: number; roster: number }>(
    work,
    `SELECT (SELECT coalesce(max(id), 0) FROM ${CHANGES}) AS entry,
       (SELECT coalesce(max(id), 0) FROM rosters) AS roster`,
  );
  await outwaitOperations(work);
  const count = await mark(work);

  await content.onceAlone(work, async (alone) => {
    const changed = await alone.rows<{ id: number }>(
      `WITH changed AS (
         SELECT roster_id AS id FROM ${CHANGES} AND id > $1 UNION SELECT id FROM rosters WHERE id > $2
       ), outdated AS (
         DELETE FROM marks WHERE roster_id = ANY(ARRAY(SELECT id FROM changed)) AND clean_version = $3
       )
       SELECT id FROM changed`,
      [latest.entry, latest.roster, version],
    );
    const ids = changed.map(({ id }) => id);
    if (ids.length > 0) await mark(alone, ids);
  });
  return count;
}

/** A mark that did not come from content. Nothing is known of when its roster was last right. */
const markUnversioned = (select: string) => `
  INSERT INTO marks (roster_id, fighters, assignments, marked_with, clean_version)
  SELECT *, count(*) OVER (), 0 FROM (${select}) marked
  ON CONFLICT (roster_id, clean_version) DO UPDATE SET failed_at = NULL,
    fighters = ${either('fighters')}, assignments = ${either('assignments')}`;

/** A null list stands for all, so it absorbs any other. */
function either(list: string): string {
  return `CASE WHEN num_nulls(marks.${list}, excluded.${list}) = 0
    THEN marks.${list} || excluded.${list} END`;
}

/** Marks one row and all above it. The caller holds the roster's lock. */
export async function markUpward(
  work: Work,
  place: { rosterId: number; fighterKey?: string; assignmentKey?: string },
): Promise<void> {
  await work.rows(
    markUnversioned(`SELECT $1::integer,
      array_remove(ARRAY[$2, (SELECT fighter_key FROM assignments WHERE (roster_id, key) = ($1, $3))], NULL),
      array_remove(ARRAY[$3::text], NULL)`),
    [place.rosterId, place.fighterKey, place.assignmentKey],
  );
}

/** Marks a whole tree, for a change that any price in it may depend on. */
export async function markTree(work: Work, rosterId: number): Promise<void> {
  const select = 'SELECT id, NULL::text[], NULL::text[] FROM rosters WHERE id = $1';
  await work.rows(markUnversioned(select), [rosterId]);
}

/**
 * Marks every row of every roster, for a change of the price rules. No earlier price can be worked
 * out again, so nothing is settled for it. The caller has stopped operations.
 */
export async function markEverything(work: Work): Promise<number> {
  const everything = markUnversioned('SELECT id, NULL::text[], NULL::text[] FROM rosters');
  const sql = `WITH marked AS (${everything} RETURNING 1) SELECT count(*) FROM marked`;
  return (await oneRow<{ count: number }>(work, sql)).count;
}

/** Takes rosters' marks away, in the transaction that makes them right. */
export async function unmark(work: Work, rosterIds: readonly number[]): Promise<void> {
  await work.rows(
    `WITH mended AS (UPDATE rosters SET failure = NULL WHERE id = ANY($1) AND failure IS NOT NULL)
     DELETE FROM marks WHERE ctid = ANY(ARRAY(SELECT address FROM ${MARKS_OF_ROSTERS}))`,
    [rosterIds],
  );
}
