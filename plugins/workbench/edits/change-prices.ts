import { z } from 'zod';
import { counted, InvalidInput } from '../../../server/index.js';
import { titleOfRow, valueOf, type ContentRow, type Section } from '../../content/index.js';
import { defineEdit, type WantedRow } from './edit.js';
import { selectedRows, selectionSchema } from './selection.js';

/** The first field of its own that holds a cost, if it has one. */
export const priceFieldOf = ({ fields, addedFields }: Section) =>
  Object.entries(fields).find(
    ([name, { kind }]) => (kind === 'cost' || kind === 'costText') && !addedFields.includes(name),
  )?.[0];

const RANGE = 'Give a number from -1,000,000 to 1,000,000.';

const input = selectionSchema
  .extend({
    by: z.number('Give a number, such as 5 or -10.').min(-1e6, RANGE).max(1e6, RANGE),
    unit: z.enum(['credits', 'percent']),
    rounding: z.enum(['nearest', 'up', 'down']),
    step: z.int().min(1).max(1000),
  })
  .refine(({ by, unit }) => unit === 'percent' || Number.isInteger(by), {
    path: ['by'],
    error: 'This must be a whole number.',
  });

const ROUNDINGS = {
  nearest: (steps: number) => Math.sign(steps) * Math.round(Math.abs(steps)),
  up: Math.ceil,
  down: Math.floor,
};

function changed(cost: number, { by, unit, rounding, step }: z.output<typeof input>): number {
  const exact = unit === 'credits' ? cost + by : (cost * (100 + by)) / 100;
  // Remove floating-point error first, or a price that is exactly on a step could round up past it.
  const steps = Number((exact / step).toFixed(8));
  return ROUNDINGS[rounding](steps) * step + 0;
}

function whyFixed(row: ContentRow, cost: unknown): string | undefined {
  if (cost === null) return 'it has no price of its own';
  if (typeof cost === 'string') return 'its cost is text';
  if (valueOf(row, 'name') === '') return 'a standard profile is always free';
  if (valueOf(row, 'isStash')) return 'a stash is always free';
  if (valueOf(row, 'costExpression')) return 'a cost expression prices it';
  return undefined;
}

export const changePrices = defineEdit({
  name: 'change-prices',
  summary: 'Change some prices by an amount or a percentage',
  input,
  plan(book, change) {
    const selected = selectedRows(book, change);
    const { name: section, plural } = selected.section;
    const field = priceFieldOf(selected.section);
    if (!field) throw InvalidInput.at('section', `${plural} have no price.`);
    const rows: WantedRow[] = [];
    const skipped: string[] = [];
    for (const row of selected.rows) {
      const cost = valueOf(row, field);
      const reason = whyFixed(row, cost);
      if (reason) skipped.push(`${titleOfRow(book, section, row)}: ${reason}`);
      else rows.push({ section, row: { ...row, [field]: changed(cost as number, change) } });
    }
    return { title: counted(rows.length, 'price'), rows, skipped };
  },
});
