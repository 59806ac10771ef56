import { startApp } from '../../support/app.js';
import { fighter, gameOf, roster, stash } from '../../support/small-rulebook.js';

let app, game;

beforeAll(async () => {
  app = await startApp({ http: true });
  game = gameOf(app);
});
afterEach(async () => expect(await game.faults()).toEqual([]));
afterAll(() => app.close());

const CAMPAIGN = { state: 'campaign', credits: 100 };

async function given(fighters, more = {}, content = {}) {
  await game.reset(content);
  await game.import({ rosters: [roster('owls', fighters, more)] });
}

const send = (method, path, body, headers) =>
  app.request(method, `/rosters/owls${path}`, { role: 'client', body, headers });

/** The answer to a request that must succeed. */
async function act(method, path, body) {
  const answer = await send(method, path, body);
  expect(answer.body.detail).toBeUndefined();
  return answer.body;
}

async function refusal(method, path, body) {
  const before = await game.roster('owls');
  const { status, body: problem } = await send(method, path, body);
  expect(await game.roster('owls')).toEqual(before);
  return `${status} ${problem.detail}`;
}

const buy = (equipment, more, who = 'ash') =>
  act('POST', `/fighters/${who}/assignments`, { key: equipment, equipment, ...more });
const become = (to, metadata) => act('POST', '/fighters/ash/transitions', { to, metadata });
const owls = () => game.roster('owls');
const holdings = async () =>
  Object.fromEntries(
    (await owls()).fighters.map(({ key, assignments }) => [
      key,
      assignments.map(({ equipment }) => equipment),
    ]),
  );
const ratings = async () => (await owls()).fighters.map(({ rating }) => rating);

describe('equipment', () => {
  test('removing it moves the facts at once', async () => {
    await given([fighter('ash', 'scout', ['knife'])]);
    expect((await act('DELETE', '/assignments/knife')).roster).toMatchObject({
      rating: 50,
      dirty: false,
    });
  });

  test('a part is paid for even when the total is fixed', async () => {
    await given(
      [fighter('ash', 'scout', [{ equipment: 'rifle', totalCostOverride: 40 }])],
      CAMPAIGN,
    );
    const { delta } = await act('POST', '/assignments/rifle/accessories', { accessory: 'sight' });
    expect(delta).toEqual({ rating: 0, stash: 0, credits: -10 });
  });

  test('moving it reprices it for its new holder, and the ledger says why', async () => {
    const list = (fighterType, cost) => ({ fighterType, equipment: 'rifle', cost });
    await given(
      [fighter('ash', 'scout', ['rifle']), fighter('oak', 'brute')],
      {},
      {
        equipmentListItems: [list('scout', 10), list('brute', 25)],
      },
    );
    await act('POST', '/assignments/rifle/move', { to: 'oak' });
    expect(await ratings()).toEqual([50, 85]);
    expect((await game.ledger('owls'))[0]).toMatchObject({
      kind: 'move',
      actor: 'client',
      delta: { rating: 15 },
      lines: [
        { fighter: 'Ash', name: 'Rifle', before: 10, after: null },
        {
          fighter: 'Oak',
          name: 'Rifle',
          before: null,
          after: 25,
          why: 'List price 25¢, instead of catalogue 30¢',
        },
      ],
    });
  });

  test('selling it takes its stored price from the stash, and gives the stated one', async () => {
    await given([stash([{ equipment: 'rifle', totalCostOverride: 12 }])], CAMPAIGN);
    expect((await act('POST', '/assignments/rifle/sell', { price: 5 })).delta).toEqual({
      rating: 0,
      stash: -12,
      credits: 5,
    });
  });

  test('removing a part in the stash moves all three levels', async () => {
    await given([stash([{ equipment: 'rifle', accessories: ['sight'] }])]);
    await act('DELETE', '/assignments/rifle/accessories/sight');
    expect(await owls()).toMatchObject({
      stash: 30,
      fighters: [{ rating: 30, assignments: [{ rating: 30 }] }],
    });
  });

  test('what it brings comes with it, follows it, and leaves with it', async () => {
    await given([fighter('ash', 'scout')]);
    await buy('rig');
    await buy('whistle');
    await buy('knife', {}, 'hound');
    expect(await refusal('DELETE', '/assignments/ash-drill')).toMatch('409 Drill comes with Rig');
    expect(await refusal('POST', '/assignments/whistle/move', { to: 'hound' })).toMatch('409');
    expect(await refusal('DELETE', '/fighters/hound')).toMatch('409 Hound came with Whistle');
    await act('POST', '/assignments/rig/move', { to: 'stash' });
    expect(await holdings()).toEqual({
      ash: ['whistle'],
      hound: ['knife'],
      stash: ['rig', 'drill'],
    });
    expect(await ratings()).toEqual([120, 15, 50]);
    await act('DELETE', '/assignments/whistle');
    await act('DELETE', '/assignments/rig');
    expect(await holdings()).toEqual({ ash: [], stash: [] });
  });

  test('a ladder takes one rung, and climbing it pays the difference', async () => {
    await given([fighter('ash', 'scout')], CAMPAIGN);
    await buy('arm', { upgrades: ['wrist'] });
    const climb = async (upgrades, more) =>
      (await act('PUT', '/assignments/arm/upgrades', { upgrades, ...more })).delta;
    expect(await climb(['shoulder'])).toMatchObject({ rating: 40, credits: -40 });
    expect(await climb(['elbow'], { refund: true })).toMatchObject({ rating: -25, credits: 25 });
    expect(
      await refusal('PUT', '/assignments/arm/upgrades', { upgrades: ['wrist', 'elbow'] }),
    ).toMatch('422 upgrades');
  });

  test('overrides are set and cleared one at a time', async () => {
    await given([fighter('ash', 'scout', [{ equipment: 'rifle', weaponProfiles: ['slugs'] }])]);
    const set = async (body) => (await act('PATCH', '/assignments/rifle', body)).roster.rating - 50;
    expect(await set({ costOverride: 0 })).toBe(8);
    expect(await set({ totalCostOverride: 3 })).toBe(3);
    expect(await set({ costOverride: null })).toBe(3);
    expect(await set({ totalCostOverride: null })).toBe(38);
  });

  test('what is unknown, foreign or retired cannot be bought, and the field is named', async () => {
    await given(
      [fighter('ash', 'scout', ['rifle'])],
      {},
      {
        accessories: [{ key: 'scope', name: 'Scope', cost: 35, status: 'retired' }],
      },
    );
    const buying = (body) => refusal('POST', '/fighters/ash/assignments', body);
    expect(await buying({ equipment: 'laser' })).toBe(
      '422 equipment: There is no equipment "laser".',
    );
    expect(await buying({ equipment: 'knife', weaponProfiles: ['slugs'] })).toMatch(
      '422 weaponProfiles[0]',
    );
    expect(await buying({ equipment: 'knife', accessories: ['scope'] })).toMatch(
      'Scope is retired',
    );
    expect(await refusal('POST', '/assignments/rifle/accessories', { accessory: 'scope' })).toMatch(
      '422 accessory:',
    );
    expect(await refusal('POST', '/fighters/nobody/assignments', { equipment: 'knife' })).toMatch(
      '404',
    );
  });
});

describe('a fighter', () => {
  const issue = (key, equipment, status) => ({ key, fighterType: 'chief', equipment, status });
  const DEFAULTS = {
    defaultAssignments: [
      issue('blade', 'knife'),
      issue('pet', 'whistle'),
      issue('old', 'rifle', 'retired'),
    ],
  };
  const shown = async () =>
    (await act('GET', '/breakdown')).fighters[0].lines.map(({ name }) => name);

  test('is hired with its defaults and the children they bring, for its base cost', async () => {
    await given([], CAMPAIGN, DEFAULTS);
    const hired = await act('POST', '/fighters', { name: 'Ash', fighterType: 'chief' });
    expect(hired).toMatchObject({ key: 'ash', delta: { rating: 95, credits: -95 } });
    expect(await holdings()).toEqual({ ash: ['whistle'], hound: [] });
    expect(await shown()).toEqual(['Chief', 'Knife', 'Whistle']);
  });

  test('can lose, regain and convert a default, which stays free', async () => {
    await given([fighter('ash', 'chief', [], { disabledDefaults: ['pet', 'old'] })], {}, DEFAULTS);
    await act('POST', '/fighters/ash/defaults/blade/disable');
    expect(await shown()).toEqual(['Chief']);
    await act('POST', '/fighters/ash/defaults/blade/enable');
    const { key } = await act('POST', '/fighters/ash/defaults/blade/convert');
    expect(await refusal('POST', '/fighters/ash/defaults/blade/convert')).toMatch('409');
    expect(
      (await act('POST', `/assignments/${key}/accessories`, { accessory: 'sight' })).roster.rating,
    ).toBe(105);
    await act('DELETE', `/assignments/${key}`);
    expect(await shown()).toEqual(['Chief']);
  });

  test('changes price with its type', async () => {
    await given([fighter('ash', 'scout')]);
    expect((await act('PATCH', '/fighters/ash', { fighterType: 'brute' })).delta.rating).toBe(10);
    expect(await ratings()).toEqual([60]);
  });

  test('is cloned with its gear, children and advancements, and the copy is paid for', async () => {
    await given([fighter('ash', 'scout')], { ...CAMPAIGN, credits: 300 });
    await buy('whistle');
    await buy('rig');
    await act('POST', '/fighters/ash/advancements', { name: 'Grit', costIncrease: 5 });
    expect((await act('POST', '/fighters/ash/clone', { name: 'Oak' })).delta).toMatchObject({
      rating: 175,
      credits: -175,
    });
    expect(await holdings()).toMatchObject({ oak: ['whistle', 'rig', 'drill'], 'hound-2': [] });
    expect((await act('POST', '/fighters/oak/advancements/0/archive')).delta.rating).toBe(-5);
    expect((await act('DELETE', '/fighters/oak?refund=true')).roster).toMatchObject({
      rating: 175,
      credits: 180,
    });
  });

  test('that is archived with a refund and restored creates no credits', async () => {
    await given([], { ...CAMPAIGN, credits: 150 });
    await act('POST', '/fighters', { name: 'Ash', fighterType: 'scout' });
    await buy('whistle');
    await buy('knife', {}, 'hound');
    const archived = await act('POST', '/fighters/ash/archive', { refund: true });
    expect(archived.roster).toMatchObject({ rating: 0, credits: 150 });
    expect((await act('POST', '/fighters/ash/restore')).roster).toMatchObject({
      rating: 135,
      credits: 15,
    });
    await act('POST', '/fighters/ash/archive', { refund: true });
    expect((await act('DELETE', '/fighters/ash?refund=true')).roster.credits).toBe(150);
  });

  test('gains one advancement from a double click', async () => {
    await given([fighter('ash', 'scout')]);
    const click = () =>
      send(
        'POST',
        '/fighters/ash/advancements',
        { name: 'Grit', costIncrease: 20 },
        { 'Idempotency-Key': 'click' },
      );
    expect((await Promise.all([click(), click()])).map(({ status }) => status)).toEqual([201, 201]);
    expect(await ratings()).toEqual([70]);
  });
});

describe('a transition', () => {
  const moveModel = (move) =>
    app.work(async () =>
      move((await app.plugins.facts.Fighter.findOne({ where: { key: 'ash' } })).states),
    );

  test.each([
    ['the API', (to) => become(to)],
    ['the model', (to) => moveModel((states) => states.transitionTo(to))],
    ['force', (to) => moveModel((states) => states.force(to, { reason: 'A ruling' }))],
  ])('by %s takes a fighter out of the rating, and brings it back whole', async (_, move) => {
    await given([
      fighter('ash', 'scout', [], { advancements: [{ name: 'Grit', costIncrease: 20 }] }),
    ]);
    await move('dead');
    expect(await owls()).toMatchObject({
      rating: 0,
      dirty: false,
      fighters: [{ state: 'dead', rating: 0 }],
    });
    await move('active');
    expect((await owls()).rating).toBe(70);
  });

  test('to death moves bought gear to the stash, once, and leaves defaults', async () => {
    const defaultAssignments = [{ key: 'dirk', fighterType: 'brute', equipment: 'knife' }];
    await given(
      [fighter('ash', 'brute', [{ equipment: 'knife', fromDefault: 'dirk', costOverride: 0 }])],
      {},
      { defaultAssignments },
    );
    await buy('rig');
    await become('dead');
    expect(await holdings()).toEqual({ ash: ['knife'], stash: ['rig', 'drill'] });
    expect(await owls()).toMatchObject({ rating: 0, stash: 50 });
    expect(await refusal('POST', '/fighters/stash/transitions', { to: 'dead' })).toMatch('409');
  });

  test('passes a ransom or a sale price to the captor', async () => {
    await given([fighter('ash', 'scout', ['knife'])], CAMPAIGN);
    await game.import({ rosters: [roster('crows', [], CAMPAIGN)] });
    await become('captured', { captor: 'crows' });
    expect(
      await refusal('POST', '/fighters/ash/transitions', {
        to: 'active',
        metadata: { ransom: 101 },
      }),
    ).toMatch('409');
    await become('active', { ransom: 30 });
    expect(await owls()).toMatchObject({ rating: 65, credits: 70 });
    await become('captured', { captor: 'crows' });
    await become('sold', { price: 20 });
    expect(await owls()).toMatchObject({ rating: 0, credits: 70 });
    expect((await game.roster('crows')).credits).toBe(150);
  });
});

describe('credits', () => {
  test('do not move while a roster is being built', async () => {
    await given([fighter('ash', 'scout')]);
    expect((await buy('rifle')).delta).toEqual({ rating: 30, stash: 0, credits: 0 });
    expect((await act('DELETE', '/assignments/rifle?refund=true')).delta.credits).toBe(0);
    expect(await refusal('POST', '/credits', { amount: 5 })).toMatch('409');
  });

  test('are what is left of a budget, which has then paid for the roster', async () => {
    await given([fighter('ash', 'scout', ['rifle'])]);
    await act('POST', '/transitions', { to: 'campaign', metadata: { budget: 100 } });
    expect(await owls()).toMatchObject({ state: 'campaign', credits: 20 });
    expect((await act('DELETE', '/assignments/rifle?refund=true')).roster.credits).toBe(50);
    expect((await act('POST', '/credits', { amount: -50, reason: 'Bribe' })).summary).toBe(
      'Spent 50¢: Bribe',
    );
  });

  test('pay for only one of two purchases at once', async () => {
    await given([fighter('ash', 'scout')], CAMPAIGN);
    const attempt = () =>
      send('POST', '/fighters/ash/assignments', { equipment: 'rifle', price: 60 });
    expect((await Promise.all([attempt(), attempt()])).map(({ status }) => status).sort()).toEqual([
      201, 409,
    ]);
    expect(await owls()).toMatchObject({ credits: 40, rating: 80 });
  });

  test('are refunded as they were paid, whatever the thing is worth since', async () => {
    await given([fighter('ash', 'scout')], CAMPAIGN);
    await buy('rifle', { accessories: ['scope'], price: 20 });
    await act('PATCH', '/assignments/rifle', { totalCostOverride: 500 });
    await act('DELETE', '/assignments/rifle/accessories/scope?refund=true');
    expect((await act('DELETE', '/assignments/rifle?refund=true')).roster.credits).toBe(100);
  });

  test('that a flaw gave are taken back when it goes', async () => {
    await given([fighter('ash', 'scout')], CAMPAIGN);
    expect((await buy('curse')).roster.credits).toBe(110);
    expect((await act('DELETE', '/assignments/curse')).roster.credits).toBe(100);
  });

  test('are not billed for a price change that the roster was waiting for', async () => {
    await given([fighter('ash', 'scout', ['rifle'])], CAMPAIGN);
    await game.edit('equipment', 'rifle', { cost: 40 });
    await buy('knife');
    expect(
      (await game.ledger('owls'))
        .slice(0, 2)
        .map(({ kind, delta }) => [kind, delta.rating, delta.credits]),
    ).toEqual([
      ['buy', 15, -15],
      ['recalculation', 10, 0],
    ]);
  });
});

describe('a roster', () => {
  test('is created with its stash, renamed, and cloned at the prices of its attributes', async () => {
    const rules = [{ attribute: 'creed', values: ['rebel'] }];
    await game.reset({
      expansions: [{ key: 'pact', name: 'Pact', rules, items: [{ equipment: 'knife', cost: 40 }] }],
    });
    const call = async (method, path, body) =>
      (await app.request(method, `/rosters${path}`, { body })).body;
    const { key } = await call('POST', '', { name: 'Moles', house: 'south' });
    await call('POST', `/${key}/fighters/stash/assignments`, { equipment: 'knife' });
    expect(
      (await call('PUT', `/${key}/attributes`, { attributeValues: ['rebel'] })).delta.stash,
    ).toBe(25);
    await call('PATCH', `/${key}`, { name: 'Voles' });
    expect((await call('POST', `/${key}/clone`)).roster).toMatchObject({
      name: 'Voles (copy)',
      stash: 40,
    });
    expect((await call('POST', '', { key, name: 'Twin', house: 'south' })).status).toBe(409);
  });

  test('that is retired refuses operations and its fighters’ transitions', async () => {
    await given([fighter('ash', 'scout')], { state: 'retired' });
    expect(await refusal('PATCH', '', { name: 'Larks' })).toMatch('409 Owls is retired');
    expect(await refusal('POST', '/fighters/ash/transitions', { to: 'dead' })).toMatch(
      '409 Owls is retired',
    );
    await act('POST', '/transitions', { to: 'campaign' });
  });

  test('takes a batch whole or not at all', async () => {
    await given([], CAMPAIGN);
    const hire = { operation: 'hire', key: 'ash', name: 'Ash', fighterType: 'scout' };
    const purchase = { operation: 'buy', fighter: 'ash', equipment: 'rifle' };
    expect(await refusal('POST', '/operations', { operations: [hire, purchase, purchase] })).toBe(
      '409 operations[2]: That takes 30¢, and Owls has 20¢.',
    );
    const { results } = await act('POST', '/operations', { operations: [hire, purchase] });
    expect(results.map(({ delta }) => delta.credits)).toEqual([-50, -30]);
  });

  test('answers a dry run with the price, and stays as it was', async () => {
    await given([fighter('ash', 'scout')], CAMPAIGN);
    expect(
      (await act('POST', '/fighters/ash/assignments?dryRun=true', { equipment: 'rig' })).delta
        .credits,
    ).toBe(-50);
    expect(await holdings()).toEqual({ ash: [] });
  });

  test('lists what it can hire and what a fighter can buy, at their prices', async () => {
    await given(
      [fighter('ash', 'scout')],
      {},
      {
        houseOverrides: [{ fighterType: 'brute', house: 'north', cost: 45 }],
        equipmentListItems: [
          { fighterType: 'scout', equipment: 'rifle', cost: 25 },
          { fighterType: 'scout', equipment: 'arm' },
        ],
      },
    );
    const prices = (offers) => offers.map(({ key, price }) => [key, price]);
    expect(prices((await act('GET', '/offers?search=bru')).items)).toEqual([['brute', 45]]);
    expect(prices((await act('GET', '/fighters/ash/offers?listed=true')).items)).toEqual([
      ['arm', 20],
      ['rifle', 25],
    ]);
    expect(prices((await act('GET', '/fighters/ash/offers/arm')).upgrades)).toEqual([
      ['wrist', 10],
      ['elbow', 25],
      ['shoulder', 50],
    ]);
  });
});

test('a purchase takes the same few queries, whatever the size of the roster and of what it brings', async () => {
  const counts = [];
  for (const [size, equipment] of [
    [1, 'knife'],
    [60, 'whistle'],
  ]) {
    const crowd = Array.from({ length: size }, (_, index) =>
      fighter(`f${index}`, 'scout', [{ key: `a${index}`, equipment: 'rifle' }]),
    );
    await given(crowd, CAMPAIGN);
    const before = app.database.queryCount;
    const { status } = await send(
      'POST',
      '/fighters/f0/assignments',
      { equipment },
      { 'Idempotency-Key': equipment },
    );
    counts.push([status, app.database.queryCount - before]);
  }
  expect(counts).toEqual([
    [201, 10],
    [201, 10],
  ]);
});
