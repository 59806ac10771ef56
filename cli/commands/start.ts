import { systemActor, type PluginCommand } from '../../server/index.js';
import { startWorkers } from '../../workers/index.js';
import type { App } from '../app.js';
import { runService, type OnStop } from '../lifecycle.js';
import { migrateSchema } from '../schema.js';
import { createWebApp, reservePort } from '../web-server.js';

const HELP = `
The first run creates the user "admin" and prints its password, once. To replace it:
  musterbook user password admin`;

export function startCommand(app: App, reassemble: () => App): PluginCommand {
  return (program) =>
    void program
      .command('start')
      .description('migrate, then run the web server and a worker in one process')
      .option('--sample', 'load a sample rulebook and rosters into an empty database')
      .addHelpText('after', HELP)
      .action(({ sample = false }: { sample?: boolean }) =>
        runService(app, reassemble, {
          alone: true,
          start: (current, onStop) => start(current, onStop, sample && current === app),
        }),
      );
}

async function start(app: App, onStop: OnStop, sample: boolean): Promise<void> {
  const { kernel, config } = app;
  const server = await reservePort(app, '127.0.0.1');
  onStop(server.close);
  await migrateSchema(app);
  if (sample) {
    await kernel.database.work(systemActor('sample'), async (work) => {
      for (const plugin of app.plugins) await plugin.loadSample?.(work);
    });
  }
  const webApp = await createWebApp(app);
  onStop((await startWorkers(kernel, app.queue)).stop);

  const admin = await app.builtIns.accounts.ensureAdmin();
  const lines = [
    `Musterbook is ready at ${server.url}/admin`,
    `  Data:      ${config.databaseUrl ? 'the PostgreSQL at DATABASE_URL' : config.dataFolder}`,
    `  Jobs:      ${config.redis ? 'Redis' : 'PostgreSQL'}`,
  ];
  if (admin) {
    lines.push(`  Username:  ${admin.username}`, `  Password:  ${admin.password}`);
    lines.push('The password is shown only now.');
  }
  console.log(lines.join('\n'));
  server.open(webApp);
}
