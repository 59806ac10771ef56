import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import net from 'node:net';
import { createInterface } from 'node:readline';
import { duration, median, repeat, report } from './measure.js';
import { releasePreview, reprice } from './repricing.js';
import type { Server, Site } from './site.js';
import { COMMON } from './world.js';

async function startRedis() {
  const probe = net.createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as net.AddressInfo;
  await once(probe.close(), 'close');
  const redis = spawn('redis-server', [
    '--port',
    String(port),
    '--bind',
    '127.0.0.1',
    '--save',
    '',
  ]);
  for await (const line of createInterface(redis.stdout))
    if (line.includes('Ready to accept')) break;
  return { url: `redis://127.0.0.1:${port}`, stop: () => redis.kill() };
}

/** Two web processes take turns to save, while one worker and then three reprice, on Redis. */
export async function cluster(site: Site, size: number): Promise<void> {
  if (spawnSync('redis-server', ['--version']).error) {
    return report('Several processes', 'skipped: redis-server is not installed');
  }
  const redis = await startRedis();
  const launch = (command: string) => site.launch(command, { REDIS_URL: redis.url });
  try {
    const webs = await repeat(2, () => launch('web'));
    const workers: Server[] = [];
    for (const count of [1, 3]) {
      while (workers.length < count) workers.push(await launch('worker'));
      const rounds = await repeat(5, (round) =>
        reprice(site, webs[round % 2] as Server, COMMON, size),
      );
      const clean = duration(median(rounds.map((round) => round.clean)));
      const preview = duration(await releasePreview(site, webs[0] as Server, size));
      const memory = `a worker’s peak memory ${workers[0]?.peakMemory()}`;
      report(
        `Two web processes, workers on Redis: ${count}`,
        `all clean ${clean}, a release’s preview ${preview}, ${memory}`,
      );
    }
    await Promise.all([...webs, ...workers].map(({ stop }) => stop()));
  } finally {
    redis.stop();
  }
}
