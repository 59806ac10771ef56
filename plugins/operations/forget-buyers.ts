import { systemActor, type Job, type Kernel } from '../../server/index.js';
import type { OperationRunner, OperationStep } from './runner.js';

const EVERY_MS = 60_000;

const forget: OperationStep = {
  kind: 'forgetBuyers',
  evenIfRetired: true,
  apply(edit) {
    for (const { assignment } of edit.allHeld) assignment.buyers = {};
    return { summary: 'Priced all gear for its present holder, as this site’s settings say' };
  },
};

/**
 * For a site whose gear does not keep its buyer. Those recorded before the setting changed, or
 * imported since, are dropped under a ledger entry, so that no stored cost is wrong meanwhile.
 */
export function forgetBuyersJob({ database }: Kernel, runner: OperationRunner): Job {
  return {
    name: 'forget-buyers',
    atStart: true,
    everyMs: EVERY_MS,
    async run(_data, { signal }) {
      const rosters = await database.rows<{ id: number }>(
        `SELECT DISTINCT roster_id AS id FROM assignments WHERE buyers <> '{}'`,
      );
      for (const roster of rosters) {
        if (signal.aborted) return;
        await database.work(systemActor('Settings'), (work) => runner.run(work, roster, [forget]));
      }
    },
  };
}
