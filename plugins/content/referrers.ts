import { groupBy, type Table } from '../../server/collections.js';
import type { Sections } from './registry.js';
import { tableOf, type Rulebook } from './rulebook.js';
import { rowIdText, valueOf } from './sections/index.js';
import type { ContentRow, Field, RowId, SectionName } from './sections/index.js';

type Finder = (table: Table<ContentRow>, target: RowId) => readonly ContentRow[];

/** Finds the rows that mention a target in one field, through an index that the table keeps. */
function finderFor(name: string, field: Field): Finder {
  if (field.kind === 'reference') return (table, { key }) => table.where(name as 'key', key);
  const index = (table: Table<ContentRow>) => {
    const mentions = [...table].flatMap((row) =>
      (field.references?.(valueOf(row, name)) ?? []).map((target) => ({ target, row })),
    );
    return groupBy(mentions, ({ target }) => rowIdText(target));
  };
  return (table, target) =>
    (table.derive(index).get(rowIdText(target)) ?? []).map(({ row }) => row);
}

const findersOf = (sections: Sections) =>
  sections.all.flatMap(({ name: section, fields }) =>
    Object.entries(fields)
      .filter(([, field]) => field.references)
      .map(([name, field]) => ({ section, target: field.target, find: finderFor(name, field) })),
  );

/** The content that refers to a row: the one source of "where used" and of delete protection. */
export function referrersOf(
  book: Rulebook,
  id: RowId,
  among: readonly SectionName[] = book.sections.names,
): (RowId & { row: ContentRow })[] {
  const finders = book.sections
    .derive(findersOf)
    .filter(({ section, target = id.section }) => target === id.section && among.includes(section));
  const found = finders.flatMap(({ section, find }) =>
    find(tableOf(book, section), id).map((row) => ({ section, key: row.key, row })),
  );
  // A row may mention another twice, in one field or in two.
  return [...new Map(found.map((referrer) => [referrer.row, referrer])).values()];
}
