import { defineOperation, inputs } from '../operation.js';

export const setOverrides = defineOperation({
  method: 'PATCH',
  path: '/assignments/:assignment',
  description: 'Set or clear the cost overrides of held equipment. No credits move',
  input: {
    assignment: inputs.key,
    costOverride: inputs.override,
    totalCostOverride: inputs.override,
  },
  apply(edit, input) {
    const { holder, assignment } = edit.held(input.assignment);
    const { costOverride = assignment.costOverride } = input;
    const { totalCostOverride = assignment.totalCostOverride } = input;
    Object.assign(assignment, { costOverride, totalCostOverride });
    const describe = (what: string, amount: number | null) =>
      `${what} ${amount === null ? 'as usual' : edit.book.currency.format(amount)}`;
    const costs = `${describe('base cost', costOverride)}, ${describe('total', totalCostOverride)}`;
    return { summary: `Priced the ${edit.nameOf(assignment)} of ${holder.name}: ${costs}` };
  },
});
