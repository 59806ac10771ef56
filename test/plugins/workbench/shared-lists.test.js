import { ownRowsOf, put, remove } from '../../../plugins/content/index.js';
import { listedCost, ownListSection, priceRoster } from '../../../plugins/pricing/index.js';
import { healthChecker } from '../../../plugins/workbench/health/report.js';
import { KEYS, randomWorld, seededRandom } from '../../support/random-world.js';
import { entry, listsBook, withLists } from '../../support/shared-lists.js';
import { costsOf, openWorkbench } from './workbench.js';

const [RIFLE, KNIFE, RIG] = ['rifle', 'knife', 'rig'].map((equipment) => ({ equipment }));
const own = (fighterType, thing, cost, more) => ({ fighterType, ...thing, cost, ...more });

let workbench;
beforeAll(async () => (workbench = await openWorkbench()));
afterAll(() => workbench.close());

describe('with a scout and a brute who share the armoury', () => {
  beforeEach(() =>
    workbench.game.reset(
      withLists({
        equipmentListItems: [own('brute', RIFLE, 18), own('chief', RIFLE, 7), own('chief', RIG, 9)],
        sharedListEntries: [
          entry('armoury', RIFLE, 20),
          entry('armoury', KNIFE, null),
          entry('bazaar', KNIFE, 12),
          entry('bazaar', { upgrade: 'wrist' }, 1),
          entry('cache', KNIFE, 3),
        ],
      }),
    ),
  );

  test('a list’s matrix has its column first, and says who inherits in which order', async () => {
    const { name, columns, rows } = await workbench.get('list-matrix?list=bazaar');
    expect(name).toBe('Bazaar');
    expect(columns).toEqual([
      { key: '~bazaar', name: 'Bazaar', usedBy: ['Scout'] },
      { key: '~armoury', name: 'Armoury', usedBy: ['Brute', 'Scout'] },
      { key: 'scout', name: 'Scout', inherits: [1, 0] },
    ]);
    expect(rows.find(({ key }) => key === 'knife').prices).toEqual([12, 'usual', null]);
  });

  test('cells of a list’s column are its entries', async () => {
    const cell = (section, key, from, to) => ({ section, key, column: '~armoury', from, to });
    const cells = [
      cell('equipment', 'rifle', 20, 22),
      cell('equipment', 'knife', 'usual', null),
      cell('weaponProfiles', 'slugs', null, 'usual'),
      cell('accessories', 'scope', null, 5),
      cell('upgrades', 'wrist', null, 0),
    ];
    expect((await workbench.post('set-prices', { cells })).status).toBe(200);
    expect(costsOf((await workbench.book()).sharedListEntries.where('list', 'armoury'))).toEqual({
      'armoury~rifle': 22,
      'armoury~rifle~slugs': null,
      'armoury~~~scope': 5,
      'armoury~~~~wrist': 0,
    });
    const stale = { cells: [cell('equipment', 'rifle', 20, 1)] };
    expect((await workbench.post('set-prices', stale)).status).toBe(409);
  });

  test('the price checker gives the own row and each list in order, silent or not', async () => {
    const question = { house: 'north', fighterType: 'scout', ...KNIFE };
    const { tiers } = (await workbench.post('price-check', question)).body.live.item.lines[0];
    expect(tiers.slice(2).map(({ label, outcome, note }) => [label, outcome, note])).toEqual([
      ['Equipment list', 'silent', 'Scout has no price of its own'],
      ['Shared list', 'silent', 'Armoury: Sets no price of its own'],
      ['Shared list', 'won', 'Bazaar'],
      ['Catalogue', 'beaten', undefined],
    ]);
  });

  test('a type’s page has the entry that counts for each thing, and a list’s has its exceptions', async () => {
    const inherited = async (type) =>
      (await workbench.get(`inheritance?fighterType=${type}`)).map(({ key, ownCost }) => [
        key,
        ownCost,
      ]);
    expect(await inherited('scout')).toEqual(
      [['bazaar~~~~wrist'], ['bazaar~knife'], ['armoury~rifle']].map(([key]) => [key, undefined]),
    );
    expect(await inherited('brute')).toContainEqual(['armoury~rifle', 18]);
    expect(await workbench.get('list-users?list=armoury')).toMatchObject([
      { key: 'brute', beaten: 1 },
      { key: 'scout', beaten: 0 },
    ]);
  });

  test('a list is given to some types and taken from others at once', async () => {
    await workbench.post('set-list-users', { list: 'armoury', add: ['chief'], remove: ['scout'] });
    const { fighterTypes } = await workbench.book();
    expect(['chief', 'scout', 'brute'].map((key) => fighterTypes.get(key).lists)).toEqual([
      ['cache', 'armoury'],
      ['bazaar'],
      ['armoury'],
    ]);
  });

  test.each([
    ['keep', ['cache', 'armoury', 'bazaar'], [7, 3, 9]],
    ['overwrite', ['armoury', 'bazaar', 'cache'], [20, 12, 9]],
    ['replace', ['armoury', 'bazaar'], [20, 12, undefined]],
  ])('copying a list with “%s” names its shared lists', async (existing, lists, costs) => {
    await workbench.post('copy-list', { source: 'scout', targets: ['chief'], existing });
    const book = await workbench.book();
    expect(book.fighterTypes.get('chief').lists).toEqual(lists);
    expect([RIFLE, KNIFE, RIG].map((thing) => listedCost(book, 'chief', thing))).toEqual(costs);
  });

  test('a copy that keeps prices keeps inherited ones too', async () => {
    await workbench.post('copy-list', { source: 'chief', targets: ['scout'], existing: 'keep' });
    const book = await workbench.book();
    expect([RIFLE, KNIFE, RIG].map((thing) => listedCost(book, 'scout', thing))).toEqual([
      20, 12, 9,
    ]);
  });

  test('a copied type keeps its lists and its exceptions', async () => {
    const copy = { source: 'brute', house: 'south', name: 'Ogre' };
    const { key } = (await workbench.post('copy-fighter-type', copy)).body.opens;
    const book = await workbench.book();
    expect([RIFLE, KNIFE].map((thing) => listedCost(book, key, thing))).toEqual([18, null]);
    await workbench.game.write(
      remove('equipmentListItems', `${key}~rifle`),
      remove('fighterTypes', key),
    );
  });

  test('a clone joins the shared lists of its original, and entries change price in bulk', async () => {
    for (const source of ['rifle', 'arm']) {
      await workbench.post('clone-equipment', {
        source,
        name: `Old ${source}`,
        withListPrices: true,
      });
    }
    const change = { by: 5, unit: 'credits', rounding: 'up', step: 1 };
    const keys = ['armoury~old-rifle', 'armoury~knife'];
    await workbench.post('change-prices', { section: 'sharedListEntries', keys, ...change });
    expect(costsOf((await workbench.book()).sharedListEntries)).toMatchObject({
      'armoury~old-rifle': 25,
      'armoury~knife': null,
      'bazaar~~~~old-arm-wrist': 1,
    });
  });
});

describe('content health', () => {
  const findings = (name, content) =>
    healthChecker()(listsBook(content), 100).find((check) => check.name === name).findings;

  test('finds an entry only if it loses for every type that uses its list', () => {
    const content = {
      equipmentListItems: [own('brute', RIFLE, 18)],
      sharedListEntries: [entry('armoury', RIFLE, 20), entry('bazaar', RIFLE, 25)],
    };
    expect(findings('losing', content)).toMatchObject([
      { row: { key: 'bazaar~rifle' }, message: 'Armoury comes first for Scout.' },
    ]);
  });

  test('takes rows for identical only if their prices and notes are', () => {
    const rows = (type, cost, more) => [own(type, RIFLE, cost), own(type, KNIFE, null, more)];
    const equipmentListItems = [
      ...[...rows('scout', 5), ...rows('brute', 5), own('brute', RIG, 1, { status: 'retired' })],
      ...[...rows('chief', 6), ...rows('hound', 5, { notes: 'Only one.' })],
    ];
    expect(findings('identical', { equipmentListItems })).toMatchObject([
      { sharing: { fighterTypes: ['brute', 'scout'] } },
    ]);
  });
});

describe('turning identical rows into a shared list', () => {
  test('is refused for rows that differ, or a name that is taken', async () => {
    await workbench.game.reset(
      withLists({ equipmentListItems: [own('scout', RIFLE, 1), own('brute', RIFLE, 2)] }),
    );
    const refusal = async (fighterTypes, name) =>
      (await workbench.post('share-list', { fighterTypes, name })).body.detail;
    expect(await refusal(['scout', 'brute'], 'Kit')).toMatch('Brute and Scout have different rows');
    expect(await refusal(['scout'], 'armoury')).toMatch('of this name already');
  });

  test('makes a draft that moves no price, whatever lists and legacies there are', async () => {
    const { app, game } = workbench;
    const { releases } = app.plugins;
    for (let seed = 0; seed < Number(process.env.PROPERTY_ROUNDS ?? 12) / 3; seed += 1) {
      const world = randomWorld(seededRandom(seed));
      const [model, twin] = KEYS.fighterTypes;
      for (const type of world.content.fighterTypes) type.status = 'active';
      await game.import(world);
      const rowsOf = async (type) => ownRowsOf(await app.plugins.content.rulebook(), type);
      await game.write(...(await rowsOf(twin)).map((row) => remove(ownListSection(row), row.key)));
      const copies = (await rowsOf(model)).map((row) => ({ ...row, fighterType: twin }));
      await game.write(...copies.map((row) => put(ownListSection(row), row)));
      await game.recalculate();
      const before = await app.plugins.content.rulebook();

      const health = await workbench.get('health?limit=5');
      const [{ sharing }] = health.find(({ name }) => name === 'identical').findings;
      expect(sharing.fighterTypes).toEqual([model, twin]);
      const { body } = await workbench.post('share-list', { ...sharing, name: `Kit ${seed}` });
      expect(await app.plugins.content.rulebook()).toBe(before);

      const after = await workbench.book();
      expect(ownRowsOf(after, twin).filter(({ status }) => status === 'active')).toEqual([]);
      for (const roster of world.rosters) {
        const fighters = roster.fighters.map((one) => ({ fighterType: null, ...one }));
        const amounts = (book) => amountsOf(priceRoster(book, { ...roster, fighters }).fighters);
        expect(amounts(after)).toEqual(amounts(before));
      }
      const request = (...asked) => app.request(...asked).then((answer) => answer.body);
      const release = `/releases/${body.draft.id}`;
      expect(await request('GET', `${release}/impact`)).toMatchObject({ impact: { rosters: 0 } });
      await request('POST', `${release}/transitions`, { body: { to: 'publishDirectly' } });
      expect((await releases.find(body.draft.id)).status).toBe('published');
      expect(await game.faults()).toEqual([]);
    }
  });
});

const amountsOf = (lines) => lines.map((line) => [line.amount, amountsOf(line.lines)]);
