import { Conflict, type Hook, type Work } from '../../server/index.js';
import { formatCost, total, type Line } from '../pricing/index.js';
import { MAX_CREDITS, type FighterNode, type Paid, type RosterTree } from '../rosters/index.js';
import { allot, type Share } from './shares.js';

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

export interface Purchase {
  fighter: FighterNode;
  line: Line;
  /** Where to note what was paid, and what each part is worth. They add up to the usual price. */
  shares: Share[];
  /** A trading-post price, in place of the usual one. */
  price?: number;
}

/** A roster's credits during one operation. They move only in a campaign. */
export class Purse {
  /** Why the credits moved as they did, for the ledger. */
  readonly notes: string[] = [];
  readonly #work: Work;
  readonly #roster: RosterTree;
  readonly #quote: Hook<Quote>;

  constructor(work: Work, roster: RosterTree, quote: Hook<Quote>) {
    this.#work = work;
    this.#roster = roster;
    this.#quote = quote;
  }

  get isOpen(): boolean {
    return this.#roster.state === 'campaign';
  }

  /** Takes credits, or for a negative amount gives them. Refuses an overdraft. */
  pay(amount: number): void {
    if (!this.isOpen) return;
    const { name, credits } = this.#roster;
    if (amount > 0 && amount > credits) {
      throw new Conflict(
        `That takes ${formatCost(amount)}, and ${name} has ${formatCost(credits)}.`,
      );
    }
    if (amount < 0 && credits - amount > MAX_CREDITS) {
      throw new Conflict(`A roster can hold at most ${formatCost(MAX_CREDITS)}.`);
    }
    this.#roster.credits -= amount;
  }

  receive(amount: number): void {
    this.pay(-amount);
  }

  async buy({ fighter, line, shares, price: stated }: Purchase): Promise<void> {
    if (!this.isOpen) return;
    const usual = total(shares);
    let price = stated ?? usual;
    const floor = Math.min(price, 0);
    if (price !== usual)
      this.notes.push(`priced at ${formatCost(price)} instead of ${formatCost(usual)}`);

    await this.#quote.run({
      work: this.#work,
      roster: this.#roster,
      fighter,
      line,
      get price() {
        return price;
      },
      adjust: (amount, reason) => {
        if (!Number.isSafeInteger(amount)) throw new Error(`"${reason}" must be whole credits.`);
        const change = Math.max(amount, floor - price);
        price += change;
        if (change !== 0) this.notes.push(`${reason} ${formatCost(change, { sign: true })}`);
      },
    });
    this.pay(price);
    allot(shares, price);
  }

  /**
   * Settles for things that are given up. A refund returns what was paid for them, and no more.
   * Credits that a flaw gave are taken back even without one, or flaws would be a mint.
   */
  giveUp(things: readonly Paid[], { refund }: { refund: boolean }): void {
    const amounts = things.flatMap((paid) => Object.values(paid));
    const returned = amounts.filter((amount) => refund || amount < 0);
    this.receive(returned.reduce((sum, amount) => sum + amount, 0));
  }
}
