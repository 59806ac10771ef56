import { startApp } from '../../support/app.js';
import { fighter, gameOf, roster, SMALL_RULEBOOK } from '../../support/small-rulebook.js';

let app, game;

beforeAll(async () => {
  app = await startApp({ http: true, settings: { settlePriceChanges: true } });
  game = gameOf(app);
});
beforeEach(async () => {
  const holding = [fighter('ash', 'scout', [{ equipment: 'rifle', paid: { base: 30 } }])];
  const rosters = ['campaign', 'building'].map((state) =>
    roster(state, holding, { state, credits: 100 }),
  );
  await game.reset();
  await game.import({ content: SMALL_RULEBOOK, rosters });
});
afterEach(async () => expect(await game.faults()).toEqual([]));
afterAll(() => app.close());

test('a price rise is charged once, to campaign rosters only, however often the job runs', async () => {
  const entries = (await game.ledger('campaign')).length;
  await game.edit('equipment', 'rifle', { cost: 40 });
  const job = app.plugins.facts.jobs.find(({ name }) => name === 'recalculate');
  const deliver = () => job.run(0, { signal: new AbortController().signal });
  await Promise.all([deliver(), deliver()]);
  await deliver();

  expect((await game.roster('campaign')).credits).toBe(90);
  expect((await game.roster('building')).credits).toBe(100);
  const ledger = await game.ledger('campaign');
  expect([ledger.length - entries, ledger[0].delta]).toEqual([
    1,
    { rating: 10, stash: 0, credits: -10 },
  ]);
});

test('a price cut that was refunded is not refunded again with the item', async () => {
  await game.edit('equipment', 'rifle', { cost: 20 });
  const { body } = await app.request('DELETE', '/rosters/campaign/assignments/rifle?refund=true');
  expect([body.delta.credits, body.roster.credits]).toEqual([20, 130]);
});

test('a change from before the campaign began is not charged', async () => {
  await game.edit('equipment', 'rifle', { cost: 40 });
  await app.request('POST', '/rosters/building/transitions', { body: { to: 'campaign' } });
  expect(await game.roster('building')).toMatchObject({ rating: 90, credits: 100 });
});
