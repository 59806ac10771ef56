import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { execute } from '../../support/databases.js';
import { freePort, unprivileged } from '../../support/product.js';
import { describeWith } from '../../support/programs.js';
import { until } from '../../support/until.js';
import { hostedDatabase, migratedDatabase, spawned, startRelay, startSite } from './site.js';
import { cleanUp, temporaryFolder, withPort } from './site.js';

afterEach(cleanUp);

test('the Procfile fits 20 connections, under load and with a release step beside it', async () => {
  const { url, role, asHost } = await hostedDatabase('CONNECTION LIMIT 20');
  const site = await startSite({ DATABASE_URL: url });
  const worker = await site.startWorker();
  for (let cost = 31; cost <= 35; cost += 1) {
    const reads = Array.from({ length: 40 }, () => site.call('GET', '/rosters/owls/breakdown'));
    await Promise.all([site.setRifle(cost), site.metric('queue_up'), ...reads]);
  }
  expect(await site.cleanRating()).toBe(85);
  expect(await site.musterbook('migrate').exited).toMatchObject({ code: 0, stderr: '' });

  // Every connection that the worker's pool has not opened yet must still fit, beside the release.
  const [{ count }] = await asHost(`SELECT count(*)::integer FROM pg_stat_activity
    WHERE usename = '${role}' AND application_name <> 'musterbook'`);
  const [pools, presences, release] = [5 + 3, 2, 1];
  expect(count + pools + presences + release).toBeLessThanOrEqual(20);
  expect(await worker.stop()).toMatchObject({
    code: 0,
    stderr: expect.not.stringContaining('too many'),
  });
});

test('a worker that is refused connections as it starts says why, and exits', async () => {
  const { url } = await hostedDatabase('CONNECTION LIMIT 5');
  const env = { DATABASE_URL: url };
  expect((await spawned(['migrate'], { env }).exited).code).toBe(0);
  expect(await spawned(['worker'], { env }).exited).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(
      /^PostgreSQL .*too many connections.*allow more connections\.\n$/,
    ),
  });
});

test('a worker that is refused later backs off, recovers, and still stops when told', async () => {
  const { url, role, asHost } = await hostedDatabase();
  const site = await startSite({ DATABASE_URL: url });
  const relay = await startRelay(new URL(url).port);
  const env = { DATABASE_URL: withPort(url, relay.port) };
  const worker = spawned(['worker'], { env });
  await worker.ready();
  const shutOut = () =>
    asHost(`ALTER ROLE ${role} CONNECTION LIMIT 0; COMMIT;
      SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE usename = '${role}'`);

  await shutOut();
  // Once the pauses have grown. A slow machine can only lower this rate.
  await sleep(2000);
  const [before, since] = [relay.connections, performance.now()];
  await sleep(4000);
  expect((relay.connections - before) / ((performance.now() - since) / 1000)).toBeLessThan(12);

  await asHost(`ALTER ROLE ${role} CONNECTION LIMIT -1`);
  expect(await site.ratingWithRifleAt(40)).toBe(90);
  await shutOut();
  expect((await worker.stop()).code).toBe(0);
});

test('web and worker refuse a queue whose schema is older than BullMQ', async () => {
  const { url } = await migratedDatabase();
  await execute(
    'DELETE FROM bullmq.migration WHERE version = (SELECT max(version) FROM bullmq.migration)',
    url,
  );
  for (const command of ['web', 'worker']) {
    const { stderr } = await spawned([command], { env: { DATABASE_URL: url } }).exited;
    expect(stderr).toContain('run "musterbook migrate"');
  }
});

describeWith('pgbouncer', 'through PgBouncer in session mode', () => {
  test('the database is migrated, and a worker reprices', async () => {
    const { url, role, password } = await hostedDatabase();
    const [folder, port] = [temporaryFolder(), await freePort()];
    fs.writeFileSync(`${folder}/users`, `"${role}" "${password}"\n`);
    fs.writeFileSync(
      `${folder}/pgbouncer.ini`,
      [
        '[databases]',
        `* = host=127.0.0.1 port=${new URL(url).port}`,
        '[pgbouncer]',
        'pool_mode = session',
        'listen_addr = 127.0.0.1',
        `listen_port = ${port}`,
        'unix_socket_dir =',
        'auth_type = scram-sha-256',
        `auth_file = ${folder}/users`,
      ].join('\n'),
    );
    const pooler = spawned([`${folder}/pgbouncer.ini`], {
      command: ['pgbouncer'],
      ...unprivileged,
    });
    await until(() => pooler.output.stderr.includes('process up'));

    const site = await startSite({ DATABASE_URL: withPort(url, port) });
    await site.startWorker();
    expect(await site.ratingWithRifleAt(40)).toBe(90);
    expect(await site.metric('queue_up')).toBe(1);
  });
});
