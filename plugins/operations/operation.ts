import { z } from 'zod';
import { keyText } from '../../server/index.js';
import { fields, type Fields, type RosterPart } from '../content/index.js';
import type { AddedValues } from '../rosters/index.js';
import type { Terms } from './credits/law.js';
import type { Edit } from './edit.js';

/** What an operation did. */
export interface OperationResult {
  /** For the ledger: "Bought Long rifle for Soot". */
  summary: string;
  /** The key of the fighter or assignment that it made. */
  key?: string;
  terms?: Terms;
}

export interface Operation<Shape extends z.ZodRawShape = z.ZodRawShape> {
  method: 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** Below `/rosters/:roster`. Its parameters are members of `input`. */
  path: string;
  description: string;
  /** Answers 201. */
  creates?: boolean;
  input: Shape;
  /** For a plugin's operation, the descriptions of its inputs. */
  fields?: Fields;
  /** Its input also takes the fields that were added to these. `apply` is given them apart. */
  takesFieldsOf?: RosterPart;
  apply(
    edit: Edit,
    input: z.output<z.ZodObject<Shape>>,
    added: AddedValues,
  ): OperationResult | Promise<OperationResult>;
}

export function defineOperation<Shape extends z.ZodRawShape>(operation: Operation<Shape>) {
  return operation;
}

/** Inputs that several operations take. */
export const inputs = {
  key: keyText(),
  newKey: keyText().optional().describe('A key for what is made. Otherwise one is chosen.'),
  price: fields
    .costSchema()
    .min(0, 'A price cannot be negative.')
    .optional()
    .describe('What a campaign roster pays, if not the usual price. The rating is unaffected.'),
  // It also comes as text, in the query of a DELETE.
  refund: z
    .union([z.boolean(), z.stringbool()], 'This must be true or false.')
    .default(false)
    .describe('In a campaign, returns what was paid.'),
  override: fields.costSchema().nullable().optional().describe('Null clears it.'),
};
