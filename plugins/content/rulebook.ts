import { byKey, groupBy, type Table } from '../../server/collections.js';
import type { Currency } from '../pricing/index.js';
import type { AppRules } from './price-rules/app-rules.js';
import type { Sections } from './registry.js';
import type { ContentRow, RowId, RowOf, SectionName } from './sections/index.js';

/** A row as it should be. Null deletes it. */
export interface RowState extends RowId {
  readonly row: ContentRow | null;
}

export interface ContentVersion {
  readonly version: number;
  /**
   * Tells versions with the same number apart: a database that a host has put back to an earlier
   * moment gives its numbers out again. Null before the first version.
   */
  readonly stamp: string | null;
}

export const sameVersion = (one: ContentVersion, other: ContentVersion) =>
  one.version === other.version && one.stamp === other.stamp;

/**
 * All content at one version, in memory and immutable. It is also the price book. One that is
 * derived from another, by an overlay or a rewind, keeps that one's stamp.
 */
export interface Rulebook extends ContentVersion, BuiltInTables {
  /** The app's sections. The rows of each are the member of its name. */
  readonly sections: Sections;
  readonly priceRules: AppRules;
  readonly currency: Currency;
}

type BuiltInTables = { readonly [Name in SectionName]: Table<RowOf<Name>> };

/** A section's rows, for code that treats all sections alike. */
export function tableOf(book: Rulebook, section: SectionName): Table<ContentRow> {
  return book[section] as Table<ContentRow>;
}

const inKeyOrder = (table: Table<ContentRow>) => [...table].sort(byKey);

export const rowsInKeyOrder = (book: Rulebook, section: SectionName): readonly ContentRow[] =>
  tableOf(book, section).derive(inKeyOrder);

export function rowOf(book: Rulebook, { section, key }: RowId): ContentRow | null {
  return tableOf(book, section).get(key) ?? null;
}

/** The rulebook with changes laid over it. Untouched sections, and their indexes, are shared. */
export function overlay(
  book: Rulebook,
  states: readonly RowState[],
  version = book.version,
): Rulebook {
  const tables = [...groupBy(states, ({ section }) => section)].map(([section, changed]) => [
    section,
    tableOf(book, section).with(changed),
  ]);
  return { ...book, version, ...Object.fromEntries(tables) } as Rulebook;
}

function indexValues(attributes: Rulebook['attributes']) {
  const values = [...attributes].flatMap((attribute) =>
    attribute.values.map((value) => ({ ...value, attribute })),
  );
  return groupBy(values, ({ key }) => key);
}

/** The attribute values with this key. A valid rulebook has at most one. */
export function attributeValues(book: Rulebook, key: string) {
  return book.attributes.derive(indexValues).get(key) ?? [];
}
