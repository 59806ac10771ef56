import { SetupError, systemActor, type Kernel, type RegistryPlugin } from '../../server/index.js';
import type { Currency } from '../pricing/index.js';
import type { StateMachines } from '../state-machine/index.js';
import { contentActions } from './actions.js';
import { contentChanged, recordContentChange } from './events.js';
import { rulebookRoute } from './client-rulebook/route.js';
import { formRoutes } from './forms/routes.js';
import { contentHooks } from './hooks.js';
import { contentMachines } from './machines.js';
import { adoptRules, defineRulesModel } from './price-rules/stored-rules.js';
import { SectionRegistry } from './registry.js';
import { contentRoutes } from './routes.js';
import { BUILT_IN_SECTIONS } from './sections/built-in.js';
import type { Section } from './sections/index.js';
import { requireTables } from './storage/add-section.js';
import { defineHistoryModels } from './storage/revisions.js';
import { RulebookStore } from './storage/rulebook-store.js';
import { modelNameOf, tableNameOf } from './storage/table-names.js';
import { refuseReferencedDeletes, requireReferringColumns } from './table-references.js';

/** The rulebook: the registry of its sections, their validation and history, and the one write path. */
export function contentPlugin(
  kernel: Kernel,
  { states, currency }: { states: StateMachines; currency: Currency },
) {
  const { database } = kernel;
  const registry = new SectionRegistry(currency);
  const hooks = contentHooks();
  const path = { store: new RulebookStore(database, registry), hooks };
  const lifecycle = contentMachines(kernel, states, path);
  const actions = contentActions(database, path, lifecycle);
  // These are made at once, so that a plugin's models can be associated with them.
  const builtIn = lifecycle.attachTo(registry.all);

  function refuseClash(section: Section): void {
    const rival = Object.values(database.sequelize.models).find(
      ({ name, tableName }) => name === modelNameOf(section) || tableName === tableNameOf(section),
    );
    if (!rival) return;
    throw new SetupError(
      `The section "${section.name}" would take the name or table of the model ${rival.name}: rename one.`,
    );
  }

  const plugin = {
    name: 'content',
    sections: BUILT_IN_SECTIONS,
    models: [
      ...builtIn.models,
      ...defineHistoryModels(database.sequelize),
      defineRulesModel(database.sequelize),
    ],
    events: [contentChanged],
    hooks: [
      ...builtIn.hooks,
      hooks.beforeChange.on(refuseReferencedDeletes),
      hooks.afterChange.on(recordContentChange),
    ],
    reads: ['sections', 'fields', 'references', 'tiers'],
    complete(plugins) {
      registry.fill(plugins);
      const sections = registry.all.filter((section) => !section.builtIn);
      sections.forEach(refuseClash);
      const added = lifecycle.attachTo(sections);
      const routes = [
        rulebookRoute(database, actions, registry),
        ...contentRoutes(actions, registry),
        ...formRoutes(actions, registry),
      ];
      return { ...added, routes: [...routes, ...builtIn.routes, ...added.routes] };
    },
    async checkSchema() {
      await requireTables(database, registry);
      await requireReferringColumns(database, registry);
    },
    prepare: () =>
      database.work(systemActor('Price rules'), async (work) => {
        if (await adoptRules(work, registry.priceRules)) await hooks.afterRulesChange.run({ work });
      }),
    admin: async () => (await import('./admin/index.js')).contentAdmin(database, actions, registry),
  } satisfies RegistryPlugin;
  return { ...plugin, ...actions, ...hooks, registry, currency, machines: lifecycle.machines };
}

export type ContentPlugin = ReturnType<typeof contentPlugin>;
