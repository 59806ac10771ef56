import { rowOf, type Rulebook } from './rulebook.js';
import { valueOf, type ContentRow, type RowId, type SectionName } from './sections/index.js';

/** A row in the curator's words, such as "Long rifle for Scout". It need not be in the book. */
export function titleOfRow(book: Rulebook, name: SectionName, row: ContentRow): string {
  const section = book.sections.get(name);
  const titleOfOther = (target: string, key: string) =>
    titleOf(book, { section: target as SectionName, key });
  if (section.title) return section.title(row, titleOfOther);
  const parts = (section.identity ?? []).flatMap((field) => {
    const key = valueOf(row, field) as string | null;
    return key ? titleOfOther(section.fields[field]?.target ?? name, key) : [];
  });
  return (valueOf(row, 'name') as string | undefined) ?? (parts.join(': ') || row.key);
}

/** The key stands in for a row that the book does not hold. */
export function titleOf(book: Rulebook, id: RowId): string {
  const row = rowOf(book, id);
  return row ? titleOfRow(book, id.section, row) : id.key;
}
