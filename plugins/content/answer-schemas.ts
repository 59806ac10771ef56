// What the API's answers hold, for the OpenAPI document. A field's own schema says what it takes.
import { z } from 'zod';
import { capitalised, named, problemSchema } from '../../server/index.js';
import type { Sections } from './registry.js';
import { isNullable } from './sections/index.js';
import type { Field, FieldKind, Fields, Section } from './sections/index.js';

const texts = z.array(z.string());
const key = z.string().optional();

const rule = named(
  'Rule',
  z.object({
    house: key,
    fighterCategories: texts.optional(),
    attribute: key,
    values: texts.optional(),
  }),
);

const VALUES: Record<Exclude<FieldKind, 'choice'>, z.ZodType> = {
  text: z.string(),
  longText: z.string(),
  url: z.string(),
  expression: z.string(),
  category: z.string(),
  reference: z.string(),
  integer: z.int(),
  cost: z.int(),
  costText: z.union([z.int(), z.string()]),
  boolean: z.boolean(),
  categories: texts,
  references: texts,
  traits: texts,
  stats: z.record(z.string(), z.string()),
  attributeValues: z.array(z.object({ key: z.string(), name: z.string() })),
  expansionRules: z.array(rule),
  expansionItems: z.array(
    z.object({ equipment: key, weaponProfile: key, accessory: key, cost: z.int().nullable() }),
  ),
};

function valueSchema(field: Field): z.ZodType {
  const { kind, choices = {}, label, target, help } = field;
  const value = kind === 'choice' ? z.enum(Object.keys(choices)) : VALUES[kind];
  const words = [target ? `${label}, by key in \`${target}\`.` : `${label}.`, help];
  return (isNullable(field) ? value.nullable() : value).describe(words.filter(Boolean).join(' '));
}

/** The members that these fields give an answer. */
export const answerShape = (fields: Fields): Record<string, z.ZodType> =>
  Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, valueSchema(field)]));

function rowSchemas(sections: Sections) {
  const notes = z.string().nullish().describe('For staff. `GET /rulebook` leaves them out.');
  const schemaOf = (section: Section) =>
    named(
      `${capitalised(section.name)}Row`,
      z.object({ key: z.string(), ...answerShape(section.fields), notes }).describe(section.about),
    ) as z.ZodType<{ key: string } & Record<string, unknown>>;
  const bySection = new Map(sections.all.map((section) => [section, schemaOf(section)]));
  return { bySection, any: named('Row', z.union([...bySection.values()])) };
}

/** A whole row of one section. */
export const rowAnswerSchema = (sections: Sections, section: Section): z.ZodType =>
  z.lazy(() => sections.derive(rowSchemas).bySection.get(section) ?? z.never());

/** A whole row of any section. It can be built into a route before plugins have been read. */
export const anyRowSchema = (sections: Sections) => z.lazy(() => sections.derive(rowSchemas).any);

export const saveResultSchema = z.object({
  created: z.int(),
  updated: z.int(),
  deleted: z.int(),
  unchanged: z.int(),
  warnings: z.array(problemSchema),
  repricing: z.int().describe('How many rosters are being repriced.'),
  version: z.int().nullable().describe('The content version that it made, if it changed any.'),
  draft: z
    .object({ id: z.int(), name: z.string(), import: z.int().optional() })
    .optional()
    .describe('The draft that took the changes. They are not live.'),
});
