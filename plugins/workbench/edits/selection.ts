import { z } from 'zod';
import { InvalidInput, searchWords, text } from '../../../server/index.js';
import { fields, listSection, rowOf } from '../../content/index.js';
import type { ContentRow, Rulebook, Section } from '../../content/index.js';
import { requireChosen } from './edit.js';

/** Rows of one section: those that were ticked, or all that match a list's search and filters. */
export const selectionSchema = z.strictObject({
  section: z.string(),
  keys: z.array(z.string()).refine(fields.isDistinct, 'The same row is listed twice.').optional(),
  matching: z
    .strictObject({
      search: text().optional(),
      filters: z.record(z.string(), text(1000)).default({}),
    })
    .optional(),
});

export type Selection = z.output<typeof selectionSchema>;

export function selectedRows(
  book: Rulebook,
  { section: name, keys, matching }: Selection,
): { section: Section; rows: ContentRow[] } {
  if (!book.sections.has(name)) throw InvalidInput.at('section', book.sections.noSuchSection(name));
  const section = book.sections.get(book.sections.require(name));
  if (keys && !matching) {
    const ids = keys.map((key) => ({ section: section.name, key }));
    for (const id of ids) requireChosen(book, id, 'keys');
    return { section, rows: ids.flatMap((id) => rowOf(book, id) ?? []) };
  }
  if (keys || !matching) throw InvalidInput.at('keys', 'Give either "keys" or "matching".');

  const values = Object.entries(matching.filters).filter(([, value]) => value !== '');
  const unknown = values.find(([field]) => !Object.hasOwn(section.fields, field));
  if (unknown) throw InvalidInput.at('matching', `There is no field "${unknown[0]}" to filter by.`);
  const words = searchWords(matching.search);
  return { section, rows: listSection(book, section.name, { words, values, hidesMerged: true }) };
}
