import { SetupError } from '../../server/index.js';
import type { Sections } from '../content/index.js';
import { addedFields, holdingFields } from './added-fields.js';
import { summarySchema } from './answers.js';
import { fighterSchema, rosterSchema } from './bundle-schema.js';

/** Besides a bundle's members, those that answers and the inputs of operations have. */
const EVERYWHERE = ['fields', 'rating', 'dirty', 'operation', 'roster', 'fighter', 'price'];

const TAKEN = {
  rosters: [...Object.keys({ ...rosterSchema.shape, ...summarySchema.shape }), 'fighters'],
  fighters: Object.keys(fighterSchema.shape),
};

/** Added fields stand beside the built-in ones, so none can have the name of one. */
export function refuseBuiltInNames(sections: Sections): void {
  for (const owner of ['rosters', 'fighters'] as const) {
    const held = Object.keys(holdingFields(sections, owner));
    const clash =
      held.find((name) => Object.hasOwn(sections.fieldsOf(owner), name)) ??
      Object.keys(addedFields(sections, owner)).find((name) =>
        [...EVERYWHERE, ...TAKEN[owner]].includes(name),
      );
    if (clash) {
      throw new SetupError(`The ${owner} already have "${clash}": rename that field or section.`);
    }
  }
}
