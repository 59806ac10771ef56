import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { strToU8, unzipSync, zipSync } from 'fflate';
import writeXlsxFile from 'write-excel-file/node';
import { startServer } from '../support/server.js';

const MEGABYTE = 1024 * 1024;

let server;
beforeAll(async () => {
  server = await startServer({ sample: true, env: { NODE_OPTIONS: '--max-old-space-size=256' } });
  // The back office takes its share of the heap.
  await fetch(`${server.url}/admin/login`);
});
afterAll(() => server.stop());

const list = (count, item) =>
  typeof item === 'string'
    ? `${item},`.repeat(count).slice(0, -1)
    : Array.from({ length: count }, (_, index) => item(index)).join();
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

const post = (path, body, headers) =>
  server.request('POST', path, {
    body: Buffer.from(body),
    headers: { 'Content-Type': 'application/json', ...headers },
  });

async function expectRefused(answer, statuses = [413, 422]) {
  const { status, bytes } = await answer;
  expect(statuses).toContain(status);
  expect(bytes.length).toBeLessThan(4 * MEGABYTE);
  expect((await fetch(`${server.url}/healthz`)).status).toBe(200);
}

async function workbook(change) {
  const rows = [
    ['Name', 'Cost'],
    ['Rope', '5'],
  ].map((row) => row.map((value) => ({ value })));
  const parts = unzipSync(new Uint8Array(await writeXlsxFile(rows).toBuffer()));
  for (const [path, bytes] of Object.entries(parts)) {
    parts[path] = strToU8(change(Buffer.from(bytes).toString()));
  }
  return zipSync(parts, { level: 1 });
}
const withRows = (rows) => (xml) => xml.replace('</sheetData>', () => `${rows}</sheetData>`);

describe('a JSON body is refused', () => {
  test.each([
    ['with too many bytes', () => `"${'x'.repeat(5 * MEGABYTE)}"`],
    ['with a million levels', () => '['.repeat(MEGABYTE)],
    ['with a million faults', () => `{"changes": [${list(1e6, '{}')}]}`],
    ['with as many faults as it may hold', () => `{"changes": [${list(49_000, '{}')}]}`],
    ['with unknown fields without end', () => `{${list(99_000, (index) => `"a${index}": 0`)}}`],
  ])('%s', (_, make) => expectRefused(post('/releases/1/changes', make())));

  const quickly = { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } };
  test.each([
    ['gzip', (bytes) => gzipSync(bytes, { level: 1 })],
    ['br', (bytes) => brotliCompressSync(bytes, quickly)],
  ])('that %s makes small', async (encoding, compress) => {
    const bomb = compress(Buffer.alloc(300 * MEGABYTE, ' '));
    for (const path of ['/rosters', '/import']) {
      await expectRefused(post(path, bomb, { 'Content-Encoding': encoding }), [413]);
    }
  });
});

const house = (index) => `{"key": "h${index}", "name": "H"}`;
const unknownKeys = list(200, (index) => `"${index}"`);
const misfit = (index) =>
  `{"key": "d${index}", "fighterType": "a", "equipment": "a", "accessories": [${unknownKeys}]}`;

describe('an import within the limit on bytes is refused', () => {
  test.each([
    ['forty million objects', '', () => `{"rosters": [${list(40e6, '{}')}]}`],
    ['ten million objects', '', () => `{"rosters": [${list(10e6, '{}')}]}`],
    ['one long text', '', () => `{"rosters": ["${'é'.repeat(60 * MEGABYTE)}"]}`],
    [
      'more rows than there is memory for',
      '',
      () => `{"content": {"houses": [${list(200_000, house)}]}}`,
    ],
    ['one row of faults', '', () => `{"rosters": [{"fighters": [${list(300_000, '{}')}]}]}`],
    ['a million unknown fields', '', () => `{${list(1e6, (index) => `"a${index}": 0`)}}`],
    [
      'a million unknown references',
      '',
      () => `{"content": {"defaultAssignments": [${list(5000, misfit)}]}}`,
    ],
    ['a million levels', '', () => `{"rosters": ${'['.repeat(MEGABYTE)}`],
    ['one endless line', 'a.csv', () => `Name,Cost\n${','.repeat(30 * MEGABYTE)}`],
    [
      'many short lines',
      'a.csv',
      () => `Name,Cost\n${lines(150_000, (index) => `Item ${index},1`)}`,
    ],
    ['a long list', 'a.yaml', () => `house: [${list(2e6, 'a')}]`],
    ['a long list under another name', 'a.txt', () => `house:\n- name: [${list(500_000, 'a')}]`],
    ['deep blocks', 'a.yaml', () => '- '.repeat(30_000)],
    [
      'a long text repeated by aliases',
      'a.yaml',
      () => `a: &a ${'x'.repeat(400_000)}\nhouse: [${list(999, '*a')}]`,
    ],
    [
      'a gigantic sheet',
      'a.xlsx',
      () => workbook(withRows('<row><c><v>1</v></c></row>'.repeat(4e6))),
    ],
    [
      'a long text repeated by its cells',
      'a.xlsx',
      () => {
        const row = (index) =>
          `<row r="${index + 3}"><c r="A${index + 3}" t="s"><v>2</v></c></row>`;
        return workbook((xml) =>
          withRows(lines(2000, row))(xml).replace('Rope', 'x'.repeat(400_000)),
        );
      },
    ],
  ])('with %s %s', async (_, name, make) =>
    expectRefused(post(`/import?filename=${name}`, await make())),
  );
});

test.each([
  ['ten million empty rows', '<row/>'.repeat(10e6), []],
  ['a far cell', '<row r="499999"><c r="T499999"><v>1</v></c></row>', [/499,?999/]],
])('a workbook with %s takes memory only for what it holds', async (_, rows, warnings) => {
  const file = await workbook(withRows(rows));
  const { status, body } = await post('/import?filename=a.xlsx&dryRun=true', file);
  expect([status, body.rows.length]).toEqual([200, body.created]);
  expect(JSON.stringify(body.rows)).toContain('Rope');
  for (const warning of warnings) expect(JSON.stringify(body.warnings)).toMatch(warning);
});

test('imports that each just fit are all served when they come at once', async () => {
  const bundle = `{"content": {"houses": [${list(45_000, house)}]}}`;
  const answers = await Promise.all(
    Array.from({ length: 5 }, () => post('/import?dryRun=true', bundle)),
  );
  expect(answers.map(({ body }) => body.created)).toEqual(Array(5).fill(45_000));
  expect((await post('/import', bundle)).body).toMatchObject({ created: 45_000 });
});
