import { openApiDocument } from '../../server/http/openapi/document.js';
import { routeRouter, routesOf } from '../../server/index.js';
import { startApp } from '../support/app.js';
import { answerChecker } from '../support/promised-answers.js';
import { CASES, REFUSED } from './cases.js';

let app, routes, internalRouter, queueOf, document, breachOf;
const reached = new Set();

beforeAll(async () => {
  const env = { MUSTERBOOK_WEBHOOKS_ALLOW_PRIVATE: 'true' };
  app = await startApp({ env, http: { backOffice: (...given) => internalRouter(...given) } });
  await app.work((work) => app.plugins.exchange.loadSample(work));
  // Only users are notified, and these requests come from none.
  await app.database.rows(
    `INSERT INTO release_notifications (id, recipient_id, release_id, kind, actor_name)
     SELECT 0, $1, min(id), 'published', 'ada' FROM releases`,
    [app.actor().id],
  );
  await app.plugins.accounts.createUser(app.actor(), { username: 'enrolled', role: 'curator' });
  await app.database.rows(`INSERT INTO second_factors SELECT id, 'secret', 0 FROM users`);
  routes = routesOf(app.assembled.plugins);
  document = openApiDocument(routes);
  breachOf = answerChecker(document);
  const actorOf = (request, response) => {
    response.once('finish', () => reached.add(`${request.method} ${request.route?.path}`));
    return app.actor(request.get('X-Role'));
  };
  internalRouter = routeRouter(app.kernel, routes, actorOf, { internal: true });
  // With no worker, a second request for a job would merge with the first and leave no new row.
  queueOf = jest.spyOn(app.assembled.queue, 'queueOf');
});
afterAll(() => app.close());

/** A digest of every table, and the count of jobs asked for. */
async function everything() {
  await app.assembled.queue.flush();
  const tables = await app.database.rows(
    `SELECT tablename AS name FROM pg_tables WHERE schemaname = current_schema()`,
  );
  const digests = await app.database.rows(
    tables
      .map(
        ({ name }) =>
          `SELECT '${name}' AS name, md5(string_agg(t::text, '' ORDER BY t::text)) FROM "${name}" t`,
      )
      .join(' UNION ALL '),
  );
  return {
    ...Object.fromEntries(digests.map(({ name, md5 }) => [name, md5])),
    jobs: queueOf.mock.calls.length,
  };
}

async function filled(address, book) {
  const [ids] = await app.database.rows(`SELECT
    (SELECT max(id) FROM releases WHERE status <> 'published') AS draft,
    (SELECT max(id) FROM releases WHERE status = 'published') AS published,
    (SELECT max(id) FROM release_comments) AS comment,
    (SELECT max(id) FROM musterbook_webhooks) AS webhook,
    (SELECT max(id) FROM musterbook_webhook_deliveries) AS delivery,
    (SELECT max(id) FROM api_tokens) AS token`);
  const first = () => [...book[address.split('/')[2]]].find((row) => row.status === 'active').key;
  return address.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(ids[name] ?? first()));
}

async function send([method, address, given, role = 'admin'], parameter, headers) {
  const book = await app.plugins.content.rulebook();
  const body = typeof given === 'function' ? given(book) : given;
  const url = new URL(`${app.url}/admin${await filled(address, book)}`);
  if (parameter) url.searchParams.set(parameter, 'true');
  const response = await fetch(url, {
    method,
    body: Buffer.isBuffer(body) ? body : JSON.stringify(body),
    headers: { 'X-Role': role, 'Content-Type': 'application/json', ...headers },
  });
  return { status: response.status, headers: response.headers, text: await response.text() };
}

/** How an answer differs from each description of its address. An internal route has none. */
function breachesOf([method, address], { text, ...answer }) {
  const steps = address.split('?')[0].split('/');
  const fits = (path) =>
    path.split('/').length === steps.length &&
    path.split('/').every((step, at) => step === steps[at] || step.startsWith('{'));
  return Object.entries(document.paths).flatMap(([path, operations]) => {
    const operation = fits(path) && operations[method.toLowerCase()];
    return (operation && breachOf(operation, { ...answer, body: text && JSON.parse(text) })) || [];
  });
}

/** Leaves out what no two requests share: serial numbers, times and secrets, and an import's forecast. */
const UNREPEATABLE = /^(id|version|token|secret|event|impact|rows|at|.*At)$/;
const comparable = ({ status, text }) => ({
  status,
  body: text && JSON.parse(text, (name, value) => (UNREPEATABLE.test(name) ? undefined : value)),
});

const ONLY_READS = /\/(offers|verify|content-titles|namesakes|words|price-check|sheet\?.*)$/;

test.each(CASES.map((request) => [request[0], request[1], request]))(
  'a dry run of %s %s changes nothing, and answers as the real request does',
  async (_method, address, request) => {
    const [before, book] = [await everything(), await app.plugins.content.rulebook()];
    const tried = await send(request, 'dryRun', { 'Idempotency-Key': crypto.randomUUID() });
    expect((await send(request, 'dryrun')).text).toContain('no such query parameter');
    expect(await everything()).toEqual(before);
    expect(await app.plugins.content.rulebook()).toBe(book);

    const real = await send(request);
    expect(`${real.status} ${real.text}`).toMatch(/^20\d /);
    expect(comparable(tried)).toEqual(comparable(real));
    expect([tried, real].flatMap((answer) => breachesOf(request, answer))).toEqual([]);
    if (!ONLY_READS.test(address)) expect(await everything()).not.toEqual(before);
  },
);

test.each(REFUSED)('%s %s refuses a dry run', async (method, address, body) => {
  const before = await everything();
  const { status, text } = await send([method, address, body], 'dryRun');
  expect([status, text]).toEqual([422, expect.stringContaining('cannot be tried as a dry run')]);
  expect(await everything()).toEqual(before);
});

test('every write route has been tried', () => {
  const untried = routes
    .map(({ method, path }) => `${method} ${path}`)
    .filter((route) => !route.startsWith('GET') && !reached.has(route));
  expect(untried.map((route) => `Add a case for ${route} to test/dry-run/cases.js`)).toEqual([]);
});
