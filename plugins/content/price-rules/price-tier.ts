import { z } from 'zod';
import { MAX_COST, PRICED_KINDS } from '../../pricing/index.js';
import type {
  Allegiance,
  Buyer,
  Offering,
  PricedKind,
  Source,
  TierRule,
} from '../../pricing/index.js';
import type { Rulebook } from '../rulebook.js';
import { inputSchema, type SectionInput } from '../reading.js';

declare module '../../../server/plugin.js' {
  interface Plugin {
    /** Places in the order of precedence, each with a price of its own to offer. */
    readonly tiers?: readonly PriceTier[];
  }
}

/** One price that a tier is asked about. Its answer must depend on nothing else. */
export interface PriceQuestion {
  /** It has only the sections that the tier `reads`. */
  readonly book: Rulebook;
  readonly roster: Allegiance;
  /** The fighter who is priced, or for gear, its buyer. */
  readonly buyer: Buyer;
  readonly kind: PricedKind;
  /** Of the fighter type, equipment, weapon profile, accessory or upgrade. */
  readonly key: string;
  /** What the tiers after this one would charge. */
  readonly otherwise: number;
}

export interface TierOffer {
  readonly amount: number;
  /** The row that sets the price. The receipt links to it, and the ledger names its changes. */
  readonly source?: { readonly section: string; readonly key: string };
  /** For `explain`, and for the price checker. */
  readonly detail?: string;
}

export interface PriceTier {
  /** What breakdowns call it. */
  readonly name: string;
  /** What the price checker calls it. */
  readonly label: string;
  /** Raise it whenever the tier would give another price. Every roster is then repriced. */
  readonly version: number;
  /** The tier that it comes just before, and so beats. */
  readonly before: string;
  readonly prices: readonly PricedKind[];
  /** Each from `reading`. A change to a row reprices the reach of its old and of its new values. */
  readonly reads: readonly SectionInput[];
  /** Runs for each line whenever a roster is priced. Null leaves the price to the next tier. */
  offer(this: void, question: PriceQuestion): TierOffer | null;
  /** Such as `house rule price ${cost} from ${detail}`. */
  explain(this: void, cost: string, detail: string | undefined): string;
}

const aFunction = z.custom((value) => typeof value === 'function', 'Give a function.');

export const tierSchema = z.strictObject({
  name: z.string().regex(/^[a-z][a-zA-Z0-9]*$/, 'Use one word in camelCase.'),
  label: z.string().min(1),
  version: z.int().min(1),
  before: z.string(),
  prices: z.array(z.enum(PRICED_KINDS)).min(1),
  reads: z.array(inputSchema),
  offer: aFunction,
  explain: aFunction,
});

/** A change to any other section would mark nothing for this tier, so reading one throws. */
function limitedTo({ name, reads }: PriceTier, book: Rulebook): Rulebook {
  const limited = { ...book };
  for (const section of book.sections.names) {
    if (reads.some((input) => input.section === section)) continue;
    Object.defineProperty(limited, section, {
      get() {
        throw new Error(`The tier "${name}" reads ${section}: add that section to its "reads".`);
      },
    });
  }
  return limited;
}

/** Gives a plugin's tier the form of a built-in one. */
export function ruleOf(tier: PriceTier): TierRule {
  const books = new WeakMap<object, Rulebook>();
  const offering =
    (kind: PricedKind): Offering<PricedKind> =>
    ({ holder, key, otherwise }) => {
      const book = books.get(holder.book) ?? limitedTo(tier, holder.book as Rulebook);
      books.set(holder.book, book);
      const { house, attributeValues = [], fields = {} } = holder.roster;
      const { fighterType, legacyFighterType = null, categoryOverride = null } = holder.fighter;
      const roster = { house, attributeValues, fields };
      const buyer = { fighterType, legacyFighterType, categoryOverride };
      const made = tier.offer({ book, roster, buyer, kind, key, otherwise });
      if (!made) return null;

      const { amount, source = null, detail } = made;
      if (!Number.isInteger(amount) || Math.abs(amount) > MAX_COST) {
        throw new Error(
          `The tier "${tier.name}" offered ${amount} for ${key}: give whole credits.`,
        );
      }
      const words = tier.explain(book.currency.format(amount), detail);
      // Adding 0 turns the -0 that rounding can give into 0.
      return {
        tier: tier.name,
        amount: amount + 0,
        source: source as Source | null,
        detail,
        words,
      };
    };
  const prices = Object.fromEntries(tier.prices.map((kind) => [kind, offering(kind)]));
  return { name: tier.name, label: tier.label, prices };
}
