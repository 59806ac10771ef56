import { overlay, put, rulebookOf } from '../../../../plugins/content/index.js';
import { exportSheets } from '../../../../plugins/exchange/export/export-sheets.js';
import { seededRandom } from '../../../support/random-world.js';
import { smallBook } from '../../../support/small-rulebook.js';
import { read } from '../read.js';
import { awkwardBook, EMPTY_BOOK } from './awkward-rulebook.js';

const ROUNDS = Number(process.env.PROPERTY_ROUNDS ?? 6);

/** As text, so that the order of a stat line counts. */
const linesOf = (book) =>
  book.sections.names
    .flatMap((section) => [...book[section]].map((row) => JSON.stringify(row)))
    .sort();
const exported = async (book, request) => (await exportSheets(book, request)).bytes;

async function csvFiles(book) {
  const files = {};
  for (const section of book.sections.names) {
    const { filename, bytes } = await exportSheets(book, { section, format: 'csv' });
    files[filename] = bytes;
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
      expect(book.sections.names.filter((name) => [...book[name]].length === 0)).toEqual([]);
      const files = await filesOf(book);
      const { after, problems } = await read(files, { book: EMPTY_BOOK });
      expect(problems).toEqual([]);
      expect(linesOf(after)).toEqual(linesOf(book));
      expect(await read(files, { book })).toMatchObject({ changes: [], problems: [] });
    },
  );

  test('keeps a row without a key that looks like the headers of two tables', async () => {
    const book = smallBook({
      equipment: [{ key: 'weapon', name: 'Weapon', category: 'kit', cost: 1 }],
      equipmentFighters: [
        { equipment: 'weapon', fighterType: 'scout', page: 'Weapon', notes: 'Cost' },
      ],
    });
    expect(linesOf((await read(await filesOf(book), { book: rulebookOf(1, {}) })).after)).toEqual(
      linesOf(book),
    );
  });

  test('keeps a note that looks more like a table than its sheet does', async () => {
    const notes = 'a;1\nb;2\nc;3\n\n| d | e |\n|---|---|\n<table>';
    const book = smallBook({ houses: [{ key: 'reeds', name: 'Reeds', notes }] });
    const { after } = await read(await filesOf(book), { book: rulebookOf(1, {}) });
    expect(linesOf(after)).toEqual(linesOf(book));
  });

  test('keeps a value that is too long for one cell', async () => {
    const values = Array.from({ length: 2500 }, (_, index) => ({
      key: `creed${index}`,
      name: `${'🦀 … ='.repeat(30)}${index}`,
    }));
    const book = overlay(EMPTY_BOOK, [
      put('attributes', { key: 'creed', name: 'Creed', values }),
      put('attributes', { key: 'short', name: 'Short', values: [{ key: 'one', name: '…' }] }),
    ]);
    const { after, problems } = await read(await filesOf(book), { book: EMPTY_BOOK });
    expect(problems).toEqual([]);
    expect(linesOf(after)).toEqual(linesOf(book));
  });
});

describe('a value that would be misread', () => {
  const spear = { key: 'spear', name: 'Spear', category: 'kit' };
  const book = smallBook({ equipment: [{ ...spear, cost: '15¢', traits: ['Slow, but sure'] }] });

  test('is the only kind that is written as exact', async () => {
    const csv = String(await exported(book, { section: 'equipment', format: 'csv' }));
    expect(csv.split('\r\n').filter((line) => line.includes('exactly'))).toEqual([
      'spear,Spear,Kit,"exactly ""15¢""",single,,"exactly [""Slow, but sure""]",,,,,active',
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
