import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import pino from 'pino';
import { compile } from '../../scripts/compile.js';
import { createDatabase, dropDatabases, execute } from './databases.js';
import { startPostgres } from './postgres.js';
import { scratchFolder } from './product.js';

/**
 * Starts one PostgreSQL for the whole run, and migrates the database that each test file clones.
 * TEST_DATABASE_URL uses a running server instead, and TEST_POSTGRES_BIN another version's binaries.
 */
export default async function setUp() {
  // Only the workers can import TypeScript, so this file uses the compiled code.
  await compile();
  const { assembleApp } = await import('../../dist/cli/app.js');
  const { extensionsSchema } = await import('../../dist/cli/extensions.js');
  const { migrateSchema } = await import('../../dist/cli/schema.js');
  const { readConfig } = await import('../../dist/server/config.js');

  const { TEST_DATABASE_URL, TEST_POSTGRES_BIN } = process.env;
  let server;
  if (TEST_POSTGRES_BIN) server = await startPostgres(TEST_POSTGRES_BIN);
  else if (!TEST_DATABASE_URL) server = await startEmbeddedServer();
  process.env.TEST_DATABASE_URL = server?.url ?? TEST_DATABASE_URL;
  process.env.TEST_RUN = `musterbook_test_${randomUUID().slice(0, 8)}`;
  globalThis.tearDown = async () => {
    await (server ? server.stop() : dropDatabases());
    // Watch mode sets up again in this process.
    if (server) delete process.env.TEST_DATABASE_URL;
  };

  const template = await createDatabase({ name: process.env.TEST_RUN, migrated: false });
  const config = readConfig({ DATABASE_URL: template.url });
  const app = assembleApp(config, pino(), extensionsSchema.parse({}));
  await migrateSchema(app).finally(() => app.close());
}

async function startEmbeddedServer() {
  const { EmbeddedServer } = await import('../../dist/server/database/embedded/lease.js');
  const folder = scratchFolder();
  const server = new EmbeddedServer(folder);
  const { user, password, host, port, database } = await server.settings();
  const url = `postgres://${user}:${password}@${host}:${port}/${database}`;
  for (const setting of ['fsync', 'full_page_writes', 'synchronous_commit']) {
    await execute(`ALTER SYSTEM SET ${setting} = off`, url);
  }
  await execute('SELECT pg_reload_conf()', url);
  return { url, stop: () => server.close().then(() => fs.rmSync(folder, { recursive: true })) };
}
