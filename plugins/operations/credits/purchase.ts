import type { Work } from '../../../server/index.js';
import { BASE_PART, type Line } from '../../pricing/index.js';
import type { FighterNode, RosterTree } from '../../rosters/index.js';
import type { Movement } from './movement.js';
import { allot, isUpgrade, sum, type Part, type Remarks } from './parts.js';

/** A purchase or a hire in a campaign, about to be paid for. It may be only a preview. */
export interface Quote {
  readonly work: Work;
  readonly roster: Readonly<RosterTree>;
  /** Who buys, or who is hired. */
  readonly fighter: Readonly<FighterNode>;
  /** What is being paid for, as it will count in the rating. */
  readonly line: Line;
  /** What will be paid, as things stand. */
  readonly price: number;
  /** Changes what is paid by whole credits, but never below 0. The reason goes into the ledger. */
  adjust(amount: number, reason: string): void;
}

export interface Haggling extends Remarks {
  /** A trading-post price, in place of the usual one. */
  stated: number | undefined;
  /** Parts that left unrefunded. They count against what takes their place on the same item. */
  givenUp: readonly Part[];
  /** Lets plugins adjust the price. */
  ask(this: void, quote: Omit<Quote, 'work' | 'roster'>): Promise<void>;
}

/** What was asked for, as against what came with it. Nobody asks for default equipment. */
function subjectOf(entered: readonly Part[], usual: number) {
  const asked = entered.find(({ holder, assignment, name }) => {
    if (!assignment) return name !== BASE_PART || (!holder.isStash && !holder.broughtBy);
    if (name === BASE_PART) return !assignment.fromDefault && !assignment.linkedParent;
    return !entered.some((other) => other.assignment === assignment && other.name === BASE_PART);
  });
  // A quote names who buys, and the roster's own holdings have nobody.
  if (!asked || asked.whole.kind === 'roster') return null;
  const { holder: fighter, whole } = asked;
  if (asked.name === BASE_PART) return { fighter, line: whole };
  if (!isUpgrade(asked)) return { fighter, line: asked.line as Line };
  const lines = whole.lines.filter(({ kind }) => kind === 'upgrade');
  return { fighter, line: { ...whole, amount: usual, lines } };
}

/** Decides what is paid for the parts that entered, notes it in their accounts, and returns it. */
export async function purchase(
  entered: Movement['entered'],
  { stated, givenUp, ask, notes, currency }: Haggling,
): Promise<number> {
  // A part that is added to an item is paid for even if a fixed total hides it from the rating.
  const newOwners = new Set(
    entered.flatMap((part) => (part.name === BASE_PART ? part.ownerId : [])),
  );
  const priceOf = (part: Part) => (newOwners.has(part.ownerId) ? part.worth : part.price);

  const replaced = givenUp.filter(
    (old) => isUpgrade(old) && entered.some(({ ownerId }) => ownerId === old.ownerId),
  );
  const positive = (parts: readonly Part[], amountOf: (part: Part) => number) =>
    sum(parts, (part) => Math.max(amountOf(part), 0));
  const tradeIn = Math.min(
    positive(replaced, ({ price }) => price),
    positive(entered, priceOf),
  );
  const paidAlready = Math.min(
    tradeIn,
    positive(replaced, ({ paid }) => paid),
  );
  if (tradeIn > 0) notes.push(`${currency.format(tradeIn)} off for what it replaces`);

  const usual = sum(entered, priceOf) - tradeIn;
  let price = stated ?? usual;
  if (price !== usual)
    notes.push(`priced at ${currency.format(price)} instead of ${currency.format(usual)}`);
  const floor = Math.min(price, 0);
  const subject = subjectOf(entered, usual);
  if (subject) {
    await ask({
      ...subject,
      get price() {
        return price;
      },
      adjust(amount, reason) {
        if (!Number.isSafeInteger(amount)) throw new Error(`"${reason}" must be whole credits.`);
        const change = Math.max(amount, floor - price);
        price += change;
        if (change !== 0) notes.push(`${reason} ${currency.format(change, { sign: true })}`);
      },
    });
  }
  allot(entered, price + paidAlready, priceOf);
  return price;
}
