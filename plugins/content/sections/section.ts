import { z } from 'zod';
import type { Table } from '../../../server/collections.js';
import { keyText, type Problem } from '../../../server/index.js';
import { joinKey } from '../../pricing/index.js';
import type { Rulebook } from '../rulebook.js';
import { provenance, type Field } from './fields.js';
import type { SectionName } from './names.js';
import type { PlainField, ValueOf } from './plain-fields.js';

export type Fields = Readonly<Record<string, Field>>;

/** Fields as a plugin or musterbook.config.js gives them. */
export type GivenFields = Readonly<Record<string, Field | PlainField>>;

type Values<Own> = { readonly [Name in keyof Own]: ValueOf<Own[Name]> };

/** What a row of any section has. */
export type ContentRow = { readonly key: string } & Values<typeof provenance>;

/** The lines of rosters that a content row can price. Whatever is left out does not narrow it. */
export type Reach =
  | { lines: 'base'; fighterType: string; house?: string }
  | { lines: 'everything held'; fighterType: string }
  | { lines: 'equipment'; equipment: string; weaponProfile?: string; fighterType?: string }
  | { lines: 'upgrades'; equipment: string; fighterType?: string }
  | { lines: 'accessory'; accessory: string; fighterType?: string }
  | { lines: 'converted default'; defaultAssignment: string }
  // The next three are for those whose added `field` names or lists the row with this `key`.
  | { lines: 'held by fighters' | 'held by rosters'; field: string; key: string }
  | { lines: 'rosters that chose'; field: string; key: string }
  | { lines: 'rosters that hold'; section: string; key: string }
  | { lines: 'all' };

/**
 * What a row says about the prices within one reach. A change can move only the reaches whose
 * statements differ between the old row and the new, so a new name or note moves none.
 */
export interface Statement {
  readonly reach: Reach;
  readonly says: unknown;
}

export type UsualCost = number | string | undefined;

export interface Holding<Row> {
  readonly by: 'fighters' | 'rosters';
  /** What a row adds to the rating. It must depend on that row alone. */
  cost(this: void, row: Row): number;
  /** False for what is earned or suffered, which moves no credits. The default is true. */
  readonly paidFor?: boolean;
  /** Raise it whenever `cost` would give another price. The default is 1. */
  readonly version?: number;
  /** A few words on what a row is, for receipts and pickers: "Skill (Agility)". */
  describe?(this: void, row: Row): string;
  /** The added field of fighter types that lists the rows which their fighters have, at no cost. */
  readonly defaults?: string;
  /**
   * The plugin's own operations, in the place of the generated ones. The one that removes is offered
   * on the held line, and has a reference field for the row.
   */
  readonly operations?: { readonly add: string; readonly remove: string };
}

/** How people write a section's rows in spreadsheets of their own. */
export interface SheetHabits {
  /** By field, the other headers that its column may have. */
  readonly headers?: Readonly<Record<string, readonly string[]>>;
  /** A text field that a heading over some rows fills. A name need be unique only within it. */
  readonly group?: string;
  /** A choice that may be told by the sheet's name, by a heading, or by the header of the names. */
  readonly kind?: string;
}

interface Behaviour<Row> {
  readonly label: string;
  readonly plural: string;
  /** One sentence for the top of its pages. */
  readonly about: string;
  /** What its table and model are named after, if `name` is taken for those. It can never change. */
  readonly storedAs?: string;
  /** Its place in the back office's menu. */
  readonly navigation?: {
    readonly group: string;
    readonly order: number;
    /** The section or page whose entry it shares, as a tab. */
    readonly under?: string;
    readonly tab?: string;
  };
  /** What its sheet is called in exports and imports, if not `plural`. Programs rely on it. */
  readonly sheetName?: string;
  /** The references that identify a row. Without them a row has a key of its own. */
  readonly identity?: readonly string[];
  /**
   * The references to the rows that this one is a part of, and is deleted with. The default is the
   * first of `identity`.
   */
  readonly ownedBy?: readonly string[];
  /** Lets fighters or rosters hold its rows, each as a priced line. */
  readonly held?: Holding<Row>;
  readonly sheets?: SheetHabits;
  /** A row in the curator's words, if its name is not enough. `titleOf` names another row. */
  title?(row: Row, titleOf: (section: string, key: string) => string): string;
  /** What a row means, as a sentence. Its form and its page show that, and lists show only that. */
  inWords?(this: void, row: Row, book: Rulebook): string;
  /** Faults that the row shows by itself, beyond those of single fields. */
  check?(row: Row): Problem[];
  /** Faults against other rows. Runs when the row changes, or a row that it refers to. */
  checkAgainst?(row: Row, book: Rulebook): Problem[];
  /** What is allowed, but may be a mistake. */
  warn?(row: Row, book: Rulebook): Problem[];
  /** `book` is one that holds the row. */
  prices?(row: Row, book: Rulebook): Statement[];
  /** The catalogue cost that the row's own `cost` takes the place of. */
  usualCost?(row: Row, book: Rulebook): UsualCost;
}

/** One description from which a section's table, form, API, import and export all derive. */
export interface SectionDefinition<Row extends ContentRow = ContentRow> extends Behaviour<Row> {
  readonly name: SectionName;
  readonly fields: GivenFields;
  /** Its rows in a rulebook. */
  in(book: Rulebook): Table<Row>;
}

export type RowIn<Definition> = Definition extends SectionDefinition<infer Row> ? Row : never;

/** A section as one app has it: checked, and with the fields that plugins have added. */
export interface Section extends SectionDefinition {
  readonly builtIn: boolean;
  readonly fields: Fields;
  /** The names of the fields that its definition does not have. */
  readonly addedFields: readonly string[];
  /** Turns a row of a bundle into a whole row. */
  readonly schema: z.ZodType<ContentRow>;
}

export function defineSection<const Own extends GivenFields>(
  description: { name: string; fields: Own } & Behaviour<NoInfer<ContentRow & Values<Own>>>,
): SectionDefinition<ContentRow & Values<Own>> {
  const name = description.name as SectionName;
  return {
    ...description,
    name,
    in(book) {
      book.sections.get(name);
      return (book as unknown as Record<string, never>)[name] as never;
    },
  };
}

export function keyOfRow({ identity }: Pick<Section, 'identity'>, values: Record<string, unknown>) {
  return identity ? joinKey(...identity.map((name) => values[name] as string | null)) : values.key;
}

export function rowSchemaOf(definition: SectionDefinition, fields: Fields): Section['schema'] {
  const shape = Object.fromEntries(
    Object.entries(fields).map(([name, { schema, zeroBeside }]) => [
      name,
      zeroBeside ? schema.nullish() : schema,
    ]),
  );
  const waivable = Object.entries(fields).filter(([, { zeroBeside }]) => zeroBeside);
  return z
    .strictObject({ key: definition.identity ? z.string().optional() : keyText(), ...shape })
    .transform((values: Record<string, unknown>, context) => {
      const { key, ...rest } = values;
      for (const [name, { zeroBeside = '' }] of waivable) {
        if (rest[name] == null && !rest[zeroBeside]) {
          context.addIssue({ code: 'custom', path: [name], message: 'This is required.' });
        }
        rest[name] ??= 0;
      }
      return { key: keyOfRow(definition, values), ...rest } as ContentRow;
    })
    .superRefine((row, context) => {
      for (const { path, message } of definition.check?.(row) ?? []) {
        context.addIssue({ code: 'custom', path: [path], message });
      }
    });
}
