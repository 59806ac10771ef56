import { Conflict } from '../../../server/index.js';
import { startApp } from '../../support/app.js';
import { fighter, gameOf, roster, SMALL_RULEBOOK } from '../../support/small-rulebook.js';
import { until } from '../../support/until.js';
import { officeOf } from './office.js';

let app, game, office, curator, moderator, afterChange, id;

const saboteur = (_kernel, { content }) => ({
  name: 'saboteur',
  hooks: [content.afterChange.on(() => afterChange?.())],
});

beforeAll(async () => {
  app = await startApp({ http: true, plugins: [saboteur] });
  [game, office] = [gameOf(app), officeOf(app)];
  const rosters = [roster('owls', [fighter('ann', 'scout', ['rifle'])])];
  await game.import({ format: 'musterbook/1', content: SMALL_RULEBOOK, rosters });
  moderator = await office.hire('moderator');
});
beforeEach(async () => {
  afterChange = undefined;
  await game.reset();
  curator = await office.hire('curator');
  id = await curator.draft('equipment/rifle', { cost: 35 });
});
afterAll(() => app.close());

const statusOf = async () => (await office.release(id)).status;
const rifleCost = async () => (await office.live('equipment', 'rifle')).cost;

describe('review', () => {
  test('takes a draft live, and leaves its trace on the roster and on the row', async () => {
    await curator.send('PATCH', `/releases/${id}`, { name: 'Errata' });
    await curator.move(id, 'submit');
    await moderator.move(id, 'approve');
    expect(await rifleCost()).toBe(30);
    await moderator.move(id, 'publish');
    expect(await office.release(id)).toMatchObject({
      publishedBy: moderator.name,
      repricing: { total: 1, waiting: 1 },
    });

    await game.recalculate();
    expect((await office.release(id)).repricing).toEqual({ total: 1, waiting: 0 });
    const [{ description, causes }] = await game.ledger('owls');
    expect(description).toBe(`Rating +5¢: Rifle went from 30¢ to 35¢, changed by ${curator.name}`);
    expect(causes).toMatchObject([{ title: 'Errata', link: expect.stringContaining(`/${id}/`) }]);
    expect((await office.get('/content/equipment/rifle/revisions')).items[0]).toMatchObject({
      author: curator.name,
      release: { id, name: 'Errata' },
      fields: [{ before: '30¢', after: '35¢' }],
    });
    expect((await curator.send('PATCH', `/releases/${id}`, { name: 'Late' })).status).toBe(409);
  });

  test('cannot be skipped, except by an admin', async () => {
    const statuses = async (who, ...transitions) =>
      Promise.all(transitions.map(async (to) => (await who.move(id, to)).status));
    expect(await statuses(curator, 'published', 'publish', 'approve')).toEqual([403, 409, 409]);
    await curator.move(id, 'submit');
    expect(await statuses(curator, 'approve', 'published')).toEqual([403, 403]);
    expect(await statuses(moderator, 'publish', 'published')).toEqual([409, 403]);
    expect(await rifleCost()).toBe(30);
  });

  test('is not open to the author of any of its changes, even an admin', async () => {
    const admin = await office.hire('admin');
    const changes = [{ section: 'houses', row: { key: 'east', name: 'East' } }];
    await admin.send('POST', `/releases/${id}/changes`, { changes });
    await curator.move(id, 'submit');
    expect((await admin.move(id, 'approve')).body.detail).toContain('a change of your own');

    // Having edited it at all makes one its author.
    await admin.send('DELETE', `/releases/${id}/changes/houses/east`);
    await curator.move(id, 'submit');
    expect((await admin.move(id, 'approve')).status).toBe(422);
    expect((await moderator.move(id, 'approve')).status).toBe(201);
  });

  test('is left alone by the curator’s next save', async () => {
    await curator.move(id, 'submit');
    expect(await curator.draft('equipment/knife', { cost: 20 })).not.toBe(id);
    expect(await statusOf()).toBe('in_review');
  });

  test('is voided by an edit, with any schedule', async () => {
    await office.approve(id);
    await moderator.move(id, 'schedule', { publishAt: '2999-01-01T00:00:00+02:00' });
    expect((await office.release(id)).publishAt).toBe('2998-12-31T22:00:00.000Z');
    await curator.send('PUT', '/draft', { release: id });
    await curator.edit('equipment/rifle', { cost: 350 });
    expect(await office.release(id)).toMatchObject({ status: 'draft', publishAt: null });

    await office.approve(id);
    await curator.send('PATCH', `/releases/${id}`, { notes: 'Reworded.' });
    expect(await statusOf()).toBe('draft');
  });

  test('approves only the revision that the moderator has read', async () => {
    const { revision } = await office.release(id);
    await curator.edit('equipment/rifle', { cost: 350 });
    await curator.move(id, 'submit');
    const { body } = await moderator.move(id, 'approve', { revision });
    expect(body.detail).toContain('edited after you opened it');
  });

  test('can send a release back, and a discarded one can be restored', async () => {
    await curator.move(id, 'submit');
    await moderator.move(id, 'requestChanges', { note: 'Too dear.' });
    expect((await curator.get('/draft')).release).toMatchObject({
      id,
      status: 'changes_requested',
    });
    await curator.move(id, 'discard');
    expect((await curator.send('PUT', '/draft', { release: id })).status).toBe(409);
    await curator.move(id, 'restore');
    expect(await office.release(id)).toMatchObject({ status: 'draft', changeCount: 1 });
  });

  test('refuses a release with no changes', async () => {
    const { body } = await curator.send('POST', '/releases', { name: 'Nothing yet' });
    expect((await curator.move(body.id, 'submit')).body.detail).toBe('It holds no changes yet.');
  });

  test.each(['approve', 'publish'])('lets one of several moderators %s', async (transition) => {
    await (transition === 'publish' ? office.approve(id) : curator.move(id, 'submit'));
    const answers = await Promise.all([1, 2, 3, 4].map(() => moderator.move(id, transition)));
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409, 409, 409]);
    const { items } = await office.get(`/releases/${id}/transitions`);
    expect(items.filter((entry) => entry.transition === transition)).toHaveLength(1);
  });

  test('shows a client only what is published', async () => {
    const client = await office.hire('client');
    const listed = async () => (await client.get('/releases?limit=1')).items[0].id;
    expect(await listed()).not.toBe(id);
    expect((await client.send('GET', `/releases/${id}/notes`)).status).toBe(403);
    await office.publish(id);
    expect(await listed()).toBe(id);
    const { bytes } = await client.send('GET', `/releases/${id}/notes`);
    expect(String(bytes)).toContain('- Rifle 30¢ → 35¢');
  });

  test('comes to the top of the list when it is published, however early it was opened', async () => {
    const admin = await office.hire('admin');
    await admin.send('PATCH', '/content/equipment/knife', { notes: 'Saved meanwhile' });
    const client = await office.hire('client');
    const [meanwhile] = (await client.get('/releases?limit=1')).items;
    await office.publish(id);
    const top = await client.get('/releases?limit=1');
    const below = await client.get(`/releases?limit=1&cursor=${top.next}`);
    expect([top.items[0].id, below.items[0].id]).toEqual([id, meanwhile.id]);
  });
});

test('a failure halfway through publishing leaves nothing', async () => {
  await curator.send('POST', '/content/houses', { name: 'West' });
  await curator.edit('equipment/knife', { status: 'retired' });
  await office.approve(id);
  const tables = `equipment houses equipment_state_transitions content_versions content_revisions
    releases release_changes releases_state_transitions rosters fighters assignments`.split(/\s+/);
  const everything = () =>
    Promise.all(
      tables.map((table) => app.database.rows(`SELECT t::text FROM ${table} t ORDER BY 1`)),
    );
  const before = await everything();

  afterChange = () => Promise.reject(new Error('The rows are written and the rosters marked.'));
  expect((await moderator.move(id, 'publish')).status).toBe(500);
  expect(await everything()).toEqual(before);
  expect(await rifleCost()).toBe(30);

  afterChange = undefined;
  expect((await moderator.move(id, 'publish')).status).toBe(201);
  expect(await rifleCost()).toBe(35);
});

describe('a schedule', () => {
  const runJob = () =>
    app.plugins.releases.jobs.find(({ name }) => name === 'publish-scheduled').run();
  const letTimePass = () =>
    app.database.rows(
      `UPDATE releases SET publish_at = now() - interval '1 second' WHERE id = $1`,
      [id],
    );

  beforeEach(async () => {
    await office.approve(id);
    await moderator.move(id, 'schedule', { publishAt: '2999-01-01T00:00:00Z' });
  });

  test('cannot lie in the past', async () => {
    await moderator.move(id, 'unschedule');
    const { body } = await moderator.move(id, 'schedule', { publishAt: '2001-01-01T00:00:00Z' });
    expect(body.problems).toEqual([
      { path: 'metadata.publishAt', message: 'Choose a time in the future.' },
    ]);
  });

  test('publishes once at its time, however often its job runs', async () => {
    await runJob();
    expect(await statusOf()).toBe('scheduled');
    await letTimePass();
    await Promise.all([runJob(), runJob()]);
    expect(await office.release(id)).toMatchObject({ status: 'published', failure: null });
  });

  test('counts as stalled once it is a minute overdue', async () => {
    const stalled = async () => (await app.kernel.queue.health()).stalledJobs;
    expect(await stalled()).not.toContain('publish-scheduled');
    await app.database.rows(
      `UPDATE releases SET publish_at = now() - interval '2 minutes' WHERE id = $1`,
      [id],
    );
    expect(await stalled()).toContain('publish-scheduled');
    await runJob();
    expect(await stalled()).not.toContain('publish-scheduled');
  });

  test('that is refused says why, and waits for a person', async () => {
    await letTimePass();
    afterChange = () => Promise.reject(new Conflict('Prices are frozen.'));
    await runJob();
    expect(await office.release(id)).toMatchObject({
      status: 'approved',
      failure: 'Prices are frozen.',
    });
    expect(await rifleCost()).toBe(30);
  });

  test('that meets an error says so, and is tried again', async () => {
    await letTimePass();
    afterChange = () => Promise.reject(new Error('A passing fault.'));
    await expect(runJob()).rejects.toThrow('A scheduled release failed.');
    expect((await office.release(id)).failure).toContain('keeps trying');
    afterChange = undefined;
    await runJob();
    expect(await office.release(id)).toMatchObject({ status: 'published', failure: null });
  });

  test('that fell due while nothing ran is met by the next worker to start', async () => {
    await letTimePass();
    const restarted = await startApp({ worker: true, env: { DATABASE_URL: app.databaseUrl } });
    await until(async () => (await statusOf()) === 'published').finally(restarted.close);
    expect(await rifleCost()).toBe(35);
  });
});
