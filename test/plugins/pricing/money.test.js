import { costDisplay, costInt, formatCost } from '../../../plugins/pricing/index.js';

test('a cost is shown in credits, with a sign on request', () => {
  expect([50, 0, -50].map((cost) => formatCost(cost))).toEqual(['50¢', '0¢', '-50¢']);
  expect([50, 0, -50].map((cost) => formatCost(cost, { sign: true }))).toEqual([
    '+50¢',
    '0¢',
    '-50¢',
  ]);
});

test('text that is no integer counts as 0 and is shown as written', () => {
  const costs = [15, '15', '-5', '2D6x10', '1.5', ''];
  expect(costs.map(costInt)).toEqual([15, 15, -5, 0, 0, 0]);
  expect(costs.map((cost) => costDisplay(cost))).toEqual([
    '15¢',
    '15¢',
    '-5¢',
    '2D6x10',
    '1.5',
    '',
  ]);
});

test('a standard profile shows no cost, and a named one what it adds', () => {
  expect(costDisplay(0, { profileName: '' })).toBe('');
  expect(costDisplay(10, { profileName: 'Slugs' })).toBe('+10¢');
});
