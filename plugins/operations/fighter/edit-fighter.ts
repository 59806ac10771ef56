import { nameText } from '../../../server/index.js';
import { fields } from '../../content/index.js';
import { giveDefaults } from '../family.js';
import { defineOperation, inputs } from '../operation.js';
import { hireable } from './hire.js';

const LABELS = {
  name: 'name',
  fighterType: 'type',
  legacyFighterType: 'legacy type',
  categoryOverride: 'category',
  costOverride: 'cost override',
};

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
  apply(edit, input) {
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
    if (changed.includes('fighterType')) giveDefaults(edit, fighter);
    const labels = new Intl.ListFormat('en-GB').format(changed.map((field) => LABELS[field]));
    return { summary: labels ? `Changed the ${labels} of ${name}` : `Left ${name} as they were` };
  },
});
