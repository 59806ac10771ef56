import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { StringDecoder } from 'node:string_decoder';
import { fileURLToPath } from 'node:url';
import { until } from './until.js';

export const BIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** Spawn options for an ordinary user, when the tests run as root. */
export const unprivileged = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : undefined;

export async function freePort() {
  const probe = net.createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** A temporary folder that PostgreSQL's account can enter when the tests run as root. */
export function scratchFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'musterbook-'));
  fs.chmodSync(folder, 0o755);
  return folder;
}

/** Runs the built product as a process. The developer's own settings never reach it. */
export function launch(args, { env, command = [process.execPath, BIN], ...options } = {}) {
  const inherited = Object.entries(process.env).filter(
    ([name]) =>
      !/^(DATABASE_URL|REDIS_URL|LOG_LEVEL|FORCE_COLOR|PGSSL.*|MUSTERBOOK_.*)$/.test(name),
  );
  const [program, ...first] = command;
  const child = spawn(program, [...first, ...args], {
    cwd: os.tmpdir(),
    env: { ...Object.fromEntries(inherited), HOST: '127.0.0.1', PORT: '0', ...env },
    ...options,
  });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    // The bytes stay bytes for a test that pipes them on.
    const decoder = new StringDecoder();
    child[stream].on('data', (bytes) => (output[stream] += decoder.write(bytes)));
  }
  let running = true;
  const exited = once(child, 'close').then(([code]) => {
    running = false;
    return { code, ...output };
  });

  return {
    child,
    output,
    /** Resolves to `{code, stdout, stderr}`. */
    exited,
    /** Waits for `start`, `web` or `worker`, and resolves to the address, if it has one. */
    async ready() {
      await until(() => !running || output.stdout.includes(' is ready'));
      if (!running) throw new Error(`musterbook ${args.join(' ')} stopped: ${output.stderr}`);
      return /ready at (\S+)\/admin/.exec(output.stdout)?.[1];
    },
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      return exited;
    },
  };
}

/** Runs a command to its end, and resolves to `{code, stdout, stderr}`. */
export const run = (args, options) => launch(args, options).exited;
