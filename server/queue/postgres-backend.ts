import { createPostgresBackend, runMigrations, withBackend, type Queue, type Worker } from 'bullmq';
import pg from 'pg';
import type { QueueBackend } from './backend.js';

/** Besides the one that each job's worker listens on. */
const QUERY_CONNECTIONS = 2;

/** One pool serves every queue and worker: left alone, each would open its own. */
export function postgresBackend(settings: pg.ClientConfig, jobCount: number): QueueBackend {
  const classes = withBackend(createPostgresBackend);
  const connection = new pg.Pool({
    ...settings,
    options: `${settings.options ?? ''} -c search_path=bullmq`,
    application_name: 'musterbook-queue',
    max: jobCount + QUERY_CONNECTIONS,
    // Opening a connection takes longer than picking up a job.
    min: jobCount + QUERY_CONNECTIONS,
  });
  // A lost connection also fails the query that uses it, and is reported there.
  connection.setMaxListeners(0).on('error', () => {});
  connection.on('connect', (client) => client.on('error', () => {}));
  return {
    // The classes differ from Redis's only in the type of a backend that nothing here touches.
    queue: (name) => new classes.Queue(name, { connection }) as unknown as Queue,
    worker: (name, processor, options) =>
      new classes.Worker(name, processor, { ...options, connection }) as unknown as Worker,
    close: () => connection.end(),
  };
}

/** BullMQ keeps its own tables, in the schema `bullmq`. */
export async function migrateQueue(settings: pg.ClientConfig): Promise<void> {
  const client = new pg.Client(settings).on('error', () => {});
  await client.connect();
  try {
    await runMigrations(client);
  } finally {
    await client.end();
  }
}
