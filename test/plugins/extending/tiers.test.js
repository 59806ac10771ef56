import { houseRulesPlugin } from '../../../examples/house-rules/house-rules.ts';
import { put } from '../../../plugins/content/index.js';
import { checkPrice } from '../../../plugins/workbench/price-check.js';
import { questionSchema } from '../../../plugins/workbench/question.js';
import { startApp } from '../../support/app.js';
import { fighter, gameOf, roster, SMALL_RULEBOOK } from '../../support/small-rulebook.js';
import { gangTests } from '../operations/gang.js';
import { HELD_ROWS, scarsPlugin } from './scars.js';

const CHEAP = { key: 'cheap', name: 'Cheap rifles', equipment: 'rifle', cost: 12, fee: 5 };

describe('a plugin’s tier', () => {
  const world = gangTests({ plugins: [houseRulesPlugin] });
  async function ruledGang() {
    const gang = await world.newGang(200, { houseRules: [CHEAP] });
    await gang.act('POST', '/adoptHouseRule', { rule: 'cheap' });
    await gang.buy('rifle');
    return gang;
  }

  test('sets the price, explains it, and follows its own rows', async () => {
    const gang = await ruledGang();
    expect(await gang.read()).toMatchObject({ houseRules: ['cheap'], rating: 62, credits: 133 });
    expect((await gang.read('/breakdown')).fighters[1].lines[1].lines[0]).toMatchObject({
      tier: 'houseRule',
      why: 'House rule price 12¢ from Cheap rifles, instead of catalogue 30¢',
    });
    expect((await world.game.edit('houseRules', 'cheap', { notes: 'Agreed' })).repricing).toBe(0);
    await world.reprice('houseRules', 'cheap', { cost: 14 });
    expect((await gang.read('/ledger')).items[0]).toMatchObject({
      delta: { rating: 2 },
      causes: [{ section: 'houseRules', key: 'cheap' }],
    });
  });

  test('shows in a preview, and in the checker at its place', async () => {
    const gang = await ruledGang();
    const body = { content: { houseRules: [{ ...CHEAP, cost: 20 }] } };
    const { impact } = (await world.app.request('POST', '/import?dryRun=true', { body })).body;
    expect(impact.items.find(({ key }) => key === gang.key).after.rating).toBe(70);

    const question = { house: 'north', fighterType: 'scout', equipment: 'rifle' };
    const book = await world.app.plugins.content.rulebook();
    const asked = questionSchema.parse({ ...question, fields: { houseRules: ['cheap'] } });
    expect(checkPrice(book, book, asked).live.item.lines[0].tiers.slice(0, 2)).toMatchObject([
      { label: 'House rule', outcome: 'won', amount: 12 },
      { label: 'Expansion', outcome: 'silent' },
    ]);
  });
});

const surcharge = (amount, more) => () => ({
  name: 'surcharge',
  tiers: [
    {
      name: 'surcharge',
      label: 'Surcharge',
      version: amount,
      before: 'list',
      prices: ['fighterType'],
      reads: [],
      offer: ({ otherwise }) => ({ amount: otherwise + amount }),
      explain: (cost) => `${cost} with the surcharge`,
      ...more,
    },
  ],
});

describe('when the plugins change', () => {
  let first;
  const others = [];
  const restartWith = async (...plugins) => {
    const env = { DATABASE_URL: first.databaseUrl };
    // Some plugin must be listed for the app to be prepared, as a server would be.
    const app = await startApp({
      http: true,
      env,
      plugins: [...plugins, () => ({ name: 'none' })],
    });
    others.push(app);
    return { app, ...gameOf(app) };
  };
  beforeEach(async () => {
    first = await startApp({ http: true });
    await gameOf(first).import({
      content: SMALL_RULEBOOK,
      rosters: [roster('owls', [fighter('ash', 'scout')])],
    });
  });
  afterEach(async () => {
    for (const app of others.splice(0)) await app.close();
    await first.close();
  });

  test('adding, changing or removing a tier marks every roster before anything is served', async () => {
    for (const [plugins, rating] of [
      [[surcharge(5)], 55],
      [[surcharge(7)], 57],
      [[surcharge(7, { offer: () => ({ amount: 1 }) })], 1],
      [[], 50],
    ]) {
      const game = await restartWith(...plugins);
      expect((await game.roster('owls')).dirty).toBe(true);
      expect(await game.faults()).toEqual([]);
      await game.recalculate();
      expect(await game.roster('owls')).toMatchObject({ rating, dirty: false });
    }
    expect((await (await restartWith()).roster('owls')).dirty).toBe(false);
  });

  test('a process that still has the old rules stores nothing', async () => {
    await restartWith(surcharge(5));
    const body = { name: 'Oak', fighterType: 'scout' };
    const hired = await first.request('POST', '/rosters/owls/fighters', { body });
    expect([hired.status, hired.body.detail]).toEqual([
      503,
      expect.stringContaining('other price rules'),
    ]);
    await expect(gameOf(first).faults()).rejects.toThrow('musterbook migrate');
  });

  test('a past receipt has the tiers of its day, or only its totals if one is gone', async () => {
    const taxed = await restartWith(surcharge(5));
    await taxed.recalculate();
    const [repriced, imported] = await taxed.ledger('owls');
    const pastIn = async ({ app }, { id }) =>
      (await app.request('GET', `/rosters/owls/breakdown?entry=${id}`)).body;
    expect((await pastIn(taxed, imported)).fighters[0].amount).toBe(50);
    expect(await pastIn(await restartWith(), repriced)).toMatchObject({
      rating: 55,
      past: { complete: false, note: expect.stringContaining('changed or removed') },
    });
  });

  test('what a removed plugin’s rosters held stops counting, and is all there when it returns', async () => {
    const before = await restartWith(scarsPlugin);
    const ash = fighter('ash', 'scout', [], { charms: ['bone'], experience: 3 });
    await before.import({
      content: HELD_ROWS,
      rosters: [roster('owls', [ash], { turfs: ['mill'] })],
    });
    const without = await restartWith();
    await without.app.request('PATCH', '/rosters/owls/fighters/ash', { body: { name: 'Elm' } });
    const { rosters } = (await without.app.request('GET', '/export')).body;
    await without.import({ rosters: [{ ...rosters[0], name: 'Larks' }] });
    expect((await without.roster('owls')).rating).toBe(50);

    const after = await restartWith(scarsPlugin);
    await after.recalculate();
    expect(await after.roster('owls')).toMatchObject({
      rating: 110,
      fighters: [{ name: 'Elm', experience: 3 }],
    });
  });

  test('a plugin’s migration can write content, though its tier is not adopted yet', async () => {
    const seeding = (_kernel, { content }) => ({
      ...surcharge(5)(),
      migrations: [
        {
          name: 'seed',
          up: (work) => content.write(work, [put('houses', { key: 'east', name: 'East' })]),
        },
      ],
    });
    expect((await (await restartWith(seeding)).roster('owls')).dirty).toBe(true);
  });

  test('a tier that reads a section it did not declare fails, and says which', async () => {
    const offer = ({ book, key }) => ({ amount: book.fighterTypes.require(key).baseCost });
    const game = await restartWith(surcharge(1, { offer }));
    expect((await game.faults())[0].message).toContain('add that section to its "reads"');
  });
});

test.each([
  [{ before: 'override' }, 'cannot come before "override": use one of expression, expansion'],
  [{ name: 'list' }, 'has the name of another tier'],
  [{ prices: ['weapons'] }, 'is not well described. prices[0]'],
  [{ reads: [{ section: 'moons', reach: () => [] }] }, 'reads "moons"'],
])('a tier with %j stops the start', async (more, remedy) => {
  await expect(startApp({ plugins: [surcharge(1, more)] })).rejects.toThrow(remedy);
});
