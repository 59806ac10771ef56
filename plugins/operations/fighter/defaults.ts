import { Conflict, NotFound } from '../../../server/index.js';
import { defaultsHeld } from '../../pricing/index.js';
import type { Edit } from '../edit.js';
import * as family from '../family.js';
import { defineOperation, inputs } from '../operation.js';

const input = { fighter: inputs.key, defaultAssignment: inputs.key };
const PATH = '/fighters/:fighter/defaults/:defaultAssignment';

function defaultOf(edit: Edit, given: { fighter: string; defaultAssignment: string }) {
  const fighter = edit.fighter(given.fighter);
  const row = edit.book.defaultAssignments.get(given.defaultAssignment);
  if (row?.fighterType !== fighter.fighterType) {
    throw new NotFound(`${fighter.name} has no default equipment "${given.defaultAssignment}".`);
  }
  return { fighter, row, what: `the default ${edit.nameOf(row)} of ${fighter.name}` };
}

function heldDefault(edit: Edit, given: { fighter: string; defaultAssignment: string }) {
  const found = defaultOf(edit, given);
  if (!defaultsHeld(edit.book, found.fighter).includes(found.row)) {
    throw new Conflict(`Someone has already disabled or converted ${found.what}.`);
  }
  return found;
}

export const disableDefault = defineOperation({
  method: 'POST',
  path: `${PATH}/disable`,
  description: 'Take default equipment from a fighter',
  input,
  apply(edit, given) {
    const { fighter, row, what } = heldDefault(edit, given);
    fighter.disabledDefaults.push(row.key);
    return { summary: `Disabled ${what}` };
  },
});

export const enableDefault = defineOperation({
  method: 'POST',
  path: `${PATH}/enable`,
  description: 'Give a fighter back its default equipment',
  input,
  apply(edit, given) {
    const { fighter, row, what } = defaultOf(edit, given);
    if (!fighter.disabledDefaults.includes(row.key))
      throw new Conflict(`Nobody has disabled ${what}.`);
    edit.requireActive({ section: 'defaultAssignments', key: row.key }, 'defaultAssignment');
    fighter.disabledDefaults = fighter.disabledDefaults.filter((key) => key !== row.key);
    family.giveDefault(edit, fighter, row);
    return { summary: `Enabled ${what}` };
  },
});

export const convertDefault = defineOperation({
  method: 'POST',
  path: `${PATH}/convert`,
  description: 'Turn default equipment into an assignment, still free, so that it can take parts',
  creates: true,
  input,
  apply(edit, given) {
    const { fighter, row, what } = heldDefault(edit, given);
    return { key: family.convertDefault(edit, fighter, row).key, summary: `Converted ${what}` };
  },
});
