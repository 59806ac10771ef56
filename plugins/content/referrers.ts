import { groupBy, type Table } from '../pricing/index.js';
import { tableOf, type Rulebook } from './rulebook.js';
import { referencesOf, rowIdText, SECTION_NAMES, SECTIONS } from './sections/index.js';
import type { ContentRow, RowId, SectionName } from './sections/index.js';

const SOURCES = SECTION_NAMES.map((section) => ({
  section,
  mayReferTo: (target: SectionName) =>
    Object.values(SECTIONS[section].fields).some(
      (field) => field.references && (field.target ?? target) === target,
    ),
  index: (table: Table<ContentRow>) =>
    groupBy(
      [...table].flatMap((row) =>
        [...new Set(referencesOf(section, row).map(rowIdText))].map((target) => ({ target, row })),
      ),
      ({ target }) => target,
    ),
}));

/** The content that refers to a row: the one index behind "where used" and delete protection. */
export function referrersOf(book: Rulebook, target: RowId): (RowId & { row: ContentRow })[] {
  return SOURCES.filter(({ mayReferTo }) => mayReferTo(target.section)).flatMap(
    ({ section, index }) => {
      const referrers = tableOf(book, section).derive(index).get(rowIdText(target)) ?? [];
      return referrers.map(({ row }) => ({ section, key: row.key, row }));
    },
  );
}
