import pg from 'pg';
import { startApp } from '../../support/app.js';
import { execute } from '../../support/databases.js';
import { takeSnapshot } from '../../support/snapshots.js';
import { until } from '../../support/until.js';
import { afterTest, cleanUp, hostedDatabase, migratedDatabase, startSite } from './site.js';

afterEach(cleanUp);

const STALLED = 'job_stalled{queue="recalculate"}';

/** Holds what this SQL locks until the returned function is called. */
async function hold(url, sql) {
  const client = new pg.Client(url).on('error', () => {});
  await client.connect();
  afterTest(() => client.end());
  await client.query(`BEGIN; ${sql}`);
  return () => client.query('ROLLBACK');
}

function untilBlocked(url, count) {
  const blocked = `SELECT FROM pg_stat_activity
                    WHERE datname = current_database() AND wait_event_type = 'Lock'`;
  return until(async () => (await execute(blocked, url)).length >= count);
}

test('readers that outnumber the pool carry on while another process changes content', async () => {
  const { url } = await migratedDatabase();
  const site = await startSite({ DATABASE_URL: url, MUSTERBOOK_POOL_SIZE: '2' });
  const read = await site.startWeb();
  for (let cost = 31; cost <= 45; cost += 1) {
    await site.setRifle(cost);
    // The ledger asks for the rulebook outside a transaction, and a breakdown inside one.
    const paths = Array.from({ length: 20 }, (_, at) => (at < 4 ? 'ledger' : 'breakdown'));
    const answers = await Promise.all(paths.map((path) => read('GET', `/rosters/owls/${path}`)));
    expect(answers.at(-1).rating).toBe(50 + cost);
  }
});

test('a worker prices by what the database holds after its host has restored a snapshot', async () => {
  const { url } = await migratedDatabase();
  const site = await startSite({ DATABASE_URL: url });
  await site.startWorker();
  const reconnected = () => until(() => site.cleanRating().catch(() => false));
  const snapshot = await takeSnapshot(url);
  await reconnected();
  expect(await site.ratingWithRifleAt(300)).toBe(350);

  await snapshot.restore();
  expect(await reconnected()).toBe(80);
  expect(await site.ratingWithRifleAt(31)).toBe(81);
});

test('where the default is repeatable read, a purchase beside a price change is repriced', async () => {
  const { url, name } = await migratedDatabase();
  await execute(`ALTER DATABASE ${name} SET default_transaction_isolation = 'repeatable read'`);
  const site = await startSite({ DATABASE_URL: url });

  const release = await hold(url, 'LOCK TABLE equipment');
  const edit = site.call('PATCH', '/content/equipment/knife', { cost: 100 });
  await untilBlocked(url, 1);
  const buyer = site.call('POST', '/rosters/owls/fighters/ash/assignments', { equipment: 'knife' });
  await untilBlocked(url, 2);
  await release();
  await Promise.all([edit, buyer]);
  await site.startWorker();
  expect(await site.cleanRating()).toBe(180);
});

test('a worker that looks well and gets nothing done shows in the status and the metrics', async () => {
  const { url } = await migratedDatabase();
  const site = await startSite({ DATABASE_URL: url });
  await site.setRifle(40);
  const release = await hold(url, 'SELECT FROM rosters FOR UPDATE');
  await site.startWorker();
  await execute(`UPDATE marks SET since = now() - interval '1 minute'`, url);

  expect(await Promise.all(['workers', 'queue_up', STALLED].map(site.metric))).toEqual([1, 1, 1]);
  expect(await site.call('GET', '/status')).toMatchObject({ repricingStalled: true });
  await release();
  expect(await site.cleanRating()).toBe(90);
  expect(await site.metric(STALLED)).toBe(0);
});

test('extensions are found in a schema off the search path, once it may be used', async () => {
  const { url, role, asHost } = await hostedDatabase();
  await asHost(`CREATE SCHEMA "Add Ons";
    CREATE EXTENSION pg_trgm SCHEMA "Add Ons"; CREATE EXTENSION unaccent SCHEMA "Add Ons"`);
  await expect(startSite({ DATABASE_URL: url })).rejects.toThrow('GRANT USAGE ON SCHEMA');

  await asHost(`GRANT USAGE ON SCHEMA "Add Ons" TO ${role}`);
  await startSite({ DATABASE_URL: url });
  const app = await startApp({ env: { DATABASE_URL: url } });
  afterTest(app.close);
  const near = `SELECT key FROM rosters WHERE searchable(name) % searchable('Öwlss')`;
  expect(await app.database.rows(near)).toEqual([{ key: 'owls' }]);
});
