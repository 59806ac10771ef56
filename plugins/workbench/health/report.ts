import { referrersOf, tableOf, titleOf } from '../../content/index.js';
import type { RowId, Rulebook } from '../../content/index.js';
import { addedTo } from './added.js';
import { impossibleExpansions, overlappingExpansions } from './expansions.js';
import type { Finding } from './finding.js';
import { identicalLists } from './identical-lists.js';
import { losingOverrides } from './losing-overrides.js';
import { nearDuplicates } from './near-duplicates.js';

function costText(book: Rulebook): Finding[] {
  return [...book.equipment]
    .filter(({ status, cost }) => status === 'active' && typeof cost === 'string')
    .map(({ key, cost }) => ({
      row: { section: 'equipment', key },
      message: cost === '' ? 'Its cost is empty.' : `Its cost is “${cost}”.`,
    }));
}

function pointingAtRetired(book: Rulebook): Finding[] {
  const retired = book.sections.names.flatMap((section) =>
    [...tableOf(book, section)]
      .filter(({ status }) => status === 'retired')
      .map(({ key }) => ({ section, key })),
  );
  return retired.flatMap((other) =>
    referrersOf(book, other)
      .filter(({ row }) => row.status === 'active')
      .map(({ section, key }) => ({
        row: { section, key },
        other,
        message: `${titleOf(book, other)} is retired.`,
      })),
  );
}

const CHECKS = [
  {
    name: 'losing',
    label: 'Prices that never apply',
    advice: 'Remove the price, or change what comes before it.',
    find: losingOverrides,
  },
  {
    name: 'impossible',
    label: 'Expansions that can never apply',
    advice: 'Give it rules that some fighter can meet, or retire it.',
    find: impossibleExpansions,
  },
  {
    name: 'overlapping',
    label: 'Overlapping expansions',
    advice: 'The lowest price wins. If that is not what the book says, narrow the rules.',
    find: overlappingExpansions,
  },
  {
    name: 'costText',
    label: 'Costs that are not numbers',
    advice: 'It counts as 0, unless a list, an expansion or a roster prices it.',
    find: costText,
  },
  {
    name: 'retired',
    label: 'In use, but naming something retired',
    advice:
      'Retire the row too, or point it elsewhere. Rosters that hold the thing may still use its price.',
    find: pointingAtRetired,
  },
  {
    name: 'duplicates',
    label: 'Names that are nearly the same',
    advice: 'If they are one thing, merge them or delete one. If not, rename one or dismiss this.',
    find: nearDuplicates,
  },
  {
    name: 'identical',
    label: 'Fighter types with identical lists',
    advice:
      'Make them one shared list, so that a price is corrected once. No roster’s cost changes.',
    find: identicalLists,
  },
] as const;

export interface NamedRow extends RowId {
  title: string;
  kind: string;
}

export interface CheckResult {
  name: string;
  label: string;
  advice: string;
  count: number;
  /** The first of them. */
  findings: (Omit<Finding, 'row' | 'other'> & { row: NamedRow; other?: NamedRow })[];
}

/**
 * Runs every check, once for each rulebook however often it is asked. With `earlier`, it gives only
 * the findings which that rulebook does not have.
 */
export function healthChecker() {
  const known = new WeakMap<Rulebook, Finding[][]>();
  function findingsIn(book: Rulebook): Finding[][] {
    const found = known.get(book) ?? CHECKS.map(({ find }) => find(book));
    known.set(book, found);
    return found;
  }
  return (book: Rulebook, limit: number, earlier?: Rulebook): CheckResult[] => {
    const found = findingsIn(book).map((findings, index) =>
      earlier ? addedTo(findingsIn(earlier)[index] ?? [], findings) : findings,
    );
    const named = (id: RowId) => ({
      ...id,
      title: titleOf(book, id),
      kind: book.sections.get(id.section).label,
    });
    return CHECKS.map(({ name, label, advice }, index) => {
      const all = found[index] ?? [];
      const findings = all.slice(0, limit).map(({ row, other, ...finding }) => ({
        ...finding,
        row: named(row),
        other: other && named(other),
      }));
      return { name, label, advice, count: all.length, findings };
    });
  };
}
