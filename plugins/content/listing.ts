import { fold } from '../../server/index.js';
import { costInt } from '../pricing/index.js';
import { tableOf, type Rulebook } from './rulebook.js';
import { SECTIONS, valueOf } from './sections/index.js';
import type { ContentRow, Field, FieldKind, SectionName } from './sections/index.js';
import { valueInWords } from './wording.js';

export interface Listing {
  /** Each must occur in the row's name or traits, or in the name of something it refers to. */
  words: readonly string[];
  /** Fields, and the values that they must have. */
  values: readonly (readonly [string, string])[];
  sortBy?: string;
  direction?: 'asc' | 'desc';
}

/** The fields that say which row this is, in the order that lists are sorted by. */
export function namingFields(section: SectionName): string[] {
  const { fields, identity } = SECTIONS[section];
  const order = ['fighterType', 'equipment', 'position', 'name', 'house'];
  return [...(identity ?? order.filter((name) => name in fields))];
}

export function searchedFields(section: SectionName): string[] {
  const kinds: FieldKind[] = ['reference', 'category', 'traits'];
  return Object.entries(SECTIONS[section].fields)
    .filter(([name, { kind }]) => name === 'name' || kinds.includes(kind))
    .map(([name]) => name);
}

/** The rows of a section as the back office lists them. */
export function listSection(book: Rulebook, section: SectionName, listing: Listing): ContentRow[] {
  const { fields } = SECTIONS[section];
  const words = listing.words.map(fold);
  const phrase = words.join(' ');
  const readers = (names: string[], read: typeof searchText | typeof sortValue) =>
    names.flatMap((name) => {
      const field = fields[name];
      return field ? oncePerValue(name, (value) => read(book, field, value)) : [];
    });

  const texts = readers(searchedFields(section), searchText);
  const rows = [...tableOf(book, section)].filter(
    (row) =>
      listing.values.every(([name, wanted]) => String(valueOf(row, name)) === wanted) &&
      words.every((word) => texts.some((textOf) => String(textOf(row)).includes(word))),
  );

  // A picker shows only the first few, so a name typed in full must be among them.
  const [nameOf] = phrase ? readers(['name'], searchText) : [];
  const sign = listing.direction === 'desc' ? -1 : 1;
  const columns = [
    ...(nameOf ? [(row: ContentRow) => (nameOf(row) === phrase ? -sign : 0)] : []),
    ...readers([...new Set([listing.sortBy ?? '', ...namingFields(section)])], sortValue),
    (row: ContentRow) => row.key,
  ];
  return rows
    .map((row) => ({ row, place: columns.map((column) => column(row)) }))
    .sort((one, other) => sign * compare(one.place, other.place))
    .map(({ row }) => row);
}

/** Tens of thousands of list rows share a few hundred fighter types and weapons. */
function oncePerValue<Result>(name: string, read: (value: unknown) => Result) {
  const results = new Map<unknown, Result>();
  return (row: ContentRow): Result => {
    const value = valueOf(row, name);
    const result = results.get(value) ?? read(value);
    results.set(value, result);
    return result;
  };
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

function compare(one: (string | number)[], other: (string | number)[]): number {
  const at = one.findIndex((value, index) => value !== other[index]);
  if (at < 0) return 0;
  return (one[at] ?? 0) < (other[at] ?? 0) ? -1 : 1;
}
