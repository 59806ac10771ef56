import { once } from 'node:events';
import { Redis } from 'ioredis';
import { startWorkers } from '../../workers/index.js';
import { startApp } from '../support/app.js';
import { execute } from '../support/databases.js';
import { PATIENCE_MS } from '../support/patience.js';
import { describeWith } from '../support/programs.js';
import { startRedis } from '../support/redis.js';
import { barrier, until } from '../support/until.js';

/** An app with jobs that record their runs, and then do whatever `behave` has been set to. */
async function startJobs(env, { worker = { upkeepMs: 100 } } = {}) {
  const probe = { runs: { echo: [], sweep: [], tick: [] }, behave: () => {} };
  const recorded = (name, schedule) => ({
    name,
    ...schedule,
    async run(data, context) {
      probe.runs[name].push(data);
      if (name === 'echo') await probe.behave(data, context);
    },
  });
  const echo = recorded('echo');
  const jobs = [echo, recorded('sweep', { atStart: true }), recorded('tick', { everyMs: 200 })];
  const app = await startApp({
    env,
    worker,
    http: true,
    plugins: [() => ({ name: 'probe', jobs })],
  });
  const { queue } = app.assembled;
  const timesRun = (data) => probe.runs.echo.filter((seen) => seen === data).length;
  return Object.assign(probe, {
    app,
    queue,
    timesRun,
    request: (data, options) => queue.request(echo, data, options),
    async untilIdle() {
      await queue.flush();
      const bullQueue = await queue.queueOf(echo);
      await until(
        async () => !(await bullQueue.getJobCountByTypes('waiting', 'active', 'delayed')),
      );
    },
    async untilNextTicks() {
      const before = probe.runs.tick.length;
      await until(() => probe.runs.tick.length >= before + 2);
    },
  });
}

/** What holds on either backend. */
function queueBehaviour(backend, environment) {
  let jobs;
  beforeAll(async () => (jobs = await startJobs(environment())));
  afterAll(() => jobs.app.close());
  beforeEach(() => (jobs.behave = () => {}));

  test('a job runs at start and on its schedule, without data', async () => {
    await jobs.untilNextTicks();
    expect(jobs.runs.sweep).toEqual([undefined]);
    expect(jobs.runs.tick[0]).toBeUndefined();
  });

  test('requests made while a job runs cause exactly one more run', async () => {
    const held = barrier();
    jobs.behave = () => held.opened;
    jobs.request('busy');
    await until(() => jobs.timesRun('busy'));
    for (let burst = 0; burst < 3; burst += 1) {
      for (let count = 0; count < 100; count += 1) jobs.request('busy');
      jobs.request('other');
      await jobs.queue.flush();
    }
    held.open();
    await jobs.untilIdle();
    expect([jobs.timesRun('busy'), jobs.timesRun('other')]).toEqual([2, 1]);
  });

  test('a delayed request waits, and does not swallow one for now', async () => {
    const due = Date.now() + 500;
    const times = [];
    jobs.behave = () => times.push(Date.now());
    jobs.request('later', { delayMs: 500 });
    jobs.request('later');
    await jobs.untilIdle();
    expect(times).toHaveLength(2);
    expect(times[1]).toBeGreaterThanOrEqual(due);
  });

  test('a job that keeps failing is tried three times, and then counted in health and metrics', async () => {
    jobs.behave = () => Promise.reject(new Error('broken'));
    jobs.request('failing');
    await jobs.untilIdle();
    expect(jobs.timesRun('failing')).toBe(3);
    const health = await jobs.queue.health();
    expect(health).toMatchObject({ backend, workers: 1, reachable: true, failedJobs: 1 });
    const { body } = await jobs.app.request('GET', '/metrics');
    expect(body).toContain('musterbook_failed_jobs{queue="echo"} 1');
  });

  test('a stopping worker finishes its step and hands the job on, as another process sees', async () => {
    const first = await startJobs(environment(), { worker: false });
    const shared = { ...environment(), DATABASE_URL: first.app.databaseUrl };
    const second = await startJobs(shared, { worker: false });
    expect(await second.queue.health()).toMatchObject({ workers: 0, lastSeen: null });

    const workers = await startWorkers(first.app.kernel, first.queue);
    let finished = false;
    first.behave = async (_, { signal }) => {
      await once(signal, 'abort');
      await first.app.database.rows('SELECT 1');
      finished = true;
    };
    second.request('long');
    await until(() => first.timesRun('long'));
    expect((await second.queue.health()).workers).toBe(1);
    await workers.stop();
    expect(finished).toBe(true);
    expect(await second.queue.health()).toMatchObject({ workers: 0, lastSeen: expect.any(Date) });

    const successor = await startWorkers(second.app.kernel, second.queue);
    await until(() => second.timesRun('long'));
    expect(jobs.timesRun('long')).toBe(0);
    await successor.stop();
    await second.app.close();
    await first.app.close();
  });

  return () => jobs;
}

describe('on PostgreSQL', () => {
  const current = queueBehaviour('PostgreSQL', () => ({}));

  test('a schedule whose next run was lost starts again', async () => {
    const jobs = current();
    const loseNextRun = `DELETE FROM bullmq.job WHERE queue = 'tick' AND state = 'delayed' RETURNING id`;
    await until(async () => (await jobs.app.database.rows(loseNextRun)).length);
    const before = jobs.runs.tick.length;
    await jobs.untilNextTicks();
    expect(jobs.runs.tick.length).toBeGreaterThan(before);
  });

  test('workers carry on after every connection is cut', async () => {
    const jobs = current();
    await execute(
      `SELECT pg_terminate_backend(pid, ${PATIENCE_MS}) FROM pg_stat_activity
        WHERE datname = current_database() AND pid <> pg_backend_pid()`,
      jobs.app.databaseUrl,
    );
    await jobs.untilNextTicks();
    jobs.request('afterwards');
    await jobs.untilIdle();
    expect(jobs.timesRun('afterwards')).toBe(1);
  });
});

describeWith('redis-server', 'the queue on Redis', () => {
  let redis;
  beforeAll(async () => (redis = await startRedis()));
  afterAll(() => redis.stop());

  describe('in use', () => {
    const current = queueBehaviour('Redis', () => ({ REDIS_URL: redis.url }));

    test('after Redis is wiped, schedules return and sweeps run', async () => {
      const jobs = current();
      const sweeps = jobs.runs.sweep.length;
      const client = new Redis(redis.url);
      await client.flushall().finally(() => client.disconnect());
      await until(() => jobs.runs.sweep.length > sweeps);
      await jobs.untilNextTicks();
      expect((await jobs.queue.health()).failedJobs).toBe(0);
    });

    test('while Redis is down health says so, and requests wait for its return', async () => {
      const jobs = current();
      await redis.stop();
      jobs.request('meanwhile');
      expect(await jobs.queue.health()).toMatchObject({ reachable: false, workers: 1, jobs: [] });
      await redis.start();
      await until(() => jobs.timesRun('meanwhile'));
      await jobs.untilNextTicks();
      expect((await jobs.queue.health()).reachable).toBe(true);
    });
  });
});
