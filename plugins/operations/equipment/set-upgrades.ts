import { fields } from '../../content/index.js';
import { defineOperation, inputs } from '../operation.js';
import { requireFitting, requireOneRung } from './buy.js';

export const setUpgrades = defineOperation({
  method: 'PUT',
  path: '/assignments/:assignment/upgrades',
  description: 'Set the upgrades of held equipment, paying the difference',
  input: {
    assignment: inputs.key,
    upgrades: fields.keyListSchema().unwrap(),
    price: inputs.price,
    refund: inputs.refund,
  },
  apply(edit, { assignment: key, upgrades, price, refund }) {
    const held = edit.held(key);
    const { assignment } = held;
    const holder = edit.holder(held.holder.key);
    const wanted = { equipment: assignment.equipment, upgrades };
    requireFitting(edit, wanted, assignment);
    requireOneRung(edit, wanted);

    assignment.upgrades = upgrades;
    const names = upgrades.map((upgrade) => edit.book.upgrades.require(upgrade).name);
    const summary = `Gave the ${edit.nameOf(assignment)} of ${holder.name} ${names.join(', ') || 'no upgrades'}`;
    return { summary, terms: { price, refund } };
  },
});
