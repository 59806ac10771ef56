import type { Kernel, RegistryPlugin } from '../../server/index.js';
import { exchangeActions } from './actions.js';
import { exportRoutes } from './export/routes.js';
import type { Importer } from './import-parsed.js';
import { importRoutes } from './routes.js';
import { checkAddedColumns } from './sheets/vocabulary.js';

/** Content and rosters, in and out. */
export function exchangePlugin(kernel: Kernel, importer: Importer) {
  const actions = exchangeActions(kernel, importer);
  const { registry } = importer.content;
  const plugin = {
    name: 'exchange',
    routes: [
      ...importRoutes(actions, registry, kernel.database, importer.releases),
      ...exportRoutes(actions, registry),
    ],
    complete: () => checkAddedColumns(registry),
    admin: async () => (await import('./admin/index.js')).exchangeAdmin(registry),
    async loadSample(work) {
      const { version } = await importer.content.lock(work, 'writer');
      if (version > 0) return;
      const { sampleBundle } = await import('./sample/index.js');
      await actions.importBundle(work, sampleBundle(), { title: 'The sample rulebook' });
    },
  } satisfies RegistryPlugin;
  return { ...plugin, ...actions, registry };
}

export type ExchangePlugin = ReturnType<typeof exchangePlugin>;
