import { NONE, type Offer } from './line.js';
import type { PriceBook } from './price-book.js';
import { BUILT_IN_TIERS } from './tiers/built-in.js';
import { PRICED_KINDS } from './tiers/tier.js';
import type { Offering, PricedKind, RequestFor, TierRule } from './tiers/tier.js';

/** A section whose rows fighters or rosters hold, each as a line of the receipt. */
export interface HoldingRule {
  /** Also the field that lists the held keys. */
  readonly section: string;
  readonly by: 'fighters' | 'rosters';
  /** False for what is earned or suffered: it moves the rating, and no credits. */
  readonly paidFor: boolean;
  /** The field of a fighter type that lists the rows which its fighters have for nothing. */
  readonly defaults?: string;
  read(book: PriceBook, key: string): { name: string; cost: number; what?: string };
}

/** How one app prices: its tiers in order, and what can be held besides equipment. */
export class PriceRules {
  /** By kind, the last tier first. */
  readonly #offerings: Record<PricedKind, readonly Offering<PricedKind>[]>;

  constructor(
    readonly tiers: readonly TierRule[] = BUILT_IN_TIERS,
    readonly holdings: readonly HoldingRule[] = [],
  ) {
    const ofKind = (kind: PricedKind) =>
      tiers.flatMap(({ prices }) => prices[kind] ?? []).reverse();
    this.#offerings = Object.fromEntries(PRICED_KINDS.map((kind) => [kind, ofKind(kind)])) as never;
  }

  /** Every tier's offers, in order. They are asked from the last, so each knows what it would beat. */
  offers<Kind extends PricedKind>(kind: Kind, request: RequestFor<Kind>): readonly Offer[] {
    let offers: readonly Offer[] = NONE;
    for (const offering of this.#offerings[kind]) {
      const made = offering(request);
      if (made === null) continue;
      offers = 'tier' in made ? [made, ...offers] : [...made, ...offers];
      request.otherwise = offers[0]?.amount ?? 0;
    }
    return offers;
  }
}

const BUILT_IN_RULES = new PriceRules();

export const rulesOf = (book: PriceBook): PriceRules => book.priceRules ?? BUILT_IN_RULES;
