import { Queue, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import type { RedisSettings } from '../config.js';
import { isCertificateError } from '../database/connect.js';
import { SetupError } from '../errors.js';
import type { QueueBackend } from './backend.js';

const RECONNECT_STEP_MS = 500;
const MAX_RECONNECT_MS = 2000;
const CONNECT_WITHIN_MS = 5000;
const KEEPALIVE_MS = 30_000;
/** What `reconnectOnError` returns to have the command sent again on the new connection. */
const RESEND = 2;

/** A primary that has become a replica keeps its connections, and refuses their writes. */
const DEMOTED = /\b(READONLY|UNBLOCKED)\b/;
const CLUSTERED = /^(CROSSSLOT|MOVED|CLUSTERDOWN)\b/;

const optionsOf = ({ url, verifyTls }: RedisSettings) => ({
  keepAlive: KEEPALIVE_MS,
  ...(url.startsWith('rediss:') && { tls: { rejectUnauthorized: verifyTls } }),
});

/** Changes nothing, but fails wherever BullMQ would: it writes, and to several keys at once. */
const tryWriting = (redis: Redis) => redis.del('musterbook:probe:1', 'musterbook:probe:2');

/** Keys start with the installation's id, so that several can share one Redis. */
export function redisBackend(settings: RedisSettings, installationId: string): QueueBackend {
  const prefix = `musterbook:${installationId}`;
  const connection = new Redis(settings.url, {
    ...optionsOf(settings),
    maxRetriesPerRequest: null,
    retryStrategy: (attempt) => Math.min(attempt * RECONNECT_STEP_MS, MAX_RECONNECT_MS),
    // After a failover, the same address leads to the new primary.
    reconnectOnError: ({ message }) => DEMOTED.test(message) && RESEND,
  });
  // Each queue and worker hears of the same error, and reports it.
  connection.setMaxListeners(0).on('error', () => {});
  return {
    queue: (name) => new Queue(name, { connection, prefix }),
    worker: (name, processor, options) =>
      new Worker(name, processor, { ...options, connection, prefix }),
    // The driver connects by itself, for as long as it takes.
    connect: () => Promise.resolve(),
    checkWritable: async () => void (await tryWriting(connection)),
    close: () => Promise.resolve(connection.disconnect()),
  };
}

function faultOf(error: NodeJS.ErrnoException): string {
  const { message, code } = error;
  if (CLUSTERED.test(message)) {
    return 'is a Redis Cluster, which Musterbook cannot use: point REDIS_URL at a Redis without cluster mode';
  }
  if (DEMOTED.test(message)) return 'is a read-only replica: point REDIS_URL at the primary';
  const remedy = isCertificateError(error)
    ? 'set NODE_EXTRA_CA_CERTS, set MUSTERBOOK_REDIS_VERIFY_TLS=false'
    : 'start it, correct REDIS_URL';
  return `cannot be reached (${message || code}): ${remedy}`;
}

/** Says in one sentence why a Redis cannot be used. */
export async function checkRedis(settings: RedisSettings): Promise<void> {
  const probe = new Redis(settings.url, {
    ...optionsOf(settings),
    retryStrategy: () => null,
    commandTimeout: CONNECT_WITHIN_MS,
  });
  let cause: Error | undefined;
  probe.on('error', (error: Error) => (cause ??= error));
  try {
    await tryWriting(probe);
  } catch (error) {
    throw new SetupError(
      `Redis at ${new URL(settings.url).host} ${faultOf(cause ?? (error as Error))}, or unset REDIS_URL to queue jobs in PostgreSQL.`,
    );
  } finally {
    probe.disconnect();
  }
}
