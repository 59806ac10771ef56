import { byKey } from '../../server/collections.js';
import { fold } from '../../server/index.js';
import { costInt } from '../pricing/index.js';
import { mergedInto } from './merges.js';
import { tableOf, type Rulebook } from './rulebook.js';
import { provenance } from './sections/fields.js';
import { holds, valueOf } from './sections/index.js';
import type { ContentRow, Field, FieldKind, Section, SectionName } from './sections/index.js';
import { valueInWords } from './wording.js';

export interface Listing {
  /** Each must occur in the row's name or traits, or in the name of something it refers to. */
  words: readonly string[];
  /** Fields, and the values that they must have. */
  values: readonly (readonly [string, string])[];
  /** A merged duplicate stays only so that its key resolves. A filter by status still shows it. */
  hidesMerged?: boolean;
  sortBy?: string;
  direction?: 'asc' | 'desc';
}

/** The fields that say which row this is, in the order that lists are sorted by. */
export function namingFields({ fields, identity, addedFields }: Section): string[] {
  const order = ['fighterType', 'equipment', 'position', 'name', 'house'];
  return [...(identity ?? order.filter((name) => name in fields && !addedFields.includes(name)))];
}

export function searchedFields({ fields, builtIn, addedFields }: Section): string[] {
  const kinds: FieldKind[] = ['reference', 'category', 'traits'];
  const isOwnText = (name: string, kind: FieldKind) =>
    kind === 'text' && (addedFields.includes(name) || !(builtIn || name in provenance));
  return Object.entries(fields)
    .filter(([, { setByTool }]) => !setByTool)
    .filter(([name, { kind }]) => name === 'name' || kinds.includes(kind) || isOwnText(name, kind))
    .map(([name]) => name);
}

/** The rows of a section as the back office lists them. */
export function listSection(book: Rulebook, section: SectionName, listing: Listing): ContentRow[] {
  const description = book.sections.get(section);
  const { fields } = description;
  const described = (names: readonly string[]) =>
    [...new Set(names)].flatMap((name) => (fields[name] ? { name, field: fields[name] } : []));
  const words = listing.words.map(fold);
  const hidesMerged = listing.hidesMerged && !listing.values.some(([name]) => name === 'status');

  let rows = [...tableOf(book, section)].filter(
    (row) =>
      !(hidesMerged && mergedInto(row)) &&
      listing.values.every(([name, wanted]) => holds(row, name, wanted)),
  );
  for (const word of words) {
    const found = described(searchedFields(description)).map(({ name, field }) =>
      column(rows, name, (values) =>
        values.map((value) => searchText(book, field, value).includes(word)),
      ),
    );
    rows = rows.filter((_row, index) => found.some((hits) => hits[index]));
  }

  const ranks = described([listing.sortBy ?? '', ...namingFields(description)]).map(
    ({ name, field }) =>
      column(rows, name, (values) => ranksOf(values.map((value) => sortValue(book, field, value)))),
  );
  const sorted = sortByRanks(rows, ranks);
  if (listing.direction === 'desc') sorted.reverse();
  return words.length > 0 && fields.name ? exactNamesFirst(sorted, words.join(' ')) : sorted;
}

/**
 * Works something out from one field, for each row. `read` is given each value only once: tens of
 * thousands of list rows share a few hundred fighter types and weapons.
 */
function column<Result>(rows: ContentRow[], name: string, read: (values: unknown[]) => Result[]) {
  const values = rows.map((row) => valueOf(row, name));
  const distinct = [...new Set(values)];
  const results = new Map(read(distinct).map((result, index) => [distinct[index], result]));
  return values.map((value) => results.get(value));
}

function ranksOf(values: (string | number)[]): (number | undefined)[] {
  const ordered = [...new Set(values)].sort((one, other) => (one < other ? -1 : 1));
  const ranks = new Map(ordered.map((value, rank) => [value, rank]));
  return values.map((value) => ranks.get(value));
}

/** Keys break ties, so that every process puts a row on the same page. */
function sortByRanks(rows: ContentRow[], columns: (number | undefined)[][]): ContentRow[] {
  const places = rows.map((row, index) => ({ row, index }));
  places.sort((one, other) => {
    for (const ranks of columns) {
      const difference = (ranks[one.index] ?? 0) - (ranks[other.index] ?? 0);
      if (difference !== 0) return difference;
    }
    return byKey(one.row, other.row);
  });
  return places.map(({ row }) => row);
}

/** A picker shows only the first few rows, so a name typed in full must be among them. */
function exactNamesFirst(rows: ContentRow[], name: string): ContentRow[] {
  const namesakes = new Set(rows.filter((row) => fold(valueOf(row, 'name') as string) === name));
  return [...namesakes, ...rows.filter((row) => !namesakes.has(row))];
}

function searchText(book: Rulebook, field: Field, value: unknown): string {
  const isEmpty = !value || (Array.isArray(value) && value.length === 0);
  return isEmpty ? '' : fold(valueInWords(book, field, value));
}

function sortValue(book: Rulebook, field: Field, value: unknown): string | number {
  if (['cost', 'costText', 'integer'].includes(field.kind)) {
    return value === null ? -Infinity : costInt(value as number | string);
  }
  // So that "Mark 2" comes before "Mark 10".
  return searchText(book, field, value).replace(/\d+/g, (digits) => digits.padStart(8, '0'));
}
