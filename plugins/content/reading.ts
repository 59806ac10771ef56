import { z } from 'zod';
import type { Rulebook } from './rulebook.js';
import { valueOf } from './sections/index.js';
import type {
  ContentRow,
  Reach,
  RowOf,
  Section,
  SectionDefinition,
  SectionName,
  Statement,
} from './sections/index.js';

/** A section that a tier or a check reads, and the lines of rosters that one of its rows bears on. */
export interface SectionInput {
  readonly section: string;
  reach(row: ContentRow, book: Rulebook): readonly Reach[];
  readonly fields?: readonly string[];
}

export const inputSchema = z.strictObject({
  section: z.string(),
  reach: z.custom((value) => typeof value === 'function', 'Give a function.'),
  fields: z.array(z.string()).optional(),
});

/**
 * Declares that a tier or a check reads a section. `reach` is given a row, and a rulebook that holds
 * it. With `fields`, only a change to those, to the status or to the reach itself matters.
 */
export function reading<Name extends SectionName>(
  section: Name,
  reach: (row: RowOf<Name>, book: Rulebook) => readonly Reach[],
  fields?: readonly string[],
): SectionInput;
export function reading<Row extends ContentRow>(
  section: SectionDefinition<Row>,
  reach: (row: Row, book: Rulebook) => readonly Reach[],
  fields?: readonly string[],
): SectionInput;
export function reading(
  section: string | SectionDefinition,
  reach: SectionInput['reach'],
  fields?: readonly string[],
): SectionInput {
  return { section: typeof section === 'string' ? section : section.name, reach, fields };
}

/** Nothing is decided by these, so a change to them reaches nothing. */
const DESCRIPTIVE = { name: null, source: null, page: null, notes: null };

/** What a row says to whatever has these inputs. */
export function statementsTo(
  inputs: readonly SectionInput[],
  book: Rulebook,
  section: SectionName,
  row: ContentRow,
): Statement[] {
  return inputs
    .filter((input) => input.section === section)
    .flatMap((input) => {
      const says = input.fields
        ? ['status', ...input.fields].map((field) => valueOf(row, field))
        : { ...row, ...DESCRIPTIVE };
      return input.reach(row, book).map((reach) => ({ reach, says }));
    });
}

/** What is wrong with some inputs, to follow the name of their owner. */
export function faultOfInputs(inputs: readonly SectionInput[], sections: readonly Section[]) {
  for (const { section, fields = [] } of inputs) {
    const known = sections.find(({ name }) => name === section);
    if (!known) return `reads "${section}": list that section in a plugin.`;
    const unknown = fields.find((field) => !Object.hasOwn(known.fields, field));
    if (unknown) return `reads the field "${unknown}", which ${section} do not have.`;
  }
  return undefined;
}
