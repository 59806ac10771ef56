import { createWebApp } from '../../../cli/web-server.js';
import { listen } from '../../../server/index.js';
import { startApp } from '../../support/app.js';
import { openSession } from '../../support/back-office.js';
import { gameOf, SMALL_RULEBOOK, writesOf } from '../../support/small-rulebook.js';

let app, server;
beforeAll(async () => {
  app = await startApp();
  // Jest cannot link dynamic imports that run at once, as the back office's do.
  for (const plugin of app.assembled.plugins) await plugin.admin?.();
  server = await listen(await createWebApp(app.assembled), { host: '127.0.0.1', port: 0 });
});
afterAll(async () => {
  await server.close();
  await app.close();
});

const many = (count, stem, make) =>
  Array.from({ length: count }, (_, index) => ({
    key: `${stem}-${index}`,
    name: stem,
    ...make(index),
  }));

test('opening equipment takes as many queries with 20 upgrades and 600 fighter types as with few', async () => {
  const game = gameOf(app);
  const user = await app.plugins.accounts.createUser(app.actor(), {
    username: 'curator',
    role: 'curator',
  });
  const curator = await openSession(server, { username: user.username, password: user.password });
  const parts = ['upgrades', 'weaponProfiles', 'equipmentLinks', 'equipmentFighters'];
  const paths = [
    ...parts.map((section) => `/resources/${section}/actions/list?filters.equipment=arm`),
    '/resources/equipment/records/arm/show',
    '/content-usage/equipment/arm',
  ];
  async function open() {
    await app.plugins.content.rulebook();
    const before = app.database.queryCount;
    const answers = [];
    for (const path of paths) answers.push(await curator.request('GET', path));
    expect(answers.map(({ status }) => status)).toEqual(paths.map(() => 200));
    const ladder = answers[0].body.records.map(({ params }) => params.ladderTotal);
    return { queries: app.database.queryCount - before, ladder };
  }

  await game.write(...writesOf(SMALL_RULEBOOK));
  await open();
  const few = await open();
  await game.write(
    ...writesOf({
      fighterTypes: many(600, 'type', () => ({ category: 'GANGER', baseCost: 10 })),
      upgrades: many(17, 'rung', (index) => ({ equipment: 'arm', position: index + 4, cost: 5 })),
    }),
  );
  const { queries, ladder } = await open();
  expect(few.ladder).toEqual(['10¢', '25¢', '50¢']);
  expect([ladder.length, ladder.at(-1), queries]).toEqual([20, '135¢', few.queries]);
});
