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

const send = (method, path, body) => app.request(method, `/rosters/campaign${path}`, { body });
async function creditsAt(cost) {
  await game.edit('equipment', 'rifle', { cost });
  await game.recalculate();
  return (await game.roster('campaign')).credits;
}

test('a cut refunds nothing that was never paid, and its correction charges nothing', async () => {
  const unpaid = [fighter('ash', 'scout', ['rifle'])];
  await game.import({ rosters: [roster('campaign', unpaid, { state: 'campaign', credits: 100 })] });
  expect(await creditsAt(10)).toBe(100);
  expect((await game.ledger('campaign'))[0].description).toContain('20¢ of it moves no credits');
  expect([await creditsAt(-5), await creditsAt(30), await creditsAt(35)]).toEqual([105, 100, 95]);
});

test.each([
  ['captured', '/fighters/ash/transitions', 'captured', 'active'],
  ['retired', '/transitions', 'retired', 'campaign'],
])('a slip and its correction cancel, if one is made while %s', async (_, path, away, back) => {
  await send('POST', path, { to: away });
  expect(await creditsAt(300)).toBe(100);
  await send('POST', path, { to: back });
  expect(await creditsAt(30)).toBe(100);

  await creditsAt(50);
  await send('POST', path, { to: away });
  await creditsAt(30);
  expect((await send('POST', path, { to: back })).body.delta.credits).toBe(20);
});

test('a preview counts a settlement that is still waiting, as the purchase would', async () => {
  await game.edit('equipment', 'rifle', { cost: 70 });
  const purchase = { operation: 'buy', fighter: 'ash', equipment: 'whistle' };
  const preview = app.work((work) => app.plugins.operations.preview(work, 'campaign', purchase));
  await expect(preview).rejects.toThrow('That takes 70¢, and Campaign has 60¢.');
});

test('importing a new price with a roster twice ends where once does, as its dry run says', async () => {
  const exported = (await app.request('GET', '/export')).body;
  exported.content.equipment.find(({ key }) => key === 'rifle').cost = 40;
  const send = async (query) =>
    (await app.request('POST', `/import${query}`, { body: exported })).body;
  const [dry, real] = [await send('?dryRun=true'), await send('')];
  expect([dry.updated, real.updated]).toEqual([2, 2]);
  await game.recalculate();
  expect(await send('')).toMatchObject({ created: 0, updated: 0 });
  expect(await game.roster('campaign')).toMatchObject({ rating: 90, credits: 100 });
});

test('an export counts a settlement that is still waiting, so importing it changes nothing', async () => {
  await game.edit('equipment', 'rifle', { cost: 40 });
  expect(await game.import((await app.request('GET', '/export')).body)).toMatchObject({
    updated: 0,
  });
  expect((await game.roster('campaign')).credits).toBe(90);
});
