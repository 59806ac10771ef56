import { BUILT_IN_OPERATIONS } from '../../../plugins/operations/built-in.js';
import { kindChoices } from '../../../plugins/support/screens/history-filter.js';

test('every operation has words in the filter of kinds, and an unknown kind is still offered', () => {
  const choices = kindChoices([...Object.keys(BUILT_IN_OPERATIONS), 'claimBounty']);
  expect(choices.filter(({ value, label }) => value === label)).toEqual([
    { value: 'claimBounty', label: 'claimBounty' },
  ]);
});
