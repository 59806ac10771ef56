import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import pino from 'pino';
import { compile } from '../../scripts/compile.js';
import { createDatabase, dropDatabases, execute } from './databases.js';

/** Starts one PostgreSQL for the whole run, and migrates the database that each test file clones. */
export default async function setUp() {
  // Jest does not transform what this file imports, so it uses the compiled code.
  await compile();
  const { assembleApp } = await import('../../dist/cli/app.js');
  const { extensionsSchema } = await import('../../dist/cli/extensions.js');
  const { migrateSchema } = await import('../../dist/cli/schema.js');
  const { readConfig } = await import('../../dist/server/config.js');

  const stopServer = process.env.TEST_DATABASE_URL ? undefined : await startEmbeddedServer();
  process.env.TEST_RUN = `musterbook_test_${randomUUID().slice(0, 8)}`;
  globalThis.tearDown = stopServer ?? dropDatabases;

  const template = await createDatabase({ name: process.env.TEST_RUN, migrated: false });
  const config = readConfig({ DATABASE_URL: template.url });
  const app = assembleApp(config, pino(), extensionsSchema.parse({}));
  await migrateSchema(app).finally(() => app.close());
}

async function startEmbeddedServer() {
  const { EmbeddedServer } = await import('../../dist/server/database/embedded/lease.js');
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'musterbook-test-'));
  const server = new EmbeddedServer(folder);
  const { user, password, host, port, database } = await server.settings();
  process.env.TEST_DATABASE_URL = `postgres://${user}:${password}@${host}:${port}/${database}`;
  for (const setting of ['fsync', 'full_page_writes', 'synchronous_commit']) {
    await execute(`ALTER SYSTEM SET ${setting} = off`);
  }
  await execute('SELECT pg_reload_conf()');
  return async () => {
    await server.close();
    delete process.env.TEST_DATABASE_URL;
    fs.rmSync(folder, { recursive: true });
  };
}
