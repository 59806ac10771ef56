import { z } from 'zod';
import { put } from '../../plugins/content/index.js';
import { FileAnswer, flag, writeRoute } from '../../server/index.js';
import { startApp } from '../support/app.js';

let app, handle;
const job = { name: 'ring', run: async () => {} };
const route = (path, more) =>
  writeRoute({
    method: 'POST',
    path,
    summary: path,
    roles: [],
    handle: (given) => handle(given),
    ...more,
  });

const bells = () => ({
  name: 'bells',
  jobs: [job],
  migrations: [
    {
      name: 'table',
      up: (work) => work.rows('CREATE TABLE bells (name text UNIQUE INITIALLY DEFERRED)'),
    },
  ],
  routes: [
    route('/plain', { status: 201 }),
    route('/strict', { query: z.strictObject({ loud: flag }).transform(({ loud }) => ({ loud })) }),
    route('/loose', { query: z.looseObject({}) }),
    route('/own', { query: z.object({ dryRun: z.enum(['true', 'brief']).optional() }) }),
    route('/never', { noDryRun: 'It rings a real bell.' }),
  ],
});

beforeAll(async () => {
  app = await startApp({ http: true, plugins: [bells] });
  await app.work((work) => app.plugins.exchange.loadSample(work));
});
afterAll(() => app.close());
afterEach(() => app.database.rows('DELETE FROM bells'));

const post = (path, body) => app.request('POST', path, { body });
const hang = (reader) => reader.rows(`INSERT INTO bells VALUES ('tenor')`);
const bellCount = async () => (await app.database.rows('SELECT FROM bells')).length;

async function jobCount() {
  await app.assembled.queue.flush();
  return (await app.assembled.queue.queueOf(job)).count();
}

describe('a plugin’s route', () => {
  test('that knows nothing of dry runs leaves no row, job or effect', async () => {
    let effects = 0;
    handle = async ({ actor, work }) => {
      await app.database.work(actor, hang);
      app.kernel.queue.request(job);
      work.afterCommit(() => void (effects += 1));
      return { bells: await bellCount(), dryRun: work.dryRun };
    };
    const tried = await post('/plain?dryRun=true');
    expect(tried).toMatchObject({ status: 201, body: { bells: 1, dryRun: true } });
    expect(tried.headers.get('Dry-Run')).toBe('true');
    expect([await bellCount(), await jobCount(), effects]).toEqual([0, 0, 0]);

    expect((await post('/plain?dryRun=false')).headers.get('Dry-Run')).toBeNull();
    expect([await bellCount(), await jobCount(), effects]).toEqual([1, 1, 1]);
  });

  test('fails a dry run where it would fail only at commit', async () => {
    handle = ({ work }) => hang(work).then(() => hang(work));
    const [tried, real] = [await post('/plain?dryRun=true'), await post('/plain')];
    expect(real.status).toBe(500);
    expect(tried.body).toEqual(real.body);
  });

  test.each([
    ['says so', '/never', ({ work }) => hang(work)],
    ['leaves its transaction', '/plain', () => app.database.outsideWork(() => hang(app.database))],
    ['answers with a file', '/plain', () => new FileAnswer('text/plain', () => hang(app.database))],
  ])('refuses a dry run if it %s', async (_, path, handler) => {
    handle = handler;
    const { status, body } = await post(`${path}?dryRun=true`);
    expect([status, body.problems[0].path, await bellCount()]).toEqual([422, 'dryRun', 0]);
    await post(path);
    expect(await bellCount()).toBe(1);
  });

  test('that declares its own dryRun is given it, in its own words too', async () => {
    handle = ({ work, query }) => hang(work).then(() => query);
    expect((await post('/own?dryRun=true')).body).toEqual({ dryRun: 'true' });
    expect(await bellCount()).toBe(0);
    expect((await post('/own?dryRun=brief')).body).toEqual({ dryRun: 'brief' });
  });

  test('takes the query that it declares, and no other', async () => {
    handle = ({ query }) => query;
    expect((await post('/strict?loud=true&dryRun=true')).body).toEqual({ loud: true });
    expect((await post('/loose?any=1')).body).toEqual({ any: '1' });
    expect((await post('/strict?dry_run=true')).body.problems).toEqual([
      {
        path: 'dry_run',
        message: 'There is no such query parameter. This route takes: loud, dryRun.',
      },
    ]);
  });

  test.each(['dryRun', 'dryRun=maybe', 'dryRun=true&dryRun=false'])(
    'refuses ?%s',
    async (query) => {
      handle = ({ work }) => hang(work);
      expect([(await post(`/plain?${query}`)).status, await bellCount()]).toEqual([422, 0]);
    },
  );

  test('is described with dryRun, unless it refuses one', async () => {
    const { paths } = await (await fetch(`${app.url}/api/openapi.json`)).json();
    const count = (path) =>
      paths[path].post.parameters.filter(({ name }) => name === 'dryRun').length;
    expect(['/plain', '/own', '/never'].map(count)).toEqual([1, 1, 0]);
  });

  test('leaves no rulebook in memory, even one written from inside a savepoint', async () => {
    const { content } = app.plugins;
    const live = await content.rulebook();
    // More than are kept, so that the live one would be pushed out if these were.
    for (let round = 0; round < 6; round += 1) {
      handle = ({ actor, work }) =>
        app.database.work(actor, async () => {
          await content.write(work, [put('houses', { key: 'ghost', name: 'Ghost' })]);
          return (await content.rulebook()).houses.get('ghost');
        });
      expect((await post('/plain?dryRun=true')).body.name).toBe('Ghost');
    }
    expect(await content.rulebook()).toBe(live);
  });
});

describe('the metadata of a built-in transition', () => {
  const CAMPAIGN = '/rosters/anvil-chorus/transitions';

  test.each([
    [CAMPAIGN, 'campaign', 'Budget', 'budget'],
    [CAMPAIGN, 'campaign', 'bugdet', 'budget'],
    ['/rosters/anvil-chorus/fighters/tongs/transitions', 'captured', 'captors', 'captor'],
    ['/content/equipment/long-rifle/transitions', 'retired', 'Note', 'note'],
  ])('to %s (%s) may not hold %s', async (path, to, key, meant) => {
    const { status, body } = await post(path, { to, metadata: { [key]: 2000 } });
    expect([status, body.problems]).toEqual([
      422,
      [{ path: `metadata.${key}`, message: `There is no such field. Did you mean "${meant}"?` }],
    ]);
  });

  test('may not misspell the revision that an approval is tied to', async () => {
    const { id } = (await post('/releases', { name: 'Errata' })).body;
    const body = { to: 'publishDirectly', metadata: { Revision: 1 } };
    expect((await post(`/releases/${id}/transitions`, body)).body.detail).toContain('"revision"');
  });

  test('keeps the caller’s own keys', async () => {
    const metadata = { budget: 2000, battle: 7, vote: 'aye' };
    expect((await post(CAMPAIGN, { to: 'campaign', metadata })).body.metadata).toEqual(metadata);
  });
});

test('a route that reads no body refuses dryRun there, instead of writing', async () => {
  handle = ({ work }) => hang(work);
  const { status, body } = await post('/plain', { dryRun: true });
  expect([status, body.detail, await bellCount()]).toEqual([
    422,
    'dryRun: Put this in the query.',
    0,
  ]);
});
