import type { RosterTree } from '../../rosters/index.js';
import { allot, counts, storeAccounts, sum, type Part, type Remarks } from './parts.js';

/**
 * Starts a campaign's accounts, and returns the credits that are left. The budget pays for the
 * fighters that count, as far as it goes. Those who are away are paid for if they return.
 */
export function spendBudget(
  roster: RosterTree,
  parts: readonly Part[],
  budget: number | undefined,
  { notes, currency }: Remarks,
): number {
  // An imported roster may bring accounts along, which no budget of this campaign stands behind.
  for (const part of parts) Object.assign(part, { paid: 0, unsettled: 0 });
  for (const fighter of roster.fighters) {
    const refunded = budget !== undefined && !counts(fighter);
    Object.assign(fighter, { refunded, flawsRepaid: false });
  }
  if (budget === undefined) {
    storeAccounts(roster, parts, parts);
    notes.push(
      `with no budget it gets no ${currency.name}, and nothing that it holds counts as paid for`,
    );
    return 0;
  }
  const worthOf = ({ worth }: Part) => worth;
  const present = parts.filter(({ holder }) => counts(holder));
  const away = parts.filter(({ holder }) => !counts(holder) && holder.state !== 'sold');
  const [worth, due] = [sum(present, worthOf), sum(away, worthOf)];
  const spent = Math.min(budget, worth);

  allot(present, spent, worthOf);
  allot(away, due, worthOf);
  storeAccounts(roster, parts, parts);

  if (worth > budget) {
    const over = currency.format(worth - budget);
    notes.push(
      `it is worth ${currency.format(worth)}, which is ${over} over budget, so it gets no ${currency.name}`,
    );
  }
  if (due !== 0) notes.push(`${currency.format(due)} more is due if all who are away return`);
  return budget - spent;
}
