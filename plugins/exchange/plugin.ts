import type { Kernel, Plugin, Work } from '../../server/index.js';
import { readBundle } from './bundle/read-bundle.js';
import { writeBundle } from './bundle/write-bundle.js';
import { importParcel, type Importer, type ImportOptions } from './import-parcel.js';
import type { Parcel } from './parcel.js';
import { exchangeRoutes } from './routes.js';

function exchangeActions({ database }: Kernel, importer: Importer) {
  return {
    importParcel: (work: Work, parcel: Parcel, options: ImportOptions) =>
      importParcel(importer, work, parcel, options),

    importBundle: async (work: Work, bundle: unknown, options?: Partial<ImportOptions>) =>
      importParcel(importer, work, await readBundle(bundle), {
        title: 'Import of a bundle',
        ...options,
      }),

    exportBundle: (write: (piece: string) => Promise<void>) =>
      database.snapshot(async (reader) =>
        writeBundle(reader, await importer.content.rulebook(), write),
      ),
  };
}

export type ExchangeActions = ReturnType<typeof exchangeActions>;

/** Content and rosters, in and out. */
export function exchangePlugin(kernel: Kernel, importer: Importer) {
  const actions = exchangeActions(kernel, importer);
  const plugin = {
    name: 'exchange',
    routes: exchangeRoutes(actions),
    async loadSample(work) {
      const { version } = await importer.content.lock(work, 'exclusive');
      if (version > 0) return;
      const { sampleBundle } = await import('./sample/index.js');
      await actions.importBundle(work, sampleBundle(), { title: 'The sample rulebook' });
    },
  } satisfies Plugin;
  return { ...plugin, ...actions };
}

export type ExchangePlugin = ReturnType<typeof exchangePlugin>;
