import { once } from 'node:events';
import type { ExchangePlugin } from '../../plugins/exchange/index.js';
import type { PluginCommand } from '../../server/index.js';

export function exportCommand(exchange: ExchangePlugin): PluginCommand {
  return (program) => {
    program
      .command('export')
      .description('print all content and rosters as a bundle')
      .addHelpText('after', '\nExample:\n  musterbook export > musterbook.json')
      .action(() =>
        exchange.exportBundle(async (piece) => {
          if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
        }),
      );
  };
}
