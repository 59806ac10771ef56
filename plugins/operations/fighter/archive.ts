import { Conflict } from '../../../server/index.js';
import { isOutOfPlay } from '../../pricing/index.js';
import type { FighterNode } from '../../rosters/index.js';
import type { Edit } from '../edit.js';
import { discard, familyOf } from '../family.js';
import { defineOperation, inputs } from '../operation.js';

function paidFor({ paid, assignments }: FighterNode): number {
  const amounts = [paid, ...assignments.map((held) => held.paid)].flatMap((each) =>
    Object.values(each),
  );
  return amounts.reduce((sum, amount) => sum + amount, 0);
}

function requireRefundable(fighter: FighterNode): void {
  if (isOutOfPlay(fighter))
    throw new Conflict(`There is no refund for a ${fighter.state} fighter.`);
}

/** The fighter that holds the equipment that brought this one. */
function parentOf(edit: Edit, { broughtBy }: FighterNode) {
  return edit.allHeld.find(({ assignment }) => assignment.key === broughtBy);
}

export const archiveFighter = defineOperation({
  method: 'POST',
  path: '/fighters/:fighter/archive',
  description: 'Archive a fighter and its children, so that they no longer count',
  input: { fighter: inputs.key, refund: inputs.refund },
  apply(edit, { fighter: key, refund }) {
    const fighter = edit.member(key);
    if (fighter.archived) throw new Conflict(`${fighter.name} is already archived.`);
    if (refund) requireRefundable(fighter);
    const leaving = familyOf(edit, fighter).fighters.filter(({ archived }) => !archived);
    const refunded = refund && edit.purse.isOpen;
    for (const member of leaving) Object.assign(member, { archived: true, refunded });
    if (refunded) edit.purse.receive(leaving.reduce((sum, member) => sum + paidFor(member), 0));
    return { summary: `Archived ${fighter.name}` };
  },
});

export const restoreFighter = defineOperation({
  method: 'POST',
  path: '/fighters/:fighter/restore',
  description: 'Restore an archived fighter and its children, paying back any refund',
  input: { fighter: inputs.key },
  apply(edit, { fighter: key }) {
    const fighter = edit.member(key);
    if (!fighter.archived) throw new Conflict(`${fighter.name} is not archived.`);
    const parent = parentOf(edit, fighter)?.holder;
    if (parent?.archived) throw new Conflict(`${fighter.name} returns with ${parent.name}.`);
    const { fighters } = familyOf(edit, fighter);
    edit.purse.pay(fighters.reduce((sum, each) => sum + (each.refunded ? paidFor(each) : 0), 0));
    for (const member of fighters) Object.assign(member, { archived: false, refunded: false });
    return { summary: `Restored ${fighter.name}` };
  },
});

export const deleteFighter = defineOperation({
  method: 'DELETE',
  path: '/fighters/:fighter',
  description: 'Delete a fighter, with its equipment and its children',
  input: { fighter: inputs.key, refund: inputs.refund },
  apply(edit, { fighter: key, refund }) {
    const fighter = edit.member(key);
    const parent = parentOf(edit, fighter)?.assignment;
    if (parent) {
      throw new Conflict(`${fighter.name} came with ${edit.nameOf(parent)}: remove that instead.`);
    }
    if (refund) requireRefundable(fighter);
    discard(edit, fighter, { refund });
    return { summary: `Deleted ${fighter.name}` };
  },
});
