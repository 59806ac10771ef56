import type { Metric } from '../http/metrics.js';
import type { Plugin } from '../plugin.js';
import type { BullQueue } from './bull-queue.js';

const gauge = (name: string, help: string, value: number, job?: string): Metric => ({
  name: `musterbook_${name}`,
  help,
  type: 'gauge',
  value,
  labels: job === undefined ? {} : { queue: job },
});

/** Puts the health of the queue among the metrics. */
export function queuePlugin(queue: BullQueue): Plugin {
  return {
    name: 'queue',
    async metrics() {
      const { workers, reachable, jobs, stalledJobs } = await queue.health();
      return [
        gauge('workers', 'Worker processes that are alive.', workers),
        gauge('queue_up', 'Whether the job queue takes jobs.', Number(reachable)),
        ...queue.jobs
          .filter((job) => job.isStalled !== undefined)
          .map(({ name }) =>
            gauge(
              'job_stalled',
              'Whether work waits and none gets done.',
              Number(stalledJobs.includes(name)),
              name,
            ),
          ),
        ...jobs.flatMap(({ name, waiting, failed }) => [
          gauge('waiting_jobs', 'Jobs that wait for a worker.', waiting, name),
          gauge('failed_jobs', 'Failed jobs that are kept for inspection.', failed, name),
        ]),
      ];
    },
  };
}
