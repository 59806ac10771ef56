import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { openSession, postSignIn } from '../support/back-office.js';
import { scratchFolder } from '../support/product.js';
import { startServer } from '../support/server.js';

const cwd = fileURLToPath(new URL('library-plugin', import.meta.url));
const temporary = scratchFolder();
let server, admin, curator, support;

beforeAll(async () => {
  server = await startServer({ cwd, env: { TMPDIR: temporary } });
  admin = await openSession(server, 'admin');
  curator = await openSession(server, 'curator');
  support = await openSession(server, 'support');
});
afterAll(async () => {
  await server.stop();
  fs.rmSync(temporary, { recursive: true });
});

const statusOf = async (answer) => (await answer).status;

describe('signing in', () => {
  test('nobody is sent to the form, and from there back to the page they wanted', async () => {
    const response = await fetch(`${server.url}/admin/resources/books?page=2`);
    const next = new URL(response.url).searchParams.get('next');
    const signedIn = await postSignIn(server.url, { ...curator.user, next });
    expect(signedIn.headers.get('Location')).toBe('/admin/resources/books?page=2');
    expect(await statusOf(fetch(`${server.url}/admin/v1/session`))).toBe(401);
  });

  test.each([
    ['POST', '/login'],
    ['POST', '/logout'],
    ['PUT', '/queue-board/api/queues/pause'],
  ])('%s %s refuses a dry run', async (method, path) => {
    const response = await admin.visit(`${path}?dryRun=true`, { method });
    expect((await response.json()).detail).toContain('cannot be tried as a dry run');
    expect(await statusOf(admin.request('GET', '/me'))).toBe(200);
  });

  test('the form leads only to our own pages', async () => {
    const response = await postSignIn(server.url, { ...curator.user, next: '//elsewhere.test' });
    expect(response.headers.get('Location')).toBe('/admin');
  });

  test('a wrong password is refused, and the typed name comes back as text', async () => {
    const response = await postSignIn(server.url, { username: '"></script><b>', password: 'no' });
    expect(response.status).toBe(401);
    expect(response.headers.get('Set-Cookie')).toBeNull();
    expect(await response.text()).toContain('value="&#34;&#62;&#60;/script&#62;&#60;b&#62;"');
  });

  test('the cookie is kept from scripts and other sites, and is secure behind TLS', async () => {
    const cookieFor = async (headers) =>
      (await postSignIn(server.url, curator.user, headers)).headers.get('Set-Cookie');
    expect(await cookieFor()).toMatch(/; HttpOnly; SameSite=Lax$/);
    expect(await cookieFor({ 'X-Forwarded-Proto': 'https' })).toMatch(/; HttpOnly; Secure;/);
  });

  test('signing in ends the session that the browser had before', async () => {
    const before = await openSession(server, support.user);
    const response = await postSignIn(server.url, curator.user, { Cookie: before.cookie });
    expect(response.headers.get('Set-Cookie')).not.toContain(before.cookie);
    expect(await statusOf(before.request('GET', '/me'))).toBe(401);
  });

  test('signing out takes a POST, and ends the session on the server', async () => {
    const session = await openSession(server, support.user);
    await session.visit('/logout');
    expect(await statusOf(session.request('GET', '/me'))).toBe(200);
    await session.visit('/logout', { method: 'POST' });
    expect(await statusOf(session.request('GET', '/me'))).toBe(401);
  });

  test('a new role, a new password and disabling each hold from the next request', async () => {
    const session = await openSession(server, 'moderator');
    const account = `/users/${session.user.username}`;
    const listBooks = (as) => statusOf(as.request('GET', '/resources/books/actions/list'));
    expect(await listBooks(session)).toBe(403);
    await admin.request('PATCH', account, { body: { role: 'support' } });
    expect(await listBooks(session)).toBe(200);

    const { body } = await admin.request('POST', `${account}/password`);
    expect(await listBooks(session)).toBe(401);
    const renewed = await openSession(server, { ...session.user, password: body.password });
    await admin.request('PATCH', account, { body: { disabled: true } });
    expect(await listBooks(renewed)).toBe(401);
  });
});

describe('requests', () => {
  const addShelf = (headers) =>
    curator.request('POST', '/resources/shelves/actions/new', { body: { name: 'Odd' }, headers });

  test("a change needs its own session's CSRF token", async () => {
    expect(await statusOf(addShelf({ 'X-CSRF-Token': '' }))).toBe(403);
    expect(await statusOf(addShelf({ 'X-CSRF-Token': support.csrfToken }))).toBe(403);
  });

  test.each([{ 'Sec-Fetch-Site': 'same-site' }, { Origin: 'http://elsewhere.test' }])(
    'a change from another site is refused: %j',
    async (headers) => {
      expect(await statusOf(addShelf(headers))).toBe(403);
      expect(await statusOf(postSignIn(server.url, curator.user, headers))).toBe(403);
      const retry = admin.visit('/queue-board/api/queues/pause', { method: 'PUT', headers });
      expect(await statusOf(retry)).toBe(403);
    },
  );

  test('an upload from nobody never reaches the disk', async () => {
    const body = new FormData();
    body.set('file', new Blob(['x'.repeat(1000)]), 'file.txt');
    const before = fs.readdirSync(temporary);
    for (const path of [
      'login',
      'v1/resources/books/actions/new',
      'api/resources/books/actions/new',
    ]) {
      const response = fetch(`${server.url}/admin/${path}`, { method: 'POST', body });
      expect(await statusOf(response)).toBe(401);
    }
    expect(fs.readdirSync(temporary)).toEqual(before);
  });

  test('the page is the same for every user, with no inline script and no other host', async () => {
    const response = await curator.visit('');
    const html = await response.text();
    expect(html).toBe(await (await admin.visit('')).text());
    expect(html).not.toMatch(/<script(?! defer src)|https?:/);
    expect(response.headers.get('Content-Security-Policy')).toContain("script-src 'self';");
  });

  test('the scripts are production bundles, whatever NODE_ENV says', async () => {
    const html = await (await curator.visit('')).text();
    const scripts = [...html.matchAll(/src="([^"]+)"/g)].map(([, path]) =>
      fetch(server.url + path),
    );
    const sources = await Promise.all(scripts.map(async (script) => (await script).text()));
    expect(sources.join('').length).toBeGreaterThan(3e6);
    expect(sources.join('').length).toBeLessThan(5e6);
  });

  test('the queue board is for admins, and asks no other host for fonts', async () => {
    expect(await statusOf(curator.visit('/queue-board/api/queues'))).toBe(403);
    const { queues } = await (await admin.visit('/queue-board/api/queues')).json();
    expect(queues.map(({ name }) => name)).toContain('expiry');
    expect(await (await admin.visit('/queue-board/')).text()).not.toContain('https://');
  });

  test('every page and action can be listed, and admits just its roles', async () => {
    const { routes, destinations } = (await admin.request('GET', '/permissions')).body;
    expect(routes).toContainEqual(
      expect.objectContaining({ path: '/resources/books/records/:id/edit', roles: ['curator'] }),
    );
    expect(destinations).toContainEqual({
      path: '/resources/books/bulk/tally',
      roles: ['curator'],
    });
    for (const { path, roles } of destinations) {
      const expected = roles.includes('support') ? 200 : 403;
      expect([path, await statusOf(support.visit(path))]).toEqual([path, expected]);
    }
    expect(await statusOf(support.visit('/nowhere'))).toBe(404);
  });

  test('a user is told only of what their role may use', async () => {
    const { navigation, resources } = (await support.request('GET', '/session')).body;
    expect(navigation.map(({ group }) => group)).not.toContain('Administration');
    expect(resources.find(({ id }) => id === 'books').actions).toEqual([]);
  });
});

describe('a resource over a model', () => {
  const post = (path, body, as = curator) => as.request('POST', `/resources/${path}`, { body });
  const add = async (resource, body) => (await post(`${resource}/actions/new`, body)).body.id;
  const edit = (id, body, as) => post(`books/records/${id}/edit`, body, as);
  const show = (id) => curator.request('GET', `/resources/books/records/${id}/show`);
  const list = (query) => curator.request('GET', `/resources/books/actions/list?${query}`);
  const titles = async (query) => (await list(query)).body.records.map(({ title }) => title);

  test('a dry run of a form saves nothing', async () => {
    const id = await add('shelves', { name: 'Kept' });
    const shelves = () => server.app.database.rows('SELECT * FROM shelves ORDER BY id');
    const before = await shelves();
    const statuses = [
      await statusOf(post('shelves/actions/new?dryRun=true', { name: 'Tried' })),
      await statusOf(post(`shelves/records/${id}/edit?dryRun=true`, { name: 'Tried' })),
      await statusOf(post(`shelves/records/${id}/delete?dryRun=true`)),
    ];
    expect(statuses).toEqual([201, 200, 200]);
    expect(await shelves()).toEqual(before);
  });

  test('an emptied number or reference becomes null', async () => {
    const shelfId = await add('shelves', { name: 'Top' });
    const id = await add('books', { title: 'Tides', price: 5, shelfId });
    expect((await show(id)).body.references).toEqual({ shelfId: 'Top' });
    await edit(id, { price: '', shelfId: '' });
    expect((await show(id)).body.params).toMatchObject({ price: null, shelfId: null, letters: 5 });
  });

  test('JSON is kept whole', async () => {
    const details = { 'a.b': [], nested: { 0: 'zero', empty: {} } };
    const id = await add('books', { title: 'Maps', details });
    expect((await show(id)).body.params.details).toEqual(details);
  });

  test('only declared fields are written, and only by editors', async () => {
    const id = await add('books', { title: 'Knots' });
    const { status, body } = await edit(id, { id: 'other', lockerCode: 'x', title: 'Changed' });
    expect([status, body.problems.map(({ path }) => path)]).toEqual([422, ['id', 'lockerCode']]);
    expect(await statusOf(edit(id, { title: 'Changed' }, support))).toBe(403);
    expect((await show(id)).body.title).toBe('Knots');
  });

  test('an undeclared column cannot be read, searched, filtered or sorted by', async () => {
    const id = await add('books', { title: 'Locks' });
    const choices = curator.request('GET', '/resources/books/actions/search');
    expect(JSON.stringify([await show(id), await list(''), await choices])).not.toContain(
      'hidden-',
    );
    expect(await titles('search=hidden')).toEqual([]);
    expect(await statusOf(list('filters.lockerCode=h'))).toBe(422);
    expect(await statusOf(list('sortBy=lockerCode'))).toBe(422);
  });

  test('a write that fails afterwards leaves nothing', async () => {
    expect(await statusOf(post('books/actions/new', { title: 'Doomed' }))).toBe(500);
    expect(await titles('search=Doomed')).toEqual([]);
  });

  test('a GET deletes nothing, and a row that others refer to is kept', async () => {
    const shelfId = await add('shelves', { name: 'Low' });
    const id = await add('books', { title: 'Roots', shelfId });
    const asked = curator.request('GET', `/resources/books/records/${id}/delete`);
    expect(await statusOf(asked)).toBe(404);
    expect(await statusOf(post(`shelves/records/${shelfId}/delete`))).toBe(409);
    expect(await statusOf(post(`books/records/${id}/delete`))).toBe(200);
    expect(await statusOf(show(id))).toBe(404);
  });

  test('bad values are refused at their fields', async () => {
    await add('shelves', { name: 'Twin' });
    expect((await post('shelves/actions/new', { name: 'Twin' })).body.problems).toEqual([
      { path: 'name', message: 'Another record already has this.' },
    ]);
    const { body } = await post('books/actions/new', { price: 1e12, details: '{' });
    expect(body.problems.map(({ path }) => path).sort()).toEqual(['details', 'price', 'title']);
  });

  test('searches and filters ignore case, and take % and _ as written', async () => {
    await add('books', { title: '100% Wool' });
    await add('books', { title: '100 Wolves' });
    expect(await titles('search=wOO+100')).toEqual(['100% Wool']);
    expect(await titles('filters.title=0%25+w')).toEqual(['100% Wool']);
    expect(await titles('search=1_0')).toEqual([]);
    expect(await titles('search=wolves&filters.addedAt=2000-01-01/')).toEqual(['100 Wolves']);
    expect(await titles('filters.addedAt=/2000-01-01')).toEqual([]);
  });

  test('a malformed identifier, filter or page is never a fault of the server', async () => {
    expect(await statusOf(show('not-a-uuid'))).toBe(404);
    for (const filter of ['price=x', 'price=99999999999', 'shelfId=x', 'addedAt=2000-13-45/x']) {
      expect(await titles(`filters.${filter}`)).toEqual([]);
    }
    for (const query of ['page=-1', 'page=x', 'page=1e30', 'perPage=5000', 'direction=up']) {
      expect([query, await statusOf(list(query))]).toEqual([query, 422]);
    }
  });

  test('a long table is neither counted to its end nor offered whole to a picker', async () => {
    await server.app.database.rows(
      `INSERT INTO books (title) SELECT 'Volume ' || n FROM generate_series(1, 10500) n`,
    );
    expect((await list('')).body).toMatchObject({ total: 10_001, capped: true });
    const choices = await curator.request('GET', '/resources/books/actions/search?search=Volume');
    expect(choices.body).toHaveLength(25);
  });
});
