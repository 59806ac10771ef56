import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import { apiClient } from '../../support/api.js';
import { createDatabase, execute } from '../../support/databases.js';
import { launch, scratchFolder } from '../../support/product.js';
import { fighter, roster, SMALL_RULEBOOK } from '../../support/small-rulebook.js';
import { until } from '../../support/until.js';

const undoing = [];

/** Whatever a test starts here is undone after it, the last thing first. */
export const afterTest = (undo) => void undoing.push(undo);

/** Each file passes this to `afterEach`. */
export async function cleanUp() {
  for (const undo of undoing.splice(0).reverse()) await undo();
}

export function temporaryFolder() {
  const folder = scratchFolder();
  afterTest(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 10 }));
  return folder;
}

/** Any program, or by default Musterbook, for the length of the test. */
export function spawned(args, options) {
  const running = launch(args, options);
  afterTest(() => running.stop(options.stopWith ?? 'SIGKILL'));
  return running;
}

export async function createRole(options = '') {
  const name = `role_${randomUUID().slice(0, 8)}`;
  await execute(`CREATE ROLE ${name} ${options}`);
  afterTest(() => execute(`DROP ROLE ${name}`));
  return name;
}

/** An empty database as a host gives it out: its owner is no superuser. `asHost` runs SQL as one. */
export async function hostedDatabase(roleOptions = '') {
  const password = randomUUID();
  const role = await createRole(`LOGIN PASSWORD '${password}' ${roleOptions}`);
  const database = await createDatabase({ migrated: false });
  afterTest(database.drop);
  await execute(`ALTER DATABASE ${database.name} OWNER TO ${role}`);
  const url = Object.assign(new URL(database.url), { username: role, password }).href;
  return { name: database.name, role, password, url, asHost: (sql) => execute(sql, database.url) };
}

export async function migratedDatabase() {
  const database = await createDatabase();
  afterTest(database.drop);
  return database;
}

/** A web process with the small rulebook and one roster, `owls`: a scout at 50 with a rifle at 30. */
export async function startSite(env) {
  const musterbook = (...args) => spawned(args, { env });
  const created = await musterbook('token', 'create', '--role', 'admin', '--name', 'test').exited;
  expect(created).toMatchObject({ code: 0, stderr: '' });

  async function startWeb() {
    const request = apiClient(await musterbook('web').ready(), () => created.stdout.trim());
    return async function call(method, path, body) {
      const answer = await request(method, path, { body });
      if (answer.status >= 400) throw new Error(`${method} ${path}: ${answer.bytes}`);
      return answer.body;
    };
  }

  const call = await startWeb();
  const rosters = [roster('owls', [fighter('ash', 'scout', ['rifle'])])];
  await call('POST', '/import', { format: 'musterbook/1', content: SMALL_RULEBOOK, rosters });
  const site = {
    musterbook,
    call,
    startWeb,
    async startWorker() {
      const worker = musterbook('worker');
      await worker.ready();
      return worker;
    },
    setRifle: (cost) => call('PATCH', '/content/equipment/rifle', { cost }),
    async cleanRating() {
      await until(async () => (await call('GET', '/status')).dirtyRosters === 0);
      return (await call('GET', '/rosters/owls')).rating;
    },
    /** Changes the rifle's price, and gives the rating that a worker then stores. */
    ratingWithRifleAt: (cost) => site.setRifle(cost).then(site.cleanRating),
    async metric(name) {
      const lines = (await call('GET', '/metrics')).split('\n');
      return Number(lines.find((line) => line.startsWith(`musterbook_${name} `)).split(' ')[1]);
    },
  };
  return site;
}

/** An address that leads to `target`, a port on loopback that can be changed. It counts its callers. */
export async function startRelay(target) {
  const sockets = new Set();
  const relay = { target, connections: 0 };
  const server = net.createServer((caller) => {
    relay.connections += 1;
    const callee = net.connect(relay.target, '127.0.0.1');
    for (const [from, to] of [
      [caller, callee],
      [callee, caller],
    ]) {
      sockets.add(from.setNoDelay().on('error', () => to.destroy()));
      from.pipe(to);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  afterTest(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return Object.assign(relay, { port: server.address().port });
}

export const withPort = (url, port) => Object.assign(new URL(url), { port }).href;
