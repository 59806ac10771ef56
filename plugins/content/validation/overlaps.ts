import { expansionItems, thingKey } from '../../pricing/index.js';
import type { Expansion, ExpansionRule } from '../../pricing/index.js';
import type { Rulebook } from '../rulebook.js';

/** Whether some fighter in some roster could meet all of these rules. */
export function canAllMatch(rules: readonly ExpansionRule[]): boolean {
  const houses = new Set(rules.flatMap(({ house }) => house ?? []));
  const [first, ...others] = rules.flatMap(({ fighterCategories: list }) => (list ? [list] : []));
  return (
    rules.length > 0 &&
    houses.size <= 1 &&
    (first?.some((category) => others.every((list) => list.includes(category))) ?? true) &&
    rules.every(({ values }) => values?.length !== 0)
  );
}

/** The items of an expansion that another expansion can price for the same fighter. */
export function overlapsOf(book: Rulebook, expansion: Expansion) {
  if (expansion.status !== 'active' || expansion.rules.length === 0) return [];
  const itemsByThing = book.expansions.derive(expansionItems);
  return expansion.items.flatMap((item, index) => {
    const rival = itemsByThing
      .get(thingKey(item))
      ?.find(
        ({ cost, expansion: other }) =>
          cost !== null &&
          other.key !== expansion.key &&
          canAllMatch([...expansion.rules, ...other.rules]),
      );
    return rival && item.cost !== null ? [{ index, item, rival: rival.expansion }] : [];
  });
}
