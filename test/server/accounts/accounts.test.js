import { routeRouter } from '../../../server/index.js';
import { startApp } from '../../support/app.js';
import { barrier, until } from '../../support/until.js';

const password = 'a long enough password';
const address = '192.0.2.1';
let app;
let accounts;
let admin;
let caller;

beforeAll(async () => {
  const backOffice = (...call) =>
    routeRouter(app.kernel, accounts.routes, () => caller, { internal: true })(...call);
  app = await startApp({ http: { backOffice } });
  ({ accounts } = app.plugins);
  admin = app.actor('admin');
});
afterAll(() => app.close());

const signIn = (username, typed = password, from = address) =>
  accounts.authenticate(username, typed, from);
const refusal = (promise) =>
  promise.then(
    () => 'allowed',
    ({ status }) => status,
  );

async function screenPosts(actor, path, body, headers) {
  caller = actor;
  const response = await fetch(`${app.url}/admin${path}`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json', ...headers },
    body: JSON.stringify(body),
  });
  return { status: response.status, text: await response.text() };
}

describe('admins', () => {
  test('begin as one account with a generated password, however many processes start', async () => {
    const logins = (await Promise.all([1, 2, 3].map(accounts.ensureAdmin))).filter(Boolean);
    expect(logins).toHaveLength(1);
    const actor = await accounts.actorForSession(await signIn(' Admin ', logins[0].password));
    expect(actor).toMatchObject({ name: 'admin', role: 'admin' });
  });

  test('cannot lose the last of their number', async () => {
    for (const change of [{ role: 'support' }, { disabled: true }]) {
      await expect(accounts.changeUser(admin, 'admin', change)).rejects.toThrow('the last admin');
    }
    await expect(accounts.removeUser(admin, 'admin')).rejects.toThrow('the last admin');
  });

  test('cannot each demote the other at the same time', async () => {
    await accounts.createUser(admin, { username: 'second', role: 'admin' });
    const [demoted, commit] = [barrier(), barrier()];
    const first = app.work(async () => {
      await accounts.changeUser(admin, 'second', { role: 'support' });
      demoted.open();
      await commit.opened;
    });
    await demoted.opened;
    const second = refusal(accounts.removeUser(admin, 'admin'));
    const waiting = `SELECT FROM pg_stat_activity
      WHERE datname = current_database() AND wait_event = 'advisory'`;
    await until(async () => (await app.database.rows(waiting)).length > 0);
    commit.open();
    await first;
    expect(await second).toBe(409);
  });

  test.each([
    ...['createUser', 'listUsers', 'changeUser', 'removeUser', 'resetPassword'],
    ...['createToken', 'listTokens', 'revokeToken'],
    ...['listSecondFactorRoles', 'requireSecondFactor', 'resetSecondFactor'],
  ])('alone may call %s', async (action) => {
    expect(await refusal(accounts[action](app.actor('moderator')))).toBe(403);
  });
});

describe('a user', () => {
  beforeAll(() => accounts.createUser(admin, { username: 'curator', role: 'curator', password }));

  test.each([
    [{ username: 'CURATOR' }, 'username: There is already'],
    [{ username: '</script>' }, 'username: A username starts'],
    [{ role: 'client' }, 'role: Choose one of'],
    [{ password: 'short' }, 'password: Use at least 12'],
  ])('cannot be created with %j', async (fault, message) => {
    const input = { username: 'new', role: 'support', ...fault };
    await expect(accounts.createUser(admin, input)).rejects.toThrow(message);
  });

  test('learns nothing from a failed sign-in about which part was wrong', async () => {
    for (const username of ['curator', 'no\0body']) {
      await expect(signIn(username, 'wrong')).rejects.toThrow('The username or password is wrong.');
    }
  });

  test('has a new role at once, and loses sessions for good when disabled', async () => {
    const session = await signIn('curator');
    await accounts.changeUser(admin, 'curator', { role: 'support' });
    expect(await accounts.actorForSession(session)).toMatchObject({ role: 'support' });

    await accounts.changeUser(admin, 'curator', { disabled: true });
    expect(await refusal(signIn('curator'))).toBe(401);
    await accounts.changeUser(admin, 'curator', { disabled: false });
    expect(await accounts.actorForSession(session)).toBeUndefined();
  });

  test('keeps only the session in which they change their password, until a reset', async () => {
    const [here, elsewhere] = [await signIn('curator'), await signIn('curator')];
    const change = { currentPassword: password, newPassword: 'another long password' };
    const actor = await accounts.actorForSession(here);
    expect((await screenPosts(actor, '/me/password', change)).status).toBe(204);
    expect(await accounts.actorForSession(here)).toEqual(actor);
    expect(await accounts.actorForSession(elsewhere)).toBeUndefined();
    expect(await refusal(signIn('curator', change.newPassword))).toBe('allowed');

    await accounts.resetPassword(admin, 'curator', { password });
    expect(await accounts.actorForSession(here)).toBeUndefined();
  });

  test('cannot use a session to go on guessing its password', async () => {
    const actor = await accounts.actorForSession(await signIn('curator'));
    const guess = (currentPassword) =>
      screenPosts(actor, '/me/password', { currentPassword, newPassword: password });
    expect((await guess('wrong')).text).toContain('not your current password');
    const skipAhead = `UPDATE failed_attempts SET points = 10 WHERE key LIKE 'change:%' RETURNING 1`;
    await until(async () => (await app.database.rows(skipAhead)).length > 0);
    expect((await guess(password)).status).toBe(429);
  });

  test('is throttled after ten failures from one address, even if they come at once', async () => {
    const guesses = Array.from({ length: 12 }, () => refusal(signIn('curator', 'no', '192.0.2.9')));
    expect((await Promise.all(guesses)).sort()).toEqual([...Array(10).fill(401), 429, 429]);
    expect(await refusal(signIn('curator', password, '192.0.2.9'))).toBe(429);
    expect(await refusal(signIn('curator'))).toBe('allowed');
  });

  test("cannot have their password changed by a token with the user's name", async () => {
    const token = { id: 'token:2', name: 'curator', role: 'curator' };
    const change = { currentPassword: password, newPassword: password };
    expect(await refusal(accounts.changeOwnPassword(token, change))).toBe(403);
  });
});

describe('a token', () => {
  test('stops working on the request after it is revoked', async () => {
    const { id, token } = await accounts.createToken(admin, { name: 'App', role: 'client' });
    const headers = { Authorization: `Bearer ${token}` };
    expect((await app.request('GET', '/status', { headers })).status).toBe(200);
    await accounts.revokeToken(admin, id);
    expect((await app.request('GET', '/status', { headers })).status).toBe(401);
    expect(await refusal(accounts.revokeToken(admin, '1e99'))).toBe(404);
  });

  test('that has expired is told so, however often it asks', async () => {
    const input = { name: 'Brief', role: 'client', expiresInDays: 30 };
    const { id, token, createdAt, expiresAt } = await accounts.createToken(admin, input);
    expect((expiresAt - createdAt) / 86_400_000).toBeCloseTo(30);
    const ask = () =>
      app.request('GET', '/status', { headers: { Authorization: `Bearer ${token}` } });
    expect((await ask()).status).toBe(200);

    await app.database.rows(
      `UPDATE api_tokens SET expires_at = '2020-01-02 03:04Z' WHERE id = $1`,
      [id],
    );
    await app.database.rows(`UPDATE failed_attempts SET points = 100 WHERE key LIKE 'token:%'`);
    expect((await ask()).body).toMatchObject({
      status: 401,
      detail: 'This token expired at 2020-01-02T03:04:00.000Z: ask an admin for a new one.',
    });
  });

  test.each([0, -1, 1.5, NaN, '30', 3651])('cannot last %p days', async (expiresInDays) => {
    const input = { name: 'Odd', role: 'client', expiresInDays };
    await expect(accounts.createToken(admin, input)).rejects.toThrow('a whole number of days');
  });

  test('cannot manage accounts, whatever its role', async () => {
    for (const { method, path } of accounts.routes) {
      expect((await app.request(method, path)).body.detail).toMatch('There is no route');
    }
  });

  test('is created once by a double click, and is stored nowhere, nor is a password', async () => {
    const create = () =>
      screenPosts(admin, '/tokens', { name: 'Twice', role: 'client' }, { 'Idempotency-Key': 'k' });
    const [first, second] = [await create(), await create()];
    expect([first.status, second.status]).toEqual([201, 409]);
    expect((await accounts.listTokens(admin)).filter(({ name }) => name === 'Twice')).toHaveLength(
      1,
    );

    const [{ everything }] = await app.database.rows(
      `SELECT schema_to_xml('public', true, false, '')::text AS everything`,
    );
    expect(everything).toContain('Twice');
    expect(everything).not.toContain(JSON.parse(first.text).token);
    expect(everything).not.toContain(password);
  });
});

test('every process gets the same session secret', async () => {
  const [one, other] = await Promise.all([accounts.sessionSecret(), accounts.sessionSecret()]);
  expect(one).toMatch(/^[\w-]{43}$/);
  expect(other).toBe(one);
});
