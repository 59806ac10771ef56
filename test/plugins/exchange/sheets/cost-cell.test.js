import fc from 'fast-check';
import { readCost } from '../../../../plugins/exchange/sheets/cost-cell.js';

test.each([
  ...['15', '+15', '15¢', '¢15', '15 credits', '15cr', '15.0', '15,00', '15*', '１５'].map(
    (cell) => [cell, 15],
  ),
  ...['1,200', '1.200', '1 200', '1\u202f200', '1’200', '1,200.00', '1.200,00'].map((cell) => [
    cell,
    1200,
  ]),
  ...['-10', '−10', '– 10¢'].map((cell) => [cell, -10]),
  ['1,000', 1000],
  ['1.5E+01', 15],
  ['-0', 0],
  ['Free', 0],
])('the cost %j is %d', (cell, amount) => {
  expect(readCost(cell)).toEqual({ is: 'whole', amount });
});

test.each([
  [' ', { is: 'blank' }],
  ['—', { is: 'dash' }],
  ['N/A', { is: 'dash' }],
  ['✓', { is: 'tick' }],
  ['2D6x10', { is: 'text' }],
  ['varies', { is: 'text' }],
  ['*', { is: 'text' }],
  ['25% of weapon', { is: 'percentage', percent: 25 }],
  ['65 (50)', { is: 'unclear', candidates: [65, 50] }],
  ['(50)', { is: 'unclear', candidates: [50, -50] }],
  ['12.5', { is: 'unclear', candidates: [12, 13] }],
  ['15.000', { is: 'unclear', candidates: [15000, 15] }],
  ['#N/A', { is: 'unclear', candidates: [] }],
])('the cost %j is no number', (cell, reading) => {
  expect(readCost(cell)).toEqual(reading);
});

test('whatever is typed, a number is made only of the digits that are there', () => {
  const unit = fc.constantFrom(...'0019.,-−+*¢%() d/', 'credits', '000');
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit }), fc.string({ unit: 'grapheme-ascii' })), (cell) => {
      const read = readCost(cell);
      if (read.is !== 'whole') return expect(read).not.toHaveProperty('amount');
      expect(cell.replace(/\D/g, '')).toMatch(new RegExp(`^0*${Math.abs(read.amount)}0*$`));
    }),
    { seed: 6, numRuns: 5000 },
  );
});
