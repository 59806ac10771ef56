import pino from 'pino';
import { SECTION_NAMES, builtInSections } from '../../plugins/content/index.js';
import { openApiDocument } from '../../server/http/openapi/document.js';
import { SchemaCatalogue } from '../../server/http/openapi/schemas.js';
import { routeRouter, routesOf } from '../../server/index.js';
import { startApp } from '../support/app.js';
import { answerChecker } from '../support/promised-answers.js';
import { seededRandom } from '../support/random-world.js';
import { requestMaker } from './request-maker.js';

/** For a longer search: PROPERTY_ROUNDS=200 SEED=2 npm test -- test/security/generated-requests */
const ROUNDS = Number(process.env.PROPERTY_ROUNDS ?? 6);
const random = seededRandom(Number(process.env.SEED ?? 1));
const { pick } = random;

let app, internalRouter;
const failures = [];

beforeAll(async () => {
  const log = pino({ level: 'error' }, { write: (line) => failures.push(JSON.parse(line).err) });
  app = await startApp({ log, http: { backOffice: (...given) => internalRouter(...given) } });
  await app.work((work) => app.plugins.exchange.loadSample(work));
  const actorOf = (request) => app.actor(request.get('X-Role'));
  const routes = routesOf(app.assembled.plugins);
  internalRouter = routeRouter(app.kernel, routes, actorOf, { internal: true });
});
afterAll(() => app.close());

const read = async (path) => (await app.request('GET', path)).body;

/** Real values that belong together, so that a request gets past its lookups. */
async function realValues() {
  const book = await app.plugins.content.rulebook();
  const keys = (section) => [...book[section]].map(({ key }) => key);
  const roster = await read(`/rosters/${pick((await read('/rosters')).items).key}`);
  const fighters = roster.fighters.filter(({ assignments }) => assignments.length > 0);
  const fighter = pick(fighters) ?? { key: 'stash', assignments: [] };
  const assignment = pick(fighter.assignments) ?? {};
  const releases = (await read('/releases?status=draft')).items.map(({ id }) => id);
  const section = pick(SECTION_NAMES);
  const partsOf = (name) =>
    [...book[name]].flatMap((row) => (row.equipment === assignment.equipment ? row.key : []));
  const defaults = [...book.defaultAssignments].filter(
    (row) => row.fighterType === fighter.fighterType,
  );
  const row = new SchemaCatalogue().describe(builtInSections.get(section).schema, 'input', section);
  const [model, id] = pick([
    ['Roster', roster.key],
    ['Release', pick(releases) ?? 1],
    ['Equipment', assignment.equipment],
  ]);
  const names = {
    section: [section],
    'key keys': keys(section),
    'row base': [row],
    'roster captor': [roster.key],
    'fighter to': [fighter.key, fighter.key, 'stash'],
    assignment: [assignment.key],
    advancement: [0],
    defaultAssignment: defaults.map(({ key }) => key),
    release: [...releases, 1],
    model: [model],
    'id ids': [id],
    progress: ['one'],
    house: keys('houses'),
    category: keys('equipmentCategories'),
    'fighterType fighterTypes legacyFighterType': keys('fighterTypes'),
    'equipment linkedEquipment': keys('equipment'),
    'accessory accessories': [...(assignment.accessories ?? []), pick(keys('accessories'))],
    'weaponProfile weaponProfiles': partsOf('weaponProfiles'),
    'upgrade upgrades': partsOf('upgrades'),
  };
  const known = Object.fromEntries(
    Object.entries(names).flatMap(([list, values]) =>
      list.split(' ').map((name) => [name, values]),
    ),
  );
  return { known, keys };
}

/** Sends each operation a request a round, and lists what went wrong. */
async function faultsOf(document, send) {
  const breachOf = answerChecker(document);
  const operations = Object.entries(document.paths).flatMap(([template, methods]) =>
    Object.entries(methods).map(([method, operation]) => [
      method.toUpperCase(),
      template,
      operation,
    ]),
  );

  const faults = new Map();
  const succeeded = new Set();
  for (let round = 0; round < ROUNDS; round += 1) {
    const { known, keys } = await realValues();
    for (const [method, template, operation] of operations) {
      const section = SECTION_NAMES.find((name) => template.startsWith(`/content/${name}/`));
      const values = section ? { ...known, key: keys(section) } : known;
      const requestFor = requestMaker(document, random, values, [0, 0.05, 0.25][round % 3]);
      const { path, ...request } = requestFor(template, operation);
      const answer = await send(method, path, { ...request, role: pick(operation['x-roles']) });
      if (answer.status < 400) succeeded.add(operation);
      const fault =
        answer.status >= 500
          ? failures.at(-1)?.stack.slice(0, 500)
          : operation.checked === false
            ? undefined
            : breachOf(operation, answer);
      if (fault)
        faults.set(
          `${method} ${template}: ${fault}`,
          `${path} ${JSON.stringify(request.body)}`.slice(0, 400),
        );
    }
  }
  if (process.env.PROPERTY_ROUNDS)
    console.log(
      operations
        .filter((o) => !succeeded.has(o[2]))
        .map((o) => o[0] + o[1])
        .join('\n'),
    );
  return { faults: Object.fromEntries(faults), reached: succeeded.size / operations.length };
}

test('no request to the API is a 500, and every answer is as the document promises', async () => {
  const document = await (await fetch(`${app.url}/api/openapi.json`)).json();
  const { faults, reached } = await faultsOf(document, app.request);
  expect(faults).toEqual({});
  expect(reached).toBeGreaterThan(0.6);
});

test('no request to an internal route is a 500', async () => {
  const routes = routesOf(app.assembled.plugins).filter(({ internal }) => internal);
  const document = openApiDocument(routes.map((route) => ({ ...route, internal: false })));
  for (const methods of Object.values(document.paths))
    for (const o of Object.values(methods)) o.checked = false;
  const { faults, reached } = await faultsOf(document, (method, path, { role, headers, body }) =>
    app.request(method, `/../../admin${path}`, { body, headers: { ...headers, 'X-Role': role } }),
  );
  expect(faults).toEqual({});
  expect(reached).toBeGreaterThan(0.5);
});

test('none of that has changed what every object inherits', () => {
  expect([Object.keys(Object.prototype), Object.keys(Object)]).toEqual([[], []]);
});
