import { progressReporter, readProgress } from '../../../plugins/exchange/progress.js';
import { startApp } from '../../support/app.js';
import { fighter, gameOf, roster, SMALL_RULEBOOK } from '../../support/small-rulebook.js';

let app;
beforeAll(async () => {
  app = await startApp({ http: true });
  await gameOf(app).import({
    content: SMALL_RULEBOOK,
    rosters: [roster('eels', [fighter('ann', 'scout', ['knife'])])],
  });
});
afterAll(() => app.close());

const post = (sheet, query = '', role = 'admin') =>
  app.request('POST', `/import?filename=prices.csv${query}`, { body: Buffer.from(sheet), role });
const costOf = async (key, role) =>
  (await app.request('GET', `/content/equipment/${key}`, { role })).body.cost;

test('a dry run of a sheet gives its impact and its warnings, and writes nothing', async () => {
  const { body } = await post('Name,Cost\nKnife,20\nRifle,varies', '&dryRun=true');
  expect(body).toMatchObject({
    updated: 2,
    warnings: [
      { path: 'prices.csv, row 3, cost', message: expect.stringContaining('counts as 0¢') },
    ],
    impact: { rosters: 1, items: [{ key: 'eels', before: { rating: 65 }, after: { rating: 70 } }] },
  });
  expect(await costOf('knife')).toBe(15);
});

test('one problem row stops the whole import, until it is answered or left out', async () => {
  const sheet = 'Name,Cost\nRig,55\nDrill,65 (50)';
  expect(await post(sheet)).toMatchObject({
    status: 422,
    body: { problems: [{ path: 'prices.csv, row 3, Cost' }], questions: [{ id: 'cost:65 (50)' }] },
  });
  expect(await costOf('rig')).toBe(50);
  expect((await post(sheet, '&skipProblems=true')).body).toMatchObject({ updated: 1, leftOut: 1 });
  await post(sheet, `&answer=${encodeURIComponent('cost:65 (50)=65')}`);
  expect([await costOf('rig'), await costOf('drill')]).toEqual([55, 65]);
});

test('a dry run lists its rows, questions, guesses and omissions, refused or not', async () => {
  const sheet = 'Category,Name,Cost,Rank\nTools,Knife,15,a\nTools,Rifle,31,b\nKit,Sail,4,c';
  const refused = await post(sheet, '&dryRun=true');
  expect(refused).toMatchObject({
    status: 422,
    body: {
      canSkip: true,
      questions: [{ id: 'equipment:Rifle (Tools)', suggested: '[rifle]' }],
      omissions: [{ what: 'The column “Rank”', count: expect.any(Number) }],
      guesses: [{ id: 'namesakes:Tools (Kit)', assumed: 'same' }],
      rows: [{ outcome: 'problem' }, { outcome: 'new', key: 'sail' }, { outcome: 'unchanged' }],
    },
  });
  const { body } = await post(sheet, '&dryRun=true&acceptSuggestions=true');
  expect(body).toMatchObject({ questions: [], answered: [{ answer: '[rifle]' }], updated: 1 });
  expect(body.rows).toContainEqual(
    expect.objectContaining({
      outcome: 'changed',
      place: 'prices.csv, row 3',
      section: 'equipment',
      key: 'rifle',
      changes: [expect.objectContaining({ field: 'cost', before: '30¢', after: '31¢' })],
    }),
  );
});

test('a curator’s sheets go into the draft, and are read against it', async () => {
  await post('Name,Cost\nOar,5', '', 'curator');
  const { body } = await post('Fighter,Item,Cost\nScout,Oar,3', '', 'curator');
  expect(body).toMatchObject({ created: 1, draft: { id: expect.any(Number) } });
  expect([await costOf('oar', 'curator'), await costOf('oar', 'client')]).toEqual([5, undefined]);
});

test('a list is exported as it is filtered', async () => {
  const { body, headers } = await app.request(
    'GET',
    '/export/fighterTypes?category=GANGER&search=sc',
    { role: 'support' },
  );
  expect(headers.get('Content-Disposition')).toContain('fighter-types.csv');
  expect(body.trim().split('\r\n').slice(1)).toEqual([
    expect.stringMatching(/^scout,Scout,,GANGER,50,no,+active$/),
  ]);
  expect((await app.request('GET', '/export/equipment?colour=red')).status).toBe(422);
  expect((await app.request('GET', '/export/matrix/nowhere')).status).toBe(404);
});

test('the progress of an import shows on other connections for as long as it runs', async () => {
  const { database } = app;
  const progress = { step: 'Matching rows', done: 3, total: 9 };
  const during = async (work) => {
    await progressReporter(work, 'abc')(progress);
    return database.outsideWork(() => readProgress(database, 'abc'));
  };
  expect(await database.work(app.actor(), during, { readOnly: true })).toEqual(progress);
  expect(await readProgress(database, 'abc')).toBeNull();
});
