import { firstOf, offer, type Line, type Source } from './line.js';
import type { PriceBook } from './price-book.js';
import { rulesOf, type HoldingRule } from './price-rules.js';
import type { WithFields } from './roster.js';

/** The keys that a roster or a fighter has in a field that refers to content. */
export function keysIn({ fields }: WithFields, field: string): readonly string[] {
  return [fields?.[field] ?? []].flat() as string[];
}

/** A line for each row of a plugin's section that a fighter or a roster holds. */
export function priceHoldings(book: PriceBook, by: HoldingRule['by'], owner: WithFields): Line[] {
  return rulesOf(book).holdings.flatMap((rule) => {
    const keys = rule.by === by ? keysIn(owner, rule.section) : [];
    return keys.map((key, index) => {
      const { name, cost } = rule.read(book, key);
      const source = { section: rule.section, key } as Source;
      // The same row can be held more than once.
      const nth = keys.slice(0, index + 1).filter((other) => other === key).length;
      return firstOf({ kind: 'holding', key: `${rule.section}/${key}/${nth}`, name }, [
        offer(rule.paidFor ? 'catalogue' : 'granted', cost, source),
      ]);
    });
  });
}
