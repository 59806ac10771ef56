import { countSentBack, countToReview } from '../../../plugins/releases/review/turns.js';
import { gameOf, SMALL_RULEBOOK } from '../../support/small-rulebook.js';
import { startStaffedApp } from './staff.js';

const ROUTE = '/release-notifications';

let app, hire, cora, mo, max, bystander, id;
let cost = 100;
beforeAll(async () => {
  ({ app, hire } = await startStaffedApp());
  await gameOf(app).import({ format: 'musterbook/1', content: SMALL_RULEBOOK });
});
beforeEach(async () => {
  [cora, bystander] = [await hire('curator'), await hire('curator')];
  [mo, max] = [await hire('moderator'), await hire('moderator')];
  id = await cora.draft('equipment/rifle', { cost: (cost += 1) });
});
afterAll(() => app.close());

/** Oldest first, with a star for what is unread. */
const newsOf = async (person) =>
  (await person.get(ROUTE)).map(({ kind, unread }) => (unread ? `${kind}*` : kind)).reverse();
const comment = (person, text, query = '') =>
  person.send('POST', `/releases/${id}/comments${query}`, { text });

test('each step of a review is told to those whose turn or concern it is', async () => {
  await cora.move(id, 'submit', { note: 'From page 64.' });
  expect(await mo.get(ROUTE)).toMatchObject([
    { kind: 'submitted', releaseId: id, actorName: cora.name, excerpt: 'From page 64.' },
  ]);
  expect(await newsOf(cora)).toEqual([]);

  await comment(mo, 'Too dear.');
  await mo.move(id, 'requestChanges');
  expect(await newsOf(cora)).toEqual(['commented*', 'changes_requested*']);
  expect(await newsOf(max)).toEqual(['submitted']);

  await comment(cora, 'It is in the book.');
  await cora.move(id, 'submit');
  expect(await newsOf(mo)).toEqual(['submitted', 'commented*', 'submitted*']);

  await max.move(id, 'approve');
  await max.move(id, 'publish');
  expect((await newsOf(cora)).slice(2)).toEqual(['approved*', 'published*']);
  expect((await newsOf(mo)).slice(2)).toEqual(['submitted', 'approved*', 'published*']);
  expect(await newsOf(max)).toEqual(['submitted', 'submitted']);
  expect(await newsOf(bystander)).toEqual([]);
});

test('an author’s comment on a release in review reaches every moderator', async () => {
  await comment(cora, 'A note to myself.');
  await cora.move(id, 'submit');
  const { body } = await comment(cora, '🗡'.repeat(300));
  expect(await max.get(ROUTE)).toMatchObject([
    { kind: 'commented', commentId: body.id, excerpt: `${'🗡'.repeat(200)}…` },
    { kind: 'submitted' },
  ]);
});

test('whoever approved a release is told when an edit voids that', async () => {
  await cora.move(id, 'submit');
  await mo.move(id, 'approve');
  await cora.send('PATCH', `/releases/${id}`, { notes: 'One more thing.' });
  expect(await newsOf(mo)).toEqual(['submitted', 'reopened*']);
  expect(await newsOf(max)).toEqual(['submitted']);
});

test('a schedule that fails is told once, with the reason, to authors and moderators', async () => {
  await cora.move(id, 'submit');
  await mo.move(id, 'approve');
  await mo.move(id, 'schedule', { publishAt: '2999-01-01T00:00:00Z' });
  await gameOf(app).edit('equipment', 'rifle', { cost: 1 });
  await app.database.rows(`UPDATE releases SET publish_at = '2001-01-01' WHERE id = $1`, [id]);
  const job = app.plugins.releases.jobs.find(({ name }) => name === 'publish-scheduled');
  await job.run();
  await job.run();

  expect(await newsOf(cora)).toEqual(['approved*', 'scheduled*', 'failed*']);
  expect(await newsOf(mo)).toEqual(['submitted', 'failed*']);
  expect((await max.get(ROUTE))[0].excerpt).toContain('Rifle changed after this was drafted');
});

test('a dry run and a refused move tell nobody', async () => {
  await cora.send('POST', `/releases/${id}/transitions?dryRun=true`, { to: 'submit' });
  expect((await comment(mo, 'Hm.', '?dryRun=true')).status).toBe(201);
  expect((await mo.move(id, 'approve')).status).toBe(409);
  expect([await newsOf(cora), await newsOf(mo)]).toEqual([[], []]);
});

test('a person marks only their own notifications', async () => {
  await cora.move(id, 'submit');
  const ids = [...(await mo.get(ROUTE)), ...(await max.get(ROUTE))].map((one) => one.id);
  await mo.send('PATCH', ROUTE, { ids, unread: false });
  expect([await newsOf(mo), await newsOf(max)]).toEqual([['submitted'], ['submitted*']]);
  await mo.send('PATCH', ROUTE, { ids, unread: true });
  expect(await newsOf(mo)).toEqual(['submitted*']);
});

test('old notifications go when a new one comes', async () => {
  await cora.move(id, 'submit');
  await app.database.rows(`UPDATE release_notifications SET at = now() - interval '61 days'`);
  await mo.move(id, 'approve');
  expect([await newsOf(max), await newsOf(cora)]).toEqual([[], ['approved*']]);
});

test('a release is counted for whoever has to move it next', async () => {
  const admin = await hire('admin');
  await admin.send('PATCH', `/releases/${id}`, { notes: 'Now I am an author.' });
  const count = async () => [
    await countToReview(app.database, mo.actor),
    await countToReview(app.database, admin.actor),
    await countSentBack(app.database, cora.actor),
  ];
  const before = await count();
  const added = async () => (await count()).map((now, at) => now - before[at]);
  await cora.move(id, 'submit');
  expect(await added()).toEqual([1, 0, 0]);
  await mo.move(id, 'requestChanges');
  expect(await added()).toEqual([0, 0, 1]);
});
