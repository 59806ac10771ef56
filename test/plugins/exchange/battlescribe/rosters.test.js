import { strToU8, zipSync } from 'fflate';
import { startApp } from '../../../support/app.js';
import { gameOf } from '../../../support/small-rulebook.js';
import { tidewrack, wreckers } from './game.js';
import * as x from './xml.js';

let app;
beforeAll(async () => (app = await startApp({ http: true })));
afterAll(() => app.close());

function post(files, query) {
  const parts = Object.entries(files).map(([name, xml]) => [name, strToU8(xml)]);
  const body = Buffer.from(zipSync(Object.fromEntries(parts)));
  return app.request('POST', `/import?filename=game.zip${query}`, { body });
}

test('a game prices a roster, and its next version is an errata with an impact', async () => {
  const asked = await post(tidewrack(), '');
  expect(asked).toMatchObject({ status: 422, body: { questions: [{ id: 'money' }] } });
  const { body } = await post(tidewrack(), '&money=Shells');
  expect(body.omissions).toContainEqual(
    expect.objectContaining({ what: 'Costs in other currencies', count: 1 }),
  );

  const book = await app.plugins.content.rulebook();
  const key = (section, name) => [...book[section]].find((row) => row.name === name).key;
  const assignments = [
    {
      key: 'harpoon',
      equipment: key('equipment', 'Harpoon'),
      weaponProfiles: [key('weaponProfiles', 'Barbed head')],
      upgrades: [key('upgrades', 'Winch')],
    },
    { key: 'gaff', equipment: key('equipment', 'Gaff') },
  ];
  const fighters = [
    { key: 'ada', name: 'Ada', fighterType: key('fighterTypes', 'Skipper'), assignments },
  ];
  const game = gameOf(app);
  await game.import({
    rosters: [{ key: 'eels', name: 'Eels', house: key('houses', 'Wreckers'), fighters }],
  });
  expect((await game.roster('eels')).rating).toBe(100 + 20 + 5 + 12 + 9);
  expect((await post(tidewrack(), '&money=Shells')).body).toMatchObject({
    created: 0,
    updated: 0,
    deleted: 0,
  });

  const newer = tidewrack({ harpoon: 35, listed: null, gaff: false });
  const { impact } = (await post(newer, '&money=Shells&dryRun=true')).body;
  expect(impact.items).toMatchObject([
    { key: 'eels', before: { rating: 146 }, after: { rating: 161 } },
  ]);
  await post(newer, '&money=Shells');
  await game.recalculate();
  expect((await game.roster('eels')).rating).toBe(161);
  expect(await game.faults()).toEqual([]);
});

test('new free gear looks unusual, and a new free rule does not', async () => {
  const files = wreckers(x.model('Mate', 30, x.rule('Sea legs', 'Never falls.'), x.gear('Cap', 0)));
  const impact = JSON.stringify((await post(files, '&dryRun=true')).body.impact);
  expect(impact).toContain('Cap');
  expect(impact).not.toContain('Sea legs');
});
