import type { Queue } from 'bullmq';
import type { QueueHealth } from './health.js';

/**
 * Background work. The database is the to-do list: a job only says that there may be something to
 * do, so running it twice, late or not at all must cost nothing. A run that throws is tried twice more.
 */
export interface Job<Data = void> {
  /** Also the name of its BullMQ queue. */
  readonly name: string;
  /** Also runs it, without data, at this interval. */
  readonly everyMs?: number;
  /** Also runs it, without data, whenever a worker starts or finds that the queue lost jobs. */
  readonly atStart?: boolean;
  /** How many runs, with different data, one worker takes at a time. The default is one. */
  readonly concurrency?: number;
  run(data: Data, context: JobContext): Promise<void>;
  /**
   * Whether work has waited too long with none of it getting done, judged from the database. The
   * home page and the metrics ask, since workers and the queue can look well and achieve nothing.
   */
  isStalled?(): Promise<boolean>;
}

export interface JobContext {
  /** Aborted when the worker is shutting down: finish the current step and return. */
  readonly signal: AbortSignal;
}

export interface JobQueue {
  /**
   * Asks for a run, and returns at once: a queue that is down is logged, never waited for. Requests
   * with equal data coalesce, but one made while the job runs always causes another run. A dry
   * run's requests are dropped.
   */
  request(job: Job): void;
  request<Data>(job: Job<Data>, data: Data, options?: { delayMs?: number }): void;
  /** The state of workers and jobs across all processes. It answers even while the queue is down. */
  health(): Promise<QueueHealth>;
  /** The BullMQ queue of each job, for tools that inspect them. */
  bullQueues(): Promise<Queue[]>;
}
