import { pathOf, problemIf } from '../../../server/index.js';
import { fields } from '../../content/index.js';
import type { Loadout } from '../../pricing/index.js';
import { assignmentProblems, newAssignment } from '../../rosters/index.js';
import { refuseProblems, type Edit } from '../edit.js';
import { equip } from '../family.js';
import { defineOperation, inputs } from '../operation.js';

const PARTS = ['weaponProfiles', 'accessories', 'upgrades'] as const;

/** Refuses parts that do not exist, belong to other equipment, or are retired and not yet held. */
export function requireFitting(edit: Edit, loadout: Loadout, alreadyHeld?: Loadout): void {
  const assignment = newAssignment({ key: '', equipment: loadout.equipment });
  for (const section of PARTS) assignment[section] = [...(loadout[section] ?? [])];
  refuseProblems(assignmentProblems(edit.book, assignment));
  for (const section of PARTS) {
    assignment[section].forEach((key, index) => {
      if (alreadyHeld?.[section]?.includes(key)) return;
      edit.requireActive({ section, key }, pathOf(section, index));
    });
  }
}

export function requireOneRung(edit: Edit, { equipment, upgrades = [] }: Loadout): void {
  const { name, upgradeMode } = edit.book.equipment.require(equipment);
  const message = `${name} takes one upgrade, which includes those below it.`;
  refuseProblems(problemIf(upgradeMode === 'single' && upgrades.length > 1, 'upgrades', message));
}

export function requireBuyable(edit: Edit, loadout: Loadout): void {
  requireFitting(edit, loadout);
  edit.requireActive({ section: 'equipment', key: loadout.equipment }, 'equipment');
  requireOneRung(edit, loadout);
}

export const buy = defineOperation({
  method: 'POST',
  path: '/fighters/:fighter/assignments',
  description: 'Buy equipment for a fighter, or for the fighter "stash"',
  creates: true,
  input: {
    fighter: inputs.key,
    key: inputs.newKey,
    equipment: inputs.key,
    weaponProfiles: fields.keyListSchema(),
    accessories: fields.keyListSchema(),
    upgrades: fields.keyListSchema(),
    price: inputs.price,
  },
  apply(edit, { fighter, price, ...loadout }) {
    const holder = edit.holder(fighter);
    requireBuyable(edit, loadout);
    const { key } = equip(edit, holder, loadout);
    return { key, summary: `Bought ${edit.nameOf(loadout)} for ${holder.name}`, terms: { price } };
  },
});
