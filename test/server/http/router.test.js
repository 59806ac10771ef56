import { once } from 'node:events';
import http from 'node:http';
import { gzipSync } from 'node:zlib';
import { NotFound, readRoute, routeRouter } from '../../../server/index.js';
import { startApp } from '../../support/app.js';
import { barrier, until } from '../../support/until.js';
import { notesPlugin } from './notes-plugin.js';

const script = {};
let app;
beforeAll(async () => (app = await startApp({ http: true, plugins: [notesPlugin(script)] })));
afterAll(() => app.close());

const json = { 'Content-Type': 'application/json' };
const post = (body, options) => app.request('POST', '/notes', { body, ...options });
const postText = (text, headers = json) => post(Buffer.from(text), { headers });

/** Sends the headers and no more, and waits for the answer to begin. */
async function open(method, path, role, headers) {
  const request = http.request(`${app.url}/api/v1${path}`, {
    method,
    headers: { Authorization: `Bearer ${app.tokens[role]}`, ...headers },
  });
  request.on('error', () => {}).flushHeaders();
  const [response] = await once(request, 'response');
  return { status: response.statusCode, leave: () => request.destroy() };
}

describe('a route', () => {
  test('answers with its status, and with 204 when it has nothing to say', async () => {
    expect(await post({ title: 'a/b ü' })).toMatchObject({ status: 201, body: { title: 'a/b ü' } });
    const path = `/notes/${encodeURIComponent('a/b ü')}`;
    expect((await app.request('GET', path, { role: 'support' })).status).toBe(200);
    expect(await app.request('DELETE', path)).toMatchObject({ status: 204, body: '' });
  });

  test('with a literal path wins over one with a parameter, and reads in no transaction', async () => {
    script.read = ({ query, actor }) => ({ query, actor, inWork: !!app.database.currentWork });
    expect((await app.request('GET', '/notes/scripted?limit=5')).body).toEqual({
      query: { limit: 5 },
      actor: { id: expect.stringMatching(/^token:\d+$/), name: 'admin', role: 'admin' },
      inWork: false,
    });
  });

  test('that refuses leaves nothing written', async () => {
    const { body } = await post({ title: 'refused' });
    expect(body).toEqual({ title: 'Conflict', status: 409, detail: 'Not that one.', users: 3 });
    expect((await app.request('GET', '/notes/refused')).status).toBe(404);
  });

  test('that previews cannot write', async () => {
    const { body } = await app.request('POST', '/notes?dryRun=true', { body: { title: 'x' } });
    expect(body).toEqual({ transaction_read_only: 'on' });
  });

  test('that uploads gets the bytes, whatever their type', async () => {
    for (const headers of [json, { 'Content-Type': 'text/csv; charset=latin1' }]) {
      const body = Buffer.from([0xff, 0]);
      expect((await app.request('POST', '/note-file', { body, headers })).body.hex).toBe('ff00');
    }
  });

  test('that fails keeps the cause to itself', async () => {
    script.read = () => app.database.rows('SELECT private_column');
    const { status, body } = await app.request('GET', '/notes/scripted');
    expect(status).toBe(500);
    expect(JSON.stringify(body)).not.toContain('private_column');
  });

  test('cannot be declared twice', () => {
    const routes = ['/a/:one', '/a/:other'].map((path) => readRoute({ path }));
    expect(() => routeRouter(app.kernel, routes)).toThrow('Two routes serve GET /a/:other');
  });
});

describe('a bad request gets a problem document that names the cause', () => {
  const get = (path, options) => () => app.request('GET', path, options);
  const withExtra = (extra) => () => postText(`{"title": "x", "extra": ${extra}}`);
  const gzip = { ...json, 'Content-Encoding': 'gzip' };

  test.each([
    ['no token', get('/status', { role: null }), 401, 'Bearer TOKEN'],
    ['a wrong token', get('/status', { headers: { Authorization: 'Bearer x' } }), 401, 'unknown'],
    ['the wrong role', get('/notes/x', { role: 'client' }), 403, 'open to: support, admin'],
    ['an unknown route', get('/nothing'), 404, 'GET /api/v1/nothing'],
    ['an internal route', get('/screen'), 404, 'no route'],
    ['a bad escape', get('/notes/%E0%A4%A'), 422, '% escape'],
    ['NUL in the path', get('/notes/a%00'), 422, 'title: This holds'],
    ['NUL in the query', get('/notes/x?q=a&q=%00'), 422, 'q: This holds'],
    ['a bad query', get('/notes/scripted?limit=501'), 422, 'limit'],
    ['no body', () => post(), 422, 'title: This is required'],
    ['malformed JSON', () => postText('{"title":'), 422, 'not valid JSON'],
    ['JSON that is not UTF-8', () => postText([34, 0xe9, 34]), 422, 'UTF-8'],
    ['another content type', () => postText('title=x', {}), 415, 'Content-Type'],
    ['broken compression', () => postText('{}', gzip), 422, 'could not be read'],
    ['NUL in free-form JSON', withExtra('"\\u0000"'), 422, 'cannot be stored'],
    ['half a character in free-form JSON', withExtra('"\\ud800"'), 422, 'cannot be stored'],
    ['deep nesting', withExtra('['.repeat(100_000)), 413, '32 levels'],
    ['a body that unpacks too far', () => postText(gzipSync(' '.repeat(5e6)), gzip), 413, '4 MB'],
    ['a large body', () => post({ title: 'x'.repeat(5e6) }), 413, '4 MB'],
  ])('%s', async (_, send, status, cause) => {
    const answer = await send();
    expect(answer.body).toMatchObject({ status, detail: expect.stringContaining(cause) });
    expect(answer.status).toBe(status);
    expect(answer.headers.get('Content-Type')).toMatch(/^application\/problem\+json/);
  });

  test('with every fault at its path', async () => {
    expect((await post({ title: 5, colour: 'red' })).body.problems).toEqual([
      { path: 'title', message: 'This must be text.' },
      { path: 'colour', message: 'There is no such field.' },
    ]);
  });

  test.each([
    ['support', 100, 403],
    ['curator', 1e9, 413],
  ])('before any of the body is sent (%s, %d bytes)', async (role, length, expected) => {
    const { status, leave } = await open('POST', '/notes', role, { 'Content-Length': length });
    leave();
    expect(status).toBe(expected);
  });
});

test('brackets inside text are not nesting, and a byte order mark is no fault', async () => {
  const body = JSON.stringify({ title: `\\"${'['.repeat(100)}` });
  expect((await postText(`\uFEFF${body}`)).status).toBe(201);
});

describe('a file', () => {
  test('is offered under a name that cannot break out of its header or its folder', async () => {
    script.filename = '../a"\r\nSet-Cookie: 名.csv';
    script.send = (write) => write('a,').then(() => write(Buffer.from('b')));
    const { body, headers } = await app.request('GET', '/note-file');
    expect(body).toBe('a,b');
    expect(headers.get('Content-Type')).toMatch(/^text\/csv/);
    expect(decodeURIComponent(headers.get('Content-Disposition'))).toContain(
      "''.._a___Set-Cookie_ 名.csv",
    );
  });

  test('that is refused before its first piece is an ordinary problem', async () => {
    script.send = () => Promise.reject(new NotFound('Gone.'));
    const { status, headers } = await app.request('GET', '/note-file');
    expect([status, headers.get('Content-Disposition')]).toEqual([404, null]);
  });

  test('that fails halfway does not look complete', async () => {
    script.send = (write) => write('a,').then(() => Promise.reject(new Error('Lost.')));
    await expect(app.request('GET', '/note-file')).rejects.toThrow();
  });

  test('is made no faster than it is read, and no longer once the reader leaves', async () => {
    const stopped = barrier();
    let megabytes = 0;
    script.send = async (write) => {
      try {
        for (; megabytes < 200; megabytes += 1) await write(Buffer.alloc(2 ** 20));
      } finally {
        stopped.open();
      }
    };
    const { leave } = await open('GET', '/note-file', 'admin');
    leave();
    await stopped.opened;
    expect(megabytes).toBeLessThan(50);
  });
});

describe('an Idempotency-Key', () => {
  const keyed = (key, title, role) =>
    post({ title }, { role, headers: { 'Idempotency-Key': key } });
  const countOf = async (title) =>
    (await app.database.rows('SELECT FROM notes WHERE title = $1', [title])).length;
  afterEach(() => delete script.afterInsert);

  test('gives a repeat the first answer, without acting again', async () => {
    const [first, second] = [await keyed('k1', 'once'), await keyed('k1', 'once')];
    expect(second).toMatchObject({ status: 201, body: first.body });
    const replayed = [first, second].map(({ headers }) => headers.get('Idempotent-Replayed'));
    expect(replayed).toEqual([null, 'true']);
    expect(await countOf('once')).toBe(1);
  });

  test('repeats an answer that has no body', async () => {
    const remove = () =>
      app.request('DELETE', '/notes/back', { headers: { 'Idempotency-Key': 'k2' } });
    await remove();
    await post({ title: 'back' });
    expect((await remove()).status).toBe(204);
    expect(await countOf('back')).toBe(1);
  });

  test('belongs to one caller and one request', async () => {
    await keyed('k3', 'mine');
    expect((await keyed('k3', 'other')).body.detail).toMatch('used for another request');
    await keyed('k3', 'mine', 'curator');
    expect([await countOf('mine'), await countOf('other')]).toEqual([2, 0]);
  });

  test('is not used up by a refusal, and must be short', async () => {
    expect((await keyed('k4', 'refused')).status).toBe(409);
    expect((await keyed('k4', 'accepted')).status).toBe(201);
    expect((await keyed('k'.repeat(256), 'long')).status).toBe(422);
  });

  test('makes simultaneous twins act once, and answers them all', async () => {
    const { opened, open: proceed } = barrier();
    script.afterInsert = () => opened;
    const twins = Promise.all([1, 2, 3].map(() => keyed('k5', 'twin')));
    const waiting = `SELECT FROM pg_stat_activity
      WHERE datname = current_database() AND wait_event_type = 'Lock'`;
    await until(async () => (await app.database.rows(waiting)).length === 2);
    proceed();
    const answers = await twins;
    expect(answers.map(({ status }) => status)).toEqual([201, 201, 201]);
    expect(new Set(answers.map(({ body }) => body.receipt)).size).toBe(1);
    expect(await countOf('twin')).toBe(1);
  });

  test('is forgotten after a day', async () => {
    await keyed('old', 'old');
    await keyed('young', 'young');
    await app.database.rows(
      `UPDATE idempotency_keys SET created_at = now() - interval '25 hours' WHERE key = 'old'`,
    );
    await app.plugins.accounts.jobs[0].run();
    await keyed('old', 'old');
    await keyed('young', 'young');
    expect([await countOf('old'), await countOf('young')]).toEqual([2, 1]);
  });

  test('costs two statements, and the token one', async () => {
    const before = app.database.queryCount;
    await keyed('k6', 'counted');
    const ownStatements = ['BEGIN', 'INSERT', 'COMMIT'];
    expect(app.database.queryCount - before).toBe(ownStatements.length + 3);
  });
});
