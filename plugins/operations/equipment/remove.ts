import { Conflict } from '../../../server/index.js';
import { discard } from '../family.js';
import { defineOperation, inputs } from '../operation.js';

export const remove = defineOperation({
  method: 'DELETE',
  path: '/assignments/:assignment',
  description: 'Remove equipment, with what it brought',
  input: { assignment: inputs.key, refund: inputs.refund },
  apply(edit, { assignment: key, refund }) {
    const { holder, assignment } = edit.removable(key);
    discard(edit, assignment);
    return { summary: `Removed ${edit.nameOf(assignment)} from ${holder.name}`, terms: { refund } };
  },
});

export const sell = defineOperation({
  method: 'POST',
  path: '/assignments/:assignment/sell',
  description: 'Sell equipment from the stash',
  input: {
    assignment: inputs.key,
    price: inputs.price.unwrap().describe('What a campaign roster receives.'),
  },
  apply(edit, { assignment: key, price }) {
    const { holder, assignment } = edit.loose(key);
    const name = edit.nameOf(assignment);
    if (!holder.isStash) throw new Conflict(`Move ${name} to the stash before selling it.`);
    discard(edit, assignment);
    return { summary: `Sold ${name} from the stash`, terms: { income: price } };
  },
});
