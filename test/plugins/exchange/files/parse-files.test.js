import { randomBytes } from 'node:crypto';
import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { writeXlsx } from '../../../../plugins/exchange/export/write-sheets.js';
import { Refusal } from '../../../../server/index.js';
import { read } from '../read.js';

const ROWS = [
  ['Category', 'Name', 'Cost'],
  ['Blades', 'Épée', 15],
  ['Blades', 'Hook, barbed', 1200],
  ['Guns', 'Bilge gun', -10],
];
const COSTS = { Épée: 15, 'Hook, barbed': 1200, 'Bilge gun': -10 };
const joined = (separator, end = '\n') => ROWS.map((row) => row.join(separator)).join(end);
const CSV = joined(',').replace('Hook, barbed', '"Hook, barbed"');

const workbook = (rows = ROWS) => writeXlsx([{ name: 'Prices', rows }]);

async function editedWorkbook(edit, rows) {
  const parts = unzipSync(await workbook(rows));
  const path = 'xl/worksheets/sheet1.xml';
  return zipSync({ ...parts, [path]: strToU8(edit(strFromU8(parts[path]))) });
}

const MARKDOWN = `# Prices

| Sign | Meaning |
| - | - |
| \\* | Heavy |

## Blades

| **Item** | Cost |
| :-- | :-: |
| [Épée](/armoury#épée) \\* | 15¢ |
| &nbsp;Hook, barbed | 1,200 | stray |

## Guns

Item | Cost
--- | ---
**Bilge gun** | &minus;10
`;

test.each(
  Object.entries({
    'UTF-8': CSV,
    'UTF-8 with a mark': `\ufeff${CSV}`,
    'UTF-16 with tabs': iconv.encode(joined('\t', '\r\n'), 'utf-16le', { addBOM: true }),
    'UTF-16 without a mark': iconv.encode(CSV, 'utf-16be'),
    'windows-1252': iconv.encode(CSV, 'windows-1252'),
    'decomposed accents': CSV.normalize('NFD'),
    'semicolons and old Mac line ends': joined(';', '\r'),
    'a row of totals': `${CSV}\nTotal,,1205`,
    'a sep= line': `sep=~\n${joined('~')}`,
    'spaces around everything': CSV.replace(/,(?! )/g, ' ,  '),
    'titles, empty rows and a repeated header': `Prices,,\nVersion,2,\n\n${CSV.replace('\nGuns', '\n,,\nCategory,Name,Cost\nGuns')}\n\n`,
    'other headers and unrelated columns':
      'ID;ITEM;Weight;section;Credits (¢)\n1;Épée*;2;Blades;15 credits\n2;Hook, barbed;1;blades;1.200\n3;Bilge gun;9;Guns;−10',
    'headings for categories':
      'Item;Price\nBlades;\nÉpée;15\nHook, barbed;1200\nGuns;\nBilge gun;-10',
    'a heading over each header':
      'Blades\nItem;Price\nÉpée;15\nHook, barbed;1200\nGuns\nItem;Price\nBilge gun;-10',
    Markdown: MARKDOWN,
    XLSX: workbook(),
  }),
)('a sheet saved with %s gives the same rows', async (_, content) => {
  const { costs, after, problems } = await read({ sheet: await content });
  expect(problems).toEqual([]);
  expect(costs()).toEqual(COSTS);
  expect([...after.equipment].map(({ category }) => category)).toEqual([
    'blades',
    'blades',
    'guns',
  ]);
});

test('a code page is a guess, which is reported and can be corrected', async () => {
  const files = { 'sheet.csv': iconv.encode('Name,Cost\nŁom,5', 'windows-1250') };
  expect((await read(files)).warnings).toEqual([expect.stringMatching(/windows-1252.*“£om”/)]);
  expect((await read(files, { encoding: 'windows-1250' })).costs()).toEqual({ Łom: 5 });
});

test('cells pasted without a header are names and costs, quotes and all', async () => {
  expect((await read({ Pasted: '"Big" hook\t15\nRope\t5' })).costs()).toEqual({
    '"Big" hook': 15,
    Rope: 5,
  });
});

test('the sheets of a workbook may refer to one another in any order', async () => {
  const bytes = await writeXlsx([
    {
      name: 'Ammo',
      rows: [
        ['Weapon', 'Name', 'Cost'],
        ['Bilge gun', 'Nails', 5],
      ],
    },
    { name: 'Empty', rows: [] },
    { name: 'Prices', rows: ROWS },
  ]);
  expect((await read({ 'book.xlsx': bytes })).costs('weaponProfiles')).toEqual({
    'Bilge gun: Nails': 5,
  });
});

test('a failed formula and a fraction in a workbook are asked about', async () => {
  const rows = [
    ['Name', 'Cost'],
    ['Rope', 777],
    ['Hook', 1.125],
  ];
  const bytes = await editedWorkbook(
    (xml) => xml.replace(/<c r="B2"[^>]*><v>777/, '<c r="B2" t="e"><v>#REF!'),
    rows,
  );
  const { questions, changes } = await read({ 'book.xlsx': bytes });
  expect(questions.map(({ id }) => id)).toEqual(['cost:#REF!', 'cost:1.1250']);
  expect(changes).toEqual([]);
});

test('a comma that was not quoted is a problem, and not a lower price', async () => {
  expect((await read('Name,Cost\nRope,5\nHook,1,200')).problems).toEqual([
    expect.stringMatching(/^sheet.csv, row 3: This row has more cells than the header/),
  ]);
});

/** A directory that declares more than the limit, and no more than its bytes could unpack to. */
const bomb = () => {
  const bytes = Buffer.from(zipSync({ 'xl/workbook.xml': randomBytes(300_000) }));
  bytes.writeUInt32LE(257 * 2 ** 20, bytes.indexOf('PK\x01\x02') + 24);
  return bytes;
};
const laughs = [...'bcdefghij'].map(
  (name, index) => `${name}: &${name} [${`*${'abcdefghi'[index]},`.repeat(9)}]`,
);

test.each(
  [
    ['a.csv', '', /holds no table/],
    ['a.md', '# Only prose', /holds no table/],
    [
      'a.csv',
      Buffer.concat([Buffer.from('Name,Cost\nÉpée,5\n'), Buffer.of(0xeb)]),
      /line 3: This is UTF-8 but/,
    ],
    ['a.csv', 'Name,Cost\n"Rope,5\nHook,6', /row 2: A cell starts with a quote/],
    ['a.png', Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), /not a text file/],
    ['a.xlsx', 'PK\x03\x04 and no more', /damaged/],
    ['a.json', '{"content": ', /a.json: This is not valid JSON/],
    ['a.yaml', 'house:\n  - name: A\n name: B', /not valid YAML.*line 3/],
    ['a.csv', ','.repeat(1001), /limit of 1,000 columns/],
    ['a.csv', 'a\n'.repeat(500_001), /limit of 500,000 rows/],
    [
      'a.csv',
      `Name,Cost\n${'a'.repeat(500_001)},5`,
      /row 2 is past the limit of 500,000 characters/,
    ],
    ['a.xlsx', bomb(), /limit of 256 MB in an unpacked workbook/],
    [
      'a.xlsx',
      editedWorkbook((xml) => xml.replace('r="C4"', 'r="XFD4"')),
      /limit of 1,000 columns/,
    ],
    ['a.yaml', '['.repeat(5000), /limit of 32 levels/],
    ['a.yaml', '- '.repeat(5000), /limit of 32 levels/],
    ['a.yaml', 'a: &a [*a]', /limit of 32 levels/],
    ['a.yaml', ['a: &a [x]', ...laughs].join('\n'), /limit of 1,000 YAML aliases/],
  ].map(([name, content, message]) => [name, message, content]),
)('%s is refused with %s', async (name, message, content) => {
  await expect(read({ [name]: await content })).rejects.toThrow(message);
});

test.each([
  ['a.csv', 'Name,Cost\n', 64],
  ['a.yaml', 'house:\n', 16],
])('too large a %s is refused by its start alone', async (name, start, megabytes) => {
  // Decoding would refuse the zeros first, as not being text.
  const bytes = Buffer.alloc(megabytes * 2 ** 20 + 1).fill(start, 0, 20_000);
  await expect(read({ [name]: bytes })).rejects.toThrow(`limit of ${megabytes} MB`);
});

test('a large file is parsed in another process, and comes back whole', async () => {
  const rows = Array.from(
    { length: 1200 },
    (_, index) => `Item ${index},${index},${'x'.repeat(1000)}`,
  );
  const { costs } = await read(['Name,Cost,Filler', ...rows].join('\n'));
  expect(Object.values(costs())).toEqual(rows.map((_, index) => index));
});

test.each(['md', 'html', 'csv', 'yaml'])(
  'any jumble in a .%s file gives a preview or a clear refusal',
  async (extension) => {
    const unit = fc.constantFrom(
      ...'|||\n\n\n,,\t"-+*\\#[]():&` ',
      ...[
        'Name',
        'Cost',
        'Key',
        'Fighter',
        'Profile',
        'Rope',
        '15',
        '25%',
        '&#x0;',
        '&#xd800;',
        '__proto__',
      ],
      ...[
        '\n|---|---|\n',
        '| Item | Cost |',
        'Name,Cost\n',
        'Item,A,B\n',
        '```',
        '<table><tr><th rowspan=2>',
        '<td colspan=2>',
        '<tr>',
        '<!--',
        '\nfighter:\n  - type: ',
      ],
    );
    await fc.assert(
      fc.asyncProperty(fc.string({ unit, maxLength: 40, size: 'max' }), async (text) => {
        const outcome = await read({ [`a.${extension}`]: text }).catch((error) => error);
        if (outcome instanceof Error) expect(outcome).toBeInstanceOf(Refusal);
        else
          for (const problem of outcome.problems) expect(problem).not.toMatch(/undefined|\[object/);
      }),
      { seed: 6, numRuns: 400 },
    );
  },
);
