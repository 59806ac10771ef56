import { startApp } from '../../support/app.js';
import { attempt, changeRulebook, randomRequest, Tally } from '../../support/random-play.js';
import { randomWorld, seededRandom } from '../../support/random-world.js';
import { gameOf } from '../../support/small-rulebook.js';
import { until } from '../../support/until.js';

const ROSTERS = ['roster0', 'roster1', 'roster2'];
const STEPS = Number(process.env.PROPERTY_ROUNDS ?? 12) * 14;

test('operations, transitions and edits from several connections leave every fact right', async () => {
  const settings = { settlePriceChanges: true };
  const first = await startApp({ http: true, worker: true, settings });
  const second = await startApp({ http: true, settings, env: { DATABASE_URL: first.databaseUrl } });
  const succeeded = new Tally();

  async function step(app, random) {
    if (random.chance(0.15)) return changeRulebook(app, random);
    const roster = await gameOf(app).roster(random.pick(ROSTERS));
    const undo = { kind: 'undo', path: `/rosters/${roster.key}/undo`, body: {} };
    const request = random.chance(0.1) ? undo : randomRequest(random, roster, ROSTERS);
    if (await attempt(app, request)) succeeded.add(request.kind);
  }

  try {
    await gameOf(first).import(randomWorld(seededRandom(3), ROSTERS.length));
    await Promise.all(
      [first, second, first, second].map(async (app, seed) => {
        const random = seededRandom(seed);
        for (let count = 0; count < STEPS; count += 1) await step(app, random);
      }),
    );
    expect(await gameOf(first).faults()).toEqual([]);
    await until(async () => (await first.plugins.facts.status()).dirtyRosters === 0);
    expect(await first.plugins.facts.verify(first.actor())).toMatchObject({
      checked: 3,
      dirty: 0,
      faults: [],
    });

    // Which requests are refused depends on the interleaving, but most kinds must have happened.
    expect(succeeded.size).toBeGreaterThan(18);
    expect(succeeded.get('transition')).toBeGreaterThan(5);
    const unexplained = await first.database.rows(
      `SELECT * FROM ledger_entries WHERE rating_delta + stash_delta <> (
         SELECT coalesce(sum(coalesce(after, 0) - coalesce(before, 0)), 0)
         FROM json_to_recordset(lines) AS line(before bigint, after bigint))`,
    );
    expect(unexplained).toEqual([]);
    const exported = (await first.request('GET', '/export')).body;
    expect(await gameOf(first).import(exported)).toMatchObject({ created: 0, updated: 0 });
  } finally {
    await second.close();
    await first.close();
  }
});
