import { startApp } from '../../support/app.js';
import { launch } from '../../support/product.js';
import { enrol } from '../../support/second-factor.js';

let app;
beforeAll(async () => (app = await startApp({ http: true })));
afterAll(() => app.close());

function command(line, input) {
  const { child, exited } = launch(line.split(' '), { env: { DATABASE_URL: app.databaseUrl } });
  child.stdin.end(input);
  return exited;
}

const signIn = (password) => app.plugins.accounts.authenticate('curator', password, '127.0.0.1');

test('a token is printed alone, and works until it is revoked by its listed number', async () => {
  const { stdout } = await command('token create --role client --name Builder --expires-in-days 2');
  expect(stdout).toMatch(/^mb_\S+\n$/);
  const headers = { Authorization: `Bearer ${stdout.trim()}` };
  expect((await app.request('GET', '/status', { headers })).status).toBe(200);

  const [, number] = (await command('token list')).stdout.match(
    /^(\d+) +Builder +client .* active +\d{4}-/m,
  );
  await command(`token revoke ${number}`);
  expect((await app.request('GET', '/status', { headers })).status).toBe(401);
});

test('a password is generated, or read from standard input', async () => {
  const { stdout } = await command('user create curator --role curator');
  await expect(signIn(stdout.trim())).resolves.toHaveProperty('userId');

  const reset = await command('user password curator --password-stdin', 'chosen with care\r\n');
  expect(reset).toMatchObject({ code: 0, stdout: '' });
  await expect(signIn('chosen with care')).resolves.toHaveProperty('userId');
});

test('a second factor is required of a role, and reset for a user', async () => {
  await command('user require-second-factor curator');
  await enrol(app.plugins.accounts, { username: 'curator', password: 'chosen with care' });
  expect((await command('user reset-second-factor curator')).code).toBe(0);
  expect((await command('user list')).stdout).toMatch(/^curator .* must set up$/m);
});

test('a mistake is one sentence and a failing exit code', async () => {
  expect(await command('user disable nobody')).toMatchObject({
    code: 1,
    stderr: 'There is no user called "nobody".\n',
  });
});
