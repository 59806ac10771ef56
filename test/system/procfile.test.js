import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readConfig } from '../../server/config.js';
import { checkServer } from '../../server/database/check-server.js';
import { databaseServer } from '../../server/database/server.js';
import { apiClient } from '../support/api.js';
import { makeCertificate } from '../support/certificate.js';
import { execute } from '../support/databases.js';
import { OLDEST_POSTGRES, startPostgres } from '../support/postgres.js';
import { launch, scratchFolder } from '../support/product.js';
import { describeWith } from '../support/programs.js';
import { startRedis } from '../support/redis.js';
import { until } from '../support/until.js';

const local = (file) => fileURLToPath(new URL(file, import.meta.url));

/** Node itself then refuses every write to the disk. */
const NO_WRITES = [
  ['--permission', '--experimental-permission'].find((flag) =>
    process.allowedNodeEnvironmentFlags.has(flag),
  ),
  ...[
    '--allow-fs-read=*',
    '--allow-child-process',
    '--allow-addons',
    '--allow-net',
    '--no-warnings',
  ].filter((flag) => process.allowedNodeEnvironmentFlags.has(flag)),
];

describeWith(`${OLDEST_POSTGRES}/postgres`, 'the Procfile on the oldest PostgreSQL', () => {
  describeWith('redis-server', 'over TLS, with no superuser and no writable disk', () => {
    const running = [];
    let folder, tls, postgres, redis, databaseUrl, env;

    function musterbook(args, overrides) {
      const [, script] = /^web: node (\S+)/m.exec(fs.readFileSync(local('../../Procfile'), 'utf8'));
      const command = [process.execPath, ...NO_WRITES, local(`../../${script}`)];
      const child = launch(args, {
        command,
        cwd: local('../cli/project'),
        env: { ...env, ...overrides },
      });
      running.push(child);
      return child;
    }

    function dyno(type, overrides) {
      const procfile = fs.readFileSync(local('../../Procfile'), 'utf8');
      const [, args] = new RegExp(`^${type}: node \\S+ (.*)`, 'm').exec(procfile);
      return musterbook(args.split(' '), overrides);
    }

    beforeAll(async () => {
      folder = scratchFolder();
      tls = makeCertificate(folder);
      postgres = await startPostgres(OLDEST_POSTGRES, { tls });
      redis = await startRedis({ tls });
      const superuser = `${postgres.url}?sslmode=no-verify`;
      await execute(`CREATE ROLE tenant LOGIN PASSWORD 'p@ss/word'`, superuser);
      await execute('CREATE DATABASE tenant OWNER tenant', superuser);
      databaseUrl = `postgres://tenant:p%40ss%2Fword@${new URL(postgres.url).host}/tenant`;
      env = {
        DATABASE_URL: databaseUrl,
        REDIS_URL: redis.url,
        MUSTERBOOK_REDIS_VERIFY_TLS: 'false',
      };
    });
    afterAll(async () => {
      await Promise.all(running.map((child) => child.stop('SIGKILL')));
      await Promise.all([postgres.stop(), redis.stop()]);
      fs.rmSync(folder, { recursive: true });
    });

    test('a certificate is checked on request, and two releases at once migrate once', async () => {
      const release = (query) => dyno('release', { DATABASE_URL: databaseUrl + query }).exited;
      const [strict, ...plain] = await Promise.all(
        ['?sslmode=verify-full', '', `?sslmode=verify-full&sslrootcert=${tls.certificate}`].map(
          release,
        ),
      );
      expect(strict).toMatchObject({ code: 1, stderr: expect.stringContaining('sslrootcert') });
      expect(plain.map(({ code }) => code)).toEqual([0, 0]);
      expect(plain.filter(({ stdout }) => stdout.includes('Applied notes/create'))).toHaveLength(1);
    });

    test.each([
      ['?sslmode=allow', {}, 'connects'],
      ['?sslmode=require', {}, 'connects'],
      ['?sslmode=no-verify', {}, 'connects'],
      ['?sslmode=disable', {}, 'no encryption'],
      ['?sslrootcert=system', {}, 'self-signed'],
      ['?ssl=true', {}, 'self-signed'],
      ['', { PGSSLMODE: 'require' }, 'connects'],
      ['', { PGSSLMODE: 'verify-full' }, 'self-signed'],
      ['?sslmode=require', { PGSSLMODE: 'disable' }, 'connects'],
      ['?sslmode=required', {}, 'must be one of'],
      ['?sslmode=require&sslrootcert=system', {}, 'needs verify-full'],
    ])('the URL’s "%s" with %j: %s', async (query, variables, outcome) => {
      const config = readConfig({ DATABASE_URL: databaseUrl + query, ...variables });
      const check = async () => checkServer(databaseServer(config));
      expect(await check().then(() => 'connects', String)).toContain(outcome);
    });

    test('Redis’s certificate is checked unless that is turned off', async () => {
      const checked = { MUSTERBOOK_REDIS_VERIFY_TLS: '' };
      expect((await dyno('worker', checked).exited).stderr).toContain(
        'MUSTERBOOK_REDIS_VERIFY_TLS',
      );
      const trusting = dyno('worker', { ...checked, NODE_EXTRA_CA_CERTS: tls.certificate });
      await trusting.ready();
      expect((await trusting.stop()).code).toBe(0);
    });

    test('web queues a job that worker runs, across a restore, and both stop cleanly', async () => {
      const [web, worker] = [dyno('web'), dyno('worker')];
      const created = await musterbook(['token', 'create', '--role', 'admin', '--name', 'test'])
        .exited;
      const request = apiClient(await web.ready(), () => created.stdout.trim());
      await request('POST', '/notes/before');
      await until(async () => (await request('GET', '/notes')).body.includes('before'));

      const [backup, restore] = [
        musterbook(['backup', '-']),
        musterbook(['restore', '-', '--force']),
      ];
      backup.child.stdout.pipe(restore.child.stdin);
      expect(await restore.exited).toMatchObject({ code: 0, stderr: '' });
      await musterbook(['note', 'after']).exited;
      const notes = () => execute('SELECT text FROM notes', `${databaseUrl}?sslmode=no-verify`);
      await until(async () => (await notes()).length === 2);

      const stopped = await Promise.all([web.stop(), worker.stop()]);
      expect(stopped.filter(({ code }) => code !== 0)).toEqual([]);
    });
  });
});
