import { PassThrough, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { z } from 'zod';
import { readArchive } from '../../../server/backup/archive.js';
import { backUp } from '../../../server/backup/back-up.js';
import { restore } from '../../../server/backup/restore.js';
import { startApp } from '../../support/app.js';
import { takeSnapshot } from '../../support/snapshots.js';
import { barrier, until } from '../../support/until.js';
import { follow, runJob } from './follower.js';

const rung = {
  type: 'bell.rung',
  description: 'A bell was rung.',
  roles: ['client'],
  data: z.object({ bell: z.string() }),
};

let app, hear;
const bellsPlugin = (_kernel, { events }) => ({
  name: 'bells',
  events: [rung],
  jobs: [events.subscribe({ name: 'ear', types: [rung.type], handle: (batch) => hear(batch) })],
});
const start = () => startApp({ http: true, plugins: [bellsPlugin] });
beforeAll(async () => (app = await start()));
afterAll(() => app.close());

const record = (work, bell, to = app) => to.plugins.events.record(work, rung, { bell });
const ring = (bell, to = app) => to.work((work) => record(work, bell, to));
const bells = async (feed) => (await feed.next()).map(({ bell }) => bell);
const ask = (cursor, of = app) => of.request('GET', `/events?cursor=${cursor}`);

/** Records an event, and commits it only when told to. */
async function ringSlowly(bell) {
  const [written, release] = [barrier(), barrier()];
  const done = app.work(async (work) => {
    await record(work, bell);
    written.open();
    await release.opened;
  });
  await written.opened;
  return () => (release.open(), done);
}

test('an event that commits after a later one holds nothing up, and is not skipped', async () => {
  const [eager, late] = [await follow(app), await follow(app)];
  const commit = await ringSlowly('slow');
  await ring('quick');
  expect(await bells(eager)).toEqual(['quick']);
  await commit();
  expect(await bells(eager)).toEqual(['slow']);
  expect(await bells(late)).toEqual(['quick', 'slow']);
});

test('the order is that of the commits when nobody reads between them', async () => {
  const feed = await follow(app);
  const commit = await ringSlowly('slow');
  await ring('quick');
  await commit();
  expect(await bells(feed)).toEqual(['quick', 'slow']);
});

test('readers beside writers all see each event once, in one order', async () => {
  const feeds = await Promise.all([1, 2, 3].map(() => follow(app, { query: '&limit=7' })));
  const names = Array.from({ length: 60 }, (_, index) => `bell ${index}`);
  async function readAll(feed) {
    const seen = [];
    await until(async () => seen.push(...(await bells(feed))) >= names.length);
    return seen;
  }
  const reading = Promise.all(feeds.map(readAll));
  await Promise.all(names.map((name) => ring(name)));
  const [first, ...others] = await reading;
  expect(first.toSorted()).toEqual(names.toSorted());
  expect(others).toEqual([first, first]);
});

test.each(['7', 'null', '1_x', `${'9'.repeat(30)}_${crypto.randomUUID()}`])(
  'the cursor %s is refused',
  async (cursor) => {
    expect(await ask(cursor)).toMatchObject({
      status: 422,
      body: { problems: [{ path: 'cursor' }] },
    });
  },
);

test('a subscriber is given each event until it has taken it, and then never again', async () => {
  hear = () => {};
  await runJob(app, 'ear');
  await ring('one');
  await ring('two');
  hear = () => Promise.reject(new Error('Deaf'));
  await expect(runJob(app, 'ear')).rejects.toThrow('Deaf');

  const heard = [];
  hear = ({ events }) => void heard.push(...events.map(({ bell }) => bell));
  await Promise.all([runJob(app, 'ear'), runJob(app, 'ear')]);
  await runJob(app, 'ear');
  expect(heard).toEqual(['one', 'two']);
});

test('pruning expires only the cursors that had not read what it removes', async () => {
  const [behind, abreast] = [await follow(app), await follow(app)];
  await ring('old');
  await abreast.next();
  const age = (days) =>
    app.database.rows(`UPDATE musterbook_events SET at = now() - interval '${days} days'`);
  await age(29);
  await runJob(app, 'expiry');
  expect((await ask(behind.cursor)).body.items).toMatchObject([{ bell: 'old' }]);

  await age(31);
  await ring('new');
  await runJob(app, 'expiry');
  expect(await ask(behind.cursor)).toMatchObject({
    status: 410,
    body: { detail: expect.stringContaining('kept for 30 days') },
  });
  expect(await bells(abreast)).toEqual(['new']);
  expect((await ask('')).body.items).toMatchObject([{ bell: 'new' }]);
});

test('a cursor goes on in a restored backup, unless it is from after the backup', async () => {
  const [early, late] = [await follow(app), await follow(app)];
  await ring('saved');
  const file = new PassThrough();
  const [bytes] = await Promise.all([buffer(file), backUp(app.database, file)]);
  await ring('lost');
  await late.next();

  const other = await start();
  try {
    const archive = await readArchive(Readable.from([bytes]));
    await restore(other.database, other.assembled.migrations, archive, { force: true });
    await ring('since', other);
    const read = (feed) => other.request('GET', `/events?cursor=${feed.cursor}`, { headers });
    const headers = { Authorization: `Bearer ${app.tokens.client}` };
    expect((await read(early)).body.items).toMatchObject([{ bell: 'saved' }, { bell: 'since' }]);
    expect((await read(late)).status).toBe(410);
  } finally {
    await other.close();
  }
});

test('a cursor from a future that was undone is refused, though its position is used again', async () => {
  const [early, late] = [await follow(app), await follow(app)];
  const snapshot = await takeSnapshot(app.databaseUrl);
  await until(() =>
    ring('lost').then(
      () => true,
      () => false,
    ),
  );
  await late.next();
  await snapshot.restore();
  await until(() =>
    ring('first').then(
      () => true,
      () => false,
    ),
  );
  await ring('second');
  expect(await bells(early)).toEqual(['first', 'second']);
  await expect(late.next()).rejects.toThrow('restored to an earlier state');
});

test.each([
  [{ events: [rung, rung] }, 'Two types of event are named "bell.rung"'],
  [{ events: [{ ...rung, roles: ['player'] }] }, 'a fault in events[0].roles[0]'],
  [{ events: [{ ...rung, data: z.object({ id: z.int() }) }] }, 'choose other names'],
  [{ events: [{ ...rung, data: {} }] }, 'give a z.object()'],
  [{ events: [] }, 'The subscriber "ear" asks for "bell.rung"'],
])('a faulty plugin stops the start: %#', async (fault, message) => {
  const plugins = [(...given) => ({ ...bellsPlugin(...given), ...fault })];
  const env = { DATABASE_URL: app.databaseUrl };
  await expect(startApp({ plugins, env })).rejects.toThrow(message);
});
