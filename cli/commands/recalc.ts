import type { FactsPlugin } from '../../plugins/facts/index.js';
import { counted, systemActor, type PluginCommand } from '../../server/index.js';

export function recalcCommand(facts: FactsPlugin): PluginCommand {
  const actor = systemActor('command line');
  return (program) => {
    program
      .command('recalc')
      .description('reprice the dirty rosters now, without waiting for a worker')
      .option('--all', 'price every other roster afresh too, and store what differs')
      .addHelpText('after', '\nIt exits with 1 if a roster cannot be priced, and names it.')
      .action(async ({ all }: { all?: boolean }) => {
        const count = await facts.recalculateDirty(actor);
        console.log(`Repriced ${counted(count, 'dirty roster')}.`);
        if (all) {
          const { checked, repaired } = await facts.verify(actor, { repair: true });
          console.log(`Priced ${counted(checked, 'roster')} afresh, and corrected ${repaired}.`);
        }
        for (const { name, failure } of await facts.failures()) {
          console.error(`${name} could not be priced: ${failure}`);
          process.exitCode = 1;
        }
      });
  };
}
