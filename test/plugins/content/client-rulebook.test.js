import { startApp } from '../../support/app.js';

const WEIGHT = { equipment: { weight: { type: 'integer', label: 'Weight', default: 1 } } };

let app;
beforeAll(async () => {
  app = await startApp({ http: true });
  await app.work((work) => app.plugins.exchange.loadSample(work));
});
afterAll(() => app.close());

const get = (query = '', headers = {}, from = app) =>
  from.request('GET', `/rulebook${query}`, { role: 'client', headers });
const since = ({ version, stamp }, from) => get(`?since=${version}&stamp=${stamp}`, {}, from);
const rowIn = ({ content }, section, key) => content[section].find((row) => row.key === key);

async function send(method, path, body, role) {
  const answer = await app.request(method, path, { body, role });
  expect(answer.body.detail).toBeUndefined();
  return answer.body;
}

/** What an app does with the changes. */
function brought(copy, { content, deleted, ...rest }) {
  const sections = Object.entries(copy.content).map(([section, rows]) => {
    const stale = new Set([...deleted[section], ...content[section].map(({ key }) => key)]);
    const all = [...rows.filter(({ key }) => !stale.has(key)), ...content[section]];
    return [section, all.sort((one, other) => (one.key < other.key ? -1 : 1))];
  });
  return { ...copy, ...rest, since: null, content: Object.fromEntries(sections) };
}

test('it has every live row of every section, without notes or drafts', async () => {
  await send('PATCH', '/content/equipment/long-rifle', { notes: 'Ask legal.' });
  await send('POST', '/content/houses', { name: 'Unannounced' }, 'curator');
  const { body, bytes } = await app.request('GET', '/rulebook', { role: 'curator' });

  const book = await app.plugins.content.rulebook();
  expect(body).toMatchObject({ version: book.version, currency: { name: 'credits', sign: '¢' } });
  expect(Object.keys(body.content)).toEqual(book.sections.names);
  for (const section of book.sections.names) {
    const { items } = await send('GET', `/content/${section}?limit=500`);
    expect(body.content[section]).toEqual(items.map((row) => ({ ...row, notes: undefined })));
  }
  expect(bytes.toString()).not.toMatch(/Ask legal|Unannounced/);
});

test('it is compressed for a caller who accepts that, and the same for one who does not', async () => {
  const [small, plain] = [await get(), await get('', { 'Accept-Encoding': 'identity' })];
  expect(small.headers.get('Content-Encoding')).toBe('gzip');
  expect(Number(small.headers.get('Content-Length'))).toBeLessThan(plain.bytes.length / 5);
  expect(plain.headers.get('Content-Encoding')).toBeNull();
  expect(plain.body).toEqual(small.body);
});

test('its ETag gets a 304 until content changes, and only with a token', async () => {
  const { headers, body } = await get();
  const held = { 'If-None-Match': `"other", ${headers.get('ETag')}` };
  expect(headers.get('ETag')).toMatch(`"${body.version}-`);
  expect(await get('', held)).toMatchObject({ status: 304, body: '' });
  expect((await app.request('GET', '/rulebook', { role: null, headers: held })).status).toBe(401);

  await send('PATCH', '/content/equipment/long-rifle?dryRun=true', { cost: 98 });
  expect((await get('', held)).status).toBe(304);
  await send('PATCH', '/content/equipment/long-rifle', { cost: 99 });
  expect(rowIn((await get('', held)).body, 'equipment', 'long-rifle').cost).toBe(99);
});

test('callers share the making of an answer', async () => {
  const { body: copy } = await get();
  await send('POST', '/content/houses', { name: 'Shared' });
  const rows = jest.spyOn(app.database, 'rows');
  await Promise.all([since(copy), since(copy)]);
  await since(copy);
  expect(rows.mock.calls.filter(([sql]) => sql.includes('content_revisions'))).toHaveLength(1);
  rows.mockRestore();
});

test('the changes since any version bring that copy up to date, deletions included', async () => {
  const houses = Array.from({ length: 1001 }, (_, at) => ({ key: `h${at}`, name: `House ${at}` }));
  const listed = { fighterType: 'deckhand', equipment: 'rivet-pistol', cost: 3 };
  let entry;
  const copies = [];
  for (const step of [
    () => send('POST', '/import', { content: { houses } }),
    () => send('DELETE', '/content/houses/h1'),
    () => send('POST', '/content/houses', { key: 'h1', name: 'Back again' }),
    () => send('POST', '/content/houses/h2/transitions', { to: 'retired' }),
    async () => ({ row: entry } = await send('POST', '/content/equipmentListItems', listed)),
    () => send('DELETE', `/content/equipmentListItems/${encodeURIComponent(entry.key)}`),
  ]) {
    copies.push((await get()).body);
    await step();
  }
  const { body: now } = await get();
  for (const copy of [...copies, now]) expect(brought(copy, (await since(copy)).body)).toEqual(now);

  const { body: last } = await since(copies.at(-1));
  expect(last.deleted.equipmentListItems).toEqual([entry.key]);
  expect(Object.values(last.content).flat()).toEqual([]);
  expect((await get('?since=0')).body.content).toEqual(now.content);
});

test.each([
  ['?since=99999999999', 410, 'has no version 99999999999'],
  ['?since=-1', 422, 'since'],
  ['?since=', 422, 'Give the `version`'],
  ['?since=latest', 422, 'Give the `version`'],
  ['?stamp=abc', 422, 'Give the `version`'],
])('%s is refused', async (query, status, words) => {
  expect((await get(query)).body).toMatchObject({ status, detail: expect.stringContaining(words) });
});

test('a copy of a version whose number was given out again is neither current nor built on', async () => {
  const { body: copy, headers } = await get();
  // This is all that tells the two versions apart, once a database has been put back.
  await app.database.rows('UPDATE content_versions SET at = now() WHERE version = $1', [
    copy.version,
  ]);
  expect((await get('', { 'If-None-Match': headers.get('ETag') })).status).toBe(200);
  expect((await since(copy)).body).toMatchObject({
    status: 410,
    detail: expect.stringContaining('Fetch it whole'),
  });
});

test('processes agree on the ETag, until one has other fields', async () => {
  const env = { DATABASE_URL: app.databaseUrl };
  const twin = await startApp({ http: true, env });
  const extended = await startApp({ http: true, env, fields: WEIGHT });
  try {
    await extended.request('PATCH', '/content/equipment/long-rifle', { body: { weight: 7 } });
    const { body: copy, headers, bytes } = await get();
    expect(bytes.toString()).not.toContain('"weight"');
    const held = { 'If-None-Match': headers.get('ETag') };
    expect((await get('', held, twin)).status).toBe(304);

    const { body } = await get('', held, extended);
    expect(rowIn(body, 'equipment', 'long-rifle').weight).toBe(7);
    expect(rowIn(body, 'equipment', 'scrap-carbine').weight).toBe(1);
    expect((await since(copy, extended)).status).toBe(410);
  } finally {
    await Promise.all([twin.close(), extended.close()]);
  }
});
