import { Account } from '../../../plugins/exchange/account/account.js';
import { markedSheet } from '../../../plugins/exchange/marked-sheet.js';

const grid = {
  name: 'prices.xlsx',
  rows: [1, 2, 4].map((number) => ({ number, cells: [`Item ${number}`, '', '5'] })),
  leftOut: [{ reason: 'hidden row', row: 3, cells: ['Secret', '', '9'] }],
};
const account = new Account();
for (const { number } of grid.rows) account.mark(grid, number, 0, { is: 'used', as: 'Name' });
const reading = { grids: [grid], account };

test('each filled cell has a fate, and a hidden row stands where it was', () => {
  const { fates, rows } = markedSheet(reading, 0, 0);
  const words = (mark) => (mark === null ? '' : (fates[mark].as ?? fates[mark].what));
  expect(rows.map(([number, , marks]) => [number, ...marks.map(words)]).slice(1, 3)).toEqual([
    [2, 'Name', '', 'Column 3'],
    [3, 'A hidden row', '', 'A hidden row'],
  ]);
  expect(fates).toHaveLength(3);
});

test('the parts of a large sheet hold each row once', () => {
  const first = markedSheet(reading, 0, 0, 5);
  const second = markedSheet(reading, 0, first.next, 6);
  expect([...first.rows, ...second.rows].map(([number]) => number)).toEqual([1, 2, 3, 4]);
  expect([first.next, second.next]).toEqual([3, undefined]);
});
