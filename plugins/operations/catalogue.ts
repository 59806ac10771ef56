import { z } from 'zod';
import { parseInput, SetupError } from '../../server/index.js';
import { fields, followMerges, type Fields, type Sections } from '../content/index.js';
import { inputShape, splitInput } from '../rosters/index.js';
import type { OperationRequest } from './built-in.js';
import type { Operation } from './operation.js';
import type { OperationStep } from './runner.js';

const MAX_BATCH = 200;

/** The kinds of the ledger entries that are written by something else. */
const RESERVED = [
  ...['createRoster', 'cloneRoster', 'transition', 'captive', 'undo', 'forgetBuyers'],
  ...['import', 'recalculation', 'merge', 'discrepancy', 'repair', 'directWrite'],
];

/** The inputs of the built-in operations that can name a row which has since been merged. */
const NAMING_CONTENT: Fields = {
  equipment: fields.reference('Equipment', 'equipment'),
  fighterType: fields.reference('Fighter type', 'fighterTypes'),
  legacyFighterType: fields.reference('Legacy type', 'fighterTypes'),
  defaultAssignment: fields.reference('Default equipment', 'defaultAssignments'),
  weaponProfile: fields.reference('Profile', 'weaponProfiles'),
  weaponProfiles: fields.references('Profiles', 'weaponProfiles'),
  upgrades: fields.references('Upgrades', 'upgrades'),
};

type Request = { operation: string } & Record<string, unknown>;

function schemasOf(operations: [string, Operation][]) {
  const each = operations.map(([name, { input, description }]) =>
    z.strictObject({ operation: z.literal(name), ...input }).describe(description),
  );
  const error = `"operation" must be one of: ${operations.map(([name]) => name).join(', ')}.`;
  const request = z.discriminatedUnion('operation', each as [(typeof each)[number]], { error });
  return { request, batch: z.strictObject({ operations: z.array(request).min(1).max(MAX_BATCH) }) };
}

/** One app's operations on an existing roster: the built-in ones and those of plugins alike. */
export class OperationCatalogue {
  readonly #sections: Sections;
  readonly #operations = new Map<string, Operation>();
  #schemas?: ReturnType<typeof schemasOf>;

  constructor(sections: Sections) {
    this.#sections = sections;
  }

  /** Call it once the sections are complete, since an input may take added fields. */
  add(name: string, operation: Operation): void {
    if (this.#operations.has(name) || RESERVED.includes(name)) {
      throw new SetupError(`There is already an operation "${name}": rename the plugin’s.`);
    }
    const input = { ...operation.input, ...inputShape(this.#addedTo(operation)) };
    this.#operations.set(name, { ...operation, input });
  }

  get entries(): [string, Operation][] {
    return [...this.#operations];
  }

  get schemas() {
    return (this.#schemas ??= schemasOf(this.entries));
  }

  stepOf(request: OperationRequest): OperationStep {
    return this.#stepOf(parseInput(this.schemas.request, request));
  }

  stepsOf(requests: OperationRequest | readonly OperationRequest[]): OperationStep[] {
    if (!Array.isArray(requests)) return [this.stepOf(requests as OperationRequest)];
    return parseInput(this.schemas.batch, { operations: requests }).operations.map(
      (request, index) => ({ ...this.#stepOf(request), path: `operations[${index}]` }),
    );
  }

  #stepOf({ operation: kind, ...input }: Request): OperationStep {
    const operation = this.#operations.get(kind) as Operation;
    const added = this.#addedTo(operation);
    const naming = { ...(operation.fields ?? NAMING_CONTENT), ...added };
    return {
      kind,
      apply(edit) {
        const { own, values } = splitInput(added, followMerges(edit.book, naming, input));
        return operation.apply(edit, own, values);
      },
    };
  }

  #addedTo({ takesFieldsOf }: Operation) {
    return takesFieldsOf ? this.#sections.fieldsOf(takesFieldsOf) : {};
  }
}
