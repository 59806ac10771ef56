import { z } from 'zod';
import { copyData } from '../../../server/collections.js';
import { InvalidInput, problemsOf, SetupError } from '../../../server/index.js';
import { readFields, type Fields, type Sections } from '../../content/index.js';
import { referencesIn, type RostersPlugin } from '../../rosters/index.js';
import type { OperationCatalogue } from '../catalogue.js';
import type { Edit } from '../edit.js';
import { moveWithin } from '../fighter/move-fighter.js';
import { inputs, type Operation } from '../operation.js';
import type { OperationSubject, PluginOperation, RosterEdit } from './definition.js';

/** A plugin's operation in the form of a built-in one, with what its dialog needs. */
export interface ReadOperation extends Pick<PluginOperation, 'name' | 'label' | 'on'> {
  fields: Fields;
  operation: Operation;
}

interface Services {
  sections: Sections;
  catalogue: OperationCatalogue;
  rosters: RostersPlugin;
}

const PATHS: Record<OperationSubject, string> = {
  roster: '',
  fighter: '/fighters/:fighter',
  assignment: '/assignments/:assignment',
};

const OWN_INPUTS = ['operation', 'roster', 'fighter', 'assignment'];

const definitionSchema = z.strictObject({
  name: z.string().regex(/^[a-z][a-zA-Z0-9]*$/, 'Use one word in camelCase.'),
  label: z.string().min(1),
  on: z.enum(['roster', 'fighter', 'assignment']),
  fields: z
    .looseObject({})
    .refine(
      (own) => !OWN_INPUTS.some((name) => name in own),
      `These names are taken: ${OWN_INPUTS.join(', ')}.`,
    )
    .optional(),
  apply: z.custom((value) => typeof value === 'function', 'Give a function.'),
  request: z.unknown().optional(),
});

const termsSchema = z.strictObject({
  price: z.int().min(0),
  refund: z.union([z.boolean(), z.literal('where possible')]),
  income: z.int(),
  allowDebt: z.boolean(),
});

const resultSchema = z.strictObject({
  summary: z.string().min(1),
  key: z.string().optional(),
  terms: termsSchema.partial().optional(),
});

function deepFreeze<Value>(value: Value): Value {
  if (typeof value === 'object' && value !== null) Object.values(value).forEach(deepFreeze);
  return Object.freeze(value);
}

/** It hands out frozen copies, so that a change which would pass the checks by throws. */
function rosterEdit(edit: Edit, { catalogue, rosters }: Services): RosterEdit {
  const frozen = <Node>(node: Node) => deepFreeze(copyData(node));
  return {
    work: edit.work,
    book: edit.book,
    get roster() {
      return frozen(edit.roster);
    },
    fighter: (key) => frozen(edit.fighter(key)),
    held: (key) => frozen(edit.held(key)),
    setFields(values, fighter) {
      edit.setFields(fighter === undefined ? edit.roster : edit.fighter(fighter), values);
    },
    transition: (fighter, to, metadata = {}) =>
      moveWithin(edit, rosters.machines.fighter, fighter, to, metadata),
    run: async (request) => catalogue.stepOf(request).apply(edit),
  };
}

const inWords = (error: z.ZodError) => new InvalidInput(problemsOf(error)).message;

/** Throws a `SetupError` if the operation is not well described. */
export function readOperation(
  services: Services,
  plugin: string,
  definition: PluginOperation,
): ReadOperation {
  const { name, label, on } = definition;
  const what = `The operation "${name}" of the plugin "${plugin}"`;
  const { error } = definitionSchema.safeParse(definition);
  if (error) throw new SetupError(`${what} is not well described. ${inWords(error)}`);
  const fields = readFields(definition.fields ?? {}, {}, services.sections.names, what);
  const shape = Object.entries(fields).map(([field, { schema }]) => [field, schema] as const);

  const operation: Operation = {
    method: 'POST',
    path: `${PATHS[on]}/${name}`,
    description: label,
    input: { ...(on !== 'roster' && { [on]: inputs.key }), ...Object.fromEntries(shape) },
    fields,
    async apply(edit, input) {
      for (const { path, ...id } of referencesIn(fields, input)) edit.requireRow(id, path);
      const returned = await definition.apply(rosterEdit(edit, services), input as never);
      const result = resultSchema.safeParse(returned);
      if (result.success) return result.data;
      throw new Error(`${what} must return { summary, terms? }. ${inWords(result.error)}`);
    },
  };
  return { name, label, on, fields, operation };
}
