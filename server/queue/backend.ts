import type { Processor, Queue, Worker, WorkerOptions } from 'bullmq';

export type WorkerSettings = Omit<WorkerOptions, 'connection'>;

/** Where BullMQ keeps its jobs: PostgreSQL or Redis. */
export interface QueueBackend {
  queue(name: string): Queue;
  worker(name: string, processor: Processor, settings: WorkerSettings): Worker;
  /** Opens whatever connections the workers still lack, or says why it cannot. */
  connect(): Promise<void>;
  /** Fails, or never answers, where jobs can be read but not written. */
  checkWritable(): Promise<void>;
  /** Drops the connections, whatever they are doing. */
  close(): Promise<void>;
}
