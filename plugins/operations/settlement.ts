import type { Repricing } from '../facts/index.js';
import type { Line } from '../pricing/index.js';
import { labelOf, notePayment } from './shares.js';

/**
 * Charges or refunds a campaign roster for what a price change moved. It is saved in the same
 * transaction that makes the roster clean, so it happens once however often the job runs.
 */
export function settle({ after: roster, moves }: Repricing): void {
  if (roster.state !== 'campaign') return;
  for (const { within, before, after } of moves) {
    const line = (after ?? before) as Line;
    const delta = (after?.amount ?? 0) - (before?.amount ?? 0);
    roster.credits -= delta;

    // A later refund must return what has been paid in all, this included.
    const [fighterLine, assignmentLine] = within;
    const fighter = roster.fighters.find(({ key }) => key === fighterLine?.key);
    if (!fighter) continue;
    fighter.assignments = fighter.assignments.map((assignment) => ({ ...assignment }));
    const owner = fighter.assignments.find(({ key }) => key === assignmentLine?.key) ?? fighter;
    notePayment({ owner, label: labelOf(line) }, delta);
  }
}
