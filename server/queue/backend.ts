import type { Processor, Queue, Worker, WorkerOptions } from 'bullmq';

export type WorkerSettings = Omit<WorkerOptions, 'connection'>;

/** Where BullMQ keeps its jobs: PostgreSQL or Redis. */
export interface QueueBackend {
  queue(name: string): Queue;
  worker(name: string, processor: Processor, settings: WorkerSettings): Worker;
  /** Drops the connections, whatever they are doing. */
  close(): Promise<void>;
}
