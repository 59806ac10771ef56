import { pathOf, type Problem } from '../../../server/index.js';
import { rowOf, type Rulebook } from '../rulebook.js';
import { valueOf } from '../sections/index.js';
import type { ContentRow, RowId, SectionName } from '../sections/index.js';
import { titleOf } from '../titles.js';

export function noSuchRow(book: Rulebook, { section, key }: RowId): string {
  return `There is no ${book.sections.get(section).label.toLowerCase()} "${key}".`;
}

/** Refuses a profile or upgrade that is used with other equipment than its own. */
export function foreignPart(
  book: Rulebook,
  part: { section: 'weaponProfiles' | 'upgrades'; key: string },
  equipment: string,
  path: string,
): Problem[] {
  const owner = book[part.section].get(part.key)?.equipment;
  if (owner === undefined || owner === equipment) return [];
  const holder = titleOf(book, { section: 'equipment', key: equipment });
  return [{ path, message: `${titleOf(book, part)} does not belong to ${holder}.` }];
}

export function foreignProfile(
  book: Rulebook,
  key: string | null | undefined,
  on = '',
  path: string,
) {
  return key ? foreignPart(book, { section: 'weaponProfiles', key }, on, path) : [];
}

export function missingReferences(book: Rulebook, section: SectionName, row: ContentRow) {
  const problems: Problem[] = [];
  for (const [name, field] of Object.entries(book.sections.get(section).fields)) {
    for (const target of field.references?.(valueOf(row, name)) ?? []) {
      if (rowOf(book, target)) continue;
      problems.push({ path: pathOf(name, ...target.at), message: noSuchRow(book, target) });
    }
  }
  return problems;
}

export function disagreements(book: Rulebook, section: SectionName, row: ContentRow): Problem[] {
  return book.sections.get(section).checkAgainst?.(row, book) ?? [];
}
