import { Queue, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { SetupError } from '../errors.js';
import type { QueueBackend } from './backend.js';

const MAX_RECONNECT_MS = 2000;
const CONNECT_WITHIN_MS = 5000;

/** Keys start with the installation's id, so that several can share one Redis. */
export function redisBackend(url: string, installationId: string): QueueBackend {
  const prefix = `musterbook:${installationId}`;
  const connection = new Redis(url, {
    maxRetriesPerRequest: null,
    retryStrategy: (attempt) => Math.min(attempt * 100, MAX_RECONNECT_MS),
  });
  // Each queue and worker hears of the same error, and reports it.
  connection.setMaxListeners(0).on('error', () => {});
  return {
    queue: (name) => new Queue(name, { connection, prefix }),
    worker: (name, processor, options) =>
      new Worker(name, processor, { ...options, connection, prefix }),
    close: () => Promise.resolve(connection.disconnect()),
  };
}

export async function checkRedis(url: string): Promise<void> {
  const probe = new Redis(url, { retryStrategy: () => null, commandTimeout: CONNECT_WITHIN_MS });
  let cause: Error | undefined;
  probe.on('error', (error: Error) => (cause ??= error));
  try {
    await probe.ping();
  } catch (error) {
    const { message, code } = (cause ?? error) as NodeJS.ErrnoException;
    throw new SetupError(
      `Redis at ${new URL(url).host} cannot be reached (${message || code}): start it, correct REDIS_URL, or unset it to queue jobs in PostgreSQL.`,
    );
  } finally {
    probe.disconnect();
  }
}
