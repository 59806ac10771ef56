import type { Queue } from 'bullmq';
import type { Reader } from '../database/work.js';

export const HEARTBEAT_MS = 10_000;
const MISSED_BEATS = 3;

export interface QueueHealth {
  backend: 'PostgreSQL' | 'Redis';
  /** Worker processes that are alive, on any machine. */
  workers: number;
  /** When any worker last reported, or null if none ever has. */
  lastSeen: Date | null;
  /** False while the queue is down, or refuses writes. `jobs` is then empty. */
  reachable: boolean;
  failedJobs: number;
  jobs: JobCounts[];
  /** The jobs that have work waiting, of which none is getting done. */
  stalledJobs: string[];
}

export interface JobCounts {
  name: string;
  waiting: number;
  active: number;
  failed: number;
}

export async function countJobs(queue: Queue): Promise<JobCounts> {
  const counts = await queue.getJobCounts('waiting', 'active', 'failed');
  const { waiting = 0, active = 0, failed = 0 } = counts;
  return { name: queue.name, waiting, active, failed };
}

export async function countWorkers(reader: Reader) {
  const [row] = await reader.rows<Pick<QueueHealth, 'workers' | 'lastSeen'>>(
    `SELECT count(*) FILTER (WHERE NOT stopped AND last_seen > now() - $1 * interval '1 ms') AS workers,
            max(last_seen) AS "lastSeen"
       FROM workers`,
    [HEARTBEAT_MS * MISSED_BEATS],
  );
  return row ?? { workers: 0, lastSeen: null };
}
