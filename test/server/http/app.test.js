import net from 'node:net';
import { createLog, listen } from '../../../server/index.js';
import { startApp } from '../../support/app.js';
import { execute } from '../../support/databases.js';
import { PATIENCE_MS } from '../../support/patience.js';
import { barrier, until } from '../../support/until.js';
import { notesPlugin } from './notes-plugin.js';

const script = {};
const lines = [];
let app;
let proxied;
beforeAll(async () => {
  const destination = { write: (line) => lines.push(JSON.parse(line)) };
  const log = createLog({ pretty: false, destination });
  app = await startApp({ http: true, plugins: [notesPlugin(script)], log });
  proxied = await startApp({
    http: { trustProxy: 1, requestsPerMinute: 3 },
    env: { DATABASE_URL: app.databaseUrl },
  });
});
afterAll(async () => {
  await proxied.close();
  await app.close();
});

test('the status merges what the plugins say, for any role', async () => {
  expect((await app.request('GET', '/status', { role: 'client' })).body).toMatchObject({
    notes: 0,
  });
});

test('metrics are for admins, grouped by name, with their labels escaped', async () => {
  expect((await app.request('GET', '/metrics', { role: 'moderator' })).status).toBe(403);
  const { body, headers } = await app.request('GET', '/metrics');
  expect(headers.get('Content-Type')).toContain('version=0.0.4');
  expect(body).toContain(
    [
      '# HELP notes Notes.',
      '# TYPE notes gauge',
      String.raw`notes{kind="a \"b\"\n"} 1`,
      'notes{kind="c"} 2',
      '# HELP edits_total Edits.',
      '# TYPE edits_total counter',
      'edits_total 7\n',
    ].join('\n'),
  );
});

test('only a trusted proxy can say that the connection is secure', async () => {
  const headersOf = async ({ url }) =>
    (await fetch(`${url}/healthz`, { headers: { 'X-Forwarded-Proto': 'https' } })).headers;
  const plain = await headersOf(app);
  expect(plain.get('Strict-Transport-Security')).toBeNull();
  expect(plain.get('Content-Security-Policy')).toContain("default-src 'self'");
  expect(plain.get('Content-Security-Policy')).not.toMatch(/https:|upgrade/);
  expect((await headersOf(proxied)).get('Strict-Transport-Security')).toMatch('max-age');
});

test('bad tokens are throttled by address, across processes, while a valid one works', async () => {
  const guess = (server, headers) =>
    server.request('GET', '/status', { headers: { Authorization: 'Bearer no', ...headers } });
  for (let count = 0; count < 100; count += 1) expect((await guess(app)).status).toBe(401);

  const throttled = await guess(proxied);
  expect(throttled.status).toBe(429);
  expect(Number(throttled.headers.get('Retry-After'))).toBeGreaterThan(0);
  const forwarded = { 'X-Forwarded-For': '192.0.2.1' };
  expect((await guess(app, forwarded)).status).toBe(429);
  expect((await guess(proxied, forwarded)).status).toBe(401);
  expect((await app.request('GET', '/status')).status).toBe(200);
});

test('a token past its rate limit holds up no other', async () => {
  const statuses = [];
  for (const role of ['client', 'client', 'client', 'client', 'support']) {
    statuses.push((await proxied.request('GET', '/status', { role })).status);
  }
  expect(statuses).toEqual([200, 200, 200, 429, 200]);
});

test('the log has a line for each request but health polls, and no secret', async () => {
  await fetch(`${app.url}/healthz`);
  script.read = () => app.database.sequelize.query('SELECT nothing, $1', { bind: ['hunter2'] });
  const { headers } = await app.request('GET', '/notes/scripted?cursor=hunter2');
  const requestId = headers.get('X-Request-Id');
  await until(() => lines.some((line) => line.requestId === requestId && line.status));

  expect(lines.filter((line) => line.requestId === requestId)).toMatchObject([
    { level: 'error', err: { message: 'column "nothing" does not exist' } },
    { msg: 'GET /api/v1/notes/scripted', status: 500, actor: expect.stringMatching(/^token:/) },
  ]);
  expect(JSON.stringify(lines)).not.toMatch(new RegExp(`hunter2|healthz|${app.tokens.admin}`));
});

describe('the OpenAPI document', () => {
  let document;
  beforeAll(async () => (document = await (await fetch(`${app.url}/api/openapi.json`)).json()));

  test('describes public routes by their schemas, and leaves out internal ones', () => {
    expect(document.paths['/notes'].post).toMatchObject({
      'x-roles': ['curator', 'admin'],
      parameters: [
        { name: 'dryRun', in: 'query', required: false, schema: { type: 'boolean' } },
        { name: 'Idempotency-Key', in: 'header' },
      ],
      requestBody: { content: { 'application/json': { schema: { required: ['title'] } } } },
      responses: { 201: {} },
    });
    expect(document.paths['/notes/{title}'].delete.responses).toHaveProperty('204');
    expect(Object.keys(document.paths)).not.toContain('/screen');
  });

  test('gives a type to every part of every built-in answer', () => {
    const untyped = (schema = {}, place) => {
      const { properties = {}, items, anyOf = schema.oneOf ?? [] } = schema;
      if (!schema.type && !schema.$ref && anyOf.length === 0) return [place];
      return [
        ...Object.entries(properties).flatMap(([name, part]) => untyped(part, `${place}.${name}`)),
        ...[...anyOf, ...(items ? [items] : [])].flatMap((part) => untyped(part, place)),
      ];
    };
    const answers = Object.entries(document.paths)
      .filter(([path]) => !path.startsWith('/note'))
      .flatMap(([, operations]) => Object.values(operations))
      .flatMap(({ operationId, responses }) =>
        Object.values(responses)
          .flatMap(({ content }) => content?.['application/json'] ?? [])
          .map(({ schema }) => [operationId, schema]),
      );
    const all = [...answers, ...Object.entries(document.components.schemas)];
    expect(all.flatMap(([name, schema]) => untyped(schema, name))).toEqual([]);
  });

  test('refers only to schemas that it holds, recursive ones included', () => {
    const references = JSON.stringify(document).match(/(?<="\$ref":")[^"]+/g);
    const held = Object.keys(document.components.schemas).map((id) => `#/components/schemas/${id}`);
    expect(references).toContain('#/components/schemas/getNotesByTitleAnswer');
    expect(held).toEqual(expect.arrayContaining(references));
  });
});

test('a database outage is a 503, in mid-request too, and passes by itself', async () => {
  const name = new URL(app.databaseUrl).pathname.slice(1);
  script.afterInsert = async (work) => {
    await execute(`ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
    await execute(
      `SELECT pg_terminate_backend(pid, ${PATIENCE_MS}) FROM pg_stat_activity WHERE datname = '${name}'`,
    );
    await work.rows('SELECT 1');
  };
  expect((await app.request('POST', '/notes', { body: { title: 'lost' } })).status).toBe(503);
  expect((await app.request('GET', '/status')).status).toBe(503);
  expect((await fetch(`${app.url}/healthz`)).status).toBe(503);

  await execute(`ALTER DATABASE ${name} ALLOW_CONNECTIONS true`);
  expect((await fetch(`${app.url}/healthz`)).status).toBe(200);
  expect((await app.request('GET', '/notes/lost')).status).toBe(404);
});

describe('the listener', () => {
  const host = '127.0.0.1';

  test('finishes requests under way when it closes, and waits for no idle connection', async () => {
    const [arrived, finish] = [barrier(), barrier()];
    const slow = (_, response) => {
      arrived.open();
      void finish.opened.then(() => response.end('done'));
    };
    const server = await listen(slow, { host, port: 0 });
    const idle = net.connect(new URL(server.url).port, host).resume();
    const answer = fetch(server.url);
    await arrived.opened;

    // The deadline would hang up on everything in the end, and so hide a wait.
    const deadline = jest.spyOn(globalThis, 'setTimeout').mockImplementation(() => {});
    const closing = server.close();
    deadline.mockRestore();
    await expect(fetch(server.url)).rejects.toThrow();
    finish.open();
    expect(await (await answer).text()).toBe('done');
    await until(() => idle.closed);
    await closing;
  });

  test('says what to do about a port that is taken', async () => {
    const port = Number(new URL(app.url).port);
    await expect(listen(() => {}, { host, port })).rejects.toThrow(/is in use: .* set PORT/);
  });
});
