import { startApp } from '../../support/app.js';
import { fighter, gameOf, roster, SMALL_RULEBOOK } from '../../support/small-rulebook.js';

let app, game;
beforeAll(async () => {
  app = await startApp({ http: true });
  game = gameOf(app);
  const rosters = [roster('owls', [fighter('ash', 'scout', ['rifle'])])];
  await game.import({ content: SMALL_RULEBOOK, rosters });
});
afterAll(() => app.close());

test('a worker’s run records when it last repriced anything', async () => {
  await game.edit('equipment', 'rifle', { cost: 31 });
  const job = app.plugins.facts.jobs.find(({ name }) => name === 'recalculate');
  await job.run(0, { signal: new AbortController().signal });
  const totals = await app.database.rows('SELECT rosters, worked_at FROM repricing_totals');
  expect(totals).toEqual([{ rosters: 1, worked_at: expect.any(Date) }]);
});

// What is recent lies in the future, so that a slow machine cannot make it old.
const [LONG_AGO, RECENT] = ['-1 hour', '1 hour'];

test.each([
  ['has waited long, with no work done', true, LONG_AGO, LONG_AGO, false],
  ['has only just been marked', false, RECENT, LONG_AGO, false],
  ['waits behind others that are being repriced', false, LONG_AGO, RECENT, false],
  ['has been set aside', false, LONG_AGO, LONG_AGO, true],
])('for a roster that %s, stalled is %s', async (_, stalled, marked, worked, failed) => {
  await game.edit('equipment', 'rifle', { cost: 32 });
  await app.database.rows(
    `WITH worked AS (
       INSERT INTO repricing_totals VALUES (1, 0, 0, now() + $2)
       ON CONFLICT (id) DO UPDATE SET worked_at = excluded.worked_at)
     UPDATE marks SET since = now() + $1, failed_at = CASE WHEN $3 THEN now() END`,
    [marked, worked, failed],
  );
  const { body } = await app.request('GET', '/status');
  expect(body).toMatchObject({ dirtyRosters: 1, repricingStalled: stalled });
  const { stalledJobs } = await app.kernel.queue.health();
  expect(stalledJobs).toEqual(stalled ? ['recalculate'] : []);
});
