import fs from 'node:fs/promises';
import type { Writable } from 'node:stream';
import { appliedMigrations, SetupError, type PluginCommand } from '../../server/index.js';
import { checkServer } from '../../server/database/check-server.js';
import type { App } from '../app.js';
import { migrateSchema } from '../schema.js';

const HELP = `
It is safe while servers run, and copies the schema as it is, without migrating it.
The file holds password and token hashes: keep it private.

Examples:
  musterbook backup
  musterbook backup nightly.backup.gz --force
  musterbook backup - | DATABASE_URL=postgres://host/name musterbook restore -`;

const datedName = () =>
  `musterbook-${new Date().toISOString().slice(0, 19).replaceAll(':', '')}.backup.gz`;

export function backupCommand(app: App): PluginCommand {
  return (program) =>
    void program
      .command('backup')
      .description('copy everything, at one moment, into one file')
      .argument('[file]', 'where to write, or - for standard output (default: a dated name)')
      .option('--force', 'replace the file if it exists')
      .addHelpText('after', HELP)
      .action(async (file: string = datedName(), { force = false }: { force?: boolean }) => {
        const { backUp } = await import('../../server/backup/back-up.js');
        const { database } = app.kernel;
        await checkServer(app.server);
        if ((await appliedMigrations(database)).length === 0) await migrateSchema(app);
        if (file === '-') {
          if (process.stdout.isTTY) throw new SetupError('A backup is not text: redirect it.');
          await backUp(database, process.stdout);
          return;
        }
        await writeWhole(file, force, (output) => backUp(database, output));
        console.log(`Wrote ${file}`);
      });
}

/** The file appears only once it is complete and on the disk. */
async function writeWhole(
  file: string,
  replace: boolean,
  write: (output: Writable) => Promise<unknown>,
): Promise<void> {
  const existing = await fs.stat(file).catch(() => undefined);
  if (existing && !existing.isFile()) throw new SetupError(`${file} is not a file: name one.`);
  if (existing && !replace) throw new SetupError(`${file} exists: add --force to replace it.`);
  const partial = `${file}.${process.pid}.partial`;
  try {
    const handle = await fs.open(partial, 'wx', 0o600);
    await write(handle.createWriteStream({ flush: true }));
    await fs.rename(partial, file);
  } catch (error) {
    await fs.rm(partial, { force: true }).catch(() => undefined);
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    throw new SetupError(`${file} cannot be written (${code}): choose another place.`);
  }
}
