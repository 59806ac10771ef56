import { z } from 'zod';
import { keyText, nameText, problemIf, text } from '../../../server/index.js';
import { isWholeCost, MAX_COST, type ExpansionRule } from '../../pricing/index.js';
import type { RowId, SectionName } from './names.js';

/** Which editor a field gets, and how a spreadsheet's cell is read into it. */
export type FieldKind =
  | 'text'
  | 'longText'
  | 'url'
  | 'integer'
  | 'cost'
  | 'costText'
  | 'expression'
  | 'boolean'
  | 'choice'
  | 'category'
  | 'categories'
  | 'reference'
  | 'references'
  | 'stats'
  | 'traits'
  | 'attributeValues'
  | 'expansionRules'
  | 'expansionItems';

/** A field's mention of another row. */
export interface Reference extends RowId {
  /** Where in the field it stands. */
  readonly at: readonly (string | number)[];
}

export interface Field<Value = unknown> {
  readonly kind: FieldKind;
  readonly label: string;
  readonly help?: string;
  readonly schema: z.ZodType<Value>;
  /** Only the built-in fields have columns. The others share one. */
  readonly column?: 'text' | 'integer' | 'boolean' | 'text[]' | 'json' | 'jsonb';
  /** The section that a `reference` or `references` field points into. */
  readonly target?: SectionName;
  /** Values and their labels. For a `category` they are suggestions. */
  readonly choices?: Readonly<Record<string, string>>;
  /** What no rules at all mean, in words. */
  readonly whenEmpty?: string;
  /** Forms leave it out, if it is at its default, until each field named here has one of its values. */
  readonly askedWhen?: Readonly<Record<string, readonly string[]>>;
  /** A row that has the field named here may leave this one out, and it is then 0. */
  readonly zeroBeside?: string;
  /** A tool sets it, so no form or list has it. */
  readonly setByTool?: boolean;
  /** Where the texts that its editor offers come from, if not from its own values in other rows. */
  readonly suggestions?: { readonly section: string; readonly field: string };
  references?(this: void, value: Value): Reference[];
}

const MAX_LIST_LENGTH = 200;
const COST_RANGE = `A cost must lie within ±${MAX_COST.toLocaleString('en')}.`;

export const wholeNumber = (what = 'a whole number') =>
  z.int({
    error({ code, input }) {
      // A whole number that is out of range is told its bounds instead.
      if (code !== 'invalid_type') return undefined;
      return input == null ? 'This is required.' : `This must be ${what}.`;
    },
  });

export const costSchema = () =>
  wholeNumber('a whole number').min(-MAX_COST, COST_RANGE).max(MAX_COST, COST_RANGE);

/** Left out and null mean the same. */
export const orNull = <Value>(schema: z.ZodType<Value>) => schema.nullable().default(null);

export const isDistinct = (values: readonly unknown[]) => new Set(values).size === values.length;

export const keyListSchema = () =>
  z
    .array(keyText())
    .max(MAX_LIST_LENGTH)
    .refine(isDistinct, 'The same key is listed twice.')
    .default([]);

/** `Hanger-on` is stored as `HANGER_ON`. */
export const categorySchema = () =>
  text(60)
    .min(1, 'This is required.')
    .overwrite((category) => category.toUpperCase().replace(/[\s-]+/g, '_'));

export const categoriesSchema = () => z.array(categorySchema()).max(MAX_LIST_LENGTH);

export const FIGHTER_CATEGORIES = {
  LEADER: 'Leader',
  CHAMPION: 'Champion',
  SPECIALIST: 'Specialist',
  GANGER: 'Ganger',
  PROSPECT: 'Prospect',
  JUVE: 'Juve',
  CREW: 'Crew',
  BRUTE: 'Brute',
  HANGER_ON: 'Hanger-on',
  HIRED_GUN: 'Hired gun',
  EXOTIC_BEAST: 'Exotic beast',
  VEHICLE: 'Vehicle',
  STASH: 'Stash',
};

export function categoryLabel(category: string): string {
  const known = Object.entries(FIGHTER_CATEGORIES).find(([value]) => value === category);
  return known?.[1] ?? category.charAt(0) + category.slice(1).toLowerCase().replaceAll('_', ' ');
}

export function field<Value>(description: Field<Value>): Field<Value> {
  return description;
}

export const name = field({ kind: 'text', label: 'Name', column: 'text', schema: nameText() });

export const numberAsText = (schema: z.ZodString) =>
  z.preprocess((value) => (typeof value === 'number' ? String(value) : value), schema);

/** Text that may be left empty, and is then null. */
export const optionalTextSchema = (maxLength?: number) =>
  orNull(numberAsText(text(maxLength)).transform((value) => value || null));

const optionalText = (label: string, help?: string) =>
  field({ kind: 'text', label, help, column: 'text', schema: optionalTextSchema() });

const costWithin = (negative: boolean) =>
  negative ? costSchema() : costSchema().min(0, 'This cost cannot be negative.');

export const cost = (label: string, { negative = false } = {}) =>
  field({ kind: 'cost', label, column: 'integer', schema: costWithin(negative) });

export const optionalCost = (help: string, { negative = false } = {}) =>
  field({
    kind: 'cost',
    label: 'Cost',
    help,
    column: 'integer',
    schema: orNull(costWithin(negative)),
  });

// Built once: making a schema takes far longer than using it.
const WHOLE_COST = costSchema();
const COST_AS_TEXT = text();

export const costText = field({
  kind: 'costText',
  label: 'Cost',
  help: 'A whole number. Other text, such as 2D6x10, is shown as written and counts as 0.',
  column: 'jsonb',
  schema: z
    .union([z.number(), z.string()], 'Give a whole number, or the cost as text.')
    .transform((value, context): number | string => {
      const whole = isWholeCost(value);
      const result = whole
        ? WHOLE_COST.safeParse(Number(value) + 0)
        : COST_AS_TEXT.safeParse(value);
      for (const { message } of result.error?.issues ?? []) context.addIssue(message);
      return result.data ?? z.NEVER;
    }),
});

export const reference = (label: string, target: SectionName) =>
  field({
    kind: 'reference',
    label,
    target,
    column: 'text',
    schema: keyText(),
    references: (key) => [{ section: target, key, at: [] }],
  });

export const optionalReference = (label: string, target: SectionName, help?: string) =>
  field({
    kind: 'reference',
    label,
    help,
    target,
    column: 'text',
    schema: orNull(keyText()),
    references: (key) => (key === null ? [] : [{ section: target, key, at: [] }]),
  });

/** Names the row that a duplicate was merged into. */
export const mergedInto = (section: SectionName) =>
  field({ ...optionalReference('Merged into', section), setByTool: true });

export const references = (label: string, target: SectionName) =>
  field({
    kind: 'references',
    label,
    target,
    column: 'text[]',
    schema: keyListSchema(),
    references: (keys) => keys.map((key, index) => ({ section: target, key, at: [index] })),
  });

export const flag = (label: string, help: string) =>
  field({ kind: 'boolean', label, help, column: 'boolean', schema: z.boolean().default(false) });

export const stats = field({
  kind: 'stats',
  label: 'Stat line',
  // Unlike jsonb, json keeps the stats in the order of the book.
  column: 'json',
  schema: z
    .record(text(30).min(1), numberAsText(text(30)))
    .refine((line) => Object.keys(line).length <= 40, 'Use at most 40 stats.')
    .default({}),
});

export const textListSchema = () => z.array(nameText()).max(MAX_LIST_LENGTH);

export const traits = field({
  kind: 'traits',
  label: 'Traits',
  column: 'text[]',
  schema: textListSchema().default([]),
});

export const withdrawnButActive = (row: { withdrawn: boolean; status: string }) =>
  problemIf(
    row.withdrawn && row.status === 'active',
    'withdrawn',
    '“Withdrawn” has no effect unless the row is retired.',
  );

export const rarity = optionalText('Rarity');

/** The fields that every section ends with. */
export const provenance = {
  source: optionalText('Source', 'The book that this comes from.'),
  page: optionalText('Page'),
  notes: field({
    kind: 'longText',
    label: 'Notes',
    column: 'text',
    schema: optionalTextSchema(10_000),
  }),
  status: field({
    kind: 'choice',
    label: 'Status',
    choices: { active: 'Active', retired: 'Retired' },
    column: 'text',
    schema: z.enum(['active', 'retired']).default('active'),
  }),
};

/** Rules and items leave out the members that they do not use. */
export function withoutBlanks<Entry extends object>(entry: Entry) {
  const present = Object.entries(entry).filter(([, value]) => value != null);
  return Object.fromEntries(present) as { [Name in keyof Entry]?: NonNullable<Entry[Name]> };
}

const ruleSchema = z
  .strictObject({
    house: keyText().nullish(),
    fighterCategories: categoriesSchema().nullish(),
    attribute: keyText().nullish(),
    values: keyListSchema().nullish(),
  })
  .refine(
    ({ house, fighterCategories, attribute, values }) =>
      [house, fighterCategories, attribute].filter(Boolean).length === 1 &&
      Boolean(attribute ?? !values?.length),
    'A rule tests one thing: a house, fighter categories, or an attribute with its values.',
  )
  .transform(({ values, ...rule }): ExpansionRule =>
    withoutBlanks({ ...rule, values: rule.attribute ? (values ?? []) : null }),
  );

export function referencesIn<Member extends string>(targets: Record<Member, SectionName>) {
  return (entries: readonly Partial<Record<Member, string>>[]): Reference[] =>
    entries.flatMap((entry, index) =>
      (Object.keys(targets) as Member[]).flatMap((member) => {
        const key = entry[member];
        return key === undefined ? [] : [{ section: targets[member], key, at: [index, member] }];
      }),
    );
}

export const rulesSchema = z.array(ruleSchema).max(50);

/** Whom something applies to: the fighters that meet every rule. */
export const rules = field<ExpansionRule[]>({
  kind: 'expansionRules',
  label: 'Rules',
  column: 'jsonb',
  schema: rulesSchema.default([]),
  references: referencesIn({ house: 'houses', attribute: 'attributes' }),
});
