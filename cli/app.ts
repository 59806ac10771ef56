import type { Logger } from 'pino';
import { migrations as builtInMigrations } from '../migrations/index.js';
import type { Config } from '../server/config.js';
import { databaseServer } from '../server/database/server.js';
import { auditTo, Database, type Kernel, type RegistryPlugin } from '../server/index.js';
import { checkPlugin, completePlugins } from '../server/plugin-host.js';
import { installPlugins, pluginMigrations } from '../server/plugin-host.js';
import { BullQueue } from '../server/queue/bull-queue.js';
import { queuePlugin } from '../server/queue/queue-plugin.js';
import { builtInPlugins } from './assemble.js';
import { builtInsOf } from './built-ins.js';
import type { Extensions, PluginFactory } from './extensions.js';
import { asShipped, shippedPlugins } from './shipped.js';

export type App = ReturnType<typeof assembleApp>;

/** Puts the kernel and the plugins together. It connects to nothing. */
export function assembleApp(config: Config, log: Logger, extensions: Extensions) {
  const server = databaseServer(config);
  const database = new Database(() => server.settings(), log, config);
  const queue = new BullQueue({ database, server, redis: config.redis, log });
  const kernel: Kernel = { database, queue, log, audit: auditTo(log) };

  const builtIns = builtInPlugins(kernel, extensions.settings, config.secondFactorKey);
  const own = [queuePlugin(queue), ...Object.values<RegistryPlugin>(builtIns)];
  const make = (factory: PluginFactory) => checkPlugin(factory(kernel, builtInsOf(builtIns)), own);
  const plugins = completePlugins([
    ...own,
    ...shippedPlugins(config).map(make).map(asShipped),
    ...(extensions.fields === undefined
      ? []
      : [{ name: 'musterbook.config.js', fields: extensions.fields }]),
    ...extensions.plugins.map(make),
  ]);
  installPlugins(plugins, queue);

  let closed: Promise<void> | undefined;
  return {
    config,
    kernel,
    server,
    queue,
    builtIns,
    plugins,
    migrations: [...builtInMigrations, ...pluginMigrations(plugins)],
    /** Sends the jobs still requested, then lets go of every connection. */
    close: () =>
      (closed ??= queue
        .close()
        .then(() => database.close())
        .finally(() => server.close())),
  };
}
