import type { ContentChange } from './change.js';
import { SECTIONS, valueOf, type ContentRow, type SectionName } from './sections/index.js';

/**
 * A row with the default of each field that it lacks. Revisions and drafts keep a row as it was
 * written, and a plugin may build its own, so one can be older than a field of its section.
 */
export function withDefaults(section: SectionName, row: ContentRow | null): ContentRow | null {
  const { fields } = SECTIONS[section];
  if (!row || Object.keys(fields).every((name) => name in row)) return row;
  const values = Object.entries(fields).map(([name, { schema }]) => [
    name,
    name in row ? valueOf(row, name) : schema.safeParse(undefined).data,
  ]);
  return { key: row.key, ...Object.fromEntries(values) } as ContentRow;
}

/** Every change that is read from the database goes through this. */
export function changeWithDefaults<Change extends ContentChange>(change: Change): Change {
  const { section, before, after } = change;
  return { ...change, before: withDefaults(section, before), after: withDefaults(section, after) };
}
