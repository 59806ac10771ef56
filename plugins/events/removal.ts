/** A cursor may point at any row, so a removed event leaves a blank one where it must. */
import { systemActor, type Database, type Work } from '../../server/index.js';
import { lockFeed, placeEvents } from './positions.js';

export const RETENTION_DAYS = 30;

const BLANK = 'UPDATE musterbook_events SET type = NULL, data = NULL, rosters = NULL';

/**
 * Removes the events of some rosters, and takes them out of those that list several. Lock the rosters
 * first: readers of the feed wait from here until the work ends.
 */
export async function eraseRosterEvents(work: Work, keys: readonly string[]): Promise<void> {
  await lockFeed(work);
  await work.rows(
    `${BLANK} WHERE rosters && $1 AND (rosters <@ $1 OR data ->> 'roster' = ANY($1))`,
    [keys],
  );
  await work.rows(
    `UPDATE musterbook_events
        SET rosters = ARRAY(SELECT key FROM unnest(rosters) AS key WHERE key <> ALL($1)),
            data = jsonb_set(data, '{rosters}', (
              SELECT coalesce(jsonb_agg(roster), '[]')
                FROM jsonb_array_elements(data -> 'rosters') AS roster
               WHERE roster ->> 'key' <> ALL($1)))
      WHERE rosters && $1`,
    [keys],
  );
}

/** Removes what is older than is kept. Whoever had read all of that still has a good cursor. */
export async function pruneEvents(database: Database): Promise<void> {
  await placeEvents(database);
  await database.work(systemActor('events'), async (work) => {
    await lockFeed(work);
    await work.rows(
      `WITH start AS (
         SELECT coalesce(
           (SELECT min(position) - 1 FROM musterbook_events WHERE at > now() - $1 * interval '1 day'),
           (SELECT max(position) FROM musterbook_events)) AS position
       ), removed AS (
         DELETE FROM musterbook_events WHERE position < (SELECT position FROM start)
       )
       ${BLANK} WHERE position = (SELECT position FROM start) AND type IS NOT NULL`,
      [RETENTION_DAYS],
    );
  });
}
