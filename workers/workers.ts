import type { Worker } from 'bullmq';
import { SetupError, type Job, type Kernel } from '../server/index.js';
import { JOB_OPTIONS, type BullQueue } from '../server/queue/bull-queue.js';
import { inTime } from '../server/queue/deadline.js';
import { HEARTBEAT_MS } from '../server/queue/health.js';
import { backOffOnErrors } from './back-off.js';
import { heartbeat } from './heartbeat.js';

const SCHEDULE = 'schedule';
const UPKEEP_WITHIN_MS = 3000;

/** A killed worker's job blocks identical jobs until its lock expires, so locks are short. */
const WORKER_SETTINGS = { lockDuration: 10_000, stalledInterval: 2500, runRetryDelay: 1000 };

export interface Workers {
  /** Takes no more jobs, and waits for those that are running. */
  stop: () => Promise<void>;
}

/** Runs every job of the app in this process. */
export async function startWorkers(
  { database, log }: Kernel,
  queue: BullQueue,
  upkeepMs = HEARTBEAT_MS,
): Promise<Workers> {
  const stopping = new AbortController();
  const running = new Set<Promise<void>>();
  const report = heartbeat(database);
  let troubled = false;

  function noteTrouble(error: unknown): void {
    if (!troubled && !stopping.signal.aborted) {
      log.warn({ err: error }, 'The worker lost touch with its queue, and will keep trying');
    }
    troubled = true;
  }

  async function run(job: Job<never>, data: never): Promise<void> {
    const finished = database.outsideWork(async () => job.run(data, { signal: stopping.signal }));
    running.add(finished);
    try {
      await finished;
      // It may have been cut short, so another worker is asked to go on.
      if (stopping.signal.aborted) queue.request(job, data);
    } catch (error) {
      log.error({ err: error, job: job.name }, 'A job failed');
      throw error;
    } finally {
      running.delete(finished);
    }
  }

  /** Requests are lost while the queue is down, and schedules too when Redis is wiped. */
  async function upkeep(catchUp: boolean): Promise<void> {
    await report('running');
    const restored = await inTime(
      Promise.all(queue.jobs.map((job) => restoreSchedule(queue, job))),
      UPKEEP_WITHIN_MS,
    );
    if (catchUp || restored.includes(true)) {
      for (const job of queue.jobs) if (job.atStart) queue.request(job);
    }
    troubled = false;
  }

  const backend = await queue.backend();
  const workers: Worker[] = queue.jobs.map((job) =>
    backend
      .worker(job.name, ({ data }) => run(job, (data as { data: never }).data), {
        ...WORKER_SETTINGS,
        // BullMQ remembers a first connection that failed, and would run on it for ever.
        autorun: false,
        concurrency: job.concurrency ?? 1,
      })
      .on('error', noteTrouble),
  );
  try {
    const ready = workers.map((worker) => worker.waitUntilReady());
    await Promise.allSettled(ready);
    // The backend explains a refused connection better than BullMQ does.
    await backend.connect();
    await Promise.all([...ready, queue.bullQueues()]);
  } catch (error) {
    stopping.abort();
    await inTime(Promise.allSettled(workers.map((worker) => worker.close()))).catch(
      () => undefined,
    );
    if (error instanceof SetupError) throw error;
    throw new SetupError(`The worker cannot use its queue: ${(error as Error).message}`, {
      cause: error,
    });
  }
  for (const worker of workers) {
    backOffOnErrors(worker, stopping.signal);
    worker.run().catch(noteTrouble);
  }
  let lastUpkeep = upkeep(true).catch(noteTrouble);
  await lastUpkeep;
  const timer = setInterval(() => {
    lastUpkeep = upkeep(troubled).catch(noteTrouble);
  }, upkeepMs);

  return {
    async stop() {
      clearInterval(timer);
      stopping.abort();
      const closed = Promise.allSettled(workers.map((worker) => worker.close()));
      await Promise.allSettled([...running, lastUpkeep]);
      await inTime(closed).catch(() => undefined);
      await report('stopped').catch(() => undefined);
    },
  };
}

/** True if the job's schedule was missing, broken or different. */
async function restoreSchedule(queue: BullQueue, job: Job<never>): Promise<boolean> {
  const bullQueue = await queue.queueOf(job);
  const schedule = await bullQueue.getJobScheduler(SCHEDULE);
  // Each run queues the next, so a connection lost between the two ends the series.
  const broken =
    schedule?.next &&
    schedule.next < Date.now() &&
    (await bullQueue.getJobCountByTypes('waiting', 'delayed', 'active')) === 0;
  if (schedule?.every === job.everyMs && !broken) return false;
  if (job.everyMs) {
    const repeat = { every: job.everyMs, startDate: Date.now() + job.everyMs };
    await bullQueue.upsertJobScheduler(SCHEDULE, repeat, { name: job.name, opts: JOB_OPTIONS });
  } else {
    await bullQueue.removeJobScheduler(SCHEDULE);
  }
  return true;
}
