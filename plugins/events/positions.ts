/**
 * Writers give an event no position: one that was taken early and committed late would fall behind a
 * reader's cursor. Readers give positions to what has committed, under a lock that no operation takes.
 */
import { LOCKS, systemActor, type Database, type Work } from '../../server/index.js';

const BATCH_SIZE = 10_000;
const UNPLACED = 'FROM musterbook_events WHERE position IS NULL';

/** Taken by whatever changes stored events. It comes last in the order of locks. */
export async function lockFeed(work: Work): Promise<void> {
  await work.rows('SELECT pg_advisory_xact_lock($1)', [LOCKS.events]);
}

/** Puts every committed event at the end of the feed. */
export async function placeEvents(database: Database): Promise<void> {
  let more = (await database.rows(`SELECT ${UNPLACED} LIMIT 1`)).length > 0;
  while (more) more = (await database.work(systemActor('events'), placeBatch)) === BATCH_SIZE;
}

async function placeBatch(work: Work): Promise<number> {
  await lockFeed(work);
  const placed = await work.rows(
    `UPDATE musterbook_events AS event
        SET position = (SELECT max(position) FROM musterbook_events) + batch.place
       FROM (SELECT id, row_number() OVER (ORDER BY commit_order) AS place ${UNPLACED}
              ORDER BY commit_order LIMIT $1) AS batch
      WHERE event.id = batch.id RETURNING 1`,
    [BATCH_SIZE],
  );
  return placed.length;
}
