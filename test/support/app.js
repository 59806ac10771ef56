import pino from 'pino';
import { assembleApp } from '../../cli/app.js';
import { settingsSchema } from '../../cli/assemble.js';
import { readConfig } from '../../server/config.js';
import { migrate } from '../../server/index.js';
import { startWorkers } from '../../workers/index.js';
import { createDatabase } from './databases.js';

/**
 * The real app, in this process, on a database of its own. Given another app's `databaseUrl` in
 * `env.DATABASE_URL`, it shares that one, as a second process would. TEST_LOG=debug shows its log.
 */
export async function startApp({
  plugins = [],
  settings = {},
  env = {},
  worker = false,
  log = pino({ level: process.env.TEST_LOG ?? 'silent' }),
} = {}) {
  const clone = env.DATABASE_URL ? undefined : await createDatabase();
  const config = readConfig({ DATABASE_URL: clone?.url, ...env });
  const app = assembleApp(config, log, { plugins, settings: settingsSchema.parse(settings) });
  const { kernel } = app;
  const { database } = kernel;
  if (plugins.length > 0) await migrate(database, app.migrations);
  const workers = worker ? await startWorkers(kernel, app.queue) : undefined;
  const actor = (role = 'admin') => ({ id: `test:${role}`, name: role, role });

  return {
    assembled: app,
    kernel,
    database,
    databaseUrl: config.databaseUrl,
    plugins: app.builtIns,
    actor,
    work: (task, role) => database.work(actor(role), task),
    async close() {
      await workers?.stop();
      await app.close();
      await clone?.drop();
    },
  };
}
