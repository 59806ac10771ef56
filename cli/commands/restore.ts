import fs from 'node:fs/promises';
import type { Readable } from 'node:stream';
import type { RestoreOptions } from '../../server/backup/restore.js';
import { checkServer } from '../../server/database/check-server.js';
import { SetupError, type PluginCommand } from '../../server/index.js';
import type { App } from '../app.js';
import { migrateSchema } from '../schema.js';

const HELP = `
It restores everything or changes nothing. A backup from an earlier release is migrated.
Running servers and workers pause for it, and then carry on with the restored data.

Examples:
  musterbook restore nightly.backup.gz
  DATABASE_URL=postgres://host/name musterbook restore nightly.backup.gz --force`;

export function restoreCommand(app: App): PluginCommand {
  return (program) =>
    void program
      .command('restore')
      .description('fill the database from a backup')
      .argument('<file>', 'written by "musterbook backup", or - for standard input')
      .option('--force', 'replace everything in a database that is not empty')
      .option('--skip-unknown', 'leave out the tables of plugins that are not installed')
      .addHelpText('after', HELP)
      .action(async (file: string, options: RestoreOptions) => {
        const { readArchive } = await import('../../server/backup/archive.js');
        const { restore } = await import('../../server/backup/restore.js');
        const archive = await readArchive(await open(file));
        await checkServer(app.server);
        const skipped = await restore(app.kernel.database, app.migrations, archive, options);
        await migrateSchema(app);
        for (const table of skipped) console.log(`Left out the table "${table}".`);
        console.log(`Restored the backup of ${archive.header.createdAt}.`);
      });
}

async function open(file: string): Promise<Readable> {
  if (file === '-') return process.stdin;
  const handle = await fs.open(file).catch(({ code }: NodeJS.ErrnoException) => {
    throw new SetupError(`${file} cannot be read (${code}): check its path.`);
  });
  return handle.createReadStream();
}
