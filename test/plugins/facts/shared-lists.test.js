import { overlay, planWrites, put, reachOf, remove } from '../../../plugins/content/index.js';
import { rulebookOf } from '../../../plugins/content/index.js';
import { listedCost } from '../../../plugins/pricing/index.js';
import { startApp } from '../../support/app.js';
import { KEYS, randomWorld, randomWrite, seededRandom } from '../../support/random-world.js';
import { entry, withLists } from '../../support/shared-lists.js';
import { fighter, gameOf, roster, writesOf } from '../../support/small-rulebook.js';

const RIFLE = { equipment: 'rifle' };

describe('with a scout, a brute, and a hound with a scout’s legacy, who each hold a rifle', () => {
  let app, game;
  beforeAll(async () => {
    app = await startApp({ http: true });
    game = gameOf(app);
  });
  afterAll(() => app.close());
  beforeEach(async () => {
    const sharedListEntries = [entry('armoury', RIFLE, 20), entry('bazaar', RIFLE, 25)];
    await game.reset(withLists({ sharedListEntries }));
    await game.import({
      rosters: [
        roster('scouts', [fighter('ash', 'scout', ['rifle'])]),
        roster('brutes', [fighter('ash', 'brute', ['rifle'])]),
        roster('heirs', [fighter('ash', 'hound', ['rifle'], { legacyFighterType: 'scout' })]),
      ],
    });
  });

  /** For each roster that the writes mark, how far its rating moves and the rows that are blamed. */
  async function effectOf(writes) {
    await game.write(...writes(await app.plugins.content.rulebook()));
    const marked = await app.database.rows('SELECT key FROM rosters WHERE rosters.dirty');
    await game.recalculate();
    expect(await game.faults()).toEqual([]);
    const effects = {};
    for (const { key } of marked) {
      const [{ delta, causes }] = await game.ledger(key);
      effects[key] = [delta.rating, ...causes.map((cause) => cause.key).sort()];
    }
    return effects;
  }

  const edit = (book, section, key, more) => put(section, { ...book[section].get(key), ...more });
  const priced = (list, cost) => put('sharedListEntries', entry(list, RIFLE, cost));
  const forScouts = (...effect) => ({ scouts: effect, heirs: effect });

  test.each([
    [
      'changing an entry reprices those who inherit it',
      () => [priced('armoury', 22)],
      { ...forScouts(2, 'armoury~rifle'), brutes: [2, 'armoury~rifle'] },
    ],
    [
      'deleting an entry falls to the next price',
      () => [remove('sharedListEntries', 'armoury~rifle')],
      { ...forScouts(5, 'armoury~rifle'), brutes: [10, 'armoury~rifle'] },
    ],
    ['an entry that an earlier list beats marks nothing', () => [priced('bazaar', 1)], {}],
    ['an entry of a list that no holder has marks nothing', () => [priced('cache', 1)], {}],
    [
      'new names mark nothing',
      (book) => [
        edit(book, 'sharedLists', 'armoury', { name: 'Arsenal' }),
        edit(book, 'fighterTypes', 'scout', { name: 'Ranger' }),
      ],
      {},
    ],
    [
      'reordering a type’s lists blames the type, also as a legacy',
      (book) => [edit(book, 'fighterTypes', 'scout', { lists: ['bazaar', 'armoury'] })],
      forScouts(5, 'scout'),
    ],
    [
      'retiring a list blames the list',
      (book) => [edit(book, 'sharedLists', 'armoury', { status: 'retired' })],
      { ...forScouts(5, 'armoury'), brutes: [10, 'armoury'] },
    ],
    [
      'a new entry and a new list in one write are both blamed, and a new name is not',
      (book) => [
        priced('cache', 12),
        edit(book, 'fighterTypes', 'brute', { lists: ['cache'] }),
        edit(book, 'sharedLists', 'cache', { name: 'Hoard' }),
      ],
      { brutes: [-8, 'brute', 'cache~rifle'] },
    ],
  ])('%s', async (_, writes, effects) => expect(await effectOf(writes)).toEqual(effects));

  test('a list that a type names cannot be deleted, and an entry is for exactly one thing', async () => {
    expect((await app.request('DELETE', '/content/sharedLists/cache')).status).toBe(409);
    const refusalOf = async (row) => {
      const body = { format: 'musterbook/1', content: { sharedListEntries: [row] } };
      return (await app.request('POST', '/import', { body })).body.problems.map(({ path }) =>
        path.replace(/.*\./, ''),
      );
    };
    expect(await refusalOf(entry('cache', {}, 1))).toEqual(['equipment']);
    expect(await refusalOf(entry('cache', { ...RIFLE, upgrade: 'wrist' }, 1))).toEqual([
      'equipment',
    ]);
    expect(await refusalOf(entry('cache', { accessory: 'scope' }, -1))).toEqual(['cost']);
    expect(
      await refusalOf(entry('cache', { equipment: 'knife', weaponProfile: 'slugs' }, 1)),
    ).toEqual(['weaponProfile']);
    expect(await refusalOf(entry('nowhere', RIFLE, 1))).toEqual(['list']);
  });
});

test('whatever is written to lists at once, every list price that moves is within reach', async () => {
  const SECTIONS = ['sharedLists', 'sharedListEntries', 'fighterTypes', 'equipmentListUpgrades'];
  const ownerOf = (part) => part.split('-')[0];
  const reachable = [
    ...KEYS.equipment.map((equipment) => [{ equipment }, { lines: 'equipment', equipment }]),
    ...KEYS.weaponProfiles
      .map((weaponProfile) => ({ equipment: ownerOf(weaponProfile), weaponProfile }))
      .map((thing) => [thing, { lines: 'equipment', ...thing }]),
    ...KEYS.accessories.map((accessory) => [{ accessory }, { lines: 'accessory', accessory }]),
    ...KEYS.upgrades.map((upgrade) => [
      { upgrade },
      { lines: 'upgrades', equipment: ownerOf(upgrade) },
    ]),
  ];
  let moved = 0;
  for (let seed = 0; seed < 20 * Number(process.env.PROPERTY_ROUNDS ?? 12); seed += 1) {
    const random = seededRandom(seed);
    const before = overlay(rulebookOf(1, {}), writesOf(randomWorld(random, 0).content));
    const writes = Array.from({ length: random.between(1, 6) }, () =>
      randomWrite(random, before, random.pick(SECTIONS)),
    );
    const plan = planWrites(before, writes);
    if (plan.problems.length + plan.conflicts.length > 0) continue;
    const reached = await reachOf(plan);
    for (const fighterType of KEYS.fighterTypes) {
      for (const [thing, reach] of reachable) {
        const [was, is] = [before, plan.after].map((book) => listedCost(book, fighterType, thing));
        if ((was ?? null) === (is ?? null)) continue;
        moved += 1;
        expect(reached).toContainEqual({ ...reach, fighterType });
      }
    }
  }
  expect(moved).toBeGreaterThan(300);
});
