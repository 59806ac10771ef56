import { startApp } from '../../support/app.js';
import { randomWorld, randomWrite, seededRandom } from '../../support/random-world.js';
import { fighter, gameOf, roster, SMALL_RULEBOOK } from '../../support/small-rulebook.js';
import { officeOf } from './office.js';

let app, game, office, curator;
beforeAll(async () => {
  app = await startApp({ http: true, settings: { settlePriceChanges: true } });
  [game, office] = [gameOf(app), officeOf(app)];
});
afterAll(() => app.close());

const impactOf = async (id) => (await office.get(`/releases/${id}/impact`)).impact;
const creditsOf = ({ items }) =>
  Object.fromEntries(items.map(({ key, credits }) => [key, credits]));

describe('a preview with price changes settled', () => {
  const paid = (equipment, base) => ({ equipment, paid: { base } });
  const holding = (key, gear, state = 'campaign') =>
    roster(key, [fighter('ash', 'scout', gear)], { state, credits: 100 });
  const priced = (costs) => ({
    equipment: SMALL_RULEBOOK.equipment
      .filter(({ key }) => key in costs)
      .map((row) => ({ ...row, cost: costs[row.key] })),
  });
  const dryRun = async (costs) => (await curator.import(priced(costs), '?dryRun=true')).body.impact;

  beforeEach(async () => {
    await game.reset();
    await game.import({
      rosters: [
        holding('owls', [paid('rifle', 30)]),
        holding('rats', [paid('knife', 4)]),
        holding('bats', [paid('rifle', 30), 'knife']),
        holding('cubs', ['rifle'], 'building'),
      ],
    });
    curator = await office.hire('curator');
  });

  test('gives the credits in total and by roster, and the ledger later gives the same', async () => {
    const costs = { rifle: 40, knife: 5 };
    const preview = await dryRun(costs);
    // The rating of the Bats stays, but their knife was never paid for.
    expect(preview.settlement).toEqual({ rosters: 3, charged: 20, refunded: 4 });
    expect(creditsOf(preview)).toEqual({ owls: -10, rats: 4, cubs: 0 });
    expect(preview.items.find(({ key }) => key === 'owls').after).toEqual({ rating: 90, stash: 0 });

    const { id } = (await curator.import(priced(costs))).body.draft;
    expect(await impactOf(id)).toEqual(preview);
    await office.publish(id);
    await game.recalculate();
    expect(await impactOf(id)).toEqual({ ...preview, legality: undefined });
    expect((await game.roster('bats')).credits).toBe(90);
  });

  test.each([
    ['a change that still waits for a worker', () => game.edit('equipment', 'knife', { cost: 5 })],
    ['the draft beneath it', () => curator.edit('equipment/knife', { cost: 5 })],
  ])('starts from what is settled for %s', async (_what, cutPrice) => {
    await cutPrice();
    // Of the cut of 10¢, the Rats got back the 4¢ that they paid. The other 6¢ cancel a rise.
    expect(creditsOf(await dryRun({ knife: 13 }))).toEqual({ rats: -2, bats: 0 });
  });
});

test('for random releases, the credits are those that publishing moves, in dirty rosters too', async () => {
  const random = seededRandom(13);
  await game.import(randomWorld(random, 12));
  for (const { key, state } of (await office.get('/rosters')).items) {
    const body = { to: 'campaign', metadata: { budget: random.between(0, 400) } };
    if (state === 'building') await app.request('POST', `/rosters/${key}/transitions`, { body });
  }
  const { content } = app.plugins;
  async function save(role) {
    const write = randomWrite(random, await content.rulebookFor(app.actor(role)));
    const act = (work) => content[role === 'admin' ? 'write' : 'save'](work, [write]);
    return app.work(act, role).catch((error) => {
      if (![409, 422].includes(error.status)) throw error;
    });
  }
  async function healedCredits(work) {
    await app.plugins.facts.repricer.open(work, { keys });
    const rows = await work.rows('SELECT key, credits FROM rosters');
    return Object.fromEntries(rows.map(({ key, credits }) => [key, credits]));
  }
  const keys = (await office.get('/rosters')).items.map(({ key }) => key);

  let [settled, whileDirty] = [0, 0];
  for (let round = 0; round < 20; round += 1) {
    for (let edits = random.between(0, 4); edits > 0; edits -= 1) await save('admin');
    let id;
    // A later save can undo an earlier one.
    const isEmpty = async () => !id || (await office.release(id)).changeCount === 0;
    for (let saves = random.between(2, 8); saves > 0 || (await isEmpty()); saves -= 1) {
      id = (await save('curator'))?.draft?.id ?? id;
    }
    const start = await app.database.work(app.actor(), healedCredits, { dryRun: true });
    const [preview, { dirtyRosters }] = [await impactOf(id), await office.get('/status')];
    await office.publish(id);
    await game.recalculate();

    const end = await app.work(healedCredits);
    const moves = Object.fromEntries(keys.map((key) => [key, end[key] - start[key]]));
    const amounts = Object.values(moves).filter(Boolean);
    const { rosters, charged, refunded } = preview.settlement;
    expect(moves).toMatchObject(creditsOf(preview));
    expect([rosters, refunded - charged]).toEqual([
      amounts.length,
      amounts.reduce((sum, one) => sum + one, 0),
    ]);
    settled += rosters;
    if (dirtyRosters > 0) whileDirty += rosters;
  }
  expect(settled).toBeGreaterThan(15);
  expect(whileDirty).toBeGreaterThan(5);
});
