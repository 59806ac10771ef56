import { startApp } from '../../support/app.js';
import { officeOf } from './office.js';

let app, office, curator, moderator;
beforeAll(async () => {
  app = await startApp({ http: true });
  await app.work((work) => app.plugins.exchange.loadSample(work));
  office = officeOf(app);
});
afterAll(() => app.close());
beforeEach(async () => {
  [curator, moderator] = [await office.hire('curator'), await office.hire('moderator')];
});

const RIFLE = { section: 'equipment', key: 'long-rifle' };
const draft = () => curator.draft('equipment/long-rifle', { cost: 31 });
const say = (who, id, body) => who.send('POST', `/releases/${id}/comments`, body);
const comments = async (id) => (await office.get(`/releases/${id}/comments`)).items;

describe('a comment', () => {
  test('is no edit: whoever wrote it can approve, and an approval stands', async () => {
    const id = await draft();
    await curator.move(id, 'submit');
    const submitted = await office.release(id);
    const { status, body } = await say(moderator, id, { text: 'Which page?' });
    expect([status, body.author, body.change]).toEqual([201, moderator.name, null]);
    expect(await office.release(id)).toEqual(submitted);

    await moderator.move(id, 'approve', { revision: submitted.revision });
    await say(curator, id, { text: 'Page 64.' });
    await curator.send('PATCH', `/releases/${id}/comments/${body.id}`, { resolved: true });
    expect(await office.release(id)).toEqual({ ...submitted, status: 'approved' });
    expect((await comments(id)).map(({ text }) => text)).toEqual(['Which page?', 'Page 64.']);
  });

  test('on a change names it, even after that is taken out', async () => {
    const id = await draft();
    await say(moderator, id, { text: 'Too dear.', change: RIFLE });
    await curator.send('DELETE', `/releases/${id}/changes/equipment/long-rifle`);
    expect(await comments(id)).toMatchObject([{ change: { ...RIFLE, title: 'Long rifle' } }]);
    const { status, body } = await say(moderator, id, { text: 'Again.', change: RIFLE });
    expect([status, body.problems[0].path]).toEqual([422, 'change']);
  });

  test('is resolved and opened again, only through its own release', async () => {
    const id = await draft();
    const comment = (await say(moderator, id, { text: 'Why?' })).body;
    const set = (who, resolved, release = id) =>
      who.send('PATCH', `/releases/${release}/comments/${comment.id}`, { resolved });
    await set(curator, true);
    expect((await set(moderator, true)).body).toMatchObject({
      resolved: true,
      resolvedBy: curator.name,
    });
    expect((await set(moderator, false)).body).toEqual(comment);
    expect((await set(moderator, true, 1)).status).toBe(404);
  });

  test('needs some text, and a curator or moderator', async () => {
    const id = await draft();
    expect((await say(moderator, id, { text: '  ' })).status).toBe(422);
    expect((await say(moderator, 99999, { text: 'Hello' })).status).toBe(404);
    const [support, client] = [await office.hire('support'), await office.hire('client')];
    expect((await say(support, id, { text: 'Hello' })).status).toBe(403);
    expect((await client.send('GET', `/releases/${id}/comments`)).status).toBe(403);
    expect(await support.get(`/releases/${id}/comments`)).toEqual({ items: [] });
  });
});

test('no two unpublished releases share an automatic name, even if opened at once', async () => {
  const open = async () => (await curator.send('POST', '/releases', {})).body;
  const first = await open();
  await curator.move(first.id, 'discard');
  const names = (await Promise.all([open(), open(), open()])).map(({ name }) => name);
  expect(names.sort()).toEqual([2, 3, 4].map((number) => `${first.name} (${number})`));
});
