import { fields } from '../../content/index.js';
import { total } from '../../pricing/index.js';
import { defineOperation, inputs } from '../operation.js';
import { notePayment } from '../shares.js';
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
  async apply(edit, { assignment: key, upgrades, price, refund }) {
    const held = edit.held(key);
    const { assignment } = held;
    const holder = edit.holder(held.holder.key);
    const wanted = { equipment: assignment.equipment, upgrades };
    requireFitting(edit, wanted, assignment);
    requireOneRung(edit, wanted);

    const upgradeLines = () => edit.lineOf(held).lines.filter(({ kind }) => kind === 'upgrade');
    const before = total(upgradeLines());
    assignment.upgrades = upgrades;
    const lines = upgradeLines();
    const share = { owner: assignment, label: 'upgrades', amount: total(lines) - before };
    if (share.amount > 0 || price !== undefined) {
      const line = { ...edit.lineOf(held), amount: share.amount, lines };
      await edit.purse.buy({ fighter: holder, line, shares: [share], price });
    } else {
      const givenUp = Math.min(-share.amount, Math.max(assignment.paid.upgrades ?? 0, 0));
      notePayment(share, -givenUp);
      edit.purse.giveUp([{ givenUp }], { refund });
    }
    const names = lines.map(({ name }) => name).join(', ') || 'no upgrades';
    return { summary: `Gave the ${edit.nameOf(assignment)} of ${holder.name} ${names}` };
  },
});
