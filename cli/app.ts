import type { Logger } from 'pino';
import { migrations as builtInMigrations } from '../migrations/index.js';
import type { Config } from '../server/config.js';
import { databaseServer } from '../server/database/server.js';
import { Database, migrate, type Kernel, type Plugin } from '../server/index.js';
import { installPlugins, pluginMigrations } from '../server/plugin-host.js';
import { BullQueue } from '../server/queue/bull-queue.js';
import { builtInPlugins, type BuiltInPlugins, type Settings } from './assemble.js';

export type PluginFactory = (kernel: Kernel, builtIns: BuiltInPlugins) => Plugin;

/** What `musterbook.config.js` adds to the product. */
export interface Extensions {
  plugins: readonly PluginFactory[];
  settings: Settings;
}

export type App = ReturnType<typeof assembleApp>;

/** Puts the kernel and the plugins together. It connects to nothing. */
export function assembleApp(config: Config, log: Logger, extensions: Extensions) {
  const server = databaseServer(config);
  const database = new Database(() => server.settings(), log);
  const queue = new BullQueue({ database, server, redisUrl: config.redisUrl, log });
  const kernel: Kernel = { database, queue, log };

  const builtIns = builtInPlugins(kernel, extensions.settings);
  const plugins: Plugin[] = [
    ...Object.values<Plugin>(builtIns),
    ...extensions.plugins.map((factory) => factory(kernel, builtIns)),
  ];
  installPlugins(plugins, queue);
  const migrations = [...builtInMigrations, ...pluginMigrations(plugins)];

  return {
    config,
    kernel,
    server,
    queue,
    builtIns,
    plugins,
    migrations,
    /** Brings our schema and BullMQ's up to date, and returns the names of our steps applied. */
    async migrate(): Promise<string[]> {
      const applied = await migrate(database, migrations);
      const { migrateQueue } = await import('../server/queue/postgres-backend.js');
      await migrateQueue(await server.settings());
      return applied;
    },
    async close(): Promise<void> {
      await queue.close();
      await database.close();
      await server.close();
    },
  };
}
