import { put, SECTION_NAMES } from '../../../plugins/content/index.js';
import { startApp } from '../../support/app.js';
import { fighter, gameOf, roster, SMALL_RULEBOOK } from '../../support/small-rulebook.js';

let app, game, content;
const batches = [];

const watcher = (_kernel, builtIns) => ({
  name: 'watcher',
  hooks: [
    builtIns.content.afterChange.on(({ changes }) => {
      batches.push(changes);
      if (changes.some(({ after }) => after?.name === 'Forbidden'))
        throw new Error('Not that name');
    }),
  ],
});

beforeAll(async () => {
  app = await startApp({ http: true, plugins: [watcher] });
  game = gameOf(app);
  ({ content } = app.plugins);
  const gear = [{ equipment: 'rifle', weaponProfiles: ['slugs'], accessories: ['scope'] }];
  const rosters = [roster('owls', [fighter('ash', 'scout', gear)], { attributeValues: ['rebel'] })];
  await game.import({ content: SMALL_RULEBOOK, rosters });
});
afterAll(() => app.close());

const costOf = async (key, from = content) => (await from.rulebook()).equipment.get(key).cost;

/** Writes past the guard, as someone with psql could. */
const tamper = (sql) =>
  app.work((work) =>
    work.rows(`SET LOCAL musterbook.writing_content = 'on'; SET CONSTRAINTS ALL IMMEDIATE; ${sql}`),
  );

test('a hook gets a whole write as one batch, with old and new rows', async () => {
  batches.length = 0;
  await game.write(
    put('houses', { key: 'north', name: 'Far North' }),
    put('houses', { key: 'east', name: 'East' }),
  );
  expect(
    batches.map((batch) => batch.map(({ before, after }) => [before?.name, after.name])),
  ).toEqual([
    [
      ['North', 'Far North'],
      [undefined, 'East'],
    ],
  ]);
});

test('a hook that throws undoes the write, its marks and the cached rulebook', async () => {
  await expect(game.edit('equipment', 'rifle', { name: 'Forbidden', cost: 99 })).rejects.toThrow(
    'Not that name',
  );
  expect(await costOf('rifle')).toBe(30);
  expect((await game.roster('owls')).dirty).toBe(false);
});

test('another process sees a change at once, without reading all content again', async () => {
  const other = await startApp({ env: { DATABASE_URL: app.databaseUrl } });
  const before = await other.plugins.content.rulebook();
  await game.edit('equipment', 'knife', { cost: 16 });
  const after = await other.plugins.content.rulebook();
  await other.close();
  expect([before.equipment.get('knife').cost, after.equipment.get('knife').cost]).toEqual([15, 16]);
  expect(after.fighterTypes).toBe(before.fighterTypes);
});

test('a snapshot keeps the rulebook of its own moment', async () => {
  await app.database.snapshot(async () => {
    const before = await costOf('arm');
    for (let cost = 21; cost < 28; cost += 1) {
      await app.database.outsideWork(() => game.edit('equipment', 'arm', { cost }));
    }
    expect(await costOf('arm')).toBe(before);
  });
  expect(await costOf('arm')).toBe(27);
});

test('every Sequelize write to a content model throws', async () => {
  const { model: Equipment } = content.machines.equipment;
  const knife = await Equipment.findByPk('knife');
  const where = { key: 'knife' };
  const writes = [
    () => knife.update({ cost: 1 }, { hooks: false }),
    () => knife.destroy(),
    () => Equipment.update({ cost: 1 }, { where }),
    () => Equipment.bulkCreate([{ ...knife.get(), key: 'other' }]),
    () => content.machines.accessories.model.increment('cost', { where: { key: 'scope' } }),
    ...SECTION_NAMES.map((section) => () => content.machines[section].model.destroy({ where: {} })),
  ];
  for (const write of writes) await expect(write()).rejects.toThrow('use content.write()');
});

test.each([
  `UPDATE fighter_types SET base_cost = -1`,
  `UPDATE equipment SET cost = '1.5'`,
  `UPDATE weapon_profiles SET name = ''`,
  `DELETE FROM houses`,
  `DELETE FROM accessories WHERE key = 'scope'`,
  `UPDATE assignments SET upgrades = '{nothing}'`,
  `INSERT INTO expansions (key, name, items) VALUES ('a', 'A', '[{"equipment": "nothing"}]')`,
  `INSERT INTO equipment_list_items (key, fighter_type, equipment, weapon_profile)
   VALUES ('scout~knife~slugs', 'scout', 'knife', 'slugs')`,
  `INSERT INTO fighters (roster_id, key, name, is_stash)
   SELECT id, n::text, 'Stash', true FROM rosters, generate_series(1, 2) n`,
])('the database itself refuses: %s', async (sql) => {
  const error = await tamper(sql).catch((thrown) => thrown);
  expect((error.parent ?? error).code).toMatch(/^23/);
});

describe('the API', () => {
  test.each([
    'equipment/rifle',
    'accessories/scope',
    'weaponProfiles/slugs',
    'fighterTypes/scout',
    'houses/north',
    'attributes/creed',
  ])('counts the roster that holds %s, and refuses to delete it', async (row) => {
    const usage = await app.request('GET', `/content/${row}/usage`);
    expect(usage.body).toMatchObject({ rosters: 1, examples: [{ name: 'Owls' }] });
    const refusal = await app.request('DELETE', `/content/${row}`);
    expect([refusal.status, refusal.body.detail]).toEqual([409, expect.stringContaining('in use')]);
  });

  test('refuses a change that would pull something from under a roster', async () => {
    const patch = async (row, body) =>
      (await app.request('PATCH', `/content/${row}`, { body })).status;
    expect(await patch('weaponProfiles/slugs', { equipment: 'knife' })).toBe(409);
    expect(await patch('fighterTypes/scout', { isStash: true, baseCost: 0 })).toBe(409);
    expect(await patch('attributes/creed', { values: [] })).toBe(409);
  });

  test('creates, changes and deletes a row', async () => {
    const body = { name: 'Bone Saw', category: 'kit', cost: '12' };
    const created = await app.request('POST', '/content/equipment', { body });
    expect([created.status, created.body.row]).toMatchObject([201, { key: 'bone-saw', cost: 12 }]);
    await app.request('PATCH', '/content/equipment/bone-saw', { body: { notes: 'Sharp' } });
    expect((await app.request('GET', '/content/equipment/bone-saw')).body).toMatchObject({
      cost: 12,
      notes: 'Sharp',
    });
    expect((await app.request('DELETE', '/content/equipment/bone-saw')).status).toBe(204);
    expect((await app.request('GET', '/content/equipment/bone-saw')).status).toBe(404);
  });

  test('pages, searches and filters a section', async () => {
    const list = async (query) =>
      (await app.request('GET', `/content/${query}`, { role: 'client' })).body;
    const keys = ({ items }) => items.map(({ key }) => key);
    const first = await list('upgrades?equipment=arm&limit=2');
    const second = await list(`upgrades?equipment=arm&limit=2&cursor=${first.next}`);
    expect([keys(first), keys(second), second.next]).toEqual([
      ['elbow', 'shoulder'],
      ['wrist'],
      null,
    ]);
    expect(keys(await list('equipment?search=RÍ'))).toEqual(['drill', 'rifle', 'rig']);
    expect((await list('equipment?colour=red')).problems[0].path).toBe('colour');
  });

  test('keeps one history of a status, whether a moderator or an import moved it', async () => {
    const path = '/content/equipment/curse/transitions';
    await app.request('POST', path, { role: 'moderator', body: { to: 'retired' } });
    await game.import({ content: SMALL_RULEBOOK });
    const { items } = (await app.request('GET', path)).body;
    expect(items.map(({ toStatus, actor }) => [toStatus, actor])).toEqual([
      ['active', 'admin'],
      ['retired', 'moderator'],
    ]);
  });
});
