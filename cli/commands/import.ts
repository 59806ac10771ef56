import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { mergeParcels, readBundle, type ExchangePlugin } from '../../plugins/exchange/index.js';
import { parseJson, systemActor, type Database, type PluginCommand } from '../../server/index.js';

export function importCommand(database: Database, exchange: ExchangePlugin): PluginCommand {
  return (program) => {
    program
      .command('import')
      .description('import bundles, all or nothing')
      .argument('<path...>')
      .option('--dry-run', 'check and count, and write nothing')
      .option('--json', 'print the result as JSON')
      .action(async (paths: string[], { dryRun, json }: { dryRun?: boolean; json?: boolean }) => {
        const parcels = [];
        for (const path of paths) parcels.push(await readBundle(parseJson(await readFile(path))));
        const parcel = mergeParcels(parcels);
        const title = `Import of ${paths.map((path) => basename(path)).join(', ')}`;
        const result = await database.work(
          systemActor('command line'),
          (work) => exchange.importParcel(work, parcel, { title, dryRun }),
          { readOnly: dryRun },
        );
        const { created, updated, unchanged } = result;
        if (json) console.log(JSON.stringify(result));
        else console.log(`${created} created, ${updated} updated, ${unchanged} unchanged.`);
      });
  };
}
