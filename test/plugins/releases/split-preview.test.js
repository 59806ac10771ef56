import { startApp } from '../../support/app.js';
import { fighter, gameOf, roster, SMALL_RULEBOOK } from '../../support/small-rulebook.js';
import { until } from '../../support/until.js';
import { officeOf } from './office.js';

const CROWD = 1200;

let app, game, office;
beforeAll(async () => {
  app = await startApp({ http: true });
  [game, office] = [gameOf(app), officeOf(app)];
  const rosters = Array.from({ length: CROWD }, (_, index) =>
    roster(
      `crowd${index}`,
      Array.from({ length: 1 + (index % 3) }, (_, place) => fighter(`f${place}`, 'brute')),
      { house: index % 2 ? 'north' : 'south' },
    ),
  );
  await game.import({ content: SMALL_RULEBOOK, rosters });
  // The workers of these tests stop at once, so three others are on record.
  await app.database.rows(
    `INSERT INTO workers (id, name, stopped, last_seen)
     SELECT gen_random_uuid(), 'other', false, now() + interval '1 hour' FROM generate_series(1, 3)`,
  );
});
afterAll(() => app.close());

const changes = (baseCost) => ({
  fighterTypes: [{ ...SMALL_RULEBOOK.fighterTypes.find(({ key }) => key === 'brute'), baseCost }],
  limits: [{ key: 'brutes', name: 'One Brute', fighterTypes: ['brute'], max: 1 }],
});

/** A large preview that waits for workers, and what one process finds for the same changes. */
async function waitingPreview(baseCost) {
  const curator = await office.hire('curator');
  const { impact } = (await curator.import(changes(baseCost), '?dryRun=true')).body;
  const { draft } = (await curator.import(changes(baseCost))).body;
  const ask = () => office.get(`/releases/${draft.id}/impact`);
  expect((await ask()).status).toBe('running');
  return { ask, expected: impact };
}

async function workedOut(ask, count = 1) {
  const start = () => startApp({ worker: true, env: { DATABASE_URL: app.databaseUrl } });
  const workers = await Promise.all(Array.from({ length: count }, start));
  try {
    await until(async () => (await ask()).impact);
    return (await ask()).impact;
  } finally {
    await Promise.all(workers.map((worker) => worker.close()));
  }
}

const parts = () => app.database.rows('SELECT first_id, last_id FROM preview_parts ORDER BY id');

const NOTHING = { rosters: 0, items: [] };
const leaveFindings = (where) =>
  app.database.rows(
    `UPDATE preview_parts SET basis = 'other changes', findings = $1, worked_at = now() - interval '1 minute'
     WHERE ${where}`,
    [{ shifts: [], totals: [], legality: { illegal: NOTHING, legal: NOTHING, rules: [] } }],
  );

test('a preview has a part for each worker, and adds up to what one process finds', async () => {
  const { ask, expected } = await waitingPreview(77);
  expect(expected).toMatchObject({ rosters: CROWD, legality: { illegal: { rosters: 800 } } });
  expect((await parts()).map(Object.values)).toEqual([
    [0, 400],
    [401, 800],
    [801, 2 ** 31 - 1],
  ]);
  expect(await workedOut(ask, 2)).toEqual(expected);
  expect(await parts()).toEqual([]);
});

test('a part that priced other changes is done again', async () => {
  const { ask, expected } = await waitingPreview(78);
  await leaveFindings('first_id = 0');
  expect(await workedOut(ask)).toEqual(expected);
});

test('a preview is finished though its last worker died after storing its part', async () => {
  const { ask, expected } = await waitingPreview(79);
  await leaveFindings('true');
  expect(await workedOut(ask)).toEqual(expected);
});

test('a finished preview is worked out again when a roster that it lists is deleted', async () => {
  const { ask } = await waitingPreview(80);
  const [{ key }] = (await workedOut(ask)).items;
  expect((await app.request('DELETE', `/rosters/${key}`)).status).toBe(204);
  expect((await workedOut(ask)).rosters).toBe(CROWD - 1);
});
