import { rulebookOf, SECTION_NAMES } from '../../../../plugins/content/index.js';
import { exportSheets } from '../../../../plugins/exchange/export/export-sheets.js';
import { sampleBundle } from '../../../../plugins/exchange/sample/index.js';
import { bookOf } from '../../../support/shipped-sections.js';
import { smallBook } from '../../../support/small-rulebook.js';
import { read } from '../read.js';

const AWKWARD = [
  '=SUM(A1:A9)',
  '+1 sword',
  '- dash',
  '@home',
  "'=quoted",
  'Star*',
  'Star',
  'a, "b"; c',
  'Cost',
  '007',
  '[x](y)',
  '_x0041_ \u0007 🦀',
  '<b>&amp;',
];
const sample = bookOf(sampleBundle().content);
const keyed = (prefix, more) =>
  AWKWARD.map((name, index) => ({ key: `${prefix}${index}`, name, ...more(index) }));
const awkward = smallBook({
  houses: keyed('house', () => ({})),
  equipmentCategories: [...keyed('category', () => ({})), { key: 'sights', name: 'Accessories' }],
  fighterTypes: keyed('type', (index) => ({
    house: 'north',
    category: 'ODD_ONE',
    baseCost: 5,
    stats: { [AWKWARD[index]]: '-1' },
  })),
  equipment: [
    ...keyed('item', (index) => ({
      category: 'sights',
      cost: [-5, '-', '', '2D6'][index % 4],
      notes: `${AWKWARD[index]}\nmore`,
    })),
    { key: 'twin', name: 'Knife', category: 'kit', cost: 16, status: 'retired' },
  ],
  weaponProfiles: [
    ...keyed('profile', () => ({ equipment: 'rifle', cost: 1 })),
    { key: 'plain', equipment: 'rifle', cost: 0 },
  ],
  accessories: keyed('accessory', () => ({ cost: -1, costExpression: '-cost_int' })),
  equipmentListItems: [
    ...AWKWARD.map((_, index) => ({
      fighterType: `type${index}`,
      equipment: `item${index}`,
      cost: index % 2 ? null : -index - 1,
    })),
    ...AWKWARD.map((_, index) => ({
      fighterType: 'type0',
      equipment: 'rifle',
      weaponProfile: `profile${index}`,
      cost: 2,
    })),
    { fighterType: 'type0', equipment: 'twin', cost: 0 },
    { fighterType: 'type1', equipment: 'rifle', weaponProfile: 'plain', cost: 3 },
    { fighterType: 'type1', equipment: 'knife', cost: 3, status: 'retired' },
  ],
  equipmentListAccessories: AWKWARD.map((_, index) => ({
    fighterType: 'type2',
    accessory: `accessory${index}`,
    cost: 4,
  })),
  equipmentListUpgrades: [{ fighterType: 'type2', upgrade: 'elbow', cost: 4 }],
  defaultAssignments: ['one', 'two'].map((key) => ({
    key,
    fighterType: 'scout',
    equipment: 'rifle',
    weaponProfiles: ['plain', 'profile7', 'profile2'],
    accessories: ['accessory5'],
  })),
});

const exported = async (book, request) => (await exportSheets(book, request)).bytes;
const rowsOf = (book) =>
  book.sections.names.map((section) => new Map([...book[section]].map((row) => [row.key, row])));

describe.each([
  ['the sample', sample],
  ['awkward text', awkward],
])('an export of %s', (_, book) => {
  test('changes nothing when it is imported, whatever the files are called', async () => {
    for (const section of SECTION_NAMES) {
      const { counts, problems, changes } = await read(
        { 'a.csv': await exported(book, { section, format: 'csv' }) },
        { book },
      );
      expect([section, problems, changes]).toEqual([section, [], []]);
      expect([section, counts.unchanged]).toEqual([section, book[section].size]);
    }
  });

  test('as a workbook rebuilds the rulebook in an empty one', async () => {
    const { after, problems } = await read(
      { 'a.xlsx': await exported(book, { format: 'xlsx' }) },
      { book: rulebookOf(0, {}, book.sections) },
    );
    expect(problems).toEqual([]);
    expect(rowsOf(after)).toEqual(rowsOf(book));
  });

  test.each(['csv', 'xlsx'])('as a price matrix in %s changes nothing', async (format) => {
    const house = [...book.fighterTypes].find((type) => type.house).house;
    const { counts, problems, changes } = await read(
      { matrix: await exported(book, { house, format }) },
      { book },
    );
    expect([problems, changes]).toEqual([[], []]);
    const lists = [
      ...book.equipmentListItems,
      ...book.equipmentListAccessories,
      ...book.equipmentListUpgrades,
    ];
    const own = lists.filter(
      (row) => row.status === 'active' && book.fighterTypes.get(row.fighterType).house === house,
    );
    expect(counts.unchanged).toBe(own.length);
  });
});

test('no cell of a CSV file starts like a formula, but for a negative number', async () => {
  const csv = String(await exported(awkward, { section: 'equipment', format: 'csv' }));
  expect(csv).toContain("item0,'=SUM(A1:A9),Accessories,-5,");
  expect(csv).not.toMatch(/(^|,)"?([=+@]|-\D)/m);
});

test('editing an export changes exactly what was edited, renames included', async () => {
  const csv = String(await exported(awkward, { section: 'equipment', format: 'csv' }));
  const edited = csv.replace('rifle,Rifle,Kit,30', 'rifle,Long rifle*,Kit,35');
  expect((await read(edited, { book: awkward })).changes).toMatchObject([
    {
      changes: [
        { before: 'Rifle', after: 'Long rifle*' },
        { before: '30¢', after: '35¢' },
      ],
    },
  ]);
});

test('each empty template is recognised as its own section', async () => {
  for (const section of SECTION_NAMES) {
    const { sheets } = await read({
      'a.csv': await exported(sample, { section, format: 'csv', template: true }),
    });
    expect(sheets).toMatchObject([{ kind: section, rows: 0 }]);
  }
});

test('a price matrix has a column for each shared list of the house, which can be edited', async () => {
  const book = smallBook({
    sharedLists: ['Scout', 'Unused'].map((name) => ({ key: name.toLowerCase(), name })),
    fighterTypes: [{ ...awkward.fighterTypes.get('scout'), house: 'north', lists: ['scout'] }],
    sharedListEntries: [
      { list: 'scout', equipment: 'knife', cost: 5 },
      { list: 'scout', equipment: 'rifle', weaponProfile: 'slugs', cost: null },
      { list: 'scout', accessory: 'scope', cost: 20 },
      { list: 'scout', upgrade: 'wrist', cost: 7 },
    ],
  });
  const csv = String(await exported(book, { house: 'north', format: 'csv' }));
  expect(csv).toContain('Kind,Category,Item,Part,Scout (North),Shared list: Scout\r\n');
  expect(await read(csv, { book })).toMatchObject({ changes: [], counts: { unchanged: 4 } });

  const edited = csv.replace('Knife,,,5', 'Knife,,4,6').replace('Wrist,,7', 'Wrist,,-');
  const { costs } = await read(edited, { book });
  expect(costs('equipmentListItems')).toEqual({ 'Knife for Scout (North)': 4 });
  expect(costs('sharedListEntries')).toEqual({
    'Knife on Scout': 6,
    'Rifle: Slugs on Scout': null,
    'Scope on Scout': 20,
  });
});
