import { put, remove } from '../../../plugins/content/index.js';
import { startApp } from '../../support/app.js';
import { fighter, gameOf, roster, SMALL_RULEBOOK, stash } from '../../support/small-rulebook.js';
import { barrier, until } from '../../support/until.js';

let app, game;
let whileRepricing = () => {};

beforeAll(async () => {
  app = await startApp({ http: true });
  app.plugins.facts.repricer.adjust
    .on(({ repricing }) => whileRepricing(repricing.before))
    .attach();
  game = gameOf(app);
});
afterEach(async () => {
  whileRepricing = () => {};
  expect(await game.faults()).toEqual([]);
});
afterAll(() => app.close());

async function given(content, ...fighters) {
  await game.reset(content);
  await game.import({ rosters: [roster('owls', fighters)] });
}

/** The rating once workers have run. Until then the roster must be dirty. */
async function repriced(write) {
  await write;
  expect((await game.roster('owls')).dirty).toBe(true);
  await game.recalculate();
  const { rating, dirty } = await game.roster('owls');
  expect(dirty).toBe(false);
  return rating;
}

const rating = async () => (await game.roster('owls')).rating;
const listed = (fighterType, cost) => ({ fighterType, equipment: 'rifle', cost });

test('advancements are counted once, however many assignments there are', async () => {
  const advancements = [10, 20, 5].map((costIncrease) => ({
    name: 'Grit',
    costIncrease,
    archived: costIncrease === 5,
  }));
  const free = ['knife', 'rifle', 'arm'].map((equipment) => ({ equipment, costOverride: 0 }));
  await given({}, fighter('ash', 'brute', free, { advancements }));
  expect(await rating()).toBe(90);
});

test('an accessory costs what the holder’s list says, and a default costs nothing', async () => {
  await given(
    {
      equipmentListAccessories: [{ fighterType: 'chief', accessory: 'scope', cost: 20 }],
      defaultAssignments: [{ key: 'blade', fighterType: 'chief', equipment: 'knife' }],
    },
    fighter('ash', 'chief', [{ equipment: 'rifle', accessories: ['scope'] }]),
  );
  expect(await rating()).toBe(95 + 30 + 20);
});

test('a list row reprices old and new holders as it is created, emptied, moved and deleted', async () => {
  const rifle = (key) => [{ key, equipment: 'rifle' }];
  await given(
    {},
    fighter('ash', 'scout', rifle('a')),
    fighter('oak', 'chief', rifle('b'), { legacyFighterType: 'brute' }),
  );
  const without = await rating();
  const write = (type, cost) => put('equipmentListItems', listed(type, cost));
  expect(await repriced(game.write(write('scout', 20)))).toBe(without - 10);
  expect(await repriced(game.write(write('scout', null)))).toBe(without);
  expect(await repriced(game.write(write('scout', 0)))).toBe(without - 30);
  const move = app.request('PATCH', '/content/equipmentListItems/scout~rifle', {
    body: listed('brute', 25),
  });
  expect(await repriced(move)).toBe(without - 5);
  expect(await repriced(game.write(remove('equipmentListItems', 'brute~rifle')))).toBe(without);
});

test('the holder of a higher rung is repriced by a lower rung’s price, its position, and the mode', async () => {
  await given({}, fighter('ash', 'scout', [{ equipment: 'arm', upgrades: ['elbow'] }]));
  expect(await repriced(game.edit('upgrades', 'wrist', { cost: 11 }))).toBe(70 + 26);
  expect(await repriced(game.edit('upgrades', 'shoulder', { position: 0 }))).toBe(70 + 51);
  expect(await repriced(game.edit('equipment', 'arm', { upgradeMode: 'multi' }))).toBe(70 + 15);
  const causes = (await game.ledger('owls'))
    .slice(0, 3)
    .map((entry) => entry.causes.map(({ key }) => key));
  expect(causes).toEqual([['arm'], ['shoulder'], ['wrist']]);
});

test('an expression, an expansion’s rule, a category and a default’s profiles reprice holders', async () => {
  const rules = [{ fighterCategories: ['LEADER'] }];
  await given(
    {
      defaultAssignments: [{ key: 'issue', fighterType: 'scout', equipment: 'rifle' }],
      expansions: [{ key: 'pact', name: 'Pact', rules, items: [{ equipment: 'rifle', cost: 20 }] }],
    },
    fighter('ash', 'scout', [
      {
        equipment: 'rifle',
        fromDefault: 'issue',
        weaponProfiles: ['slugs'],
        accessories: ['sight'],
      },
    ]),
  );
  expect(
    await repriced(game.edit('accessories', 'sight', { costExpression: 'cost_int / 2' })),
  ).toBe(50 + 30 + 8 + 15);
  expect(await repriced(game.edit('fighterTypes', 'scout', { category: 'LEADER' }))).toBe(
    50 + 20 + 8 + 10,
  );
  expect(await repriced(game.edit('expansions', 'pact', { rules: [{ house: 'south' }] }))).toBe(
    50 + 30 + 8 + 15,
  );
  expect(
    await repriced(game.edit('defaultAssignments', 'issue', { weaponProfiles: ['slugs'] })),
  ).toBe(50 + 30 + 15);
});

test('negative fighters and stashes survive being recalculated twice', async () => {
  await given(
    {},
    fighter('ash', 'scout', [], { costOverride: -20 }),
    fighter('oak', 'scout'),
    stash(['curse']),
  );
  for (let round = 0; round < 2; round += 1) {
    await app.request('POST', '/rosters/owls/recalculate', { role: 'support' });
    expect(await game.roster('owls')).toMatchObject({ rating: 30, stash: -10 });
  }
});

test('only the rows that a change reaches are marked, and the breakdown is right meanwhile', async () => {
  await given(
    {},
    fighter('ash', 'scout', ['rifle', 'knife']),
    fighter('oak', 'brute', [{ key: 'b', equipment: 'rifle' }]),
  );
  await game.import({ rosters: [roster('moles', [fighter('elm', 'brute', ['rifle'])])] });
  expect((await game.write(put('equipmentListItems', listed('scout', 5)))).repricing).toBe(1);

  const { fighters } = await game.roster('owls');
  const marks = fighters.map(({ dirty, assignments }) => [
    dirty,
    ...assignments.map((held) => held.dirty),
  ]);
  expect(marks).toEqual([
    [true, true, false],
    [false, false],
  ]);
  expect((await game.roster('moles')).dirty).toBe(false);
  const { body } = await app.request('GET', '/rosters/owls/breakdown');
  expect([body.stored.rating, body.rating]).toEqual([185, 160]);
});

test('the ledger names the changes that moved a price, and no others', async () => {
  const rifles = ['a', 'b'].map((key) => ({ key, equipment: 'rifle' }));
  await given(
    { equipmentListItems: [{ fighterType: 'scout', equipment: 'knife', cost: 1 }] },
    fighter('ash', 'scout', [...rifles, 'knife']),
  );
  await game.edit('equipment', 'knife', { cost: 99 });
  await repriced(game.edit('equipment', 'rifle', { cost: 35 }));
  expect((await game.ledger('owls'))[0]).toMatchObject({
    kind: 'recalculation',
    before: { rating: 111 },
    delta: { rating: 10, stash: 0, credits: 0 },
    description: 'Rating +10¢: Rifle went from 30¢ to 35¢ (two held), changed by admin',
    causes: [{ description: 'Rifle: cost 30¢ → 35¢', actor: 'admin' }],
  });
});

test('importing the rulebook again changes and marks nothing', async () => {
  await given({}, fighter('ash', 'scout', ['rifle']));
  const before = await game.roster('owls');
  expect(await game.import({ content: SMALL_RULEBOOK })).toMatchObject({
    created: 0,
    updated: 0,
    repricing: 0,
  });
  expect(await game.roster('owls')).toEqual(before);
});

test('verify finds a clean figure that is wrong, and repair mends it under a ledger entry', async () => {
  await given({}, fighter('ash', 'scout', [], { costOverride: 25 }));
  await app.database.rows(`UPDATE rosters SET rating = 90, credits = 7 WHERE key = 'owls'`);
  const { body } = await app.request('POST', '/rosters/owls/verify', { role: 'support' });
  expect(body.faults.map(({ message }) => message)).toContain(
    'The rating total is stored as 90¢, but it comes to 25¢.',
  );
  expect(await rating()).toBe(90);

  expect(await app.plugins.facts.verify(app.actor(), { repair: true })).toMatchObject({
    wrong: 1,
    repaired: 1,
  });
  expect(await game.roster('owls')).toMatchObject({ rating: 25, credits: 0 });
  expect((await game.ledger('owls'))[0]).toMatchObject({
    kind: 'repair',
    delta: { rating: -65, credits: -7 },
  });
});

test('a roster that someone’s own SQL changes and flags is repriced too', async () => {
  await given({}, fighter('ash', 'scout', [], { costOverride: 25 }));
  const change = app.work(async (work) => {
    const owls = await app.plugins.facts.Roster.findOne({ where: { key: 'owls' } });
    await owls.setDirty();
    await work.rows('UPDATE fighters SET cost_override = 40 WHERE roster_id = $1', [owls.id]);
  });
  expect(await repriced(change)).toBe(40);
});

test('verify reads the tables, not the cached price book', async () => {
  await given({}, fighter('ash', 'scout', ['drill']));
  const setCost = (cost) =>
    app.work((work) =>
      work.rows(
        `SET LOCAL musterbook.writing_content = 'on'; UPDATE equipment SET cost = '${cost}' WHERE key = 'drill'`,
      ),
    );
  await setCost(41);
  const faults = await game.faults();
  await setCost(40);
  expect(faults.map(({ message }) => message)).toContain(
    'Ash’s Drill is stored as 40¢, but it costs 41¢.',
  );
});

test('a purchase that is under way when a price changes is repriced too', async () => {
  await given({}, fighter('ash', 'scout'));
  const [bought, mayCommit] = [barrier(), barrier()];
  const purchase = app.work(async (work) => {
    await app.plugins.operations.run(work, 'owls', {
      operation: 'buy',
      fighter: 'ash',
      equipment: 'arm',
    });
    bought.open();
    await mayCommit.opened;
  });
  await bought.opened;
  const edit = game.edit('equipment', 'arm', { cost: 21 });
  await until(
    async () =>
      (
        await app.database.rows(
          `SELECT FROM pg_locks WHERE locktype = 'advisory' AND NOT granted AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`,
        )
      ).length,
  );
  mayCommit.open();
  expect(await repriced(Promise.all([purchase, edit]))).toBe(71);
});

test('a roster that cannot be repriced is set aside, and holds up no other', async () => {
  await given({}, fighter('ash', 'brute'));
  whileRepricing = ({ key }) => {
    if (key === 'owls') throw new Error('Out of order');
  };
  await game.edit('fighterTypes', 'brute', { baseCost: 61 });
  await game.recalculate();
  expect(await app.plugins.facts.failures()).toMatchObject([
    { key: 'owls', failure: 'Out of order' },
  ]);
  expect((await app.request('GET', '/status')).body).toMatchObject({
    dirtyRosters: 1,
    failedRosters: 1,
  });
  expect(await game.roster('moles')).toMatchObject({ dirty: false, rating: 91 });

  whileRepricing = () => {};
  expect(await repriced(game.edit('fighterTypes', 'brute', { baseCost: 62 }))).toBe(62);
});

test('rosters that wait for several changes take no more batches than for one', async () => {
  const crowd = Array.from({ length: 250 }, (_, at) => roster(`r${at}`, [fighter('pup', 'hound')]));
  await game.import({ rosters: crowd });
  async function queriesAfter(...costs) {
    for (const baseCost of costs) await game.edit('fighterTypes', 'hound', { baseCost });
    const before = app.database.queryCount;
    await game.recalculate();
    return app.database.queryCount - before;
  }
  const forOne = await queriesAfter(41);
  expect(await queriesAfter(42, 43, 44, 45)).toBeLessThanOrEqual(forOne);
});

test('a save that 3,000 rosters depend on only marks them, and workers take a small change first', async () => {
  await given({}, fighter('ash', 'chief'));
  const crowd = Array.from({ length: 3000 }, (_, index) =>
    roster(`r${index}`, [fighter('pup', 'hound')]),
  );
  await game.import({ rosters: [...crowd, roster('late', [fighter('oak', 'chief')])] });
  const queriesFor = async (write) => {
    const before = app.database.queryCount;
    const { repricing } = await write();
    return [repricing, app.database.queryCount - before];
  };
  const [large, queries] = await queriesFor(() =>
    game.edit('fighterTypes', 'hound', { baseCost: 41 }),
  );
  const small = await queriesFor(() => game.edit('fighterTypes', 'chief', { baseCost: 96 }));
  expect([large, small[0]]).toEqual([3000, 2]);
  expect(queries).toBeLessThan(30);

  const order = [];
  whileRepricing = ({ key }) => void order.push(key);
  await game.recalculate();
  expect([order.length, ...order.slice(0, 2)]).toEqual([3002, 'owls', 'late']);
});
