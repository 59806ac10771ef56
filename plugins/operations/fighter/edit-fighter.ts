import { nameText } from '../../../server/index.js';
import { fields } from '../../content/index.js';
import type { FighterNode } from '../../rosters/index.js';
import type { Edit } from '../edit.js';
import { discard, giveDefaults } from '../family.js';
import { defineOperation, inputs } from '../operation.js';
import { hireable } from './hire.js';

const LABELS = {
  name: 'name',
  fighterType: 'type',
  legacyFighterType: 'legacy type',
  categoryOverride: 'category',
  costOverride: 'cost override',
};

/** The old type's default equipment goes, with all that it brought. */
function swapDefaults(edit: Edit, fighter: FighterNode): void {
  for (const assignment of fighter.assignments.filter(({ fromDefault }) => fromDefault)) {
    discard(edit, assignment);
  }
  giveDefaults(edit, fighter);
}

export const editFighter = defineOperation({
  method: 'PATCH',
  path: '/fighters/:fighter',
  description: 'Change a fighter’s name, type, legacy type, category or cost override',
  input: {
    fighter: inputs.key,
    name: nameText().optional(),
    fighterType: inputs.key.optional(),
    legacyFighterType: inputs.key.nullish(),
    categoryOverride: fields.categorySchema().nullish(),
    costOverride: inputs.override,
  },
  takesFieldsOf: 'fighters',
  apply(edit, input, added) {
    const fighter = edit.fighter(input.fighter);
    const { name } = fighter;
    const changed = (Object.keys(LABELS) as (keyof typeof LABELS)[]).filter(
      (field) => input[field] !== undefined && input[field] !== fighter[field],
    );
    for (const field of changed) {
      const isType = field === 'fighterType' || field === 'legacyFighterType';
      if (isType && input[field]) hireable(edit, input[field], field);
      Object.assign(fighter, { [field]: input[field] });
    }
    if (changed.includes('fighterType')) swapDefaults(edit, fighter);
    const labels = new Intl.ListFormat('en-GB').format([
      ...changed.map((field) => LABELS[field]),
      ...edit.setFields(fighter, added),
    ]);
    const summary = labels ? `Changed the ${labels} of ${name}` : `Left ${name} as they were`;
    // Nobody asked to give up the parts that were bought for the old default equipment.
    return { summary, terms: { refund: 'where possible' } };
  },
});
