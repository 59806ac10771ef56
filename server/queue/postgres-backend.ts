import { createPostgresBackend, LATEST_SCHEMA_VERSION, runMigrations, withBackend } from 'bullmq';
import type { Queue, Worker } from 'bullmq';
import pg from 'pg';
import { systemActor } from '../actor.js';
import { connect, unreachable } from '../database/connect.js';
import type { Database } from '../database/database.js';
import { LOCKS } from '../database/locks.js';
import { closeSchema } from '../database/privileges.js';
import { prepareSession } from '../database/session.js';
import { oneRow, type Reader } from '../database/work.js';
import type { QueueBackend } from './backend.js';

const SCHEMA = 'bullmq';

/**
 * One pool serves every queue and worker: left alone, each would open its own. It has one
 * connection for queries, and one for each worker to listen on.
 */
export function postgresBackend(settings: pg.ClientConfig): QueueBackend {
  const classes = withBackend(createPostgresBackend);
  const connection = new pg.Pool({
    ...settings,
    application_name: 'musterbook-queue',
    max: 1,
    // Opening a connection takes longer than picking up a job, so none is closed for being idle.
    idleTimeoutMillis: 0,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- The pool does await it.
    onConnect(client) {
      // A lost connection also fails the query that uses it, and is reported there.
      client.on('error', () => {});
      return prepareSession(client as pg.Client, { also: `SET search_path = ${SCHEMA}` });
    },
  });
  connection.setMaxListeners(0).on('error', () => {});
  return {
    // The classes differ from Redis's only in the type of a backend that nothing here touches.
    queue: (name) => new classes.Queue(name, { connection }) as unknown as Queue,
    worker(name, processor, options) {
      connection.options.max += 1;
      return new classes.Worker(name, processor, { ...options, connection }) as unknown as Worker;
    },
    async connect() {
      const clients: pg.PoolClient[] = [];
      try {
        while (connection.totalCount < connection.options.max)
          clients.push(await connection.connect());
      } catch (error) {
        throw unreachable(settings, error as Error);
      } finally {
        for (const client of clients) client.release();
      }
    },
    // This is the database that everything else writes to.
    checkWritable: () => Promise.resolve(),
    close: () => connection.end(),
  };
}

/** BullMQ keeps its own tables, in a schema of their own. */
export async function migrateQueue(database: Database, settings: pg.ClientConfig): Promise<void> {
  const client = await connect(settings);
  try {
    await prepareSession(client, { querySeconds: 0 });
    await runMigrations(client, SCHEMA);
  } finally {
    await client.end();
  }
  await database.work(systemActor('migration'), async (work) => {
    await work.rows('SET LOCAL statement_timeout = 0');
    await work.rows('SELECT pg_advisory_xact_lock($1)', [LOCKS.migration]);
    await closeSchema(work, SCHEMA);
  });
}

/** Whether BullMQ's schema, which must exist, is older than the installed BullMQ. */
export async function queueIsOutdated(reader: Reader): Promise<boolean> {
  const query = `SELECT coalesce(max(version), 0) AS version FROM ${SCHEMA}.migration`;
  return (await oneRow<{ version: number }>(reader, query)).version < LATEST_SCHEMA_VERSION;
}
