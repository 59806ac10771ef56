import { Conflict, InvalidInput, NotFound } from '../../../server/index.js';
import type { Line } from '../../pricing/index.js';
import type { HeldAssignment } from '../../rosters/index.js';
import type { Edit } from '../edit.js';
import { defineOperation, inputs } from '../operation.js';
import { requireFitting } from './buy.js';

const SECTIONS = { weaponProfile: 'weaponProfiles', accessory: 'accessories' } as const;

type Kind = keyof typeof SECTIONS;

function partLine(edit: Edit, held: HeldAssignment, kind: Kind, key: string): Line | undefined {
  return edit.lineOf(held).lines.find((line) => line.kind === kind && line.key === key);
}

function addPart(edit: Edit, kind: Kind, to: string, key: string, price?: number) {
  const held = edit.held(to);
  const { holder, assignment } = held;
  const section = SECTIONS[kind];
  const what = `the ${edit.nameOf(assignment)} of ${edit.holder(holder.key).name}`;
  const fitted = partLine(edit, held, kind, key);
  if (fitted) throw new Conflict(`${fitted.name} is already on ${what}.`);
  try {
    requireFitting(edit, { equipment: assignment.equipment, [section]: [key] });
  } catch (error) {
    if (!(error instanceof InvalidInput)) throw error;
    throw new InvalidInput(error.problems.map(({ message }) => ({ path: kind, message })));
  }

  assignment[section].push(key);
  const line = partLine(edit, held, kind, key) as Line;
  return { key, summary: `Added ${line.name} to ${what}`, terms: { price } };
}

function removePart(edit: Edit, kind: Kind, from: string, key: string, refund: boolean) {
  const held = edit.held(from);
  const { holder, assignment } = held;
  const what = `the ${edit.nameOf(assignment)} of ${edit.holder(holder.key).name}`;
  const line = partLine(edit, held, kind, key);
  if (!line) throw new NotFound(`There is no "${key}" on ${what}.`);

  assignment[SECTIONS[kind]] = assignment[SECTIONS[kind]].filter((other) => other !== key);
  return { summary: `Removed ${line.name} from ${what}`, terms: { refund } };
}

export const addProfile = defineOperation({
  method: 'POST',
  path: '/assignments/:assignment/weaponProfiles',
  description: 'Buy a weapon profile for held equipment',
  creates: true,
  input: { assignment: inputs.key, weaponProfile: inputs.key, price: inputs.price },
  apply: (edit, { assignment, weaponProfile, price }) =>
    addPart(edit, 'weaponProfile', assignment, weaponProfile, price),
});

export const removeProfile = defineOperation({
  method: 'DELETE',
  path: '/assignments/:assignment/weaponProfiles/:weaponProfile',
  description: 'Remove a weapon profile',
  input: { assignment: inputs.key, weaponProfile: inputs.key, refund: inputs.refund },
  apply: (edit, { assignment, weaponProfile, refund }) =>
    removePart(edit, 'weaponProfile', assignment, weaponProfile, refund),
});

export const addAccessory = defineOperation({
  method: 'POST',
  path: '/assignments/:assignment/accessories',
  description: 'Buy an accessory for held equipment',
  creates: true,
  input: { assignment: inputs.key, accessory: inputs.key, price: inputs.price },
  apply: (edit, { assignment, accessory, price }) =>
    addPart(edit, 'accessory', assignment, accessory, price),
});

export const removeAccessory = defineOperation({
  method: 'DELETE',
  path: '/assignments/:assignment/accessories/:accessory',
  description: 'Remove an accessory',
  input: { assignment: inputs.key, accessory: inputs.key, refund: inputs.refund },
  apply: (edit, { assignment, accessory, refund }) =>
    removePart(edit, 'accessory', assignment, accessory, refund),
});
