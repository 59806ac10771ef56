import { Account } from '../../../plugins/exchange/account/account.js';
import { checkAccount } from '../../../plugins/exchange/account/check-account.js';
import { gridOf } from './files/grids.js';
import { read } from './read.js';
import { book } from './sheets/pages.js';

/** Each filled cell as what it was used as, or else as its fate. */
function fatesOf({ reading: { grids, account } }) {
  const [grid] = grids;
  return grid.rows.map(({ number, cells }) =>
    cells
      .map((cell, at) => (cell ? account.fateOf(grid, number, at) : { is: '' }))
      .map(({ is, as }) => as ?? is)
      .join(),
  );
}

test('a cell that no reader has claimed is reported, with a warning if it could be a price', async () => {
  const grid = await gridOf('a.csv', 'Net,5\nOar,7');
  const { omissions, warnings } = await checkAccount(new Account(), [grid]);
  expect(omissions).toMatchObject([
    { what: 'Column 1', count: 2, warns: false },
    { what: 'Column 2', count: 2, warns: true },
  ]);
  expect(warnings).toMatchObject([{ path: 'a.csv, rows 1 to 2' }]);
});

test('each cell is used, left out or a problem', async () => {
  const result = await read(
    'Prices,,\nName,Colour,Cost\nKit,,\nKnife,red,9\nRifle,,1 or 2\nTotal,,9',
    { book },
  );
  expect(fatesOf(result)).toEqual([
    'left out,,',
    'Header,Header,Header',
    'Heading,,',
    'Name,left out,Cost',
    'problem,,problem',
    'left out,,left out',
  ]);
});

test('a cell of a matrix fails by itself, or with its column', async () => {
  const result = await read('Item,Pilot,Rower,Nobody\nKnife,4,5 (6),7', { book });
  expect(fatesOf(result)[1]).toBe('Equipment,A fighter type’s prices,problem,problem');
});

test('a column that has a role is still reported for rows that have no use for it', async () => {
  const { reading } = await read('Kind,Name,Str,Cost\nWeapon,Sling,3,5\nAccessory,Bead,4,2');
  expect(reading.omissions).toMatchObject([
    { place: 'sheet.csv, row 3', what: 'The column “Str”', count: 1 },
  ]);
});

test.each([
  ['a column of amounts', 'Name,Cost,Resale\nNet,5,2\nOar,7,4', /rows 2 to 3: The column “Resale”/],
  [
    'a second cost',
    'Name,Cost,Price\nNet,5,ask',
    /“Price” was skipped. The cost was read from “Cost”/,
  ],
  [
    'priced rows above the header',
    'Rope,3\nKeel,9\n\nName,Cost\nNet,5',
    /rows 1 to 2: What stands above/,
  ],
])('%s is a warning', async (_, sheet, warning) => {
  expect((await read(sheet)).warnings).toEqual([expect.stringMatching(warning)]);
});

test('row numbers, remarks and what the user ignores are listed without a warning', async () => {
  const { reading, warnings } = await read('#,Name,Cost,Colour,Resale\n1,Net,5,red,2\n2,Oar,7,,4', {
    column: 'Resale=ignore',
  });
  expect([reading.omissions.length, warnings]).toEqual([3, []]);
});

test('an unknown field of YAML is reported at any depth', async () => {
  const yaml =
    'equipment_list:\n- fighter: {type: Scout}\n  equipment:\n  - {name: Knife, price: 5}';
  expect((await read({ 'a.yaml': yaml }, { book })).warnings).toEqual([
    expect.stringContaining('“equipment.price” of equipment_list was skipped'),
  ]);
});

test('an answer that is none of those offered is refused', async () => {
  const { problems } = await read('Item,Market price\nKnife,9', {
    book,
    answer: 'costs:sheet.csv=Cots',
  });
  expect(problems).toEqual([expect.stringContaining('“Cots” is not one of: Market price, none')]);
});

test('a price without a name is a problem, and no heading', async () => {
  const { problems, after } = await read('Name,Cost\n,15\nNet,5\n,30\nName,Cost\nOar,7\n```');
  expect(problems).toEqual([expect.stringContaining('row 2'), expect.stringContaining('row 4')]);
  expect([...after.equipment].map(({ key, category }) => `${key} in ${category}`)).toEqual([
    'net in uncategorised',
    'oar in uncategorised',
  ]);
});
