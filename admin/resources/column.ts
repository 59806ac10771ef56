import { cast, col, Op, where, type Model, type ModelStatic, type WhereOptions } from 'sequelize';
import { z } from 'zod';
import { containing, IN_PLAIN_WORDS, text } from '../../server/index.js';
import { NOT_JSON, readJson } from './read-json.js';

const MAX_TEXT_LENGTH = 100_000;
const NOTHING = { [Op.or]: [] };

const fromText = <Value>(read: (typed: string) => unknown, schema: z.ZodType<Value>) =>
  z.preprocess((value) => (typeof value === 'string' ? read(value) : value), schema);
const time = z.union([z.iso.datetime({ offset: true }), z.iso.date(), z.date()], 'Enter a date.');
const fraction = fromText(Number, z.number('Enter a number.'));
const json = fromText(
  readJson,
  z.unknown().refine((value) => value !== NOT_JSON, 'Enter valid JSON.'),
);

/** The values that PostgreSQL takes for each of Sequelize's types. The rest hold text. */
const SCHEMAS: Record<string, z.ZodType> = {
  SMALLINT: fromText(Number, z.int('Enter a whole number.').min(-32_768).max(32_767)),
  INTEGER: fromText(Number, z.int32('Enter a whole number.')),
  BIGINT: fromText(Number, z.int('Enter a whole number.')),
  FLOAT: fraction,
  REAL: fraction,
  DECIMAL: fraction,
  'DOUBLE PRECISION': fraction,
  BOOLEAN: z.union([z.boolean(), z.stringbool()], 'Choose yes or no.'),
  UUID: z.guid('This is not an identifier.'),
  DATE: time,
  DATEONLY: time,
  JSON: json,
  JSONB: json,
  ARRAY: fromText(readJson, z.array(z.json(), 'Enter a JSON list.')),
};

/** One attribute of a model, which turns what people type into values and conditions. */
export class ModelColumn {
  readonly #field: string;
  readonly #required: boolean;
  readonly #schema: z.ZodType;
  readonly #isText: boolean;

  constructor(
    model: ModelStatic<Model>,
    readonly name: string,
  ) {
    const attribute = model.getAttributes()[name];
    if (!attribute) throw new Error(`The model ${model.name} has no attribute "${name}".`);
    const type = attribute.type as { key?: string; options?: { length?: number } };
    const longest = type.key === 'STRING' ? (type.options?.length ?? 255) : MAX_TEXT_LENGTH;
    const schema = attribute.values ? z.enum(attribute.values) : SCHEMAS[type.key ?? ''];
    this.#field = `${model.name}.${attribute.field ?? name}`;
    this.#required = attribute.allowNull === false;
    this.#schema = schema ?? text(longest);
    this.#isText = !schema;
  }

  get holdsJson(): boolean {
    return this.#schema === json;
  }

  /** An emptied field is null: never 0, and never the old value. */
  parse(value: unknown) {
    if (this.#isText && typeof value === 'number') value = String(value);
    const isEmpty = value === null || (typeof value === 'string' && value.trim() === '');
    if (!isEmpty) return this.#schema.safeParse(value, IN_PLAIN_WORDS);
    return (this.#required ? z.never('This is required.') : z.null()).safeParse(null);
  }

  /** A malformed value matches nothing, where PostgreSQL would fail. */
  isAnyOf(values: readonly string[]): WhereOptions {
    const valid = values.flatMap((value) => this.parse(value).data ?? []);
    return { [this.name]: { [Op.in]: valid } };
  }

  contains(word: string): WhereOptions {
    return where(cast(col(this.#field), 'text'), { [Op.iLike]: containing(word) });
  }

  matches(value: string, exact: boolean): WhereOptions {
    if (this.#schema === time) return this.#between(value.split('/'));
    return this.#isText && !exact ? this.contains(value) : this.isAnyOf([value]);
  }

  #between([from, to]: string[]): WhereOptions {
    if ([from, to].some((end) => end && !time.safeParse(end).success)) return NOTHING;
    return { [this.name]: { [Op.gte]: from || '0001-01-01', [Op.lte]: to || '9999-12-31' } };
  }
}
