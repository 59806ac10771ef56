import { copyData } from '../../../server/collections.js';
import { Conflict, nameText } from '../../../server/index.js';
import type { AssignmentNode, FighterNode } from '../../rosters/index.js';
import type { Edit } from '../edit.js';
import { requireBuyable } from '../equipment/buy.js';
import { defineOperation, inputs } from '../operation.js';
import { hireable } from './hire.js';

function copyFighter(edit: Edit, original: FighterNode, given: Partial<FighterNode>): FighterNode {
  hireable(edit, original.fighterType ?? '', 'fighter');
  const copy = edit.addFighter({
    ...copyData(original),
    key: undefined,
    state: 'active',
    captor: null,
    assignments: [],
    ...given,
  });
  const roots = original.assignments.filter(({ linkedParent }) => linkedParent === null);
  for (const assignment of roots) copyAssignment(edit, assignment, copy, null);
  return copy;
}

function copyAssignment(
  edit: Edit,
  original: AssignmentNode,
  holder: FighterNode,
  linkedParent: string | null,
): void {
  requireBuyable(edit, original);
  const fresh = { key: undefined, linkedParent };
  const copy = edit.addAssignment(holder, { ...copyData(original), ...fresh });
  for (const { assignment } of edit.allHeld) {
    if (assignment.linkedParent === original.key)
      copyAssignment(edit, assignment, holder, copy.key);
  }
  const child = edit.roster.fighters.find(({ broughtBy }) => broughtBy === original.key);
  if (child && !child.archived) copyFighter(edit, child, { broughtBy: copy.key });
}

export const cloneFighter = defineOperation({
  method: 'POST',
  path: '/fighters/:fighter/clone',
  description: 'Hire a copy of a fighter, with its equipment and advancements',
  creates: true,
  input: {
    fighter: inputs.key,
    key: inputs.newKey,
    name: nameText().optional(),
    price: inputs.price,
  },
  apply(edit, { fighter, key, name, price }) {
    const original = edit.fighter(fighter);
    if (original.broughtBy) throw new Conflict(`${original.name} comes only with its equipment.`);
    const copy = copyFighter(edit, original, { key, name: name ?? original.name });
    const summary = `Hired ${copy.name} as a copy of ${original.name}`;
    return { key: copy.key, summary, terms: { price } };
  },
});
