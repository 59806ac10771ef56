import type { Actor, Kernel, Plugin, Work } from '../../server/index.js';
import { readBundle } from './bundle/read-bundle.js';
import { writeBundle } from './bundle/write-bundle.js';
import { exportSheets, type SheetExport } from './export/export-sheets.js';
import { exportRoutes } from './export/routes.js';
import { importFiles, previewFiles, type FileImport } from './import-files.js';
import { importParcel, type Importer, type ImportOptions } from './import-parcel.js';
import { importRoutes } from './routes.js';

function exchangeActions({ database }: Kernel, importer: Importer) {
  return {
    importFiles: (work: Work, request: FileImport) => importFiles(importer, work, request),

    previewFiles: (work: Work, request: FileImport, mostLines: number) =>
      previewFiles(importer, work, request, mostLines),

    importBundle: async (work: Work, bundle: unknown, options?: Partial<ImportOptions>) =>
      importParcel(importer, work, await readBundle(bundle), {
        title: 'Import of a bundle',
        ...options,
      }),

    exportSheets: async (actor: Actor, request: SheetExport) =>
      exportSheets(await importer.content.rulebookFor(actor), request),

    exportBundle: (write: (piece: string) => Promise<void>) =>
      database.snapshot(async (reader) =>
        writeBundle(importer, reader, await importer.content.rulebook(), write),
      ),
  };
}

export type ExchangeActions = ReturnType<typeof exchangeActions>;

/** Content and rosters, in and out. */
export function exchangePlugin(kernel: Kernel, importer: Importer) {
  const actions = exchangeActions(kernel, importer);
  const plugin = {
    name: 'exchange',
    routes: [
      ...importRoutes(actions, kernel.database, importer.releases),
      ...exportRoutes(actions),
    ],
    admin: async () => (await import('./admin/index.js')).exchangeAdmin(),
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
