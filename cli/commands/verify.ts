import type { FactsPlugin } from '../../plugins/facts/index.js';
import { counted, systemActor, type PluginCommand } from '../../server/index.js';

export function verifyCommand(facts: FactsPlugin): PluginCommand {
  return (program) => {
    program
      .command('verify')
      .description('check every stored cost against a fresh calculation, and every ledger’s sum')
      .option('--repair', 'store the right figures, under a ledger entry')
      .addHelpText('after', '\nIt exits with 1 if anything is wrong and was not repaired.')
      .action(async ({ repair }: { repair?: boolean }) => {
        const report = await facts.verify(systemActor('command line'), { repair });
        for (const { roster, message } of report.faults) {
          console.log(`${roster.name} (${roster.key}): ${message}`);
        }
        const findings = [
          `${report.wrong} wrong`,
          ...(repair ? [`${report.repaired} repaired`] : []),
          `${report.dirty} waiting to be repriced`,
        ];
        console.log(`Checked ${counted(report.checked, 'roster')}: ${findings.join(', ')}.`);
        if (report.wrong > report.repaired) process.exitCode = 1;
      });
  };
}
