import Papa from 'papaparse';
import { unzipSync } from 'fflate';
import { SECTION_NAMES } from '../../plugins/content/index.js';
import { sampleBundle } from '../../plugins/exchange/sample/index.js';
import { startApp } from '../support/app.js';
import { FORMULA, HOSTILE_TEXTS, INHERITED_NAMES, MARKUP, UNSTORABLE } from './hostile-text.js';

let app;
beforeAll(async () => {
  app = await startApp({ http: true });
  await app.work((work) => app.plugins.exchange.loadSample(work));
  await app.request('POST', '/releases', { body: {} });
});
afterAll(() => app.close());

const send = (method, path, body) => app.request(method, path, { body });
const read = async (path) => (await app.request('GET', path)).body;

const ROSTER = '/rosters/the-ember-shift';
const FIGHTER_TYPE = '/content/fighterTypes/stoker';
const patched = (path, field, wrap = (text) => text, unwrap = (value) => value) => [
  `${path} ${field}`,
  (text) => send('PATCH', path, { [field]: wrap(text) }),
  async () => unwrap((await read(path))[field]),
];
async function moved(metadata) {
  const path = '/content/houses/saltmarch';
  const to = (await read(path)).status === 'active' ? 'retire' : 'restore';
  return send('POST', `${path}/transitions`, { to, metadata });
}
const lastMetadata = async () =>
  (await read('/content/houses/saltmarch/transitions')).items[0].metadata;
const firstKey = (object) => Object.keys(object)[0];

test.each([
  ...['name', 'notes', 'source', 'page'].map((field) => patched(FIGHTER_TYPE, field)),
  patched(FIGHTER_TYPE, 'stats', (text) => ({ [text]: '1' }), firstKey),
  patched(
    FIGHTER_TYPE,
    'stats',
    (Move) => ({ Move }),
    ({ Move }) => Move,
  ),
  patched('/content/equipment/salvaged-relic', 'cost'),
  patched(
    '/content/equipment/salvaged-relic',
    'traits',
    (text) => [text],
    ([text]) => text,
  ),
  patched(ROSTER, 'name'),
  patched(ROSTER, 'owner'),
  patched('/releases/2', 'name'),
  patched('/releases/2', 'notes'),
  [
    'a fighter’s name',
    (name) => send('PATCH', `${ROSTER}/fighters/old-bellows`, { name }),
    async () => (await read(ROSTER)).fighters.find(({ key }) => key === 'old-bellows').name,
  ],
  ['a transition’s note', (note) => moved({ note }), async () => (await lastMetadata()).note],
  ['a value in metadata', (why) => moved({ why }), async () => (await lastMetadata()).why],
  [
    'a name in metadata',
    (name) => moved({ [name]: 1 }),
    async () => firstKey(await lastMetadata()),
  ],
])('%s is kept as it was typed, or refused', async (_, write, stored) => {
  const refused = [];
  for (const text of HOSTILE_TEXTS.filter((one) => one.trim())) {
    const { status } = await write(text);
    if (status === 422) refused.push(text);
    else expect([status < 300, await stored()]).toEqual([true, text]);
  }
  expect(refused).toEqual(expect.arrayContaining(UNSTORABLE));
  expect(refused).not.toContain(MARKUP);
});

test('a formula in any text is no formula in an export, and markup none in release notes', async () => {
  for (const text of [FORMULA, MARKUP]) {
    const row = { name: text, notes: text, source: text, category: text, stats: { [text]: text } };
    expect((await send('PATCH', FIGHTER_TYPE, row)).status).toBe(200);
    await send('PATCH', '/content/houses/cinder-guild', { name: text });
    await send('PATCH', '/content/equipment/rivet-pistol', {
      name: text,
      cost: text,
      traits: [text],
    });
    await send('PATCH', '/content/equipmentCategories/pistols', { name: text });

    for (const sheet of [...SECTION_NAMES, 'matrix/cinder-guild']) {
      const { body, headers } = await app.request('GET', `/export/${sheet}`);
      expect(
        Papa.parse(body)
          .data.flat()
          .filter((cell) => /^\s*[=@]/.test(cell)),
      ).toEqual([]);
      expect(headers.get('Content-Disposition')).toMatch(/^attachment; filename="?[\w.-]+"?$/);
    }
    const parts = unzipSync(new Uint8Array((await app.request('GET', '/export/workbook')).bytes));
    const xml = Buffer.concat(Object.values(parts)).toString();
    expect(xml).toMatch(/HYPERLINK|injected/);
    expect(xml).not.toMatch(/<f[ >]|<i id/);
  }
  const { id } = (await read('/releases?status=published')).items[0];
  const notes = await read(`/releases/${id}/notes?format=markdown`);
  expect(notes).toContain('injected');
  expect(notes).not.toMatch(/(?<!\\)</);
});

test.each(INHERITED_NAMES)('"%s" names no section, field, column or kind', async (name) => {
  const sheet = (query, text) =>
    send('POST', `/import?dryRun=true&filename=a.csv&${query}`, Buffer.from(text));
  const answers = [
    await app.request('GET', `/content/${name}`),
    await app.request('GET', `/content/houses/${name}`),
    await app.request('GET', `/content/houses?${name}=1`),
    await app.request('GET', `/export/houses?${name}=1`),
    await app.request('GET', `/export/houses?sortBy=${name}`),
    await send('POST', '/import', { content: { [name]: [] } }),
    await send('PATCH', '/content/houses/saltmarch', { [name]: { name: 'Other' } }),
    await send('POST', `${ROSTER}/operations`, { operations: [{ operation: name }] }),
    await send('POST', '/content/accessories', {
      name: 'A',
      cost: 1,
      costExpression: `${name}(1)`,
    }),
    await sheet(`kind=${name}`, 'Name,Cost\nRope,5'),
    await sheet(`column=Name=${name}`, 'Name,Cost\nRope,5'),
    await sheet(`encoding=${name}`, 'Name,Cost\nRope,5'),
  ];
  expect(
    answers.map(({ status }, index) => `${index}: ${status}`).filter((one) => !/404|422/.test(one)),
  ).toEqual([]);
  await send('PATCH', FIGHTER_TYPE, { stats: { [name]: '1' } });
  for (const route of ['content', 'export']) {
    expect((await app.request('GET', `/${route}/fighterTypes?stats=1`)).status).toBe(200);
  }
  const csv = `Name,Category,Cost,${name}\n${name},${name},5,${name}`;
  expect((await sheet('', csv)).body).toMatchObject({ created: 2 });
  const yaml = `${name}:\n  - name: A\nhouse:\n  - name: ${name}\n    ${name}: 1\n`;
  expect(
    (await send('POST', '/import?dryRun=true&filename=a.yaml', Buffer.from(yaml))).body,
  ).toMatchObject({ created: 1 });
});

test('"__proto__" is no key', async () => {
  const key = '__proto__';
  expect((await send('POST', '/content/houses', { key, name: 'A' })).status).toBe(422);
  expect((await send('POST', '/rosters', { key, name: 'A', house: 'saltmarch' })).status).toBe(422);
});

test('rosters cost the same, and trade the same, when keys are names that objects inherit', async () => {
  const renamed = (text) =>
    text
      .replace(/\b(cinder-guild|stoker|rivet-pistol|the-ember-shift|soot)(?=["/?]|$)/g, 'toString')
      .replace(/\b(saltmarch|deckhand|long-rifle|hot-rivets|spark)(?=["/?]|$)/g, 'constructor');

  async function totalsAfterTrading(rename) {
    const other = await startApp({ http: true });
    try {
      const post = async (path, given) => {
        const body = JSON.parse(rename(JSON.stringify(given)));
        const answer = await other.request('POST', rename(path), { body });
        expect(answer.body.detail).toBeUndefined();
        return answer.body;
      };
      await post('/import', sampleBundle());
      const purchase = { equipment: 'rivet-pistol', weaponProfiles: ['hot-rivets'] };
      const { key } = await post(`${ROSTER}/fighters/soot/assignments`, purchase);
      await other.request('DELETE', rename(`${ROSTER}/assignments/`) + `${key}?refund=true`);
      await post(`${ROSTER}/fighters/spark/assignments`, { equipment: 'long-rifle' });
      const exported = (await other.request('GET', '/export')).body;
      expect(await post('/import', exported)).toMatchObject({ created: 0, updated: 0 });
      const { items } = (await other.request('GET', '/rosters')).body;
      return items.map(({ name, rating, stash, credits }) => [name, rating, stash, credits]).sort();
    } finally {
      await other.close();
    }
  }
  expect(await totalsAfterTrading(renamed)).toEqual(await totalsAfterTrading((text) => text));
});
