import { z } from 'zod';
import { oneRow, type Metric, type Reader } from '../../server/index.js';

/** Six sweeps, and twice the time in which another worker takes over a killed one's job. */
const STALLED_AFTER = `interval '30 seconds'`;

export const backlogSchema = z.object({
  dirtyRosters: z.int(),
  oldestDirtySeconds: z.number(),
  failedRosters: z.int(),
  repricingStalled: z
    .boolean()
    .describe('Rosters have been waiting, and for all that time no worker has repriced any.'),
});

export type Backlog = z.output<typeof backlogSchema>;

/** The rosters that wait to be repriced. */
export function readBacklog(reader: Reader) {
  return oneRow<Backlog>(
    reader,
    `SELECT count(DISTINCT roster_id) AS "dirtyRosters",
       count(DISTINCT roster_id) FILTER (WHERE failed_at IS NOT NULL) AS "failedRosters",
       coalesce(extract(epoch FROM clock_timestamp() - min(since)), 0)::float AS "oldestDirtySeconds",
       coalesce(min(since) FILTER (WHERE failed_at IS NULL) < now() - ${STALLED_AFTER}, false)
         AND NOT EXISTS (SELECT FROM repricing_totals WHERE worked_at > now() - ${STALLED_AFTER})
         AS "repricingStalled"
     FROM marks`,
  );
}

/** The rosters that workers have set aside, and why. */
export function readFailures(reader: Reader) {
  return reader.rows<{ key: string; name: string; failure: string; failedAt: Date }>(
    `SELECT key, name, failure, max(failed_at) AS "failedAt" FROM marks JOIN rosters ON id = roster_id
     WHERE failed_at IS NOT NULL GROUP BY id ORDER BY id LIMIT 20`,
  );
}

/** Adds what a worker has just done to the totals that all processes share. */
export async function countRepricing(reader: Reader, rosters: number, seconds: number) {
  await reader.rows(
    `INSERT INTO repricing_totals AS totals (id, rosters, seconds, worked_at) VALUES (1, $1, $2, now())
     ON CONFLICT (id) DO UPDATE
       SET rosters = totals.rosters + $1, seconds = totals.seconds + $2, worked_at = now()`,
    [rosters, seconds],
  );
}

export async function backlogMetrics(reader: Reader): Promise<Metric[]> {
  const backlog = await readBacklog(reader);
  const [totals] = await reader.rows<{ rosters: number; seconds: number }>(
    'SELECT rosters, seconds FROM repricing_totals',
  );
  const metric = (type: Metric['type'], name: string, value: number, help: string) => ({
    name: `musterbook_${name}`,
    type,
    value,
    help,
  });
  return [
    metric('gauge', 'dirty_rosters', backlog.dirtyRosters, 'Rosters waiting to be repriced.'),
    metric('gauge', 'oldest_dirty_seconds', backlog.oldestDirtySeconds, 'The longest such wait.'),
    metric('gauge', 'failed_rosters', backlog.failedRosters, 'Rosters that cannot be repriced.'),
    metric(
      'counter',
      'repriced_rosters_total',
      totals?.rosters ?? 0,
      'Rosters repriced by workers.',
    ),
    metric('counter', 'repricing_seconds_total', totals?.seconds ?? 0, 'Time that workers took.'),
  ];
}
