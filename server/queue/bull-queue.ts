import { createHash, randomUUID } from 'node:crypto';
import type { JobsOptions, Queue } from 'bullmq';
import type { Logger } from 'pino';
import type { RedisSettings } from '../config.js';
import type { Database } from '../database/database.js';
import type { DatabaseServer } from '../database/server.js';
import { installationId } from '../installation.js';
import type { QueueBackend } from './backend.js';
import { inTime } from './deadline.js';
import { countJobs, countWorkers, type JobCounts, type QueueHealth } from './health.js';
import type { Job, JobQueue } from './job.js';

const DAY_SECONDS = 86_400;
/** Delayed requests that fall due within one tick coalesce. */
const TICK_MS = 100;

export const JOB_OPTIONS = {
  attempts: 3,
  backoff: { type: 'exponential', delay: 250 },
  removeOnComplete: { count: 20 },
  removeOnFail: { count: 100, age: 7 * DAY_SECONDS },
} satisfies JobsOptions;

interface Dependencies {
  database: Database;
  server: DatabaseServer;
  redis: RedisSettings | undefined;
  log: Logger;
}

/** The job queue on BullMQ, which is neither loaded nor connected until it is used. */
export class BullQueue implements JobQueue {
  /** Every plugin's jobs. */
  readonly jobs: Job<never>[] = [];
  readonly #dependencies: Dependencies;
  /** Requests coalesce within a process, so a killed one's job cannot hold back its successor's. */
  readonly #producer = randomUUID();
  readonly #queues = new Map<string, Promise<Queue>>();
  /** Requests on their way to the queue, and whether each was repeated meanwhile. */
  readonly #sending = new Map<string, { repeated: boolean; sent: Promise<void> }>();
  #backend?: Promise<QueueBackend>;
  #closed = false;

  constructor(dependencies: Dependencies) {
    this.#dependencies = dependencies;
  }

  request(job: Job<never>, data?: unknown, { delayMs = 0 }: { delayMs?: number } = {}): void {
    if (this.#closed || this.#dependencies.database.currentWork?.dryRun) return;
    // The due time is part of a request's identity, or a later one would absorb a sooner one.
    const due = delayMs > 0 ? Math.ceil((Date.now() + delayMs) / TICK_MS) * TICK_MS : 0;
    const identity = JSON.stringify([this.#producer, job.name, data, due]);
    const id = createHash('sha1').update(identity).digest('hex');
    const twin = this.#sending.get(id);
    if (twin) return void (twin.repeated = true);

    const send = async () => {
      const options = { ...JOB_OPTIONS, deduplication: { id, keepLastIfActive: true } };
      const queue = await this.queueOf(job);
      do {
        sending.repeated = false;
        await queue.add(job.name, { data }, { ...options, delay: Math.max(0, due - Date.now()) });
      } while (sending.repeated);
      this.#sending.delete(id);
    };
    const sent = send().catch((error: unknown) => {
      this.#sending.delete(id);
      this.#dependencies.log.warn({ err: error, job: job.name }, 'A job could not be queued');
    });
    const sending = { repeated: false, sent };
    this.#sending.set(id, sending);
  }

  /** Waits until every request has reached the queue, or failed to. */
  async flush(): Promise<void> {
    for (const { sent } of this.#sending.values()) await sent;
  }

  bullQueues(): Promise<Queue[]> {
    return Promise.all(this.jobs.map((job) => this.queueOf(job)));
  }

  async health(): Promise<QueueHealth> {
    const { database, redis } = this.#dependencies;
    const jobs = await inTime(this.#countJobs()).catch(() => undefined);
    const stalled = await Promise.all(this.jobs.map(async (job) => job.isStalled?.()));
    return {
      backend: redis ? 'Redis' : 'PostgreSQL',
      ...(await countWorkers(database)),
      reachable: jobs !== undefined,
      failedJobs: jobs?.reduce((sum, { failed }) => sum + failed, 0) ?? 0,
      jobs: jobs ?? [],
      stalledJobs: this.jobs.filter((_, index) => stalled[index]).map(({ name }) => name),
    };
  }

  backend(): Promise<QueueBackend> {
    this.#backend ??= this.#dependencies.database
      .outsideWork(() => this.#openBackend())
      .catch((error: unknown) => {
        this.#backend = undefined;
        throw error;
      });
    return this.#backend;
  }

  queueOf({ name }: Job<never>): Promise<Queue> {
    const queue = this.#queues.get(name) ?? this.#openQueue(name);
    this.#queues.set(name, queue);
    return queue;
  }

  async close(): Promise<void> {
    const { log } = this.#dependencies;
    await inTime(this.flush(), 5000).catch(() => {
      log.warn('The job queue is not answering: workers will find the work on their next sweep');
    });
    this.#closed = true;
    const closing = [...this.#queues.values()].map(async (queue) => (await queue).close());
    await inTime(Promise.all(closing)).catch(() => undefined);
    await this.#backend?.then((backend) => inTime(backend.close())).catch(() => undefined);
  }

  async #countJobs(): Promise<JobCounts[]> {
    await (await this.backend()).checkWritable();
    return Promise.all((await this.bullQueues()).map(countJobs));
  }

  async #openBackend(): Promise<QueueBackend> {
    const { database, server, redis } = this.#dependencies;
    if (redis) {
      const { redisBackend } = await import('./redis-backend.js');
      return redisBackend(redis, await installationId(database));
    }
    const { postgresBackend } = await import('./postgres-backend.js');
    return postgresBackend(await server.settings());
  }

  async #openQueue(name: string): Promise<Queue> {
    try {
      // Workers report a lost connection, and a request reports its own failure.
      const queue = (await this.backend()).queue(name).on('error', () => {});
      if (!this.#dependencies.redis) await queue.waitUntilReady();
      return queue;
    } catch (error) {
      // On PostgreSQL, a queue whose first connection failed never tries again.
      this.#queues.delete(name);
      throw error;
    }
  }
}
