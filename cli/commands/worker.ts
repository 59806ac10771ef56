import type { PluginCommand } from '../../server/index.js';
import { startWorkers } from '../../workers/index.js';
import type { App } from '../app.js';
import { runService, type OnStop } from '../lifecycle.js';
import { requireSchema } from '../schema.js';

const HELP = `
Run "musterbook migrate" before it. Any number of workers can share one database.`;

export function workerCommand(app: App, reassemble: () => App): PluginCommand {
  return (program) =>
    void program
      .command('worker')
      .description('run background jobs, such as repricing rosters')
      .addHelpText('after', HELP)
      .action(() => runService(app, reassemble, { start }));
}

async function start(app: App, onStop: OnStop): Promise<void> {
  await requireSchema(app);
  onStop((await startWorkers(app.kernel, app.queue)).stop);
  console.log('The Musterbook worker is ready.');
}
