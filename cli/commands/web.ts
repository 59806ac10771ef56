import type { PluginCommand } from '../../server/index.js';
import type { App } from '../app.js';
import { runService, type OnStop } from '../lifecycle.js';
import { requireSchema } from '../schema.js';
import { createWebApp, reservePort } from '../web-server.js';

const HELP = `
It listens on PORT, on every interface unless HOST is set. Run "musterbook migrate" before it,
and "musterbook worker" beside it. Create the first user with:
  musterbook user create admin --role admin`;

export function webCommand(app: App, reassemble: () => App): PluginCommand {
  return (program) =>
    void program
      .command('web')
      .description('serve the back office and the API')
      .addHelpText('after', HELP)
      .action(() => runService(app, reassemble, { start }));
}

async function start(app: App, onStop: OnStop): Promise<void> {
  await requireSchema(app);
  const server = await reservePort(app);
  onStop(server.close);
  server.open(await createWebApp(app));
  console.log(`Musterbook is ready at ${server.url}/admin`);
}
