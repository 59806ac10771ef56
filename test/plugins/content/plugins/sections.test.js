import { put, remove, writeRoute } from '../../../../cli/entries/musterbook.js';
import { loadRulebook } from '../../../../plugins/content/index.js';
import { startApp } from '../../../support/app.js';
import { gameOf, SMALL_RULEBOOK } from '../../../support/small-rulebook.js';
import { officeOf } from '../../releases/office.js';
import { LORE, lore, omens } from './lore.js';

/** A curator's tool. */
const scales = (_kernel, { content }) => ({
  name: 'scales',
  routes: [
    writeRoute({
      method: 'POST',
      path: '/heavier/:key',
      summary: 'Add to a weight',
      roles: ['curator'],
      async handle({ actor, work, params }) {
        const base = (await content.rulebookFor(actor)).equipment.require(params.key);
        const write = put('equipment', { ...base, weight: base.weight + 1 });
        return content.save(work, [{ ...write, base }]);
      },
    }),
  ],
});

let app, game, office;
beforeEach(async () => {
  const fields = { accessories: { mounts: { type: 'integer', label: 'Mounts', default: 1 } } };
  app = await startApp({ http: true, plugins: [lore, scales], fields });
  [game, office] = [gameOf(app), officeOf(app)];
  await game.import({ content: SMALL_RULEBOOK });
  await game.import({ content: LORE });
});
afterEach(() => app.close());

const send = (method, path, body) => app.request(method, path, { body });
const stored = () => loadRulebook(app.database, app.plugins.content.registry);
const rowsOf = (book) =>
  book.sections.names.map((name) => Object.fromEntries([...book[name]].map((r) => [r.key, r])));

test('rows show added fields flat, and the tables hold what memory does', async () => {
  expect(await office.get('/content/equipment/lamp')).toMatchObject(LORE.equipment[0]);
  expect(await office.get('/content/equipment/knife')).toMatchObject({ weight: null, omens: [] });
  expect((await office.get('/content/accessories/scope')).mounts).toBe(1);
  expect((await office.get('/content/omens?tone=good')).items).toMatchObject([{ key: 'comet' }]);
  expect((await office.get('/content/feuds/north~south')).years).toBe(9);
  const book = await app.plugins.content.rulebook();
  expect(omens.in(book).require('eclipse')).toMatchObject({ cost: 0, open: false, tone: null });
  expect(rowsOf(await stored())).toEqual(rowsOf(book));
  await expect(app.database.rows('DELETE FROM omens')).rejects.toThrow('content.write()');
});

test('a bad value is refused at its field', async () => {
  for (const [row, body, path, message] of [
    ['equipment/lamp', { weight: -1 }, 'weight', 'at least 0'],
    ['equipment/lamp', { weight: 'heavy' }, 'weight', 'whole number'],
    ['equipment/lamp', { picture: 'javascript:alert(1)' }, 'picture', 'web address'],
    ['equipment/lamp', { omens: ['fog'] }, 'omens[0]', 'no omen "fog"'],
    ['omens/comet', { name: ' ' }, 'name', 'required'],
    ['omens/comet', { tone: 'odd' }, 'tone', 'good, ill'],
    ['omens/comet', { tone: 'ill' }, 'cost', 'is free'],
    ['omens/comet', { charm: 'curse' }, 'charm', 'no charm'],
    ['equipment/knife', { cost: -5 }, '', 'This would break Comet'],
  ]) {
    const { status, body: answer } = await send('PATCH', `/content/${row}`, body);
    expect([status, answer.problems]).toEqual([
      422,
      [{ path, message: expect.stringContaining(message) }],
    ]);
  }
});

test('a change is drafted, reviewed, published, kept as a revision and reverted', async () => {
  const curator = await office.hire('curator');
  const id = await curator.draft('omens/comet', { cost: 15 });
  await curator.send('POST', '/content/omens', { name: 'Red sky', follows: 'comet' });
  await curator.send('POST', '/content/omens', { name: 'Storm', follows: 'red-sky' });
  await curator.send('POST', '/heavier/knife');
  await curator.send('POST', '/heavier/knife');
  expect((await office.live('equipment', 'knife')).weight).toBeNull();
  expect((await office.get(`/releases/${id}/changes?section=omens`)).total).toBe(3);

  await office.approve(id);
  await app.request('POST', `/releases/${id}/transitions`, { body: { to: 'publish' } });
  expect((await office.live('equipment', 'knife')).weight).toBe(2);
  const [latest] = (await office.get('/content/omens/comet/revisions')).items;
  expect(latest.fields).toMatchObject([{ label: 'Cost', before: '10¢', after: '15¢' }]);

  await office.publish((await send('POST', `/releases/${id}/revert`)).body.id);
  expect((await office.live('omens', 'comet')).cost).toBe(10);
  expect((await office.live('equipment', 'knife')).weight).toBeNull();
  expect(await office.live('omens', 'red-sky')).toBeUndefined();
});

test('a row is retired by its state machine, and found by search and in the API’s reference', async () => {
  const path = '/content/omens/comet/transitions';
  expect((await send('POST', path, { to: 'retire' })).status).toBe(201);
  expect((await office.live('omens', 'comet')).status).toBe('retired');
  expect((await office.get('/content/omens?search=ecl')).items).toMatchObject([{ key: 'eclipse' }]);

  const { paths } = await (await fetch(`${app.url}/api/openapi.json`)).json();
  expect(Object.keys(paths)).toContain('/content/omens/{key}/transitions');
  const { content } =
    paths['/import'].post.requestBody.content['application/json'].schema.properties;
  expect(content.properties.equipment.items.properties).toHaveProperty('weight');
  expect(content.properties.omens.items.required).toEqual(['key', 'name']);
});

test('what a plugin’s field refers to is shown as used, and cannot be deleted', async () => {
  for (const [row, user] of [
    ['equipment/knife', 'Comet'],
    ['omens/frost', 'Lamp'],
    ['omens/eclipse', 'Comet'],
    ['houses/south', 'North: South'],
    ['houses/south', 'Frost'],
  ]) {
    const { content } = await office.get(`/content/${row}/usage`);
    expect(content.map(({ title }) => title)).toContain(user);
    const { status, body } = await send('DELETE', `/content/${row}`);
    expect([status, body.detail]).toEqual([409, expect.stringContaining(user)]);
  }
});

test('put keeps the added fields that it is given or not told of, and the write checks them', async () => {
  await game.edit('equipment', 'lamp', { cost: 6 });
  await game.write(put('equipment', { key: 'lamp', name: 'Lamp', category: 'kit', cost: 7 }));
  expect((await stored()).equipment.get('lamp')).toMatchObject({ ...LORE.equipment[0], cost: 7 });

  await expect(game.edit('equipment', 'lamp', { weight: 0.5 })).rejects.toThrow('whole number');
  await expect(game.edit('equipment', 'rifle', { wieght: 1 })).rejects.toThrow('no such field');
  await expect(game.edit('upgrades', 'wrist', { weight: 1 })).rejects.toThrow('no such field');
  await expect(game.write(put('omens', { name: 'Fog' }))).rejects.toThrow('key');
  await expect(game.write(remove('omen', 'comet'))).rejects.toThrow('no section "omen"');
  await game.write(put('feuds', { hater: 'south', hated: 'north' }));
  expect(await office.live('feuds', 'south~north')).toMatchObject({ status: 'active' });
});

describe('import and export', () => {
  const upload = (to, name, bytes, query = '') =>
    to.request('POST', `/import?filename=${name}${query}`, { body: Buffer.from(bytes) });

  test.each([
    ['/export', 'all.json'],
    ['/export/workbook', 'all.xlsx'],
  ])('%s fills an empty installation with the same rows', async (path, name) => {
    const fields = { accessories: { mounts: { type: 'integer', label: 'Mounts', default: 1 } } };
    const other = await startApp({ http: true, plugins: [lore], fields });
    try {
      const { status, body } = await upload(other, name, (await send('GET', path)).bytes);
      expect([status, body.problems]).toEqual([200, undefined]);
      expect(rowsOf(await other.plugins.content.rulebook())).toEqual(rowsOf(await stored()));
    } finally {
      await other.close();
    }
  });

  test('a CSV file is recognised whatever it is called, and puts its rows back', async () => {
    const before = rowsOf(await stored());
    const files = [];
    for (const section of ['omens', 'feuds', 'equipment', 'houses']) {
      files.push((await send('GET', `/export/${section}`)).bytes);
    }
    await game.edit('omens', 'frost', { tone: 'ill', follows: 'comet' });
    await game.edit('feuds', 'north~south', { years: 2 });
    await game.edit('equipment', 'knife', { weight: 4, house: 'south' });
    await game.edit('houses', 'north', { motto: null });
    for (const bytes of files) expect((await upload(app, 'x.csv', bytes)).body.updated).toBe(1);
    expect(rowsOf(await stored())).toEqual(before);
  });

  test('a sheet made by hand is told by its added columns, and finds rows by name', async () => {
    await upload(app, 'x.csv', 'Name,Mounts\nScope,3');
    expect((await office.live('accessories', 'scope')).mounts).toBe(3);
    await upload(app, 'x.csv', 'Name,Tone,Charm,Follows\nFrost,Ill,Rifle,Hail\nHail,,,');
    const frost = { tone: 'ill', charm: 'rifle', follows: 'hail' };
    expect(await office.live('omens', 'frost')).toMatchObject(frost);
  });

  test('a row whose reference is never found is left out whole', async () => {
    const sheet = 'Name,Follows\nFog,Nothing\nMist,Comet';
    expect((await upload(app, 'omens.csv', sheet)).status).toBe(422);
    const { body } = await upload(app, 'omens.csv', sheet, '&skipProblems=true');
    expect(body).toMatchObject({ created: 1, leftOut: 1 });
    expect(await office.live('omens', 'fog')).toBeUndefined();
  });
});
