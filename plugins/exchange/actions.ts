import type { Actor, Kernel, Work } from '../../server/index.js';
import { readBundle } from './bundle/read-bundle.js';
import { writeBundle } from './bundle/write-bundle.js';
import { exportRoster } from './export/export-roster.js';
import { exportSheets, type SheetExport } from './export/export-sheets.js';
import { importFiles, previewFiles, showSheet, type FileImport } from './import-files.js';
import { importParsed, type Importer, type ImportOptions } from './import-parsed.js';

/** What the routes and the commands call. */
export function exchangeActions({ database }: Kernel, importer: Importer) {
  return {
    importFiles: (work: Work, request: FileImport) => importFiles(importer, work, request),

    previewFiles: (work: Work, request: FileImport, mostLines: number) =>
      previewFiles(importer, work, request, mostLines),

    showSheet: (work: Work, request: FileImport, part: { sheet: number; from: number }) =>
      showSheet(importer, work, request, part),

    importBundle: async (work: Work, bundle: unknown, options?: Partial<ImportOptions>) =>
      importParsed(importer, work, await readBundle(importer.content.registry, bundle), {
        title: 'Import of a bundle',
        ...options,
      }),

    exportSheets: async (actor: Actor, request: SheetExport) =>
      exportSheets(await importer.content.rulebookFor(actor), request),

    exportRoster: (actor: Actor, key: string) =>
      database.snapshot((reader) => exportRoster(importer, reader, actor, key)),

    exportBundle: (write: (piece: string) => Promise<void>) =>
      database.snapshot(async (reader) =>
        writeBundle(importer, reader, await importer.content.rulebook(), write),
      ),
  };
}

export type ExchangeActions = ReturnType<typeof exchangeActions>;
