import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { apiClient } from '../support/api.js';
import { createDatabase, execute } from '../support/databases.js';
import { embeddedPid } from '../support/postgres.js';
import { freePort, launch, run, scratchFolder } from '../support/product.js';
import { until } from '../support/until.js';

// One installation on the embedded database lives through these tests, in order.
const cwd = fileURLToPath(new URL('../cli/project', import.meta.url));
let folder, options, server, request, token;

const postgresPid = () => embeddedPid(options.env.MUSTERBOOK_DATA);
const notes = async (route = '/notes') => (await request('GET', route).catch(() => ({}))).body;
const untilNoted = (text) => until(async () => (await notes())?.includes?.(text));

async function start() {
  server = launch(['start'], options);
  request = apiClient(await server.ready(), () => token);
}

async function holdRequest(text) {
  const answer = request('POST', `/slow-notes/${text}`).catch(() => 'cut off');
  await until(() => server.output.stdout.includes(`holding ${text}`));
  return { answer };
}

beforeAll(async () => {
  folder = scratchFolder();
  // Too long a path for a socket, and with a space.
  const data = path.join(folder, 'a long name '.repeat(10), 'data');
  options = { cwd, env: { MUSTERBOOK_DATA: data, PORT: await freePort() } };
});
afterAll(async () => {
  await server?.stop();
  fs.rmSync(folder, { recursive: true });
});

test('commands work at once on a new folder, and the last leaves no postgres behind', async () => {
  const [created, noted] = await Promise.all([
    run(['token', 'create', '--role', 'admin', '--name', 'test'], options),
    run(['note', 'queued'], options),
  ]);
  expect(created).toMatchObject({ code: 0, stdout: expect.stringMatching(/^\S+\n$/) });
  expect(noted).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(postgresPid()).toBeUndefined();
  token = created.stdout.trim();
});

test('a server joins the postgres that a command started, and keeps it', async () => {
  const command = launch(['hold'], options);
  await command.ready();
  const pid = postgresPid();
  await start();
  command.child.stdin.end();
  expect((await command.exited).code).toBe(0);

  await untilNoted('queued');
  expect(postgresPid()).toBe(pid);
  expect(server.output.stdout).toContain(options.env.MUSTERBOOK_DATA);
  expect(server.output.stdout).toMatch(/Password: +\S{12,}/);
});

test('a second start on the same data is refused', async () => {
  const second = await run(['start'], { cwd, env: { ...options.env, PORT: '0' } });
  expect(second).toMatchObject({ code: 1, stdout: '' });
  expect(second.stderr).toMatch(/^Musterbook is already running on this data: .*\n$/);
});

test('a start straight after SIGKILL has what was committed and nothing else', async () => {
  const { answer } = await holdRequest('uncommitted');
  await server.stop('SIGKILL');
  await start();
  expect(await answer).toBe('cut off');
  expect(await notes()).toEqual(['queued']);
  expect(server.output.stdout).not.toContain('Password');
});

test('the data moves to an external database, and back under the running server', async () => {
  const external = await createDatabase({ migrated: false });
  const there = { cwd, env: { DATABASE_URL: external.url } };
  const file = path.join(folder, 'moved.backup.gz');
  expect((await run(['backup', file], options)).code).toBe(0);
  expect(fs.statSync(file).mode & 0o777).toBe(0o600);
  expect((await run(['restore', file], there)).code).toBe(0);
  await execute(`INSERT INTO notes VALUES ('abroad')`, external.url);

  expect(await notes('/remembered-notes')).toEqual(['queued']);
  expect((await run(['backup', file, '--force'], there)).code).toBe(0);
  expect((await run(['restore', file, '--force'], options)).code).toBe(0);
  await untilNoted('abroad');
  expect(await notes('/remembered-notes')).toEqual(['abroad', 'queued']);
  await external.drop();
});

test('SIGTERM lets a request finish, and leaves no postgres behind', async () => {
  const pid = postgresPid();
  const { answer } = await holdRequest('drained');
  expect((await server.stop()).code).toBe(0);
  expect(await answer).toMatchObject({ status: 200, body: expect.arrayContaining(['drained']) });
  expect(() => process.kill(pid, 0)).toThrow('ESRCH');
});
