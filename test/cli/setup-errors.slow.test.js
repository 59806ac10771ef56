import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { readConfig } from '../../server/config.js';
import { checkServer } from '../../server/database/check-server.js';
import { databaseServer } from '../../server/database/server.js';
import { checkRedis } from '../../server/queue/redis-backend.js';
import { createDatabase } from '../support/databases.js';
import { freePort, run, scratchFolder } from '../support/product.js';

let empty, folder;
beforeAll(async () => {
  empty = await createDatabase({ migrated: false });
  folder = scratchFolder();
});
afterAll(async () => {
  await empty.drop();
  fs.rmSync(folder, { recursive: true });
});

async function expectOneLine(running, pattern) {
  const { code, stdout, stderr } = await running;
  expect({ code, stdout, lines: stderr.trimEnd().split('\n') }).toEqual({
    code: 1,
    stdout: '',
    lines: [expect.stringMatching(pattern)],
  });
}

test.each([
  ['PORT', 'eighty'],
  ['PORT', '70000'],
  ['DATABASE_URL', 'mysql://user:hunter2@localhost/name'],
  ['REDIS_URL', 'localhost:6379'],
  ['LOG_LEVEL', 'loud'],
  ['MUSTERBOOK_TRUST_PROXY', 'yes'],
  ['MUSTERBOOK_TRUST_PROXY', '0.0.0.0/0'],
  ['MUSTERBOOK_TRUST_PROXY', 'loopback, ::/0'],
  ['MUSTERBOOK_RATE_LIMIT', '0'],
  ['MUSTERBOOK_POOL_SIZE', '1'],
  ['MUSTERBOOK_QUERY_TIMEOUT', '5s'],
  ['MUSTERBOOK_REDIS_VERIFY_TLS', 'maybe'],
])('%s=%s is refused by name, without repeating the value', (name, value) => {
  expect(() => readConfig({ [name]: value })).toThrow(new RegExp(`^${name} must (?!.*hunter2)`));
});

test('an empty variable has its default, and proxies are a count or a list', () => {
  expect(readConfig({ PORT: '', DATABASE_URL: '' })).toMatchObject({ port: 3000 });
  expect(readConfig({ MUSTERBOOK_TRUST_PROXY: '1' }).trustProxy).toBe(1);
  expect(readConfig({ MUSTERBOOK_TRUST_PROXY: '::1, loopback' }).trustProxy).toBe('::1, loopback');
});

test.each([
  ['is not there', async (url) => (url.port = await freePort()), 'start it, or correct'],
  ['has no such database', (url) => (url.pathname = 'absent'), 'create that database'],
  ['has no such user', (url) => (url.username = 'stranger'), 'correct the user'],
])('a PostgreSQL that %s is explained', async (_, spoil, remedy) => {
  const url = new URL(empty.url);
  await spoil(url);
  const server = databaseServer(readConfig({ DATABASE_URL: url.href }));
  await expect(checkServer(server)).rejects.toThrow(remedy);
});

test('a Redis that is not there is explained, without its password', async () => {
  const attempt = checkRedis({ url: `redis://:hunter2@127.0.0.1:${await freePort()}` });
  await expect(attempt).rejects.toThrow(/^Redis at 127(?!.*hunter2).*correct REDIS_URL/);
});

test('a taken port is one line, and leaves the database unmigrated, which web then refuses', async () => {
  const squatter = net.createServer().listen(0, '127.0.0.1');
  await once(squatter, 'listening');
  const env = { DATABASE_URL: empty.url, PORT: squatter.address().port };
  await expectOneLine(run(['start'], { env }), /is in use: .* set PORT/);
  squatter.close();
  await expectOneLine(run(['web'], { env }), /run "musterbook migrate"/);
});

test('a data folder that cannot be made is one line', async () => {
  const file = path.join(folder, 'file');
  fs.writeFileSync(file, '');
  const env = { MUSTERBOOK_DATA: path.join(file, 'data') };
  await expectOneLine(run(['migrate'], { env }), /cannot be written: set MUSTERBOOK_DATA/);
});

test('a mistyped setting is one line', async () => {
  const source = 'export default { settings: { colour: 1 } };';
  fs.writeFileSync(path.join(folder, 'musterbook.config.mjs'), source);
  await expectOneLine(run(['--help'], { cwd: folder }), /settings\.colour: There is no such field/);
});

test("help lists a plugin's commands, with no database at hand", async () => {
  const cwd = fileURLToPath(new URL('project', import.meta.url));
  const env = { MUSTERBOOK_DATA: path.join(folder, 'untouched') };
  expect((await run(['--help'], { cwd, env })).stdout).toMatch(/note <text> +have a worker add/);
  expect(fs.existsSync(env.MUSTERBOOK_DATA)).toBe(false);
});
