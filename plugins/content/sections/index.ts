import { z } from 'zod';
import type { Field } from './fields.js';
import type { ContentRow } from './section.js';

export type { RowOf } from './built-in.js';
export type { Field, FieldKind } from './fields.js';
export * from './names.js';
export type { PlainField } from './plain-fields.js';
export type { ContentRow, Fields, GivenFields, Reach, Statement } from './section.js';
export type { RowIn, Section, SectionDefinition } from './section.js';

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

/** The value of a field that was left out. Null if the field is required. */
export function defaultOf({ schema }: Field): unknown {
  return schema.safeParse(undefined).data ?? null;
}

export function isNullable({ schema }: Pick<Field, 'schema'>): boolean {
  return schema.safeParse(null).data === null;
}

/** For an input that changes some fields: one that is left out stays undefined. */
export function withoutDefault({ schema }: Field): z.ZodType {
  const hasDefault = schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault;
  return (hasDefault ? (schema.unwrap() as z.ZodType) : schema).optional();
}

export const isActive = ({ status }: { status: string }) => status === 'active';
