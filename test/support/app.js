import pino from 'pino';
import { assembleApp } from '../../cli/app.js';
import { extensionsSchema } from '../../cli/extensions.js';
import { readConfig } from '../../server/config.js';
import { createHttpApp, listen, migrate, ROLES } from '../../server/index.js';
import { startWorkers } from '../../workers/index.js';
import { apiClient } from './api.js';
import { createDatabase } from './databases.js';

/**
 * The real app, in this process, on a database of its own. Given another app's `databaseUrl` in
 * `env.DATABASE_URL`, it shares that one, as a second process would. TEST_LOG=debug shows its log.
 * `http` is true, or options for `createHttpApp`; `worker` is true, or `{upkeepMs}`.
 */
export async function startApp({
  plugins = [],
  fields,
  settings = {},
  env = {},
  worker = false,
  http = false,
  log = pino({ level: process.env.TEST_LOG ?? 'silent' }),
} = {}) {
  const clone = env.DATABASE_URL ? undefined : await createDatabase();
  const config = readConfig({ DATABASE_URL: clone?.url, ...env });
  const app = assembleApp(config, log, extensionsSchema.parse({ plugins, fields, settings }));
  const { kernel } = app;
  const { database } = kernel;
  if (plugins.length > 0) {
    await migrate(database, app.migrations);
    for (const plugin of app.plugins) await plugin.prepare?.();
  }
  const workers = worker ? await startWorkers(kernel, app.queue, worker.upkeepMs) : undefined;
  const actor = (role = 'admin') => ({ id: `test:${role}`, name: role, role });
  const api = http ? await serveApi(app, actor(), http) : undefined;

  return {
    assembled: app,
    kernel,
    database,
    databaseUrl: config.databaseUrl,
    plugins: app.builtIns,
    actor,
    work: (task, role) => database.work(actor(role), task),
    url: api?.url,
    tokens: api?.tokens,
    request: api?.request,
    async close() {
      await api?.close();
      await workers?.stop();
      await app.close();
      await clone?.drop();
    },
  };
}

async function serveApi({ kernel, plugins, builtIns: { accounts } }, admin, options) {
  // Made beforehand, so that a test which counts a request's queries does not count these.
  const tokens = {};
  for (const role of ROLES) {
    tokens[role] = (await accounts.createToken(admin, { name: role, role })).token;
  }
  const httpApp = createHttpApp(kernel, { plugins, accounts, ...options });
  const server = await listen(httpApp, { host: '127.0.0.1', port: 0 });
  return { ...server, tokens, request: apiClient(server.url, (role) => tokens[role]) };
}
