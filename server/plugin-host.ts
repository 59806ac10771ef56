import type { Migration } from './database/migrate.js';
import { SetupError } from './errors.js';
import type { Plugin } from './plugin.js';
import type { BullQueue } from './queue/bull-queue.js';

const NAME = /^[\w.-]+$/;

/** Attaches the plugins' hooks, in order, and makes their jobs known to the queue. */
export function installPlugins(plugins: readonly Plugin[], queue: BullQueue): void {
  const jobs = plugins.flatMap((plugin) => plugin.jobs ?? []);
  checkNames('plugin', plugins);
  checkNames('job', jobs);
  for (const plugin of plugins) checkNames(`${plugin.name} migration`, plugin.migrations ?? []);
  for (const hook of plugins.flatMap((plugin) => plugin.hooks ?? [])) hook.attach();
  queue.jobs.push(...jobs);
}

export function pluginMigrations(plugins: readonly Plugin[]): Migration[] {
  return plugins.flatMap(({ name, migrations = [] }) =>
    migrations.map((step) => ({ name: `${name}/${step.name}`, up: (work) => step.up(work) })),
  );
}

function checkNames(kind: string, things: readonly { name: string }[]): void {
  const seen = new Set<string>();
  for (const { name } of things) {
    if (typeof name !== 'string' || !NAME.test(name)) {
      throw new SetupError(
        `A ${kind} is named ${JSON.stringify(name)}: use letters, digits, dots and dashes.`,
      );
    }
    if (seen.has(name)) throw new SetupError(`Two ${kind}s are named "${name}": rename one.`);
    seen.add(name);
  }
}
