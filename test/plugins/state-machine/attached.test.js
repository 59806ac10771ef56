import { SECTION_NAMES } from '../../../plugins/content/index.js';
import { startApp } from '../../support/app.js';
import { until } from '../../support/until.js';
import { RUINS } from './ruins.js';

let app;
beforeAll(async () => (app = await startApp({ http: true, worker: true })));
beforeEach(() => importBundle(RUINS));
afterAll(() => app.close());

const OVERRIDE = '/content/houseOverrides/scout~tallow';
const FIGHTER = '/rosters/wicks/fighters/pell';

async function importBundle(body) {
  expect((await app.request('POST', '/import', { body })).status).toBe(200);
}
const move = async (path, to, role = 'moderator') =>
  (await app.request('POST', `${path}/transitions`, { body: { to }, role })).status;
const historyOf = async (path) =>
  (await app.request('GET', `${path}/transitions`)).body.items.map(({ toStatus }) => toStatus);
const cleanRating = async () => {
  const clean = await until(async () => {
    const { body } = await app.request('GET', '/rosters/wicks');
    return !body.dirty && body;
  });
  return clean.rating;
};
const targetsOf = ({ graph }) =>
  Object.fromEntries(
    graph.names.map((name) => [
      name,
      graph
        .leaving(name)
        .map(({ to }) => to)
        .sort(),
    ]),
  );

test('content, rosters and fighters have their graphs', () => {
  const { content, rosters } = app.plugins;
  for (const section of SECTION_NAMES) {
    expect(targetsOf(content.machines[section])).toEqual({
      active: ['retired'],
      retired: ['active'],
    });
  }
  expect(targetsOf(rosters.machines.roster)).toEqual({
    building: ['campaign'],
    campaign: ['retired'],
    retired: ['campaign'],
  });
  expect(targetsOf(rosters.machines.fighter)).toEqual({
    active: ['captured', 'convalescence', 'dead', 'recovery'],
    recovery: ['active', 'captured', 'convalescence', 'dead'],
    convalescence: ['active', 'captured', 'dead', 'recovery'],
    captured: ['active', 'sold'],
    dead: ['active'],
    sold: [],
  });
  expect(Object.fromEntries(rosters.machines.fighter.graph.groups)).toEqual({
    counted: ['active', 'recovery', 'convalescence'],
    'out of play': ['dead', 'captured', 'sold'],
  });
});

test('only a moderator retires an override, which reprices its rosters until it is restored', async () => {
  for (const role of ['curator', 'support', 'client']) {
    expect(await move(OVERRIDE, 'retired', role)).toBe(403);
  }
  expect([await move(OVERRIDE, 'retired'), await cleanRating()]).toEqual([201, 50]);
  expect([await move(OVERRIDE, 'active'), await cleanRating()]).toEqual([201, 40]);
  expect(await historyOf(OVERRIDE)).toEqual(['active', 'retired']);
});

test('a row that is retired, deleted and made again has a history that agrees with it', async () => {
  const lamp = '/content/equipment/lamp';
  expect(await historyOf(lamp)).toEqual([]);
  await move(lamp, 'retired');
  expect((await app.request('DELETE', lamp)).status).toBe(204);
  await importBundle(RUINS);
  expect(await historyOf(lamp)).toEqual(['active', 'retired']);
});

test('of twenty simultaneous deaths one is recorded and paid for', async () => {
  const statuses = await Promise.all(Array.from({ length: 20 }, () => move(FIGHTER, 'dead')));
  expect(statuses.sort()).toEqual([201, ...Array(19).fill(409)]);
  expect([await historyOf(FIGHTER), await cleanRating()]).toEqual([['dead'], 0]);
});

test('forcing or importing a state has the effect on costs of a transition, and is recorded', async () => {
  const fighter = await app.plugins.rosters.machines.fighter.model.findOne({
    where: { key: 'pell' },
  });
  await fighter.states.force('sold', { reason: 'From the paper sheet', actor: app.actor() });
  expect(await cleanRating()).toBe(0);
  await importBundle(RUINS);
  expect(await cleanRating()).toBe(40);
  expect((await historyOf(FIGHTER)).slice(0, 2)).toEqual(['active', 'sold']);
});

test('the stash has no transitions', async () => {
  expect(await move('/rosters/wicks/fighters/stash', 'dead')).toBe(409);
});

test('a roster goes from building to a campaign, and never back', async () => {
  const roster = '/rosters/wicks';
  const statuses = [];
  for (const to of ['retired', 'campaign', 'building', 'retired', 'campaign']) {
    statuses.push(await move(roster, to));
  }
  expect(statuses).toEqual([409, 201, 409, 201, 201]);
  expect(await historyOf(roster)).toEqual(['campaign', 'retired', 'campaign']);
});
