import type { PriceChange } from '../../facts/index.js';
import type { Currency } from '../../pricing/index.js';
import { previousRows, type RosterTree } from '../../rosters/index.js';
import { counts, earnedIn, partsOf, storeAccounts, sum, type Part } from './parts.js';

/**
 * Settles as much of a part's price changes as can be, and returns the charge. A cut refunds no
 * more than was paid, unless the price is then negative. The rest waits to cancel a later rise.
 */
export function settlePart(part: Part, worthBefore = part.worth): number {
  const keptFromBefore = Math.min(part.paid - Math.min(worthBefore, 0), 0);
  const least = Math.min(part.worth, 0) + keptFromBefore;
  const charge = Math.max(part.paid + part.unsettled, least) - part.paid;
  part.paid += charge;
  part.unsettled -= charge;
  return charge;
}

/**
 * Charges or refunds a roster for what content changes did to its prices. A part that does not
 * count is settled when it next does. Returns what the ledger should add.
 */
export function settlePriceChanges(
  roster: RosterTree,
  { earlier, later }: Pick<PriceChange, 'earlier' | 'later'>,
  currency: Currency,
): string[] {
  if (roster.state === 'building') return [];
  const before = new Map(partsOf(roster, earlier).map((part) => [part.id, part]));
  const after = new Map(partsOf(roster, later).map((part) => [part.id, part]));
  const pairs = [...new Map([...after, ...before]).values()].map((known) => {
    const [was, now] = [before.get(known.id), after.get(known.id)];
    const unsettleable = was && now ? earnedIn(now) - earnedIn(was) : 0;
    return {
      part: { ...known, worth: now?.worth ?? 0 },
      worthBefore: (was?.worth ?? 0) + unsettleable,
    };
  });

  const moved = pairs.filter(({ part, worthBefore }) => part.worth !== worthBefore);
  const [waiting, unpaid]: [number[], number[]] = [[], []];
  for (const { part, worthBefore } of moved) {
    const change = part.worth - worthBefore;
    part.unsettled += change;
    if (roster.state === 'campaign' && counts(part.holder)) {
      const charge = settlePart(part, worthBefore);
      roster.credits -= charge;
      if (charge !== change) unpaid.push(Math.abs(change - charge));
    } else {
      waiting.push(change);
    }
  }
  const partOf = ({ part }: { part: Part }) => part;
  storeAccounts(roster, pairs.map(partOf), moved.map(partOf));

  const all = (amounts: number[], sign = false) => currency.format(sum(amounts, Number), { sign });
  return [
    ...(unpaid.length > 0
      ? [`${all(unpaid)} of it moves no ${currency.name}, as it was never paid`]
      : []),
    ...(waiting.length > 0 ? [`${all(waiting, true)} is settled when it next counts`] : []),
  ];
}

/** It is saved in the transaction that makes the roster clean, so it happens just once. */
export function settleRepricing({ repricing, ...prices }: PriceChange, currency: Currency): void {
  const { before, after } = repricing;
  if (after.state === 'building') return;
  // The two trees share the items whose price stayed.
  for (const fighter of after.fighters) {
    fighter.assignments = fighter.assignments.map((assignment) => ({ ...assignment }));
  }
  const notes = settlePriceChanges(after, prices, currency);
  if (notes.length > 0) repricing.summary += ` (${notes.join('; ')})`;
  repricing.previous = previousRows(before, after);
}
