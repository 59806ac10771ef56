import { createRequire } from 'node:module';
import { Command } from 'commander';
import type { App } from './app.js';
import { backupCommand } from './commands/backup.js';
import { exportCommand } from './commands/export.js';
import { graphCommand } from './commands/graph.js';
import { importCommand } from './commands/import.js';
import { migrateCommand } from './commands/migrate.js';
import { recalcCommand } from './commands/recalc.js';
import { restoreCommand } from './commands/restore.js';
import { startCommand } from './commands/start.js';
import { tokenCommand } from './commands/token.js';
import { userCommand } from './commands/user.js';
import { verifyCommand } from './commands/verify.js';
import { webCommand } from './commands/web.js';
import { workerCommand } from './commands/worker.js';
import { ensureSchema } from './schema.js';

const ENVIRONMENT = `
Environment:
  MUSTERBOOK_DATA  the folder of the embedded database
  DATABASE_URL     your own PostgreSQL, instead of the embedded one
  REDIS_URL        queue jobs in Redis, instead of PostgreSQL
  PORT, HOST       where to listen (3000 on 127.0.0.1)

Try it:
  musterbook start --sample`;

export function createProgram(app: App, reassemble: () => App): Command {
  // This file runs from dist/cli.
  const manifest = createRequire(import.meta.url)('../../package.json') as Record<string, string>;
  const program = new Command('musterbook')
    .description(manifest.description ?? '')
    .version(manifest.version ?? '')
    .addHelpText('after', ENVIRONMENT)
    .showHelpAfterError('Add --help to see how it is used.');

  const selfContained = [
    startCommand(app, reassemble),
    webCommand(app, reassemble),
    workerCommand(app, reassemble),
    migrateCommand(app),
    graphCommand(app.builtIns.stateMachine),
    backupCommand(app),
    restoreCommand(app),
  ];
  for (const register of selfContained) register(program);

  // Those see to the schema in their own ways, or need none. The rest find it migrated.
  const selfSufficient = new Set(program.commands);
  program.hook('preAction', async (_, command) => {
    if (!selfSufficient.has(command)) await ensureSchema(app);
  });

  const { accounts, exchange, facts } = app.builtIns;
  const commands = [
    importCommand(app.kernel.database, app.builtIns),
    exportCommand(exchange),
    recalcCommand(facts),
    verifyCommand(facts),
    userCommand(accounts),
    tokenCommand(accounts),
    ...app.plugins.flatMap((plugin) => plugin.commands ?? []),
  ];
  for (const register of commands) register(program);
  return program;
}
