import type { Reader } from '../../server/index.js';

const MOST_POINTS = 400;

/** A roster's figures just after one entry of its ledger. */
export interface TrendPoint {
  /** Milliseconds since 1970. */
  time: number;
  rating: number;
  wealth: number;
}

/** Oldest first. A long ledger is thinned evenly, and keeps its first entry and its last. */
export function readTrend(reader: Reader, rosterId: number): Promise<TrendPoint[]> {
  return reader.rows(
    `SELECT time, rating, rating + stash + credits AS wealth
     FROM (
       SELECT (extract(epoch FROM at) * 1000)::bigint AS time,
         rating_before + rating_delta AS rating, stash_before + stash_delta AS stash,
         credits_before + credits_delta AS credits,
         row_number() OVER (ORDER BY id) AS place, count(*) OVER () AS entries
       FROM ledger_entries WHERE roster_id = $1
     ) AS points
     WHERE place = 1 OR (entries - place) % (entries / ${MOST_POINTS} + 1) = 0
     ORDER BY place`,
    [rosterId],
  );
}
