import type { Rulebook } from './rulebook.js';
import type { ContentRow, SectionName } from './sections/index.js';

/** The catalogue cost that an override takes the place of. Undefined for any other row. */
export function usualCost(book: Rulebook, section: SectionName, row: ContentRow) {
  return book.sections.get(section).usualCost?.(row, book);
}
