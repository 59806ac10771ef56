import { Conflict } from '../../../server/index.js';
import type { Currency } from '../../pricing/index.js';
import { MAX_CREDITS, type FighterNode, type RosterTree } from '../../rosters/index.js';
import { outOfPlayAbove } from '../lineage.js';
import { spendBudget } from './budget.js';
import { movementBetween, type Movement, type PricedTree } from './movement.js';
import { counts, storeAccounts, sum, type Part, type Remarks } from './parts.js';
import { purchase, type Haggling } from './purchase.js';
import { settlePart } from './settlement.js';

/** All that an operation can say about credits. The rest follows from what it did to the roster. */
export interface Terms {
  /** What is paid for all that entered, if not the usual price. */
  price?: number;
  /** Returns what was paid for all that left or was archived. True refuses if none of it can be. */
  refund?: boolean | 'where possible';
  /** Credits from outside the roster, such as for a sale. Negative if they go there. */
  income?: number;
  /** What a campaign starts with. */
  budget?: number;
  /** For what a player did not choose, such as a death: it goes ahead even if it leaves a debt. */
  allowDebt?: boolean;
}

/** A captive keeps its equipment and is expected back, so it has not left. */
const hasLeft = ({ archived, state }: FighterNode) =>
  archived || state === 'dead' || state === 'sold';

/** The credits that a roster is out of pocket for a part. Negative while it has a flaw's credits. */
function outlay({ holder, paid }: Part): number {
  if (holder.refunded) return 0;
  return holder.flawsRepaid ? Math.max(paid, 0) : paid;
}

/** Those of the departing parts that are refunded: none that hangs from a fighter out of play. */
function refundable(
  roster: RosterTree,
  departing: readonly Part[],
  { refund }: Terms,
  { notes, currency }: Remarks,
): Set<Part> {
  if (!refund) return new Set();
  const barred = departing.filter(({ holder }) => outOfPlayAbove(roster, holder));
  const cause = barred[0] && outOfPlayAbove(roster, barred[0].holder);
  if (cause && refund === true && barred.length === departing.length) {
    throw new Conflict(`There is no refund for a ${cause.state} fighter, or for what they hold.`);
  }
  const lost = sum(barred, (part) => Math.max(outlay(part), 0));
  if (cause && lost > 0) {
    notes.push(`${currency.format(lost)} is not refunded, as ${cause.name} is ${cause.state}`);
  }
  return new Set(departing.filter((part) => !barred.includes(part)));
}

/** Notes on each fighter that is away what has been handed back for it. */
function markFighters(before: RosterTree, after: RosterTree, refunded: ReadonlySet<Part>): void {
  const known = new Map(before.fighters.map((fighter) => [fighter.key, fighter]));
  const refundedKeys = new Set([...refunded].map(({ holder }) => holder.key));
  for (const fighter of after.fighters) {
    const old = known.get(fighter.key);
    const leaves = old !== undefined && before.state === 'campaign' && !hasLeft(old);
    fighter.refunded =
      !counts(fighter) && (old?.refunded === true || refundedKeys.has(fighter.key));
    fighter.flawsRepaid = hasLeft(fighter) && (old?.flawsRepaid === true || leaves);
  }
}

/** What the roster pays for the parts that left, and for those that went away or came back. */
function chargeForComingsAndGoings(
  { left, stayed }: Movement,
  refunded: ReadonlySet<Part>,
  { notes, currency }: Remarks,
): number {
  const changes = [
    ...left.map((part) => ({
      part,
      charge: refunded.has(part) || part.paid < 0 ? -outlay(part) : 0,
    })),
    ...stayed.map(({ was, now }) => ({ part: now, charge: outlay(now) - outlay(was) })),
  ];
  const note = (ofFlaws: boolean, sign: number, words: string) => {
    const amount = sum(changes, ({ part, charge }) =>
      part.paid < 0 === ofFlaws ? Math.max(charge * sign, 0) : 0,
    );
    if (amount > 0) notes.push(`${currency.format(amount)} ${words}`);
  };
  note(false, -1, 'refunded');
  note(false, 1, 'was due on their return');
  note(true, 1, 'that a negative price gave is taken back');
  note(true, -1, 'is given again for a negative price');
  return sum(changes, ({ charge }) => charge);
}

function pay(roster: RosterTree, amount: number, currency: Currency, allowDebt = false): void {
  const { name, credits } = roster;
  if (amount > 0 && amount > credits && !allowDebt) {
    throw new Conflict(
      `That takes ${currency.format(amount)}, and ${name} has ${currency.format(credits)}.`,
    );
  }
  if (amount < 0 && credits - amount > MAX_CREDITS) {
    throw new Conflict(`A roster can hold at most ${currency.format(MAX_CREDITS)}.`);
  }
  roster.credits -= amount;
}

/**
 * The one law of credits, which no operation applies for itself. In a campaign, what enters a roster
 * is paid for; what leaves returns what was paid for it, if a refund is asked for; and the credits
 * that a negative price gave are taken back when it leaves, asked or not.
 *
 * It changes the credits and the accounts of `after`, and returns what the ledger should add.
 */
export async function moveCredits(
  before: PricedTree,
  after: PricedTree,
  terms: Terms,
  { ask, currency }: Pick<Haggling, 'ask' | 'currency'>,
): Promise<string[]> {
  const { roster } = after;
  const notes: string[] = [];
  const remarks = { notes, currency };
  const movement = movementBetween(before, after);
  const { entered, left, stayed } = movement;
  const parts = [...stayed.map(({ now }) => now), ...entered];
  roster.credits = before.roster.credits;

  if (before.roster.state === 'building' || roster.state !== 'campaign') {
    markFighters(before.roster, roster, new Set());
    storeAccounts(roster, parts, [...entered, ...left]);
    if (roster.state === 'campaign') {
      pay(roster, -spendBudget(roster, parts, terms.budget, remarks), currency);
    } else if (terms.price || terms.income) {
      notes.push(`${currency.name} move only in a campaign`);
    }
    return notes;
  }

  const archived = stayed.flatMap(({ was, now }) =>
    now.holder.archived && !was.holder.archived ? was : [],
  );
  const refunded = refundable(before.roster, [...left, ...archived], terms, remarks);
  markFighters(before.roster, roster, new Set(archived.filter((part) => refunded.has(part))));

  const givenUp = left.filter((part) => !refunded.has(part));
  const price = await purchase(entered, { stated: terms.price, givenUp, ask, ...remarks });
  const charge = chargeForComingsAndGoings(movement, refunded, remarks);
  pay(roster, price + charge - (terms.income ?? 0), currency, terms.allowDebt);

  // Like any settlement, this may leave a debt.
  const counted = (part: Part) => before.roster.state === 'campaign' && counts(part.holder);
  const returned = stayed.flatMap(({ was, now }) =>
    now.unsettled !== 0 && counts(now.holder) && !counted(was) ? now : [],
  );
  const settled = sum(returned, (part) => settlePart(part));
  if (settled !== 0) {
    notes.push(`${currency.format(-settled, { sign: true })} for prices that changed meanwhile`);
  }
  roster.credits -= settled;
  storeAccounts(roster, parts, [...entered, ...left, ...returned]);
  return notes;
}
