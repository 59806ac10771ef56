import { pathOf } from '../../../server/index.js';
import * as equipment from './equipment.js';
import * as expansions from './expansions.js';
import type { Field } from './fields.js';
import * as fighters from './fighters.js';
import type { RowId, SectionName } from './names.js';
import * as overrides from './overrides.js';
import type { ContentRow, Section } from './section.js';

export * from './names.js';
export type { Field, FieldKind } from './fields.js';
export type { ContentRow, Reach, Section } from './section.js';

const described = { ...fighters, ...equipment, ...overrides, ...expansions };

export type RowOf<Name extends SectionName> =
  (typeof described)[Name] extends Section<infer Row> ? Row : never;

export const SECTIONS: Readonly<Record<SectionName, Section>> = described;

/** For code that walks a section's fields, and so cannot name them in a type. */
export function valueOf(row: ContentRow, field: string): unknown {
  return (row as Record<string, unknown>)[field];
}

export function isRequired({ schema }: Field): boolean {
  return !schema.safeParse(undefined).success;
}

/** Every row that this row mentions, and where. */
export function referencesOf(section: SectionName, row: ContentRow): (RowId & { path: string })[] {
  return Object.entries(SECTIONS[section].fields).flatMap(([name, field]) =>
    (field.references?.(valueOf(row, name)) ?? []).map(({ at, ...target }) => ({
      ...target,
      path: pathOf(name, ...at),
    })),
  );
}
