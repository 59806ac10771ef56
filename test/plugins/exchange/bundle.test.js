import { sampleBundle } from '../../../plugins/exchange/sample/index.js';
import { startApp } from '../../support/app.js';
import { fighter, gameOf, roster, SMALL_RULEBOOK, stash } from '../../support/small-rulebook.js';

let app, game;

beforeAll(async () => {
  app = await startApp({ http: true });
  game = gameOf(app);
  await app.work((work) => app.plugins.exchange.loadSample(work));
});
afterAll(() => app.close());

const exported = async (from = app) => (await from.request('GET', '/export')).body;
const post = (body, query = '', role = 'admin') =>
  app.request('POST', `/import${query}`, { body, role });

test('the sample’s twelve rosters show every tier of pricing', async () => {
  const tiers = new Set();
  const collect = ({ tier, lines }) => (tiers.add(tier), lines.forEach(collect));
  const { rosters } = sampleBundle();
  for (const { key } of rosters)
    (await app.request('GET', `/rosters/${key}/breakdown`)).body.fighters.forEach(collect);
  expect(rosters).toHaveLength(12);
  expect([...tiers].sort().join(' ')).toBe(
    'advancement archived catalogue child default expansion expression failedExpression granted houseOverride ladder legacyList linked list outOfPlay override sum totalOverride',
  );
});

test('the sample leaves a database that has content alone', async () => {
  await game.edit('equipment', 'long-rifle', { cost: 31 });
  await app.work((work) => app.plugins.exchange.loadSample(work));
  expect((await app.request('GET', '/content/equipment/long-rifle')).body.cost).toBe(31);
});

test('an export changes nothing here, and gives the same export and totals elsewhere', async () => {
  await game.recalculate();
  await app.request('POST', '/rosters/the-ember-shift/fighters/soot/assignments', {
    body: { equipment: 'hound-whistle' },
  });
  const bundle = await exported();
  expect((await post(bundle)).body).toMatchObject({ created: 0, updated: 0, repricing: 0 });

  const other = await startApp({ http: true });
  await gameOf(other).import(bundle);
  const [again, theirs] = [await exported(other), (await other.request('GET', '/rosters')).body];
  await other.close();
  expect(again).toEqual(bundle);
  expect(theirs).toEqual((await app.request('GET', '/rosters')).body);
  expect(Object.keys(again.content.fighterTypes[0].stats).slice(0, 2)).toEqual(['Move', 'Fight']);
});

test('a refusal lists every problem by path, echoes none, and stores nothing', async () => {
  const before = await exported();
  const content = {
    ...SMALL_RULEBOOK,
    accessories: [{ key: 'scope', name: 'Scope', cost: 1.5 }],
    houseOverrides: [{ fighterType: 'ghost', house: 'north' }],
  };
  const fighters = [
    fighter('ash', 'scout', [
      { equipment: 'knife', accessories: ['scope'], upgrades: ['wrist'], linkedParent: 'rifle' },
      { equipment: 'rifle', linkedParent: 'knife', childFighter: 'ash' },
    ]),
    fighter('oak', 'brute', [{ equipment: 'knife', childFighter: 'nobody' }], {
      state: 'captured',
      captor: 'nobody',
    }),
    stash([]),
    stash([]),
  ];
  const rosters = [
    roster('owls', fighters, { attributeValues: ['x'] }),
    roster('owls', []),
    { key: 'bare', house: 'north' },
  ];
  const { status, body } = await post({ format: 'musterbook/1', content, rosters });
  expect(status).toBe(422);
  expect(body.problems.map(({ path }) => path).sort()).toEqual([
    'content.accessories[0].cost',
    'content.houseOverrides[0].fighterType',
    'rosters[0].attributeValues[0]',
    'rosters[0].fighters[0].assignments[0].linkedParent',
    'rosters[0].fighters[0].assignments[0].upgrades[0]',
    'rosters[0].fighters[0].assignments[1].childFighter',
    'rosters[0].fighters[0].assignments[1].linkedParent',
    'rosters[0].fighters[1].assignments[0].childFighter',
    'rosters[0].fighters[1].assignments[0].key',
    'rosters[0].fighters[1].captor',
    'rosters[0].fighters[3].fighterType',
    'rosters[0].fighters[3].key',
    'rosters[1].key',
    'rosters[2].name',
  ]);
  expect(await exported()).toEqual(before);
});

test.each([
  [{ format: 'musterbook/2' }, 'format'],
  [{ content: { weapons: [] } }, 'content.weapons'],
  [{ rosters: {} }, 'rosters'],
  [[], ''],
])('%j is no bundle', async (body, path) => {
  expect((await post(body)).body.problems).toMatchObject([{ path }]);
});

test('a roster is replaced as a whole tree, as given, with its history and ledger kept', async () => {
  await post({
    content: SMALL_RULEBOOK,
    rosters: [roster('owls', [fighter('ash', 'scout', ['knife']), stash(['rifle'])])],
  });
  const replacement = roster(
    'owls',
    [fighter('ash', 'scout', ['rig'], { state: 'dead' }), { ...stash(['knife']), key: 'chest' }],
    { credits: 9 },
  );
  expect((await post({ rosters: [replacement] }, '?dryRun=true')).body).toMatchObject({
    updated: 1,
  });
  expect((await game.roster('owls')).credits).toBe(0);

  await post({ rosters: [replacement] });
  const { fighters } = await game.roster('owls');
  expect(
    fighters.map(({ key, assignments }) => [key, ...assignments.map((held) => held.key)]),
  ).toEqual([
    ['ash', 'rig'],
    ['chest', 'knife'],
  ]);
  expect((await game.ledger('owls')).map(({ kind, delta }) => [kind, delta])).toEqual([
    ['import', { rating: -65, stash: -15, credits: 9 }],
    ['import', { rating: 65, stash: 30, credits: 0 }],
  ]);
  const history = await app.request('GET', '/rosters/owls/fighters/ash/transitions');
  expect(history.body.items).toMatchObject([{ fromStatus: 'active', toStatus: 'dead' }]);
  expect(await game.faults()).toEqual([]);
});

test('a curator may not import rosters, nor a moderator content', async () => {
  expect((await post({ rosters: [roster('owls', [])] }, '', 'curator')).status).toBe(403);
  expect((await post({ content: SMALL_RULEBOOK }, '', 'moderator')).status).toBe(403);
});
