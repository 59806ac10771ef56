import type { Kernel, Plugin } from '../../server/index.js';
import type { StateMachines } from '../state-machine/index.js';
import { contentActions } from './actions.js';
import { formRoutes } from './forms/routes.js';
import { contentHooks } from './hooks.js';
import { contentMachines } from './machines.js';
import { contentRoutes } from './routes.js';
import { defineHistoryModels } from './storage/revisions.js';
import { RulebookStore } from './storage/rulebook-store.js';

/** The rulebook: its sixteen sections, their validation and history, and the one write path. */
export function contentPlugin(kernel: Kernel, { states }: { states: StateMachines }) {
  const hooks = contentHooks();
  const path = { store: new RulebookStore(kernel.database), hooks };
  const lifecycle = contentMachines(kernel, states, path);
  const actions = contentActions(path, lifecycle);

  const plugin = {
    name: 'content',
    models: [...lifecycle.models, ...defineHistoryModels(kernel.database.sequelize)],
    hooks: lifecycle.hooks,
    routes: [...contentRoutes(actions), ...formRoutes(actions), ...lifecycle.routes],
    admin: async () => (await import('./admin/index.js')).contentAdmin(actions),
  } satisfies Plugin;
  return { ...plugin, ...actions, ...hooks, machines: lifecycle.machines };
}

export type ContentPlugin = ReturnType<typeof contentPlugin>;
