import type { Migration } from './database/migrate.js';
import { SetupError } from './errors.js';
import type { Plugin, RegistryPlugin } from './plugin.js';
import type { BullQueue } from './queue/bull-queue.js';

const NAME = /^[\w.-]+$/;

/** What the hosts read. Each is a list, or else a function. */
const LISTS = ['models', 'migrations', 'hooks', 'jobs', 'routes', 'commands'];
const FUNCTIONS = ['admin', 'loadSample', 'prune', 'status', 'metrics'];

/** Refuses what a user's factory returned unless it is a plugin, all of whose members are read. */
export function checkPlugin(plugin: Plugin, builtIns: readonly RegistryPlugin[]): Plugin {
  if (Object(plugin) !== plugin || plugin instanceof Promise) {
    throw new SetupError('A plugin’s function must return { name, … } at once, without async.');
  }
  checkNames('plugin', [plugin]);
  const known = ['name', ...LISTS, ...FUNCTIONS, ...builtIns.flatMap(({ reads = [] }) => reads)];
  for (const [member, value] of Object.entries(plugin)) {
    const refuse = (fault: string) => new SetupError(`The plugin "${plugin.name}" ${fault}.`);
    if (!known.includes(member)) {
      throw refuse(
        `has a member "${member}" that nothing reads: remove it, or use one of ${known.join(', ')}`,
      );
    }
    if (value === undefined) continue;
    if (LISTS.includes(member) && !Array.isArray(value))
      throw refuse(`must give "${member}" as a list`);
    if (FUNCTIONS.includes(member) && typeof value !== 'function') {
      throw refuse(`must give "${member}" as a function`);
    }
  }
  return plugin;
}

/** Lets each registry read all the plugins, and adds what it then makes to its own plugin. */
export function completePlugins(plugins: readonly RegistryPlugin[]): RegistryPlugin[] {
  checkNames('plugin', plugins);
  return plugins.map((plugin) => {
    const rest = plugin.complete?.(plugins);
    if (!rest) return plugin;
    return {
      ...plugin,
      models: [...(plugin.models ?? []), ...(rest.models ?? [])],
      hooks: [...(plugin.hooks ?? []), ...(rest.hooks ?? [])],
      routes: [...(plugin.routes ?? []), ...(rest.routes ?? [])],
    };
  });
}

/** Attaches the plugins' hooks, in order, and makes their jobs known to the queue. */
export function installPlugins(plugins: readonly Plugin[], queue: BullQueue): void {
  const jobs = plugins.flatMap((plugin) => plugin.jobs ?? []);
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
