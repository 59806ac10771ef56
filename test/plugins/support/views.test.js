import { receiptText } from '../../../plugins/support/screens/receipt-text.js';
import { startApp } from '../../support/app.js';
import { fighter, gameOf, roster } from '../../support/small-rulebook.js';

let app, game;
beforeAll(async () => {
  app = await startApp();
  game = gameOf(app);
  await app.work((work) => app.plugins.exchange.loadSample(work));
  const member = (key, name) => fighter(key, 'stoker', [], { name });
  const house = 'saltmarch';
  await game.import({
    format: 'musterbook/1',
    rosters: [
      roster('r-17', [member('a', 'Zoë Ødegård'), member('b', 'Al')], {
        house,
        name: 'Les Écorchés',
        owner: 'player-é',
      }),
      roster('r-170', [member('a', 'Иван')], { house, name: '100% Wick' }),
      roster('wick', [], { house, name: 'Tallow Lane' }),
      roster(
        'crowd',
        Array.from({ length: 40 }, (_, index) =>
          fighter(`f${index}`, 'stoker', [{ key: `a${index}`, equipment: 'long-rifle' }]),
        ),
        { house, state: 'campaign' },
      ),
    ],
  });
});
afterAll(() => app.close());

function read(path, { params, query } = {}) {
  const route = [...app.plugins.support.routes, ...app.plugins.facts.routes].find(
    (candidate) => candidate.path === path,
  );
  return route.handle({ actor: app.actor('support'), params, query });
}

const changeCredits = (key, amounts) =>
  app.work((work) =>
    app.plugins.operations.run(
      work,
      key,
      amounts.map((amount) => ({ operation: 'changeCredits', amount })),
    ),
  );

describe('the search for rosters', () => {
  const search = (text) => app.plugins.support.searchRosters(text);

  test.each([
    ['its name, in any case and order', 'SHIFT ember', 'the-ember-shift', null],
    ['its name without the accents', 'ecorches', 'r-17', null],
    ['accents that its name lacks', 'Ánvil', 'anvil-chorus', null],
    ['its owner', 'player-1', 'the-ember-shift', null],
    ['its key', 'r-17', 'r-17', null],
    ['a fighter', 'zoe odegard', 'r-17', 'Zoë Ødegård'],
    ['a fighter with a short name', 'al', 'r-17', 'Al'],
    ['a fighter in another script', 'иван', 'r-170', 'Иван'],
    ['a plain apostrophe', "crow's", 'gullwing-crew', 'Crow’s Nest'],
  ])('finds a roster by %s', async (_way, text, key, member) => {
    expect((await search(text))[0]).toMatchObject({ key, fighter: member, near: false });
  });

  test.each([
    ['nigth watch', 'the-night-watch'],
    ['hamerfal', 'anvil-chorus'],
    ['cruicble', 'slag-and-ruin'],
  ])('takes "%s" for a misspelling', async (text, key) => {
    expect((await search(text))[0]).toMatchObject({ key, near: true });
  });

  test('lists a roster once, with the one of that very key first', async () => {
    const keys = (await search('wick')).map(({ key }) => key);
    expect(keys).toEqual(['wick', 'the-night-watch', 'r-170']);
  });

  test('takes wildcards as text, and never matches a stash', async () => {
    expect((await search('%')).map(({ key }) => key)).toEqual(['r-170']);
    for (const text of ['_', '\\', "'; --", ' ']) expect(await search(text)).toEqual([]);
    expect((await search('stash')).filter((match) => match.fighter === 'Stash')).toEqual([]);
  });
});

describe('a roster’s page', () => {
  test('is copied as text that gives the reason for every unusual price', async () => {
    const view = await read('/rosters/:roster/view', { params: { roster: 'last-light' } });
    expect(receiptText(view).split('\n')).toEqual([
      'Last Light (Lantern Wardens)',
      '',
      'Dusk: 135¢',
      '  - High Warden: 125¢',
      '  - Long rifle: 0¢',
      '    - Long rifle: 0¢ (Free as default equipment, instead of list price 25¢ or catalogue 30¢)',
      '    - Piercing rounds: 0¢ (Free as default equipment, instead of catalogue 15¢)',
      '    - Bayonet: 0¢ (Free as default equipment, instead of catalogue 10¢)',
      '  - Filter mask: 10¢ (List price 10¢, instead of catalogue 15¢)',
      '',
      'Glimmer: 0¢ (0¢ while sold, instead of the usual 75¢)',
      '  - Lamplighter: 55¢',
      '  - Storm lantern: 0¢ (Free as default equipment, instead of catalogue 15¢)',
      '  - Flare pistol: 20¢',
      '',
      'Rating 135¢ + stash 0¢ + credits 0¢ = wealth 135¢',
      '',
      'Snuffer is archived, and not counted.',
    ]);
  });

  test('has the right figures while the stored ones wait for a worker', async () => {
    await game.edit('fighterTypes', 'tide-captain', { baseCost: 117 });
    const view = await read('/rosters/:roster/view', { params: { roster: 'gullwing-crew' } });
    expect(view).toMatchObject({ dirty: true, rating: 317, stored: { rating: 310 } });
    expect(await read('/upkeep')).toMatchObject({ dirtyRosters: 3, failures: [] });
    await game.recalculate();
  });

  test('charts a long ledger with fewer points, from its first entry to its last', async () => {
    for (let batch = 0; batch < 3; batch += 1) await changeCredits('crowd', Array(150).fill(1));
    const points = await read('/rosters/:roster/trend', { params: { roster: 'crowd' } });
    expect(points.length).toBeLessThanOrEqual(400);
    expect(points[0]).toMatchObject({ rating: 3200, wealth: 3200 });
    expect(points.at(-1)).toMatchObject({ rating: 3200, wealth: 3650 });
  });

  test.each(['view', 'trend', 'ledger'])(
    'reads its %s in as many queries for a large roster as for a small one',
    async (part) => {
      async function queriesFor(key) {
        const before = app.database.queryCount;
        await read(`/rosters/:roster/${part}`, { params: { roster: key }, query: { limit: 500 } });
        return app.database.queryCount - before;
      }
      expect(await queriesFor('crowd')).toBe(await queriesFor('r-170'));
    },
  );
});
