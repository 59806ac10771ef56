import { put } from '../../../plugins/content/index.js';
import { startApp } from '../../support/app.js';
import { abilityWrite, withAbilities } from '../../support/random-abilities.js';
import { randomWorld, randomWrite, seededRandom } from '../../support/random-world.js';
import { fighter, gameOf, roster, SMALL_RULEBOOK, stash } from '../../support/small-rulebook.js';
import { barrier, until } from '../../support/until.js';
import { officeOf } from './office.js';

let app, game, office, curator;
beforeAll(async () => {
  app = await startApp({ http: true });
  [game, office] = [gameOf(app), officeOf(app)];
  await game.import({
    format: 'musterbook/1',
    content: SMALL_RULEBOOK,
    rosters: [
      roster('owls', [
        fighter('ann', 'scout', ['rifle']),
        fighter('bo', 'brute'),
        stash([{ key: 'spare', equipment: 'rifle' }]),
      ]),
      roster('rats', [fighter('cy', 'brute', ['knife'])], { house: 'south' }),
      roster('bats', [fighter('di', 'scout', [{ equipment: 'rifle', costOverride: 1 }])]),
    ],
  });
});
beforeEach(async () => {
  await game.reset();
  curator = await office.hire('curator');
});
afterAll(() => app.close());

const priced = (key, cost) => ({
  ...SMALL_RULEBOOK.equipment.find((row) => row.key === key),
  cost,
});
const ERRATA = { equipment: [priced('rifle', 35), priced('knife', 0)] };
const dryRun = async (content) => (await curator.import(content, '?dryRun=true')).body.impact;
const impactOf = async (id) => (await office.get(`/releases/${id}/impact`)).impact;

test('a dry run tells who moves, how far and why, and writes nothing', async () => {
  const releases = await office.get('/releases');
  expect(await dryRun(ERRATA)).toEqual({
    rosters: 2,
    legality: expect.objectContaining({ rules: [] }),
    rising: 1,
    falling: 1,
    total: { rating: -10, stash: 5 },
    histogram: [-15, -10, -5, 0, 5, 10].map((amount) => ({
      from: amount,
      to: amount,
      rosters: Number(amount === -15 || amount === 10),
    })),
    houses: [
      { key: 'north', name: 'North', rosters: 1, total: { rating: 5, stash: 5 } },
      { key: 'south', name: 'South', rosters: 1, total: { rating: -15, stash: 0 } },
    ],
    causes: [
      { section: 'equipment', key: 'knife', title: 'Knife', rosters: 1 },
      { section: 'equipment', key: 'rifle', title: 'Rifle', rosters: 1 },
    ],
    items: [
      {
        key: 'rats',
        name: 'Rats',
        house: 'South',
        before: { rating: 75, stash: 0 },
        after: { rating: 60, stash: 0 },
      },
      {
        key: 'owls',
        name: 'Owls',
        house: 'North',
        before: { rating: 140, stash: 30 },
        after: { rating: 145, stash: 35 },
      },
    ],
    flagged: 1,
    flags: [{ section: 'equipment', key: 'knife', title: 'Knife', message: 'Set to 0¢, from 15¢' }],
  });
  expect(await office.get('/releases')).toEqual(releases);
  expect((await office.get('/status')).dirtyRosters).toBe(0);
});

test('a dry run counts a roster that the bundle replaces, at the bundle’s prices', async () => {
  const rosters = [roster('rats', [fighter('cy', 'brute', ['rifle'])], { house: 'south' })];
  const body = { format: 'musterbook/1', content: ERRATA, rosters };
  const { impact } = (await app.request('POST', '/import?dryRun=true', { body })).body;
  expect(impact.rosters).toBe(2);
  expect(impact.items[0]).toMatchObject({
    key: 'rats',
    before: { rating: 75 },
    after: { rating: 95 },
  });
});

test('a dirty roster starts from live prices, not from its stored total', async () => {
  await game.edit('fighterTypes', 'brute', { baseCost: 100 });
  const { items } = await dryRun({ equipment: [priced('rifle', 35)] });
  expect(items).toMatchObject([{ key: 'owls', before: { rating: 180 }, after: { rating: 185 } }]);
});

test('unsaved rows are previewed on top of the draft', async () => {
  await curator.edit('equipment/rifle', { cost: 35 });
  const { items } = await dryRun({ equipment: [priced('rifle', 36)] });
  expect(items).toMatchObject([{ key: 'owls', before: { rating: 145 }, after: { rating: 146 } }]);
});

test('any roster can be compared, whether or not it moves', async () => {
  const id = await curator.draft('equipment/rifle', { cost: 35 });
  const compare = (key) => office.get(`/releases/${id}/impact/rosters/${key}`);
  const { before, after } = await compare('owls');
  expect([before, after].map(({ fighters }) => fighters[0].amount)).toEqual([80, 85]);
  expect(await compare('rats')).toMatchObject({ before: { rating: 75 }, after: { rating: 75 } });
});

test('a preview blocks neither an edit nor a purchase', async () => {
  const [measured, finish] = [barrier(), barrier()];
  const previewing = app.database.work(
    app.actor(),
    async (work) => {
      await app.plugins.releases.preview(work, [put('equipment', priced('rifle', 35))]);
      measured.open();
      await finish.opened;
    },
    { readOnly: true },
  );
  await measured.opened;
  const edit = await game.edit('equipment', 'rifle', { cost: 31 });
  const body = { equipment: 'rifle' };
  const purchase = await app.request('POST', '/rosters/owls/fighters/bo/assignments', { body });
  finish.open();
  await previewing;
  expect([edit.updated, purchase.status]).toEqual([1, 201]);
});

test('a large preview runs as a job, and is not worked out twice', async () => {
  const rosters = Array.from({ length: 501 }, (_, index) =>
    roster(`crowd${index}`, [fighter('ed', 'chief')]),
  );
  await game.import({ format: 'musterbook/1', rosters });
  const id = await curator.draft('fighterTypes/chief', { baseCost: 100 });
  const preview = () => office.get(`/releases/${id}/impact`);
  expect(await preview()).toMatchObject({ status: 'running', done: 0, total: 501 });

  const writes = [put('fighterTypes', { ...SMALL_RULEBOOK.fighterTypes[2], baseCost: 94 })];
  const unsaved = () =>
    app.database.work(app.actor(), (work) => app.plugins.releases.preview(work, writes), {
      readOnly: true,
    });
  expect((await unsaved()).status).toBe('running');

  const worker = await startApp({ worker: true, env: { DATABASE_URL: app.databaseUrl } });
  await until(async () => (await preview()).impact && (await unsaved()).impact).finally(
    worker.close,
  );
  expect((await preview()).impact).toMatchObject({ rosters: 501, total: { rating: 2505 } });
  expect((await unsaved()).impact).toMatchObject({ falling: 501, total: { rating: -501 } });

  await curator.edit('fighterTypes/chief', { baseCost: 105 });
  expect((await preview()).status).toBe('running');
});

test('for random releases, the preview is what publishing does, and reverting restores every total', async () => {
  const random = seededRandom(5);
  const world = withAbilities(random, randomWorld(random, 10));
  await game.import(world);
  async function totals() {
    await game.recalculate();
    const rows = await app.database.rows(
      `SELECT key, rating, stash FROM rosters WHERE key LIKE 'roster%'`,
    );
    return Object.fromEntries(rows.map(({ key, ...figures }) => [key, figures]));
  }
  async function publishAsPreviewed(id) {
    const [start, preview] = [await totals(), await impactOf(id)];
    await office.publish(id);
    const moves = (side) => Object.fromEntries(preview.items.map((item) => [item.key, item[side]]));
    expect(start).toMatchObject(moves('before'));
    expect(await totals()).toEqual({ ...start, ...moves('after') });
    expect(await impactOf(id)).toEqual({ ...preview, legality: undefined });
    expect(await game.faults()).toEqual([]);
    return preview.rosters;
  }

  const { content } = app.plugins;
  const LISTS = ['equipmentListItems', 'equipmentListAccessories', 'equipmentListUpgrades'];
  const SHARED = ['sharedLists', 'sharedListEntries', 'sharedListEntries'];
  const CATALOGUE = ['equipment', 'fighterTypes'];
  let moved = 0;
  for (let round = 0; round < Number(process.env.PROPERTY_ROUNDS ?? 12); round += 1) {
    let id;
    for (let saves = random.between(1, 8); saves > 0 || !id; saves -= 1) {
      const book = await content.rulebookFor(app.actor('curator'));
      // Lists most of all, since they reach gear through its buyers as well as its holder.
      const likely = random.chance(0.7)
        ? random.pick([...LISTS, ...SHARED, ...CATALOGUE])
        : undefined;
      const write = random.chance(0.2)
        ? abilityWrite(random, book)
        : randomWrite(random, book, likely);
      const saved = await app.work((work) => content.save(work, [write]), 'curator').catch(refused);
      id ??= saved?.draft?.id;
    }
    const start = await totals();
    moved += await publishAsPreviewed(id);
    await publishAsPreviewed((await curator.send('POST', `/releases/${id}/revert`)).body.id);
    expect(await totals()).toEqual(start);
  }
  expect(moved).toBeGreaterThan(20);
});

function refused(error) {
  if (![409, 422].includes(error.status)) throw error;
}
