import { spawn } from 'node:child_process';
import { once } from 'node:events';
import os from 'node:os';
import { freePort } from './product.js';
import { until } from './until.js';

/** A Redis that keeps nothing on disk, so that `stop` and then `start` also wipes it. */
export async function startRedis({ tls, more = [] } = {}) {
  const port = await freePort();
  const flags = ['--bind', '127.0.0.1', '--save', '', '--port', tls ? 0 : port, ...more];
  if (tls) {
    flags.push('--tls-port', port, '--tls-auth-clients', 'no');
    flags.push('--tls-cert-file', tls.certificate, '--tls-key-file', tls.key);
  }
  let child, exited;
  const redis = {
    port,
    url: `${tls ? 'rediss' : 'redis'}://127.0.0.1:${port}`,
    async start() {
      child = spawn('redis-server', flags, { cwd: os.tmpdir() });
      exited = once(child, 'exit');
      let output = '';
      child.stdout.on('data', (text) => (output += text));
      await until(() => output.includes('Ready to accept connections'));
    },
    async stop() {
      child.kill('SIGKILL');
      await exited;
    },
  };
  await redis.start();
  return redis;
}
