import { Redis } from 'ioredis';
import { freePort } from '../../support/product.js';
import { describeWith } from '../../support/programs.js';
import { startRedis } from '../../support/redis.js';
import { until } from '../../support/until.js';
import { afterTest, migratedDatabase, spawned, startRelay, startSite } from './site.js';
import { cleanUp, temporaryFolder, withPort } from './site.js';

afterEach(cleanUp);

async function redisWith(...more) {
  const redis = await startRedis({ more: ['--dir', temporaryFolder(), ...more] });
  const client = new Redis(redis.url).on('error', () => {});
  afterTest(() => redis.stop().then(() => client.disconnect()));
  return { ...redis, client };
}

async function refusalOf(command, redis) {
  const env = { DATABASE_URL: (await migratedDatabase()).url, REDIS_URL: redis.url };
  const { code, stdout, stderr } = await spawned([command], { env }).exited;
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  return stderr;
}

describeWith('redis-server', 'on a host’s Redis', () => {
  test('when primary and replica swap, the metrics say so until repricing resumes', async () => {
    const first = await redisWith('--repl-diskless-sync-delay', 0);
    const second = await redisWith(
      '--repl-diskless-sync-delay',
      0,
      '--replicaof',
      '127.0.0.1',
      first.port,
    );
    const address = await startRelay(first.port);
    const { url } = await migratedDatabase();
    const site = await startSite({
      DATABASE_URL: url,
      REDIS_URL: withPort(first.url, address.port),
    });
    await site.startWorker();
    expect(await site.ratingWithRifleAt(40)).toBe(90);
    await until(async () => (await second.client.info('replication')).includes('link_status:up'));

    await second.client.replicaof('NO', 'ONE');
    await first.client.replicaof('127.0.0.1', second.port);
    await site.setRifle(45);
    expect(await site.metric('queue_up')).toBe(0);

    // As when a name is pointed elsewhere, connections that are open stay where they are.
    address.target = second.port;
    expect(await site.cleanRating()).toBe(95);
    await until(() => site.metric('queue_up'));
  });

  test('a replica is refused by name', async () => {
    const replica = await redisWith('--replicaof', '127.0.0.1', (await redisWith()).port);
    expect(await refusalOf('web', replica)).toContain('is a read-only replica');
  });

  test('Redis Cluster is refused by name', async () => {
    const cluster = await redisWith('--cluster-enabled', 'yes', '--cluster-port', await freePort());
    await cluster.client.call('CLUSTER', 'ADDSLOTSRANGE', 0, 16383);
    await until(async () => (await cluster.client.cluster('INFO')).includes('cluster_state:ok'));
    expect(await refusalOf('worker', cluster)).toContain('is a Redis Cluster');
  });
});
