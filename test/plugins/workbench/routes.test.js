import { put } from '../../../plugins/content/index.js';
import { fighter, roster, SMALL_RULEBOOK, writesOf } from '../../support/small-rulebook.js';
import { costsOf, openWorkbench } from './workbench.js';

let workbench;
beforeAll(async () => {
  workbench = await openWorkbench();
  await workbench.game.write(...writesOf(SMALL_RULEBOOK));
  const rosters = [roster('wolves', [fighter('ana', 'scout', ['rifle'])])];
  await workbench.game.import({ format: 'musterbook/1', rosters });
});
beforeEach(() =>
  workbench.game.reset({
    equipmentListItems: [
      { fighterType: 'scout', equipment: 'rifle', cost: 20, notes: 'From the errata' },
      { fighterType: 'scout', equipment: 'rifle', weaponProfile: 'slugs', cost: 0 },
      { fighterType: 'scout', equipment: 'knife', cost: null },
      { fighterType: 'scout', equipment: 'drill', cost: 5, status: 'retired' },
      { fighterType: 'brute', equipment: 'rifle', cost: 25 },
      { fighterType: 'brute', equipment: 'arm', cost: 10 },
    ],
    equipmentListAccessories: [{ fighterType: 'scout', accessory: 'scope', cost: 30 }],
    equipmentListUpgrades: [{ fighterType: 'scout', upgrade: 'elbow', cost: 5 }],
    houseOverrides: [{ fighterType: 'scout', house: 'south', cost: 45 }],
  }),
);
afterAll(() => workbench.close());

const cell = (section, key, column, from, to) => ({ section, key, column, from, to });
const listOf = async (type, role) =>
  costsOf((await workbench.book(role)).equipmentListItems.where('fighterType', type));

describe('a price grid', () => {
  test('tells a price, 0, the usual price and no entry apart, with parts under their equipment', async () => {
    const { columns, rows } = await workbench.get('matrix');
    const scout = columns.findIndex(({ key }) => key === 'scout');
    expect(rows.map(({ key, prices }) => [key, prices[scout]])).toEqual([
      ['arm', null],
      ['wrist', null],
      ['elbow', 5],
      ['shoulder', null],
      ['curse', null],
      ['drill', null],
      ['knife', 'usual'],
      ['rifle', 20],
      ['slugs', 0],
      ['rig', null],
      ['whistle', null],
      ['scope', 30],
      ['sight', null],
    ]);
  });

  test('saves every kind of cell at once, and keeps the rest of each row', async () => {
    const cells = [
      cell('equipment', 'rifle', 'scout', 20, 'usual'),
      cell('equipment', 'knife', 'scout', 'usual', null),
      cell('equipment', 'drill', 'scout', null, 0),
      cell('weaponProfiles', 'slugs', 'scout', 0, -3),
      cell('accessories', 'sight', 'scout', null, 7),
      cell('upgrades', 'elbow', 'scout', 5, 6),
      cell('fighterTypes', 'scout', 'north', null, 0),
    ];
    const { body } = await workbench.post('set-prices', { cells });
    expect(body).toMatchObject({ created: 2, updated: 4, deleted: 1, repricing: 1 });
    const book = await workbench.book();
    expect(await listOf('scout')).toEqual({
      'scout~rifle': null,
      'scout~drill': 0,
      'scout~rifle~slugs': -3,
    });
    expect(book.equipmentListItems.get('scout~rifle').notes).toBe('From the errata');
    expect(book.equipmentListItems.get('scout~drill').status).toBe('active');
    const { rows } = await workbench.get('house-prices');
    expect(rows.find(({ key }) => key === 'scout').prices).toEqual([0, 45]);
  });

  test('previews the changes and their effect on rosters, and writes nothing', async () => {
    const before = await workbench.book();
    const cells = [cell('equipment', 'rifle', 'scout', 20, 35)];
    const { body } = await workbench.post('set-prices?preview=true', { cells });
    expect(body.changes).toEqual(['Rifle for Scout: cost 20¢ → 35¢']);
    expect(body.preview.impact).toMatchObject({ rosters: 1, total: { rating: 15 } });
    expect(await workbench.book()).toBe(before);
  });

  test('refuses the whole save when someone else changed one of its cells', async () => {
    const cells = [
      cell('equipment', 'rig', 'scout', null, 1),
      cell('equipment', 'rifle', 'scout', 15, 35),
      cell('equipment', 'rifle', 'brute', null, 25),
    ];
    const { status, body } = await workbench.post('set-prices', { cells });
    expect(status).toBe(409);
    expect(body.clashes).toEqual([{ ...cells[1], title: 'Rifle for Scout', theirs: 20 }]);
    expect(await listOf('scout')).not.toHaveProperty('scout~rig');
  });

  test('of two saves of one cell at once, one is refused', async () => {
    const save = (to) =>
      workbench.post('set-prices', { cells: [cell('equipment', 'rifle', 'scout', 20, to)] });
    const statuses = (await Promise.all([save(21), save(22)])).map(({ status }) => status);
    expect(statuses.toSorted()).toEqual([200, 409]);
    expect((await listOf('scout'))['scout~rifle']).toBe(21 + statuses.indexOf(200));
  });

  test.each([
    [
      cell('accessories', 'sight', 'scout', null, -1),
      'Sight for Scout: This cost cannot be negative.',
    ],
    [cell('equipment', 'rig', 'scout', null, 1.5), 'Rig for Scout: This must be a whole number'],
    [cell('weaponProfiles', 'gone', 'scout', null, 1), 'There is no weapon profile "gone".'],
  ])('names a cell that cannot be saved', async (bad, message) => {
    const { status, body } = await workbench.post('set-prices', { cells: [bad] });
    expect([status, body.detail]).toEqual([422, expect.stringContaining(message)]);
  });
});

describe('copying a list', () => {
  const copy = (existing, targets = ['brute']) =>
    workbench.post('copy-list', { source: 'scout', targets, existing });
  const added = { 'brute~knife': null, 'brute~rifle~slugs': 0 };

  test.each([
    ['keep', { ...added, 'brute~rifle': 25, 'brute~arm': 10 }],
    ['overwrite', { ...added, 'brute~rifle': 20, 'brute~arm': 10 }],
    ['replace', { ...added, 'brute~rifle': 20 }],
  ])('can %s what the other list has', async (existing, expected) => {
    await copy(existing);
    const book = await workbench.book();
    expect(await listOf('brute')).toEqual(expected);
    expect(book.equipmentListAccessories.get('brute~scope').cost).toBe(30);
    expect(book.equipmentListUpgrades.get('brute~elbow').cost).toBe(5);
  });

  test('copies nothing when it fails halfway', async () => {
    const before = await workbench.book();
    await workbench.app.database.rows(
      `ALTER TABLE equipment_list_upgrades ADD CONSTRAINT failing CHECK (key <> 'chief~elbow')`,
    );
    const { status } = await copy('keep', ['brute', 'chief']);
    await workbench.app.database.rows(
      'ALTER TABLE equipment_list_upgrades DROP CONSTRAINT failing',
    );
    expect(status).toBeGreaterThanOrEqual(400);
    expect((await workbench.book()).version).toBe(before.version);
    const stored = await workbench.app.database.rows('SELECT key FROM equipment_list_items');
    expect(stored).toHaveLength(before.equipmentListItems.size);
  });

  test.each([[['brute', 'nobody']], [['scout']], [[]]])(
    'refuses %j at the field',
    async (targets) => {
      const { body } = await copy('keep', targets);
      expect(body.problems).toEqual([{ path: 'targets', message: expect.any(String) }]);
    },
  );
});

describe('changing selected prices', () => {
  const change = (section, keys, by, unit, rounding = 'nearest', step = 1, query = '') =>
    workbench.post(`change-prices${query}`, { section, keys, by, unit, rounding, step });

  test.each([
    [5, 'credits', 'nearest', 1, { knife: 20, rig: 55, curse: -5 }],
    [10, 'percent', 'up', 1, { knife: 17, rig: 55, curse: -11 }],
    [10, 'percent', 'up', 5, { knife: 20, rig: 55, curse: -10 }],
    [-25, 'percent', 'down', 5, { knife: 10, rig: 35, curse: -10 }],
    [25, 'percent', 'nearest', 5, { knife: 20, rig: 65, curse: -15 }],
  ])('by %d %s, rounded %s to %d', async (by, unit, rounding, step, expected) => {
    await change('equipment', Object.keys(expected), by, unit, rounding, step);
    expect(costsOf((await workbench.book()).equipment)).toMatchObject({ ...expected, rifle: 30 });
  });

  test('leaves alone what has no number, and says so', async () => {
    const keys = ['scout~knife', 'scout~rifle'];
    const { body } = await change(
      'equipmentListItems',
      keys,
      5,
      'credits',
      'up',
      1,
      '?preview=true',
    );
    expect(body).toMatchObject({
      count: 1,
      skipped: ['Knife for Scout: it has no price of its own'],
    });
  });

  test('changes none if one would become invalid', async () => {
    const { body } = await change('fighterTypes', ['chief', 'scout'], -55, 'credits');
    expect(body.detail).toBe('Scout: This cost cannot be negative.');
    expect((await workbench.book()).fighterTypes.get('chief').baseCost).toBe(95);
  });
});

describe('in a curator’s draft', () => {
  test('a fighter type is copied to another house with its defaults, lists and house prices', async () => {
    const starts = {
      key: 'armed',
      fighterType: 'scout',
      equipment: 'rifle',
      weaponProfiles: ['slugs'],
    };
    await workbench.game.write(put('defaultAssignments', starts));
    const input = { source: 'scout', house: 'south', name: 'Ranger' };
    const { body } = await workbench.post('copy-fighter-type', input, 'curator');
    const { key } = body.opens;
    const book = await workbench.book('curator');
    expect(book.fighterTypes.get(key)).toMatchObject({
      name: 'Ranger',
      house: 'south',
      baseCost: 50,
    });
    expect(book.defaultAssignments.where('fighterType', key)).toMatchObject([
      { weaponProfiles: ['slugs'] },
    ]);
    expect(Object.values(await listOf(key, 'curator'))).toEqual([null, 20, 0]);
    expect(book.houseOverrides.get(`${key}~south`).cost).toBe(45);
    expect((await workbench.book()).fighterTypes.get(key)).toBeUndefined();
    expect(
      (await workbench.post('copy-fighter-type', input, 'curator')).body.problems[0].path,
    ).toBe('name');
  });

  test('equipment is cloned with its parts, and if asked, their list prices', async () => {
    const clone = (source, withListPrices) =>
      workbench.post(
        'clone-equipment',
        { source, name: `Fine ${source}`, withListPrices },
        'curator',
      );
    for (const source of ['rifle', 'arm']) await clone(source, true);
    for (const source of ['rig', 'whistle', 'knife']) await clone(source, false);
    const book = await workbench.book('curator');
    expect(costsOf(book.upgrades.where('equipment', 'fine-arm'))).toEqual({
      'fine-arm-wrist': 10,
      'fine-arm-elbow': 15,
      'fine-arm-shoulder': 25,
    });
    expect(book.equipmentListUpgrades.get('scout~fine-arm-elbow').cost).toBe(5);
    expect(book.equipmentListItems.get('scout~fine-rifle~fine-rifle-slugs').cost).toBe(0);
    expect(book.equipmentListItems.get('scout~fine-knife')).toBeUndefined();
    expect(book.equipmentLinks.get('fine-rig~drill')).toBeDefined();
    expect(book.equipmentFighters.get('fine-whistle~hound')).toBeDefined();
  });

  test('search and the price checker see what others cannot', async () => {
    await workbench.post(
      'clone-equipment',
      { source: 'drill', name: 'Auger', withListPrices: false },
      'curator',
    );
    const found = async (role) => (await workbench.get('search?search=auger', role)).items;
    expect(await found('curator')).toMatchObject([{ id: 'auger' }]);
    expect(await found('support')).toEqual([]);
    const question = { house: 'north', fighterType: 'scout', equipment: 'auger' };
    expect((await workbench.post('price-check', question, 'curator')).body).toMatchObject({
      live: { obstacle: 'Auger exists only in the draft.' },
      draft: { item: { amount: 40, offered: false } },
    });
  });
});

test('one search finds rosters too, and puts what was typed before what was guessed', async () => {
  await workbench.game.write(put('houses', { key: 'valves', name: 'Solves' }));
  const { items: found } = await workbench.get('search?search=WOLVES');
  expect(found.map(({ resource, id }) => `${resource}/${id}`)).toEqual([
    'rosters/wolves',
    'houses/valves',
  ]);
});

test('no route makes more queries for more rows', async () => {
  const everyCell = async (to) => {
    const { rows, columns } = await workbench.get('matrix', 'curator');
    return rows.flatMap(({ section, key, prices }) =>
      columns.slice(0, 4).map((column, index) => cell(section, key, column.key, prices[index], to)),
    );
  };
  async function queryCounts(price) {
    const cells = await everyCell(price);
    const question = {
      house: 'north',
      fighterType: 'scout',
      equipment: 'arm',
      upgrades: ['shoulder'],
    };
    const pages = ['matrices', 'matrix', 'house-prices', 'health?limit=25', 'search?search=wolves'];
    const counts = [];
    for (const request of [
      ...pages.map((path) => () => workbench.get(path, 'curator')),
      () => workbench.post('price-check', question, 'curator'),
      () => workbench.post('set-prices', { cells }, 'curator'),
    ]) {
      await workbench.book('curator');
      const before = workbench.app.database.queryCount;
      expect((await request()).status ?? 200).toBe(200);
      counts.push(workbench.app.database.queryCount - before);
    }
    return counts;
  }

  await queryCounts(1);
  const few = await queryCounts(2);
  const many = (count, make) =>
    Array.from({ length: count }, (_, index) => ({
      key: `more-${index}`,
      name: `More ${index}`,
      ...make(index),
    }));
  await workbench.game.write(
    ...writesOf({
      fighterTypes: many(600, () => ({ house: 'north', category: 'GANGER', baseCost: 10 })),
      upgrades: many(20, (position) => ({ equipment: 'arm', position, cost: 5 })),
    }),
  );
  expect(await queryCounts(3)).toEqual(few);
});
