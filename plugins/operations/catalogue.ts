import { z } from 'zod';
import { parseInput } from '../../server/index.js';
import { buy } from './equipment/buy.js';
import { move } from './equipment/move.js';
import * as parts from './equipment/parts.js';
import { remove, sell } from './equipment/remove.js';
import { setOverrides } from './equipment/set-overrides.js';
import { setUpgrades } from './equipment/set-upgrades.js';
import * as advancements from './fighter/advancements.js';
import * as archive from './fighter/archive.js';
import { cloneFighter } from './fighter/clone-fighter.js';
import * as defaults from './fighter/defaults.js';
import { editFighter } from './fighter/edit-fighter.js';
import { hire } from './fighter/hire.js';
import type { Step } from './runner.js';
import type { Operation } from './operation.js';
import { changeCredits } from './roster/change-credits.js';
import { editRoster } from './roster/edit-roster.js';
import { setAttributes } from './roster/set-attributes.js';

const MAX_BATCH = 200;

const described = {
  editRoster,
  setAttributes,
  changeCredits,
  hire,
  cloneFighter,
  editFighter,
  ...archive,
  ...advancements,
  ...defaults,
  buy,
  ...parts,
  setUpgrades,
  setOverrides,
  move,
  remove,
  sell,
};

type Described = typeof described;

/** An operation by name, with its input: `{ operation: 'buy', fighter, equipment }`. */
export type OperationRequest = {
  [Name in keyof Described]: { operation: Name } & z.input<z.ZodObject<Described[Name]['input']>>;
}[keyof Described];

/** Every operation on an existing roster. A name is also the kind of its ledger entries. */
export const OPERATIONS: Readonly<Record<keyof Described, Operation>> = described;

const requestSchema = z.discriminatedUnion(
  'operation',
  Object.entries(OPERATIONS).map(([name, { input, description }]) =>
    z.strictObject({ operation: z.literal(name), ...input }).describe(description),
  ) as unknown as [z.ZodObject<{ operation: z.ZodLiteral<keyof Described> }>],
  { error: `"operation" must be one of: ${Object.keys(OPERATIONS).join(', ')}.` },
);

export const batchSchema = z.strictObject({
  operations: z.array(requestSchema).min(1).max(MAX_BATCH),
});

function stepOf({ operation, ...input }: z.output<typeof requestSchema>): Step {
  return { kind: operation, apply: (edit) => OPERATIONS[operation].apply(edit, input) };
}

export function stepsOf(requests: OperationRequest | readonly OperationRequest[]): Step[] {
  if (!Array.isArray(requests)) return [stepOf(parseInput(requestSchema, requests))];
  return parseInput(batchSchema, { operations: requests }).operations.map((request, index) => ({
    ...stepOf(request),
    path: `operations[${index}]`,
  }));
}
