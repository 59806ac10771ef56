import { checkServer } from '../../server/database/check-server.js';
import type { PluginCommand } from '../../server/index.js';
import type { App } from '../app.js';
import { migrateSchema } from '../schema.js';

const HELP = `
Every pending step is applied, or none is. Two runs at once take turns.
There is no way back but a backup: see "musterbook backup --help".`;

export function migrateCommand(app: App): PluginCommand {
  return (program) =>
    void program
      .command('migrate')
      .description('create or update the database schema')
      .addHelpText('after', HELP)
      .action(async () => {
        await checkServer(app.server);
        for (const name of await migrateSchema(app)) console.log(`Applied ${name}`);
        console.log('The database is up to date.');
      });
}
