import { Hook, type Kernel, type RegistryPlugin } from '../../server/index.js';
import type { ContentPlugin } from '../content/index.js';
import type { StateMachines } from '../state-machine/index.js';
import { updateBuyers } from './buyers.js';
import { ROSTER_EVENTS } from './events.js';
import type { RosterDeletion } from './deletion.js';
import { findHolders, refuseLosses } from './holders.js';
import { rosterMachines } from './machines.js';
import { defineModels } from './models.js';
import type { RosterCheck } from './notes/check.js';
import { readChecks } from './notes/checks.js';
import { refuseBuiltInNames } from './reserved-names.js';
import { rosterRoutes } from './routes.js';
import type { RosterTree } from './tree.js';

interface Dependencies {
  states: StateMachines;
  content: ContentPlugin;
  /** False prices gear for whoever holds it, in a campaign too. */
  gearKeepsBuyer: boolean;
}

/** Rosters, fighters, assignments and the ledger: how they are stored, and their states. */
export function rostersPlugin(
  { database }: Kernel,
  { states, content, gearKeepsBuyer }: Dependencies,
) {
  const models = defineModels(database.sequelize);
  const lifecycle = rosterMachines(database, states, models, content.currency);
  const checks: RosterCheck[] = [];

  const plugin = {
    name: 'rosters',
    models: Object.values(models),
    events: ROSTER_EVENTS,
    hooks: [
      content.beforeChange.on((event) => refuseLosses(content, event)),
      content.findHolders.on(async ({ row: { section, key }, holders }) => {
        const book = await content.rulebook();
        const values = (book.attributes.get(key)?.values ?? []).map((value) => value.key);
        const found = await (section === 'attributes'
          ? findHolders(database, book, 'values', values)
          : findHolders(database, book, section, [key]));
        Object.assign(holders, found);
      }),
    ],
    reads: ['checks'],
    complete(plugins) {
      checks.push(...readChecks(plugins, content.registry));
      refuseBuiltInNames(content.registry);
      return { routes: rosterRoutes(database, content.registry, lifecycle.machines) };
    },
  } satisfies RegistryPlugin;
  return {
    ...plugin,
    ...lifecycle,
    /** Those of all plugins, once they are complete. */
    allChecks: checks as readonly RosterCheck[],
    beforeDeletion: new Hook<RosterDeletion>(),
    Assignment: models.Assignment,
    updateBuyers: (before: RosterTree, after: RosterTree) =>
      updateBuyers(before, after, { gearKeepsBuyer }),
  };
}

export type RostersPlugin = ReturnType<typeof rostersPlugin>;
