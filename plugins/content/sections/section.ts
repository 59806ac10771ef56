import { z } from 'zod';
import { keyText, type Problem } from '../../../server/index.js';
import { joinKey, type PriceBook } from '../../pricing/index.js';
import { provenance, type Field } from './fields.js';

type Fields = Record<string, Field>;
type Values<Own extends Fields> = {
  readonly [Name in keyof Own]: Own[Name] extends Field<infer Value> ? Value : never;
};

/** What a row of any section has. */
export type ContentRow = { readonly key: string } & Values<typeof provenance>;

/** The lines of rosters that a content row can price. Whatever is left out does not narrow it. */
export type Reach =
  | { lines: 'base'; fighterType: string; house?: string }
  | { lines: 'everything held'; fighterType: string }
  | { lines: 'equipment'; equipment: string; weaponProfile?: string; fighterType?: string }
  | { lines: 'upgrades'; equipment: string; fighterType?: string }
  | { lines: 'accessory'; accessory: string; fighterType?: string }
  | { lines: 'converted default'; defaultAssignment: string };

/**
 * What a row says about the prices within one reach. A change can move only the reaches whose
 * statements differ between the old row and the new, so a new name or note moves none.
 */
export interface Statement {
  readonly reach: Reach;
  readonly says: unknown;
}

interface Behaviour<Row> {
  readonly label: string;
  readonly plural: string;
  /** One sentence for the top of its pages. */
  readonly about: string;
  /** The references that identify a row. Without them a row has a key of its own. */
  readonly identity?: readonly string[];
  /** Faults that the row shows by itself, beyond those of single fields. */
  check?(row: Row): Problem[];
  warn?(row: Row): Problem[];
  /** `book` is one that holds the row. */
  prices?(row: Row, book: PriceBook): Statement[];
}

/** One description from which a section's table, form, API, import and export all derive. */
export interface Section<Row extends ContentRow = ContentRow> extends Behaviour<Row> {
  readonly fields: Readonly<Fields>;
  /** Turns a row of a bundle into a whole row. */
  readonly schema: z.ZodType<Row>;
}

export function defineSection<Own extends Fields>(
  description: { fields: Own } & Behaviour<ContentRow & Values<Own>>,
): Section<ContentRow & Values<Own>> {
  type Row = ContentRow & Values<Own>;
  const { identity } = description;
  const fields: Fields = { ...description.fields, ...provenance };
  const shape = Object.fromEntries(
    Object.entries(fields).map(([name, { schema }]) => [name, schema]),
  );
  const schema = z
    .strictObject({ key: identity ? z.string().optional() : keyText(), ...shape })
    .transform((values: Record<string, unknown>) => {
      const { key, ...rest } = values;
      const references = identity?.map((name) => values[name] as string | null);
      return { key: references ? joinKey(...references) : key, ...rest } as Row;
    })
    .superRefine((row, context) => {
      for (const { path, message } of description.check?.(row) ?? []) {
        context.addIssue({ code: 'custom', path: [path], message });
      }
    });
  return { ...description, fields, schema };
}
