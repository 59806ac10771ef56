import { CREDITS } from './currency.js';
import { describeOffer } from './explain.js';
import { firstOf, NONE, type Line, type Offer, type Source } from './line.js';
import type { PriceBook } from './price-book.js';
import { rulesOf, type HoldingRule } from './price-rules.js';
import type { WithFields } from './roster.js';

/** The keys that a roster or a fighter has in a field that refers to content. */
export function keysIn({ fields }: WithFields, field: string): readonly string[] {
  const held = (fields?.[field] ?? NONE) as string | readonly string[];
  return typeof held === 'string' ? [held] : held;
}

/** A line for each row of a plugin's section that a fighter or a roster holds. */
export function priceHoldings(book: PriceBook, by: HoldingRule['by'], owner: WithFields): Line[] {
  const lines: Line[] = [];
  for (const rule of rulesOf(book).holdings) {
    const keys = rule.by === by ? keysIn(owner, rule.section) : NONE;
    for (const [index, key] of keys.entries()) {
      const { name, cost, what } = rule.read(book, key);
      const source = { section: rule.section, key } as Source;
      // The same row can be held more than once.
      const nth = keys.slice(0, index + 1).filter((other) => other === key).length;
      const price = { tier: rule.paidFor ? 'catalogue' : 'granted', amount: cost, source };
      const subject = { kind: 'holding', key: `${rule.section}/${key}/${nth}`, name } as const;
      lines.push(firstOf(subject, [described(book, price, what)]));
    }
  }
  return lines;
}

function described({ currency = CREDITS }: PriceBook, price: Offer, what?: string): Offer {
  if (what === undefined) return price;
  return {
    ...price,
    words: price.amount === 0 ? what : `${what}: ${describeOffer(price, currency)}`,
  };
}

/** A line for each row that a fighter has by its type. These are free, so no change to them marks. */
export function priceDefaultHoldings(book: PriceBook, fighterType: string | null): Line[] {
  if (fighterType === null) return [];
  const type = book.fighterTypes.require(fighterType);
  const lines: Line[] = [];
  for (const rule of rulesOf(book).holdings) {
    for (const key of rule.defaults ? keysIn({ fields: type as never }, rule.defaults) : NONE) {
      const { name, what } = rule.read(book, key);
      const source = { section: rule.section, key } as Source;
      const words = `${what ? `${what}: ` : ''}comes with every ${type.name}`;
      const subject = { kind: 'defaultHolding', key: `${rule.section}/${key}`, name } as const;
      lines.push(firstOf(subject, [{ tier: 'default', amount: 0, source, words }]));
    }
  }
  return lines;
}
