import { put } from '../../../plugins/content/index.js';
import { Refusal } from '../../../server/index.js';
import { startApp } from '../../support/app.js';
import { KEYS, randomWorld, randomWrite, seededRandom } from '../../support/random-world.js';
import { fighter, gameOf, roster, SMALL_RULEBOOK } from '../../support/small-rulebook.js';
import { officeOf } from './office.js';

const ROUNDS = Number(process.env.PROPERTY_ROUNDS ?? 8);

let app, game, office;
beforeEach(async () => {
  app = await startApp({ http: true });
  [game, office] = [gameOf(app), officeOf(app)];
});
afterEach(() => app.close());

const importRosters = (...rosters) => game.import({ format: 'musterbook/1', rosters });
const latestRelease = async () => (await office.get('/releases?limit=1')).items[0].id;
const revert = async (id) => (await app.request('POST', `/releases/${id}/revert`)).body.id;
const leftoversOf = async (id) => (await office.get(`/releases/${id}/leftovers`)).items;
const breakdownOf = async (key) => {
  const { rating, stash, fighters } = await office.get(`/rosters/${key}/breakdown`);
  return { rating, stash, fighters };
};

describe('the revert of a new rung and a new default', () => {
  const arm = (upgrade) => ({ equipment: 'arm', upgrades: [upgrade] });
  const takers = roster('takers', [
    fighter('bo', 'scout', [
      arm('thumb'),
      { equipment: 'knife', fromDefault: 'own', costOverride: 0 },
    ]),
  ]);
  let id, before;

  beforeEach(async () => {
    await game.import({ format: 'musterbook/1', content: SMALL_RULEBOOK });
    await importRosters(roster('owls', [fighter('ann', 'scout', [arm('elbow')])]));
    before = await breakdownOf('owls');
    await game.write(
      put('upgrades', { key: 'thumb', name: 'Thumb', equipment: 'arm', position: 0, cost: 40 }),
      put('defaultAssignments', { key: 'own', fighterType: 'scout', equipment: 'knife' }),
    );
    id = await latestRelease();
  });

  test('leaves them to those who chose them, and says so before and after', async () => {
    await importRosters(takers);
    const inverse = await revert(id);
    const held = { stays: 'withdrawn', rosters: 1, examples: [{ key: 'takers', name: 'Takers' }] };
    const leftovers = [
      { key: 'thumb', reason: 'Held by 1 roster.', ...held },
      { key: 'own', reason: 'Converted or disabled by 1 roster.', ...held },
    ];
    expect(await leftoversOf(inverse)).toMatchObject(leftovers);
    await game.recalculate();
    await office.publish(inverse);
    expect(await game.faults()).toEqual([]);
    expect(await leftoversOf(inverse)).toMatchObject(leftovers);
    expect(await breakdownOf('owls')).toEqual(before);
    expect((await breakdownOf('takers')).rating).toBe(50 + 20 + 40);
  });

  test('spares what was taken up while it waited, and keeps its approval', async () => {
    const inverse = await revert(id);
    await office.approve(inverse);
    expect(await leftoversOf(inverse)).toEqual([]);
    await importRosters(takers);
    expect(await office.release(inverse)).toMatchObject({ status: 'approved', problems: [] });
    expect(await leftoversOf(inverse)).toHaveLength(2);
    await app.request('POST', `/releases/${inverse}/transitions`, { body: { to: 'publish' } });
    expect(await breakdownOf('owls')).toEqual(before);
  });

  test('says that a row stays in force if its change is taken out', async () => {
    const inverse = await revert(id);
    await app.request('DELETE', `/releases/${inverse}/changes/upgrades/thumb`);
    expect(await leftoversOf(inverse)).toMatchObject([
      { key: 'thumb', stays: 'active', effect: 'It stays in force for everyone.' },
    ]);
  });

  test('does not change what retiring means once the rung is restored', async () => {
    await importRosters(takers);
    await office.publish(await revert(id));
    for (const to of ['restore', 'retire']) {
      await app.request('POST', '/content/upgrades/thumb/transitions', { body: { to } });
      expect((await breakdownOf('owls')).rating).toBe(before.rating + 40);
    }
  });
});

test('a revert lists the values that stay, and the rows that other content keeps', async () => {
  await game.import({ format: 'musterbook/1', content: SMALL_RULEBOOK });
  const values = ['lawful', 'rebel', 'mystic', 'unchosen'].map((key) => ({ key, name: key }));
  await game.write(
    put('equipmentCategories', { key: 'thrown', name: 'Thrown' }),
    put('attributes', { key: 'creed', name: 'Creed', values }),
  );
  const id = await latestRelease();
  await game.edit('equipment', 'knife', { category: 'thrown' });
  await importRosters(roster('owls', [], { attributeValues: ['mystic'] }));
  expect(await leftoversOf(await revert(id))).toMatchObject([
    { key: 'thrown', stays: 'retired', reason: 'Used by “Knife”.', rosters: 0 },
    { title: 'Creed: mystic', value: 'mystic', stays: 'active', rosters: 1 },
  ]);
});

/** New rows that rosters can hold, and a roster that holds some of them. */
function novelties({ pick, some, between, chance }, key) {
  const [equipment, fighterType] = [pick(KEYS.equipment), pick(KEYS.fighterTypes)];
  const row = { key, name: key, cost: between(1, 40) };
  const writes = [
    put('upgrades', { ...row, equipment, position: between(-1, 2) }),
    put('weaponProfiles', { ...row, equipment }),
    put('accessories', row),
    put('equipment', { ...row, category: 'kit' }),
    put('defaultAssignments', { key, fighterType, equipment: key, accessories: [key] }),
    put('equipmentListUpgrades', { fighterType, upgrade: key, cost: between(0, 9) }),
  ];
  const parts = () => some([key], 0.7);
  const gear = [
    { equipment, upgrades: parts(), weaponProfiles: parts(), accessories: parts() },
    ...some([{ equipment: key, fromDefault: key, costOverride: 0 }], 0.5),
  ];
  const disabledDefaults = chance(0.5) ? [key] : [];
  const taker = fighter('taker', fighterType, gear, { disabledDefaults });
  return { writes, taker: roster(key, [taker], { house: pick(KEYS.houses) }) };
}

test.each([1, 2])('a revert restores every roster that took up nothing (seed %d)', async (seed) => {
  const random = seededRandom(seed);
  const world = randomWorld(random, 4);
  await game.import(world);
  const { content } = app.plugins;
  const bystanders = world.rosters.map(({ key }) => key);
  const breakdowns = () => Promise.all(bystanders.map(breakdownOf));
  const save = (writes) => app.work((work) => content.save(work, writes), 'curator');
  const stayed = new Set();

  for (let round = 0; round < ROUNDS; round += 1) {
    const before = await breakdowns();
    const { writes, taker } = novelties(random, `new${round}`);
    const { id } = (await save(writes)).draft;
    for (let saves = random.between(0, 6); saves > 0; saves -= 1) {
      const write = randomWrite(random, await content.rulebookFor(app.actor('curator')));
      // The taker needs its rows to exist.
      if (!write.row && write.key.startsWith('new')) continue;
      await save([write]).catch((error) => {
        if (!(error instanceof Refusal)) throw error;
      });
    }
    await office.publish(id);
    await game.recalculate();

    const isLate = random.chance(0.5);
    if (!isLate) await importRosters(taker);
    const inverse = await revert(id);
    if (isLate) await importRosters(taker);
    for (const { section, stays } of await leftoversOf(inverse)) stayed.add(`${section} ${stays}`);
    await office.publish(inverse);

    expect(await breakdowns()).toEqual(before);
    expect(await game.faults()).toEqual([]);
    bystanders.push(taker.key);
  }
  expect([...stayed]).toEqual(
    expect.arrayContaining([
      'upgrades withdrawn',
      'defaultAssignments withdrawn',
      'equipment retired',
    ]),
  );
});
