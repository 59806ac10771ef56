import { checkServer } from '../server/database/check-server.js';
import { migrate, oneRow, pendingMigrations, SetupError } from '../server/index.js';
import type { App } from './app.js';

/** Brings BullMQ's schema and ours up to date, and returns the names of our steps applied. */
export async function migrateSchema(app: App) {
  const { config, server, kernel, migrations } = app;
  if (!config.redis) {
    const { migrateQueue } = await import('../server/queue/postgres-backend.js');
    await migrateQueue(kernel.database, await server.settings());
  }
  const applied = await migrate(kernel.database, migrations);
  await prepare(app);
  return applied;
}

async function prepare(app: App): Promise<void> {
  await checkSchema(app);
  for (const plugin of app.plugins) await plugin.prepare?.();
}

async function checkSchema({ plugins }: App): Promise<void> {
  for (const plugin of plugins) await plugin.checkSchema?.();
}

/** Readies the database for a short command, quickly when there is nothing to do. */
export async function ensureSchema(app: App): Promise<void> {
  await checkServer(app.server);
  if (await isBehind(app)) await migrateSchema(app);
  else await checkSchema(app);
}

/** `web` and `worker` leave migrating to the release step, so that a rollout decides when. */
export async function requireSchema(app: App): Promise<void> {
  if ((await isBehind(app)) || (await hasOutdatedQueue(app))) {
    throw new SetupError('The database is not migrated yet: run "musterbook migrate" first.');
  }
  await prepare(app);
}

/** Short commands do not ask, since BullMQ takes long to load and most have no use for it. */
async function hasOutdatedQueue({ config, kernel }: App): Promise<boolean> {
  if (config.redis) return false;
  const { queueIsOutdated } = await import('../server/queue/postgres-backend.js');
  return queueIsOutdated(kernel.database);
}

async function isBehind({ config, kernel: { database }, migrations }: App): Promise<boolean> {
  if ((await pendingMigrations(database, migrations)).length > 0) return true;
  const queue = `SELECT to_regclass('bullmq.migration') IS NULL AS missing`;
  return !config.redis && (await oneRow<{ missing: boolean }>(database, queue)).missing;
}
