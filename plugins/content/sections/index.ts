import * as equipment from './equipment.js';
import * as expansions from './expansions.js';
import type { Field } from './fields.js';
import * as fighters from './fighters.js';
import type { SectionName } from './names.js';
import * as overrides from './overrides.js';
import type { ContentRow, Section } from './section.js';

export * from './names.js';
export type { Field, FieldKind } from './fields.js';
export type { ContentRow, Reach, Section } from './section.js';

const described = { ...fighters, ...equipment, ...overrides, ...expansions };

export type RowOf<Name extends SectionName> =
  (typeof described)[Name] extends Section<infer Row> ? Row : never;

export const SECTIONS: Readonly<Record<SectionName, Section>> = described;

/** Each section's fields that can mention other rows, by name. */
export const REFERRING_FIELDS = Object.fromEntries(
  Object.entries(SECTIONS).map(([section, { fields }]) => [
    section,
    Object.entries(fields).filter(([, field]) => field.references),
  ]),
) as Record<SectionName, [string, Field][]>;

/** For code that walks a section's fields, and so cannot name them in a type. */
export function valueOf(row: ContentRow, field: string): unknown {
  return (row as Record<string, unknown>)[field];
}

/** Whether a field is, or lists, the value that a filter spells out. A stat line never is. */
export function holds(row: ContentRow, field: string, wanted: string): boolean {
  const values = [valueOf(row, field)].flat();
  return values.some((value) => Object(value) !== value && String(value) === wanted);
}

export function isRequired({ schema }: Field): boolean {
  return !schema.safeParse(undefined).success;
}
