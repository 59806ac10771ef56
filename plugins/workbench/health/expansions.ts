import { byKey, groupBy } from '../../../server/collections.js';
import { counted } from '../../../server/index.js';
import { canAllMatch, isActive, itemTitle, overlapsOf, rulesInWords } from '../../content/index.js';
import type { Rulebook } from '../../content/index.js';
import type { ExpansionRule } from '../../pricing/index.js';
import type { Finding } from './finding.js';

const inForce = (book: Rulebook) => [...book.expansions].filter(isActive).sort(byKey);

export function overlappingExpansions(book: Rulebook): Finding[] {
  const reported = new Set<string>();
  return inForce(book).flatMap((expansion) =>
    [...groupBy(overlapsOf(book, expansion), ({ rival }) => rival)].flatMap(
      ([rival, [first, ...rest]]): Finding | [] => {
        if (!first || reported.has(`${rival.key}~${expansion.key}`)) return [];
        reported.add(`${expansion.key}~${rival.key}`);
        const more = rest.length > 0 ? ` and ${counted(rest.length, 'more item')}` : '';
        return {
          row: { section: 'expansions', key: expansion.key },
          other: { section: 'expansions', key: rival.key },
          message: `${rival.name} can also price ${itemTitle(book, first.item)}${more} for the same fighter.`,
        };
      },
    ),
  );
}

function whyNever(book: Rulebook, rules: readonly ExpansionRule[]): string {
  if (rules.length === 0) return 'It has no rules.';
  if (rules.some(({ values }) => values?.length === 0)) return 'An attribute rule has no values.';
  return `“${rulesInWords(book, rules)}” is true of no fighter.`;
}

export function impossibleExpansions(book: Rulebook): Finding[] {
  return inForce(book)
    .filter(({ rules }) => !canAllMatch(rules))
    .map(({ key, rules }) => ({
      row: { section: 'expansions', key },
      message: whyNever(book, rules),
    }));
}
