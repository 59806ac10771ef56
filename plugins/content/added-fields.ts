// Fields come and go with plugins, while tables, revisions and drafts keep a row as it was written.
// A value whose field has gone, or no longer takes it, travels with its row under `inactiveFields`,
// so that edits, drafts and reverts all keep it until the field is back.
import { isDeepStrictEqual } from 'node:util';
import {
  IN_PLAIN_WORDS,
  keyText,
  pathOf,
  problemsOf,
  within,
  type Problem,
} from '../../server/index.js';
import type { ContentChange, ContentWrite } from './change.js';
import type { Sections } from './registry.js';
import { rowOf, type Rulebook } from './rulebook.js';
import { defaultOf, valueOf, type ContentRow, type Section } from './sections/index.js';
import { keyOfRow } from './sections/section.js';

type Values = Record<string, unknown>;

const KEY = keyText();

const inactiveOf = (row: object | null) =>
  (row as { inactiveFields?: Values } | null)?.inactiveFields ?? {};

function withInactive(values: Values, inactiveFields: Values): ContentRow {
  const row = Object.keys(inactiveFields).length > 0 ? { ...values, inactiveFields } : values;
  return row as ContentRow;
}

export function withoutInactive<Row>(row: Row): Row {
  if (Object(row) !== row || !Object.hasOwn(row as object, 'inactiveFields')) return row;
  const { inactiveFields, ...rest } = row as Values;
  return rest as Row;
}

/** A row with the inactive values of another, in the place of its own. */
export const withInactiveOf = (row: ContentRow, source: ContentRow) =>
  withInactive(withoutInactive(row), inactiveOf(source));

const withoutNulls = (values: Values) =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value != null));

/** True of nearly every row, which then needs no work. */
function isPlain({ builtIn, addedFields, fields }: Section, row: ContentRow): boolean {
  if (!builtIn || addedFields.length > 0) return false;
  const names = Object.keys(fields);
  return Object.keys(row).length === names.length + 1 && names.every((name) => name in row);
}

/** A stored row, with just the fields that its section has now. */
export function readRow(section: Section, row: ContentRow): ContentRow {
  if (isPlain(section, row)) return row;
  const { key, ...given }: Values = withoutInactive(row);
  const inactive = { ...given, ...inactiveOf(row) };
  const values: Values = { key };
  for (const [name, field] of Object.entries(section.fields)) {
    const value = inactive[name];
    const read = field.column && value !== undefined ? undefined : field.schema.safeParse(value);
    values[name] = read?.error ? defaultOf(field) : read ? read.data : value;
    if (!read?.error || value == null) delete inactive[name];
  }
  return withInactive(values, inactive);
}

/** Every change that is read from the database goes through this. An absent section's are left out. */
export function readChanges<Change extends ContentChange>(
  sections: Sections,
  changes: readonly Change[],
): Change[] {
  return changes.flatMap((change) => {
    if (!sections.has(change.section)) return [];
    const read = (row: ContentRow | null) => row && readRow(sections.get(change.section), row);
    return { ...change, before: read(change.before), after: read(change.after) };
  });
}

/** What the row's `added_fields` column holds. */
export function addedValuesOf({ fields }: Section, row: ContentRow): Values {
  const values = Object.entries(row).filter(([name]) => fields[name] && !fields[name].column);
  return { ...withoutNulls(Object.fromEntries(values)), ...inactiveOf(row) };
}

/** An inactive value that only one side has is no difference: a write that lacks it keeps it. */
export function isSameRow(one: ContentRow | null, other: ContentRow | null): boolean {
  const others = inactiveOf(other);
  return (
    isDeepStrictEqual(withoutInactive(one), withoutInactive(other)) &&
    Object.entries(inactiveOf(one)).every(
      ([name, value]) => !(name in others) || isDeepStrictEqual(value, others[name]),
    )
  );
}

/** A writer that does not know of an added field leaves it as it is. */
function withAddedOf(stored: ContentRow | null, { addedFields }: Section, row: ContentRow): Values {
  const unstated = addedFields.filter((name) => valueOf(row, name) === undefined);
  const kept = stored ? unstated.map((name) => [name, valueOf(stored, name)] as const) : [];
  return { ...row, ...Object.fromEntries(kept) };
}

export function isUnchangedSince(section: Section, base: ContentRow, stored: ContentRow | null) {
  return isSameRow(readRow(section, withAddedOf(stored, section, base) as ContentRow), stored);
}

/**
 * The row that a write stores, or undefined if it has added to `problems`. It checks what `put`
 * cannot, which has no app to ask: added fields, and the rows of plugins' sections.
 */
export function rowToStore(book: Rulebook, write: ContentWrite, problems: Problem[]) {
  const { row, path = '' } = write;
  if (!book.sections.has(write.section)) {
    return void problems.push({ path, message: book.sections.noSuchSection(write.section) });
  }
  if (!row) return null;
  const section = book.sections.get(write.section);
  const stored = rowOf(book, { ...write, key: String(keyOfRow(section, row)) });
  const inactive = withoutNulls({ ...inactiveOf(stored), ...inactiveOf(row) });
  if (isPlain(section, row)) return withInactive(row, inactive);

  const { key, ...given } = withoutInactive(withAddedOf(stored, section, row));
  const faults: Problem[] = Object.keys(given)
    .filter((name) => !Object.hasOwn(section.fields, name))
    .map((name) => ({ path: pathOf(name), message: 'There is no such field.' }));
  const values: Values = { key };
  for (const [name, field] of Object.entries(section.fields)) {
    const isKept = stored && isDeepStrictEqual(given[name], valueOf(stored, name));
    const isChecked = section.builtIn && field.column && name in given;
    const read =
      isKept || isChecked ? undefined : field.schema.safeParse(given[name], IN_PLAIN_WORDS);
    values[name] = read ? read.data : given[name];
    if (read?.error) faults.push(...problemsOf(read.error, name));
    if (!isKept) delete inactive[name];
  }
  if (!section.builtIn && faults.length === 0) {
    values.key = keyOfRow(section, values);
    const error = section.identity ? undefined : KEY.safeParse(key).error;
    faults.push(
      ...(error ? problemsOf(error, 'key') : (section.check?.(values as ContentRow) ?? [])),
    );
  }
  problems.push(...within(path, faults));
  return faults.length > 0 ? undefined : withInactive(values, inactive);
}
