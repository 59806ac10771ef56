import { openSession, postSignIn } from '../support/back-office.js';
import { freePort, run } from '../support/product.js';
import { describeWith } from '../support/programs.js';
import { startRedis } from '../support/redis.js';
import { startServer } from '../support/server.js';
import { until } from '../support/until.js';

const PASSWORD = 'a password that was typed';
const env = { LOG_LEVEL: 'debug' };

test('no password, token, cookie or key reaches the log of a server, whatever fails', async () => {
  const server = await startServer({ env });
  try {
    const { url, app, output } = server;
    const admin = await openSession(server, 'admin');
    const post = async (path, body) => (await admin.request('POST', path, { body })).body;
    const { token } = await post('/tokens', { name: 'app', role: 'client' });
    const { password } = await post('/users', { username: 'support', role: 'support' });
    const bearer = (value) => ({ role: null, headers: { Authorization: value } });

    async function useSecrets() {
      await postSignIn(url, { username: 'support', password: PASSWORD });
      await postSignIn(url, { username: PASSWORD, password });
      await post('/users', { username: 'curator', role: 'curator', password: PASSWORD });
      await post('/me/password', { currentPassword: PASSWORD, newPassword: PASSWORD });
      await server.request('GET', `/status?token=${token}`, bearer(`Bearer ${token}`));
      await server.request('GET', '/status', bearer(`Basic ${token}`));
      await server.request('GET', `/rosters/${token}`, bearer(`Bearer ${token}`));
      const headers = { 'Content-Type': 'application/json', 'X-CSRF-Token': admin.csrfToken };
      await admin.visit('/v1/users', { method: 'POST', headers, body: `{"password": ${PASSWORD}` });
    }
    await useSecrets();
    const sessionSecret = await app.plugins.accounts.sessionSecret();
    const hashes = await app.database.rows('SELECT password_hash AS hash FROM user_credentials');

    // A failed constraint is the error that carries most: the statement, and the whole row.
    await app.database.rows('ALTER TABLE sessions ADD CHECK (false) NOT VALID');
    await app.database.rows('ALTER TABLE user_credentials ADD CHECK (false) NOT VALID');
    expect((await postSignIn(url, { username: 'support', password })).status).toBe(500);
    expect((await post('/users/support/password', { password: PASSWORD })).status).toBe(500);
    await app.database.rows('ALTER TABLE sessions RENAME TO lost');
    await useSecrets();
    await fetch(`${url}/last`);
    await until(() => output.stderr.includes('GET /last'));

    const secrets = [
      PASSWORD,
      password,
      admin.user.password,
      token,
      admin.csrfToken,
      sessionSecret,
    ];
    const [, sessionId] = /s%3A([^.]+)/.exec(admin.cookie);
    const adminPassword = /Password: +(\S+)/.exec(output.stdout)[1];
    secrets.push(sessionId, adminPassword, ...hashes.map(({ hash }) => hash));
    expect(output.stderr).toContain('violates check constraint');
    expect(secrets.filter((secret) => output.stderr.includes(secret))).toEqual([]);
  } finally {
    await server.stop();
  }
});

test.each([
  ['a database that is not there', (port) => `postgres://app:hunter2@127.0.0.1:${port}/app`],
  ['a password in the query', (port) => `postgres://127.0.0.1:${port}/app?password=hunter2`],
  ['a password that breaks the address', (port) => `postgres://app:1/hunter2#%@127.0.0.1:${port}`],
  ['another kind of address', (port) => `host=127.0.0.1 port=${port} password=hunter2`],
])('a start that fails on %s does not repeat the password', async (_, addressAt) => {
  const { code, stdout, stderr } = await run(['web'], {
    env: { ...env, DATABASE_URL: addressAt(await freePort()) },
  });
  expect(code).toBe(1);
  expect(stderr).toContain('DATABASE_URL');
  expect(stdout + stderr).not.toContain('hunter2');
});

describeWith('redis-server', 'a Redis that goes away', () => {
  test('is reported without the password in its address', async () => {
    const redis = await startRedis();
    const REDIS_URL = redis.url.replace('//', '//default:hunter2@');
    const server = await startServer({ env: { ...env, REDIS_URL } }).finally(redis.stop);
    try {
      await until(() => server.output.stderr.includes('ECONNREFUSED'));
      const { body } = await server.request('GET', '/status');
      expect(JSON.stringify([body, server.output])).not.toContain('hunter2');
    } finally {
      await redis.start();
      await server.stop();
      await redis.stop();
    }
  });
});
