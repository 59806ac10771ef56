import { z } from 'zod';
import { counted } from '../../../server/index.js';
import { fields, rowOf, titleOf, valueOf, type ContentRow } from '../../content/index.js';
import { defineEdit, requireChosen, type WantedRow } from './edit.js';

export const SECTIONS_WITH_A_PRICE = [
  'fighterTypes',
  'equipment',
  'weaponProfiles',
  'accessories',
  'upgrades',
  'houseOverrides',
  'equipmentListItems',
  'equipmentListAccessories',
  'equipmentListUpgrades',
  'sharedListEntries',
] as const;

const RANGE = 'Give a number from -1,000,000 to 1,000,000.';

const input = z
  .strictObject({
    section: z.enum(SECTIONS_WITH_A_PRICE),
    keys: z.array(z.string()).refine(fields.isDistinct, 'The same row is listed twice.'),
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
    const { section, keys } = change;
    const field = section === 'fighterTypes' ? 'baseCost' : 'cost';
    const rows: WantedRow[] = [];
    const skipped: string[] = [];
    for (const key of keys) {
      requireChosen(book, { section, key }, 'keys');
      const row = rowOf(book, { section, key }) as ContentRow;
      const cost = valueOf(row, field);
      const reason = whyFixed(row, cost);
      if (reason) skipped.push(`${titleOf(book, { section, key })}: ${reason}`);
      else rows.push({ section, row: { ...row, [field]: changed(cost as number, change) } });
    }
    return { title: counted(rows.length, 'price'), rows, skipped };
  },
});
