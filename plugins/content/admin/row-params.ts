import type { RowParams } from '../forms/views.js';
import { hintOf } from '../hint.js';
import type { Rulebook } from '../rulebook.js';
import { valueOf } from '../sections/index.js';
import type { ContentRow, SectionName } from '../sections/index.js';
import { titleOfRow } from '../titles.js';
import { usualCost } from '../usual-cost.js';
import { valueInWords } from '../wording.js';

/** What a row's pages show besides the row. */
export function shownParams(
  book: Rulebook,
  section: SectionName,
  row: ContentRow,
): Partial<RowParams> {
  const description = book.sections.get(section);
  const words = Object.fromEntries(
    Object.entries(description.fields)
      .filter(([name, { kind }]) => kind === 'expansionRules' || !isEmpty(valueOf(row, name)))
      .map(([name, field]) => [name, valueInWords(book, field, valueOf(row, name))]),
  );
  const usual = usualCost(book, section, row);
  return {
    words,
    inWords: description.inWords?.(row, book),
    title: titleOfRow(book, section, row),
    hint: hintOf(book, section, row),
    usualCost: usual === undefined ? null : book.currency.display(usual),
    warnings: description.warn?.(row, book) ?? [],
  };
}

const isEmpty = (value: unknown) =>
  value === null || value === '' || (typeof value === 'object' && Object.keys(value).length === 0);
