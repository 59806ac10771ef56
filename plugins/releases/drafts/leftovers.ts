import { z } from 'zod';
import { counted, type Reader } from '../../../server/index.js';
import {
  referrersOf,
  rowOf,
  tableUsage,
  tableUsageInWords,
  titleOf,
  valueOf,
} from '../../content/index.js';
import type { ContentChange, ContentRow, RowId, RowOf, Rulebook } from '../../content/index.js';
import { isWithdrawn } from '../../pricing/index.js';
import { findHolders } from '../../rosters/index.js';

const REFERRERS_NAMED = 3;

export const leftoverSchema = z.object({
  section: z.string(),
  key: z.string(),
  value: z.string().nullable().describe('The key of an attribute’s value, if only that stays.'),
  title: z.string(),
  label: z.string().describe('What kind of row it is.'),
  stays: z.enum(['withdrawn', 'retired', 'active']),
  reason: z.string(),
  effect: z.string().describe('Whom it still counts for.'),
  rosters: z.int().describe('How many rosters hold it now.'),
  examples: z.array(z.object({ key: z.string(), name: z.string() })),
});

export type LeftoverView = z.output<typeof leftoverSchema>;

/** Something that a release added, and that is still there after its revert. */
export interface Leftover extends RowId {
  readonly row: ContentRow;
  readonly value?: RowOf<'attributes'>['values'][number];
}

const valuesOf = (row: ContentRow | null) => (row as RowOf<'attributes'> | null)?.values ?? [];

/** `book` is the rulebook as the revert leaves it. */
export function leftoversOf(book: Rulebook, reverted: readonly ContentChange[]): Leftover[] {
  return reverted.flatMap(({ section, key, before, after }): Leftover[] => {
    const row = rowOf(book, { section, key });
    if (!row) return [];
    if (!before) return [{ section, key, row }];
    if (section !== 'attributes') return [];
    const [old, added] = [before, after].map(
      (side) => new Set(valuesOf(side).map((value) => value.key)),
    );
    return valuesOf(row)
      .filter((value) => added?.has(value.key) && !old?.has(value.key))
      .map((value) => ({ section, key, row, value }));
  });
}

function effectOf({ section, row, value }: Leftover): string {
  if (value) return 'A value cannot be retired, so others can still choose it.';
  if (row.status === 'active') return 'It stays in force for everyone.';
  if (valueOf(row, 'withdrawn') === false) {
    return section === 'upgrades'
      ? 'It still counts in every ladder that reaches above it. Mark it as withdrawn to end that.'
      : 'Fighters who were hired before keep it. Mark it as withdrawn to end that.';
  }
  if (section === 'upgrades') return 'It counts only for those who chose this very upgrade.';
  if (section === 'defaultAssignments') return 'Only fighters who converted it keep it.';
  return 'Those who hold it keep it, and nobody else can take it.';
}

function reasonFor(book: Rulebook, leftover: Leftover, rosters: number, tables: string): string {
  const referrers = leftover.value ? [] : referrersOf(book, leftover);
  const named = referrers
    .slice(0, REFERRERS_NAMED)
    .map((referrer) => `“${titleOf(book, referrer)}”`);
  if (referrers.length > named.length)
    named.push(counted(referrers.length - named.length, 'other row'));
  const how = leftover.section === 'defaultAssignments' ? 'Converted or disabled' : 'Held';
  const reasons = [
    rosters > 0 && `${how} by ${counted(rosters, 'roster')}.`,
    named.length > 0 && `Used by ${named.join('; ')}.`,
    tables && `Used by ${tables}.`,
  ];
  return reasons.filter(Boolean).join(' ') || 'Nothing uses it now, so it can be deleted.';
}

export async function leftoverView(
  reader: Reader,
  book: Rulebook,
  leftover: Leftover,
): Promise<LeftoverView> {
  const { section, key, row, value } = leftover;
  const values = (value ? [value] : valuesOf(row)).map((each) => each.key);
  const holders = await (section === 'attributes'
    ? findHolders(reader, book, 'values', values)
    : findHolders(reader, book, section, [key]));
  const tables = value ? [] : await tableUsage(reader, book.sections, leftover);
  const title = titleOf(book, leftover);
  return {
    section,
    key,
    value: value?.key ?? null,
    title: value ? `${title}: ${value.name}` : title,
    label: book.sections.get(section).label,
    stays: isWithdrawn(row) ? 'withdrawn' : row.status,
    reason: reasonFor(book, leftover, holders.rosters, tableUsageInWords(tables)),
    effect: effectOf(leftover),
    ...holders,
  };
}
