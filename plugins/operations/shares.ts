import type { Line, Subject } from '../pricing/index.js';
import type { AssignmentNode, FighterNode, Paid } from '../rosters/index.js';

/** One part of a purchase: what it is worth, and where what was paid for it is noted. */
export interface Share {
  owner: { paid: Paid };
  label: string;
  amount: number;
}

/** What a payment for this line is noted under. Upgrades are bought as a set. */
export function labelOf({ kind, key }: Pick<Subject, 'kind' | 'key'>): string {
  if (kind === 'weaponProfile' || kind === 'accessory') return `${kind}:${key}`;
  return kind === 'upgrade' || kind === 'rung' ? 'upgrades' : 'base';
}

export function assignmentShares(owner: AssignmentNode, line: Line): Share[] {
  const parts = line.tier === 'sum' ? line.lines : [line];
  return parts.map((part) => ({ owner, label: labelOf(part), amount: part.amount }));
}

export function fighterShares(owner: FighterNode, line: Line): Share[] {
  if (line.tier !== 'sum') return [];
  return line.lines.flatMap((part) => {
    const assignment = owner.assignments.find(({ key }) => key === part.key);
    if (part.kind === 'assignment' && assignment) return assignmentShares(assignment, part);
    return { owner, label: 'base', amount: part.amount };
  });
}

export function notePayment({ owner, label }: Omit<Share, 'amount'>, amount: number): void {
  const { [label]: before = 0, ...others } = owner.paid;
  owner.paid = before + amount === 0 ? others : { ...others, [label]: before + amount };
}

/**
 * Notes a payment against its shares so that they add up to it exactly. The cheapest are paid in
 * full first, so a discount comes off the dearest; a surcharge goes on the first.
 */
export function allot(shares: readonly Share[], payment: number): void {
  let left = payment;
  for (const share of shares.toSorted((first, second) => first.amount - second.amount)) {
    const amount = share.amount < 0 ? share.amount : Math.min(share.amount, Math.max(left, 0));
    notePayment(share, amount);
    left -= amount;
  }
  if (shares[0]) notePayment(shares[0], left);
}
