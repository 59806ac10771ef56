import * as content from '../../../../plugins/content/index.js';
import { exportSheets } from '../../../../plugins/exchange/export/export-sheets.js';
import { randomWorld, seededRandom } from '../../../support/random-world.js';
import { smallBook, writesOf } from '../../../support/small-rulebook.js';
import { read } from '../read.js';

const { overlay, rulebookOf, SECTION_NAMES, builtInSections } = content;

const ROUNDS = Number(process.env.PROPERTY_ROUNDS ?? 6);

/** Whatever an import reads as something else than it says. */
const PIECES = [
  ...'= + - – @ \' " , ; | * † ( ) [ ] \\ # % ¢ . : 0 15 007 1,200 12.5 1e+3 2D6 ✓ 🦀'.split(' '),
  ...'Cost Name Key House Total Weapon Accessories Leaders usual free yes active standard'.split(
    ' ',
  ),
  ...['M', 'move', 'TRUE', '#N/A', '2024-01-02', '2x ', 'Stat: ', '[kit]', '[gun0]', ' (house0 1)'],
  ...[
    ' ',
    '  ',
    '\n',
    '\r\n',
    '\r',
    '\t',
    '\u00a0',
    '\u00ad',
    '\u200b',
    '\u2028',
    '\u0007',
    '\uffff',
  ],
  ...['e\u0301', '<b>', '&amp;', '&nbsp;', '_x0041_', '[x](y)', 'exactly "x"', 'exactly [', '- '],
];

/** A random rulebook in which every field that takes text holds awkward text. */
function awkwardBook(random) {
  const { pick, between, chance } = random;
  const several = (most, make) => Array.from({ length: between(0, most) }, make);
  const text = () => pick(PIECES) + several(chance(0.5) ? 0 : 3, () => pick(PIECES)).join('');
  const byKind = {
    text,
    longText: text,
    costText: text,
    category: text,
    expression: () => pick(['-cost_int', '+5', '15', 'min(1,\r\n2)', 'cost_int\u00a0* 2']),
    boolean: () => chance(0.5),
    traits: () => several(3, text),
    stats: () => Object.fromEntries(several(4, () => [text(), chance(0.2) ? '' : text()])),
    attributeValues: (values) => values.map(({ key }) => ({ key, name: text() })),
  };
  let book = overlay(rulebookOf(1, {}), writesOf(randomWorld(random, 0).content));
  const category = content.put('equipmentCategories', { key: 'other', name: 'Other' });
  book = overlay(book, [category]);
  for (const section of SECTION_NAMES) {
    const { fields, schema } = builtInSections.get(section);
    const writes = [...book[section]].map((row) => {
      if (section === 'equipment') row = { ...row, category: pick(['kit', 'other']) };
      if (section === 'fighterTypes') row = { ...row, house: pick(['house0', 'house1', null]) };
      for (const [name, { kind }] of Object.entries(fields)) {
        if (!byKind[kind] || name === 'isStash' || chance(0.2)) continue;
        row = schema.safeParse({ ...row, [name]: byKind[kind](row[name]) }).data ?? row;
      }
      return { section, key: row.key, row };
    });
    book = overlay(book, writes);
  }
  return book;
}

/** As text, so that the order of a stat line counts. */
const linesOf = (book) =>
  SECTION_NAMES.flatMap((section) => [...book[section]].map((row) => JSON.stringify(row))).sort();
const exported = async (book, request) => (await exportSheets(book, request)).bytes;

async function csvFiles(book) {
  const files = {};
  for (const [index, section] of SECTION_NAMES.entries()) {
    files[`${index}.csv`] = await exported(book, { section, format: 'csv' });
  }
  return files;
}

describe.each([
  ['a workbook', async (book) => ({ 'a.xlsx': await exported(book, { format: 'xlsx' }) })],
  ['CSV files', csvFiles],
])('any rulebook, exported as %s', (_, filesOf) => {
  const seeds = Array.from({ length: ROUNDS }, (_, index) => index + 1);
  test.each(seeds)(
    'is rebuilt in an empty one, and unchanged in itself (seed %d)',
    async (seed) => {
      const book = awkwardBook(seededRandom(seed));
      const files = await filesOf(book);
      const { after, problems } = await read(files);
      expect(problems).toEqual([]);
      expect(linesOf(after)).toEqual(linesOf(book));
      expect(await read(files, { book })).toMatchObject({ changes: [], problems: [] });
    },
  );
});

describe('a value that would be misread', () => {
  const spear = { key: 'spear', name: 'Spear', category: 'kit' };
  const book = smallBook({ equipment: [{ ...spear, cost: '15¢', traits: ['Slow, but sure'] }] });

  test('is the only kind that is written as exact', async () => {
    const csv = String(await exported(book, { section: 'equipment', format: 'csv' }));
    expect(csv.split('\r\n').filter((line) => line.includes('exactly'))).toEqual([
      'spear,Spear,Kit,"exactly ""15¢""",single,,"exactly [""Slow, but sure""]",,,,active',
    ]);
  });

  test('is left alone by an export of 1.0.0, which wrote it plainly', async () => {
    const csv = 'Key,Name,Category,Cost,Traits\nspear,Spear,Kit,15¢,"Slow, but sure"';
    expect(await read(csv, { book })).toMatchObject({ changes: [], problems: [] });
  });

  test('is validated like any other', async () => {
    const { problems } = await read('Name,Cost,Traits\nAxe,5,exactly [1]', { book });
    expect(problems).toEqual(['sheet.csv, row 2, Traits: This must be text.']);
  });
});
