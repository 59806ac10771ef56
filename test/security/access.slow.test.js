import { ROLES, STAFF } from '../../server/index.js';
import { openSession } from '../support/back-office.js';
import { codeOf, enrol } from '../support/second-factor.js';
import { startServer } from '../support/server.js';
import {
  ADMINJS_ROUTES,
  entriesOf,
  INTERNAL_ROUTES,
  OPEN_ADDRESSES,
  PAGES,
  PUBLIC_ROUTES,
} from './access-table.js';

let server, words;
const sessions = {};

beforeAll(async () => {
  server = await startServer({ sample: true });
  await Promise.all(STAFF.map(async (role) => (sessions[role] = await openSession(server, role))));
  const { machines } = server.app.plugins.content;
  const models = Object.values(machines).map(({ model }) => model.name);
  words = { SECTION: Object.keys(machines), MODEL: [...models, 'Roster', 'Fighter', 'Release'] };
});
afterAll(() => server.stop());

/** Names no record, so that an admitted write changes nothing that a later one needs. */
const filled = (path) => path.replace(/:\w+/g, 'none');

async function asNobody(path, method) {
  const response = await fetch(server.url + path, { method, redirect: 'manual' });
  await response.arrayBuffer();
  return response;
}

/** `attempt(role, method, path)` resolves to a status. Any but 403 means that the role got in. */
async function expectAdmitted(table, roles, attempt) {
  const wrong = [];
  for (const [address, allowed] of entriesOf(table, words)) {
    const [path, method] = filled(address).split(' ').reverse();
    const statuses = await Promise.all(roles.map((role) => attempt(role, method, path)));
    for (const [index, status] of statuses.entries()) {
      const admitted = status !== 401 && status !== 403;
      if (status >= 500 || admitted !== allowed.includes(roles[index])) {
        wrong.push(`${address} answers ${roles[index]} with ${status}`);
      }
    }
  }
  expect(wrong).toEqual([]);
}

test('the table lists every route, page and action of the running app, and no other', async () => {
  const { routes, adminJsRoutes, destinations } = (
    await sessions.admin.request('GET', '/permissions')
  ).body;
  const listed = (table) =>
    entriesOf(table, words)
      .map(([address]) => address)
      .sort();
  const served = (some) => some.map(({ method, path }) => `${method} ${path}`).sort();
  expect({
    public: served(routes.filter(({ internal }) => !internal)),
    internal: served(routes.filter(({ internal }) => internal)),
    adminJs: served(adminJsRoutes),
    pages: destinations.map(({ path }) => path).sort(),
  }).toEqual({
    public: listed(PUBLIC_ROUTES),
    internal: listed(INTERNAL_ROUTES),
    adminJs: listed(ADMINJS_ROUTES),
    pages: listed(PAGES),
  });
});

test('the API admits the tokens that the table names', () =>
  expectAdmitted(
    PUBLIC_ROUTES,
    [null, ...ROLES],
    async (role, method, path) => (await server.request(method, path, { role })).status,
  ));

test('the back office’s routes admit the users that the table names', () =>
  expectAdmitted(
    { ...PUBLIC_ROUTES, ...INTERNAL_ROUTES },
    [null, ...STAFF],
    async (role, method, path) =>
      (await (role ? sessions[role].request(method, path) : asNobody(`/admin/v1${path}`, method)))
        .status,
  ));

test('AdminJS’s addresses admit the users that the table names', () =>
  expectAdmitted(
    ADMINJS_ROUTES,
    [null, ...STAFF],
    async (role, method, path) =>
      (
        await (role
          ? sessions[role].request(method, path, { root: 'api' })
          : asNobody(`/admin/api${path}`, method))
      ).status,
  ));

test('pages and actions admit the users that the table names, and send nobody to sign in', () =>
  expectAdmitted(PAGES, [null, ...STAFF], async (role, _method, path) => {
    const response = await (role ? sessions[role].visit(path) : asNobody(`/admin${path}`));
    if (role) await response.arrayBuffer();
    return response.headers.get('Location')?.startsWith('/admin/login') ? 401 : response.status;
  }));

test('no token reaches an internal route, or anything of the back office', async () => {
  for (const [address] of entriesOf(INTERNAL_ROUTES, words)) {
    const [method, path] = filled(address).split(' ');
    const { body } = await server.request(method, path);
    expect(body.detail).toBe(`There is no route ${method} /api/v1${path}.`);
  }
  expect((await server.request('GET', '/../../admin/v1/me')).status).toBe(401);
  const headers = { Cookie: sessions.admin.cookie };
  expect((await server.request('GET', '/status', { role: null, headers })).status).toBe(401);
});

test('the open addresses need no sign-in, and all of the queue board needs an admin', async () => {
  for (const path of OPEN_ADDRESSES)
    expect([path, (await asNobody(path)).status]).toEqual([path, 200]);
  const addresses = ['GET /api/queues', 'GET /api/redis/stats', 'PUT /api/queues/none/pause'];
  for (const [method, below] of addresses.map((address) => address.split(' '))) {
    const path = `/queue-board${below}`;
    expect((await asNobody(`/admin${path}`, method)).status).toBe(303);
    expect((await sessions.moderator.visit(path, { method })).status).toBe(403);
  }
  expect((await sessions.admin.visit('/queue-board/api/queues')).status).toBe(200);
});

describe('an admin who is half signed in', () => {
  /** Every address that gives the session anything but a 401 or the way to sign in. */
  async function reachedBy({ visit, request }) {
    const reached = [];
    const tables = { v1: { ...PUBLIC_ROUTES, ...INTERNAL_ROUTES }, api: ADMINJS_ROUTES };
    for (const [root, table] of Object.entries(tables)) {
      for (const [address] of entriesOf(table, words)) {
        const [method, path] = filled(address).split(' ');
        if ((await request(method, path, { root })).status !== 401) reached.push(address);
      }
    }
    const pages = { ...PAGES, '/{queue-board/api/queues,no-such-page}': [] };
    for (const [address] of entriesOf(pages, words)) {
      const response = await visit(filled(address));
      await response.arrayBuffer();
      if (!response.headers.get('Location')?.startsWith('/admin/login')) reached.push(address);
    }
    return reached.sort();
  }

  test('reaches nothing before giving a code, nor with that cookie afterwards', async () => {
    const user = await server.createUser('admin');
    const { secret } = await enrol(server.app.plugins.accounts, user);
    const half = await openSession(server, user);
    expect(await reachedBy(half)).toEqual([]);
    expect((await half.visit('/login/enrol')).headers.get('Location')).toBe('/admin/login/code');

    const body = new URLSearchParams({ code: codeOf(secret, 1) });
    const finished = await half.visit('/login/code', { method: 'POST', body });
    const [Cookie] = finished.headers.get('Set-Cookie').split(';');
    expect((await half.visit('/v1/me', { headers: { Cookie } })).status).toBe(200);
    expect((await half.visit('/v1/me')).status).toBe(401);
  });

  test('reaches only the way to set up a second factor that has become required', async () => {
    const { accounts } = server.app.plugins;
    await accounts.requireSecondFactor(server.app.actor(), { admin: true });
    const reached = await reachedBy(sessions.admin);
    await accounts.requireSecondFactor(server.app.actor(), { admin: false });
    expect(reached).toEqual([
      'GET /csrf-token',
      'POST /me/second-factor/confirm',
      'POST /me/second-factor/offer',
    ]);
  });
});

describe('within a route', () => {
  const move = (role, model, id, from, to) =>
    sessions[role].request('POST', `/machines/${model}/transitions`, {
      body: { records: [{ id: String(id), from }], to },
    });
  async function draftOf(role, cost) {
    const body = { cost };
    return (await sessions[role].request('PATCH', '/content/equipment/long-rifle', { body })).body
      .draft.id;
  }

  test('support moves nothing, and a curator nothing but releases', async () => {
    for (const model of words.MODEL) {
      expect((await move('support', model, 1, 'active', 'retired')).status).toBe(403);
      if (model === 'Release') continue;
      expect((await move('curator', model, 1, 'active', 'retired')).status).toBe(403);
    }
  });

  test('a curator imports no rosters, and a moderator no content', async () => {
    const content = { houses: [{ key: 'new', name: 'New' }] };
    const rosters = [{ key: 'new', name: 'New', house: 'cinder-guild' }];
    for (const [role, body] of [
      ['curator', { rosters }],
      ['curator', { content, rosters }],
      ['moderator', { content }],
      ['moderator', { content, rosters }],
    ]) {
      expect((await server.request('POST', '/import', { role, body })).status).toBe(403);
    }
  });

  test('a curator’s merge goes to a draft, and changes nothing live', async () => {
    const author = await openSession(server, 'curator');
    const live = async () => (await server.request('GET', '/export')).body;
    const before = await live();
    const [into, duplicate] = before.content.equipmentCategories.map(({ key }) => key);
    const path = `/content/equipmentCategories/${duplicate}/merge`;
    expect((await author.request('POST', path, { body: { into } })).body).toHaveProperty(
      'draft.id',
    );
    expect(await live()).toEqual(before);
  });

  test('a client learns nothing of a draft, by any route that it may read', async () => {
    const body = { name: 'Unannounced', cost: 987 };
    const saved = await server.request('PATCH', '/content/equipment/boot-knife', {
      role: 'curator',
      body,
    });
    const release = saved.body.draft.id;
    await server.request('PATCH', `/releases/${release}`, { body: { name: body.name } });
    const keys = { section: 'equipment', key: 'boot-knife', equipment: 'boot-knife', release };
    Object.assign(keys, { roster: 'the-ember-shift', fighter: 'spark' });
    const readable = entriesOf(PUBLIC_ROUTES, words)
      .filter(([address, roles]) => address.startsWith('GET') && roles.includes('client'))
      .map(([address]) => address.slice(4).replace(/:(\w+)/g, (_, name) => keys[name]));
    const telling = async (role) => {
      const answers = await Promise.all(
        readable.map((path) => server.request('GET', path, { role })),
      );
      return readable.filter((_, index) => answers[index].bytes.includes(body.name));
    };
    expect(await telling('curator')).toContain('/content/equipment/boot-knife');
    expect(await telling('client')).toEqual([]);
  });

  test.each([
    ['takes a change out', 'DELETE', '/changes/equipment/long-rifle', undefined],
    ['rewrites the notes', 'PATCH', '', { notes: 'Nothing to see.' }],
  ])(
    'whoever %s of another’s draft is named, and cannot approve it',
    async (_, method, below, body) => {
      const { curator, admin } = sessions;
      const id = await draftOf('curator', 31);
      await curator.request('PATCH', '/content/equipment/filter-mask', { body: { cost: 32 } });
      await admin.request(method, `/releases/${id}${below}`, { body });
      const { authors } = (await curator.request('GET', `/releases/${id}`)).body;
      expect(authors.sort()).toEqual([admin.user.username, 'curator']);

      expect((await move('curator', 'Release', id, 'draft', 'submit')).status).toBeLessThan(300);
      for (const to of ['approve', 'approved']) {
        const answers = [
          await move('admin', 'Release', id, 'in_review', to),
          await admin.request('POST', `/releases/${id}/transitions`, { body: { to } }),
        ];
        for (const answer of answers) expect(JSON.stringify(answer.body)).toContain('of your own');
      }
      // Or the curator's next edit would ask whether it belongs in this one.
      expect((await move('admin', 'Release', id, 'in_review', 'discard')).status).toBeLessThan(300);
    },
  );

  test('a draft that refers to a row which is gone can still be listed', async () => {
    const { curator, admin } = sessions;
    await admin.request('POST', '/content/houses', { body: { key: 'brief', name: 'Brief' } });
    await curator.request('PATCH', '/content/fighterTypes/stoker', { body: { house: 'brief' } });
    expect((await admin.request('DELETE', '/content/houses/brief')).status).toBe(204);
    expect((await curator.request('GET', '/resources/fighterTypes/actions/list')).status).toBe(200);
  });

  test('a curator who becomes a moderator still cannot approve their own release', async () => {
    const author = await openSession(server, 'curator');
    const edit = { body: { cost: 33 } };
    const { id } = (await author.request('PATCH', '/content/equipment/long-rifle', edit)).body
      .draft;
    const go = (to) => author.request('POST', `/releases/${id}/transitions`, { body: { to } });
    await go('submit');
    const promotion = { body: { role: 'moderator' } };
    await sessions.admin.request('PATCH', `/users/${author.user.username}`, promotion);
    expect((await go('approve')).body.detail).toContain('of your own');
    for (const to of ['scheduled', 'published', 'publishDirectly']) {
      expect((await go(to)).status).toBeGreaterThanOrEqual(403);
    }
  });
});
