import { Conflict } from '../../../server/index.js';
import { handOver, staysWithDead } from '../family.js';
import { defineOperation, inputs } from '../operation.js';

export const move = defineOperation({
  method: 'POST',
  path: '/assignments/:assignment/move',
  description: 'Move equipment to another fighter, or to the fighter "stash"',
  input: { assignment: inputs.key, to: inputs.key },
  apply(edit, input) {
    const held = edit.loose(input.assignment);
    const to = edit.holder(input.to);
    const name = edit.nameOf(held.assignment);
    if (to === held.holder) throw new Conflict(`${to.name} already holds this ${name}.`);
    if (held.assignment.fromDefault) {
      throw new Conflict(`${name} is default equipment, and stays with ${held.holder.name}.`);
    }
    if (held.holder.state === 'dead' && staysWithDead(edit, held.assignment)) {
      throw new Conflict(`${name} stays with ${held.holder.name}, who is dead.`);
    }
    handOver(edit, held, to);
    return { summary: `Moved ${name} from ${held.holder.name} to ${to.name}` };
  },
});
