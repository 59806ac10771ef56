import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { apiClient } from '../support/api.js';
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
  ...['--allow-fs-read=*', '--allow-child-process', '--allow-net', '--no-warnings'].filter((flag) =>
    process.allowedNodeEnvironmentFlags.has(flag),
  ),
];

function makeCertificate(folder) {
  const tls = { key: `${folder}/key.pem`, certificate: `${folder}/certificate.pem` };
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1';
  const names = '-subj /CN=localhost -addext subjectAltName=IP:127.0.0.1,DNS:localhost';
  const files = ['-keyout', tls.key, '-out', tls.certificate];
  execFileSync('openssl', [...`${request} ${names}`.split(' '), ...files], { stdio: 'ignore' });
  return tls;
}

describeWith(`${OLDEST_POSTGRES}/postgres`, 'the Procfile on the oldest PostgreSQL', () => {
  describeWith('redis-server', 'over TLS, with no superuser and no writable disk', () => {
    const running = [];
    let folder, postgres, redis, databaseUrl, env;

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
      const tls = makeCertificate(folder);
      postgres = await startPostgres(OLDEST_POSTGRES, { tls });
      redis = await startRedis({ tls });
      const superuser = `${postgres.url}?sslmode=no-verify`;
      await execute(`CREATE ROLE tenant LOGIN PASSWORD 'p@ss/word'`, superuser);
      await execute('CREATE DATABASE tenant OWNER tenant', superuser);
      databaseUrl = `postgres://tenant:p%40ss%2Fword@${new URL(postgres.url).host}/tenant`;
      env = {
        DATABASE_URL: `${databaseUrl}?sslmode=verify-full&sslrootcert=${tls.certificate}`,
        REDIS_URL: redis.url,
        NODE_EXTRA_CA_CERTS: tls.certificate,
      };
    });
    afterAll(async () => {
      await Promise.all(running.map((child) => child.stop('SIGKILL')));
      await Promise.all([postgres.stop(), redis.stop()]);
      fs.rmSync(folder, { recursive: true });
    });

    test('a certificate is checked on request, and two releases at once migrate once', async () => {
      const release = (query) =>
        dyno('release', { DATABASE_URL: databaseUrl + query, NODE_EXTRA_CA_CERTS: '' }).exited;
      const [strict, ...plain] = await Promise.all(
        ['?sslmode=verify-full', '?sslmode=require', '?sslmode=require'].map(release),
      );
      expect(strict).toMatchObject({ code: 1, stderr: expect.stringContaining('sslrootcert') });
      expect(plain.map(({ code }) => code)).toEqual([0, 0]);
      expect(plain.filter(({ stdout }) => stdout.includes('Applied notes/create'))).toHaveLength(1);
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
      expect(stopped.map(({ code }) => code)).toEqual([0, 0]);
    });
  });
});
