import { z } from 'zod';
import { keyText, nameText, text } from '../../../server/index.js';
import * as fields from './fields.js';
import type { Field } from './fields.js';
import type { SectionName } from './names.js';

const MAX_INTEGER = 1_000_000_000;

const common = {
  label: nameText(),
  help: text(1000).optional(),
  /** It cannot be left empty. */
  required: z.boolean().optional(),
  /** A section's form asks for it only while each choice named here has one of its values. */
  askedWhen: z.record(z.string(), z.array(z.string()).readonly()).optional(),
};

const described = <Type extends string, Shape extends z.ZodRawShape>(type: Type, shape: Shape) =>
  z.strictObject({ type: z.literal(type), ...common, ...shape });

const textual = { default: z.string().optional() };
const numeric = { default: z.int().optional(), min: z.int().optional(), max: z.int().optional() };
const target = { section: z.string('Name the section that it refers to.') };

const FORMS = [
  described('text', textual),
  described('longText', textual),
  described('url', textual),
  described('textList', {
    suggestions: z.strictObject({ ...target, field: z.string() }).optional(),
  }),
  described('integer', numeric),
  described('cost', numeric),
  described('boolean', { default: z.boolean().optional() }),
  described('choice', {
    ...textual,
    choices: z
      .union(
        [z.array(nameText()).readonly(), z.record(nameText(), nameText())],
        'List the values, or give each its label: { value: "Label" }.',
      )
      .refine((choices) => Object.keys(choices).length > 0, 'Give at least one choice.'),
  }),
  described('fighterCategory', {}),
  described('fighterCategories', {}),
  described('reference', target),
  described('references', target),
  described('rules', { whenEmpty: nameText().optional() }),
] as const;

export const plainFieldSchema = z.discriminatedUnion(
  'type',
  FORMS,
  `Use one of these types: ${FORMS.map(({ shape }) => shape.type.value).join(', ')}.`,
);

/** A field as data, such as `{ type: 'integer', label: 'Weight' }`. */
export type PlainField = z.input<typeof plainFieldSchema>;

interface ValueTypes {
  integer: number;
  cost: number;
  boolean: boolean;
  textList: string[];
  fighterCategories: string[];
  references: string[];
  rules: typeof fields.rules extends Field<infer Rules> ? Rules : never;
}

type Filled<Plain extends PlainField> = Plain extends { choices: infer Choices }
  ? Choices extends readonly (infer Choice)[]
    ? Choice
    : keyof Choices & string
  : Plain['type'] extends keyof ValueTypes
    ? ValueTypes[Plain['type']]
    : string;

type NeverNull =
  | { required: true }
  | { default: unknown }
  | { type: 'cost' | 'boolean' | 'textList' | 'fighterCategories' | 'references' | 'rules' };

/** What a row holds in a field. */
export type ValueOf<Described> =
  Described extends Field<infer Value>
    ? Value
    : Described extends PlainField
      ? Filled<Described> | (Described extends NeverNull ? never : null)
      : never;

const REQUIRED = 'This is required.';

const bounded = (schema: z.ZodInt, min: number, max: number) =>
  schema.min(min, `This must be at least ${min}.`).max(max, `This must be at most ${max}.`);

/** Nothing else is safe to make a link of. */
const webAddress = () =>
  text(2000).refine(
    (address) => /^https?:\/\/\S+$/i.test(address) && URL.canParse(address),
    'Give a web address that starts with https:// or http://.',
  );

/** The field for a value that is there. */
function filled(plain: PlainField): Omit<Field, 'label'> {
  switch (plain.type) {
    case 'text':
      return { kind: 'text', schema: fields.numberAsText(text()) };
    case 'longText':
      return { kind: 'longText', schema: fields.numberAsText(text(10_000)) };
    case 'url':
      return { kind: 'url', schema: webAddress() };
    case 'textList':
      return { kind: 'traits', schema: fields.textListSchema(), suggestions: plain.suggestions };
    case 'integer': {
      const { min = -MAX_INTEGER, max = MAX_INTEGER } = plain;
      return { kind: 'integer', schema: bounded(fields.wholeNumber(), min, max) };
    }
    case 'cost': {
      const { min = 0, max = MAX_INTEGER } = plain;
      return { kind: 'cost', schema: bounded(fields.costSchema(), min, max) };
    }
    case 'boolean':
      return { kind: 'boolean', schema: z.boolean('This must be true or false.') };
    case 'choice': {
      const choices = Array.isArray(plain.choices)
        ? Object.fromEntries(plain.choices.map((choice: string) => [choice, choice]))
        : (plain.choices as Record<string, string>);
      const values = Object.keys(choices);
      const schema = z.enum(values, `Choose one of: ${values.join(', ')}.`);
      return { kind: 'choice', choices, schema };
    }
    case 'fighterCategory':
      return {
        kind: 'category',
        choices: fields.FIGHTER_CATEGORIES,
        schema: fields.categorySchema(),
      };
    case 'fighterCategories':
      return {
        kind: 'categories',
        choices: fields.FIGHTER_CATEGORIES,
        schema: fields.categoriesSchema(),
      };
    case 'reference':
      return { ...fields.optionalReference('', plain.section as SectionName), schema: keyText() };
    case 'references': {
      const list = fields.references('', plain.section as SectionName);
      return { ...list, schema: fields.keyListSchema().unwrap() };
    }
    case 'rules':
      return { ...fields.rules, schema: fields.rulesSchema, whenEmpty: plain.whenEmpty };
  }
}

const EMPTY_VALUES: Partial<Record<PlainField['type'], unknown>> = {
  cost: 0,
  boolean: false,
  textList: [],
  fighterCategories: [],
  references: [],
  rules: [],
};

const isBlank = (value: unknown) => value == null || (typeof value === 'string' && !value.trim());

export function fieldFrom(plain: PlainField): Field {
  const { label, help, required, askedWhen, type } = plain;
  // A plain field is stored among the added ones, whatever built-in field it is made from.
  const { schema, column, ...field } = filled(plain);
  const given = 'default' in plain ? plain.default : undefined;
  const fallback = given ?? (required ? undefined : (EMPTY_VALUES[type] ?? null));
  const whenBlank = (value: unknown, context: z.RefinementCtx) => {
    const isEmpty = isBlank(value) || (required && Array.isArray(value) && value.length === 0);
    if (!isEmpty) return value;
    if (fallback === undefined) context.addIssue(REQUIRED);
    return fallback;
  };
  const read = z.preprocess(whenBlank, fallback === null ? schema.nullable() : schema);
  return {
    ...field,
    label,
    help,
    askedWhen,
    column: undefined,
    schema: fallback === undefined ? read : read.prefault(fallback),
  };
}
