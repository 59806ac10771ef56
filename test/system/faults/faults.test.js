import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { apiClient } from '../../support/api.js';
import { embeddedPid } from '../../support/postgres.js';
import { freePort, launch, run, scratchFolder } from '../../support/product.js';
import { describeWith } from '../../support/programs.js';
import { startRedis } from '../../support/redis.js';
import { until } from '../../support/until.js';
import { openCampaign } from './campaign.js';

// One campaign on the embedded database lives through every fault, and is checked after each.
const cwd = fileURLToPath(new URL('.', import.meta.url));
const launched = [];
const tokens = {};
let folder, env, request, campaign, web, worker;

const command = (args, FAULT) => run(args, { cwd, env: { ...env, FAULT } });
const status = async () => (await request('GET', '/status')).body;

async function serve(name, FAULT) {
  const service = launch([name], { cwd, env: { ...env, FAULT } });
  launched.push(service);
  await service.ready();
  return service;
}

const stopAll = () => Promise.all(launched.splice(0).map((service) => service.stop()));

async function serveApart() {
  await stopAll();
  [web, worker] = await Promise.all([serve('web'), serve('worker')]);
}

beforeAll(async () => {
  folder = scratchFolder();
  env = { MUSTERBOOK_DATA: path.join(folder, 'data'), PORT: await freePort() };
  web = await serve('start');
  for (const role of ['admin', 'curator', 'moderator']) {
    const created = await command(['token', 'create', '--role', role, '--name', role]);
    tokens[role] = created.stdout.trim();
  }
  request = apiClient(`http://127.0.0.1:${env.PORT}`, (role) => tokens[role]);
  campaign = await openCampaign(request);
});
afterEach(async () => {
  await until(async () => (await status()).dirtyRosters === 0);
  await campaign.expectAllAcknowledgedAndNoMore();
  expect(await command(['verify'])).toMatchObject({
    code: 0,
    stdout: 'Checked 250 rosters: 0 wrong, 0 waiting to be repriced.\n',
  });
});
afterAll(async () => {
  await stopAll();
  fs.rmSync(folder, { recursive: true });
});

test('`start` is killed, and started again at once', () =>
  campaign.during(async (progress) => {
    web.child.kill('SIGKILL');
    web = await serve('start');
    await progress();
  }));

describe('with web and worker apart', () => {
  beforeAll(serveApart);

  test('web is killed', () =>
    campaign.during(async () => {
      await web.stop('SIGKILL');
      web = await serve('web');
    }));

  test('a worker is killed with a batch written and not committed', async () => {
    await worker.stop();
    const doomed = async () => {
      await campaign.publish();
      const dying = launch(['worker'], { cwd, env: { ...env, FAULT: 'die in mid-batch' } });
      launched.push(dying);
      await until(() => dying.child.signalCode === 'SIGKILL');
      expect((await status()).dirtyRosters).toBeGreaterThan(0);
      worker = await serve('worker');
    };
    await campaign.during(doomed, { publishing: false });
  });

  test('web is killed between committing a release and queueing its job', async () => {
    await web.stop();
    web = await serve('web', 'die before enqueueing');
    const crash = async () => {
      const publishing = campaign.publish();
      await until(() => web.child.signalCode === 'SIGKILL');
      web = await serve('web');
      await publishing;
    };
    await campaign.during(crash, { publishing: false });
  });

  test.each([
    ['is restarted', 'SIGINT'],
    ['crashes', 'SIGQUIT'],
    ['is killed', 'SIGKILL'],
  ])('PostgreSQL %s', (_, signal) =>
    campaign.during(async (progress) => {
      const pid = embeddedPid(env.MUSTERBOOK_DATA);
      process.kill(pid, signal);
      await until(() => ![pid, undefined].includes(embeddedPid(env.MUSTERBOOK_DATA)));
      await progress();
    }),
  );

  test('every job is delivered twice, to two workers', async () => {
    await web.stop();
    [web] = await Promise.all([serve('web', 'deliver twice'), serve('worker')]);
    await campaign.during((progress) => progress());
    await campaign.during(() => campaign.publish({ onSchedule: true }), { publishing: false });
  });

  test('two `migrate` run at once', () =>
    campaign.during(async (progress) => {
      const runs = await Promise.all([1, 2].map(() => command(['migrate'], 'have a migration')));
      expect(runs).toMatchObject([1, 2].map(() => ({ code: 0, stderr: '' })));
      expect(runs.filter(({ stdout }) => stdout.includes('Applied faults/motto'))).toHaveLength(1);
      await progress();
    }));
});

describeWith('redis-server', 'with the queue on Redis', () => {
  let redis;

  beforeAll(async () => {
    redis = await startRedis();
    env.REDIS_URL = redis.url;
    await serveApart();
  });
  afterAll(async () => {
    await stopAll();
    await redis.stop();
  });

  test('Redis is down, which holds up no request, and returns after the last', async () => {
    await campaign.during(async (progress) => {
      await redis.stop();
      await progress();
    });
    await redis.start();
  });

  test('Redis is wiped, with jobs and schedules in it', async () => {
    await campaign.during(async () => {
      await until(async () => (await status()).dirtyRosters > 0);
      execFileSync('redis-cli', ['-u', redis.url, 'FLUSHALL']);
    });
  });

  test('Redis is wiped of the only job that knows of a release', async () => {
    await redis.stop();
    await campaign.publish();
    expect((await status()).dirtyRosters).toBeGreaterThan(0);
    // Web would send the job that it holds once Redis was back.
    await web.stop('SIGKILL');
    await redis.start();
    web = await serve('web');
  });
});
