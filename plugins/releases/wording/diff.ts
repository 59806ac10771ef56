import { z } from 'zod';
import { anyRowSchema, fieldChanges, titleOfChange } from '../../content/index.js';
import type { ContentChange, FieldChange, Rulebook, Sections } from '../../content/index.js';
import { flagsOf } from './flags.js';
import { pricesOf, type RowPrice } from './prices.js';

export const diffSchema = (sections: Sections) =>
  z.object({
    section: z.string(),
    key: z.string(),
    label: z.string().describe('What a row of its section is called.'),
    title: z.string(),
    kind: z.enum(['created', 'updated', 'deleted', 'retired', 'restored']),
    before: anyRowSchema(sections).nullable(),
    after: anyRowSchema(sections).nullable(),
    fields: z
      .array(
        z.object({
          field: z.string(),
          label: z.string(),
          before: z.string().nullable(),
          after: z.string().nullable(),
        }),
      )
      .describe('The fields that differ, in words.'),
    flags: z.array(z.string()).describe('What is unusual about it.'),
  });

export type Diff = z.output<ReturnType<typeof diffSchema>>;

export function kindOf({ before, after }: ContentChange): Diff['kind'] {
  if (!before) return 'created';
  if (!after) return 'deleted';
  if (before.status === after.status) return 'updated';
  return after.status === 'retired' ? 'retired' : 'restored';
}

export const priceInWords = (book: Rulebook, cost: RowPrice['cost'] | undefined) =>
  cost === undefined
    ? 'not listed'
    : cost === null
      ? 'the usual price'
      : book.currency.display(cost);

/** An expansion can list hundreds of items, so each one that differs is a line of its own. */
function itemChanges(book: Rulebook, { section, before, after }: ContentChange): FieldChange[] {
  const [earlier, later] = [pricesOf(book, section, before), pricesOf(book, section, after)];
  return [...new Map([...earlier, ...later])]
    .filter(([name]) => earlier.get(name)?.cost !== later.get(name)?.cost)
    .map(([name, { item = '' }]) => ({
      field: 'items',
      label: item,
      before: before && priceInWords(book, earlier.get(name)?.cost),
      after: after && priceInWords(book, later.get(name)?.cost),
    }));
}

export function fieldsInWords(book: Rulebook, change: ContentChange): FieldChange[] {
  return fieldChanges(book, change).flatMap((field) =>
    change.section === 'expansions' && field.field === 'items' ? itemChanges(book, change) : field,
  );
}

export function diffOf(book: Rulebook, change: ContentChange): Diff {
  const { section, key, before, after } = change;
  return {
    section,
    key,
    label: book.sections.get(section).label,
    title: titleOfChange(book, change),
    kind: kindOf(change),
    before,
    after,
    fields: fieldsInWords(book, change),
    flags: flagsOf(book, change),
  };
}
