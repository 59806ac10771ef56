import { execFile, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { SetupError } from '../../errors.js';
import { account, locateBinaries } from './binaries.js';
import { admitAccount, createCluster, requireSameVersion } from './cluster.js';
import type { Layout } from './layout.js';
import { tryConnect } from './socket.js';

const LOOPBACK = '127.0.0.1';
const POLL_MS = 10;
const MAX_LOG_BYTES = 5_000_000;
const MEMORY_MB = Math.min(os.totalmem(), process.constrainedMemory() || Infinity) / 2 ** 20;
const SETTINGS = [
  `listen_addresses=${LOOPBACK}`,
  'unix_socket_directories=',
  // A failed statement may hold a user's text or a secret.
  'log_min_error_statement=panic',
  'log_checkpoints=off',
  // Room for the trees of 100,000 rosters, and for marking them between two checkpoints.
  // Both are taken only as they are used.
  `shared_buffers=${Math.floor(Math.min(MEMORY_MB / 4, 2048))}MB`,
  'max_wal_size=4GB',
].flatMap((setting) => ['-c', setting]);

export interface RunningPostgres {
  readonly port: number;
  readonly exited: Promise<unknown>;
  stop(): Promise<void>;
}

/** Starts the data folder's PostgreSQL, creating it if need be. Only the keeper may call this. */
export async function startPostgres(layout: Layout): Promise<RunningPostgres> {
  admitAccount(layout);
  const binaries = locateBinaries(layout);
  if (!fs.existsSync(layout.cluster)) await createCluster(layout, binaries);
  requireSameVersion(layout, binaries);
  await stopOrphan(layout, binaries);

  const port = await choosePort(layout);
  const log = openLog(layout);
  const child = spawn(
    path.join(binaries, 'postgres'),
    ['-D', layout.cluster, '-p', String(port), ...SETTINGS],
    { ...account, cwd: layout.cluster, stdio: ['ignore', log, log], windowsHide: true },
  );
  fs.closeSync(log);
  await once(child, 'spawn');
  const exited = once(child, 'exit');
  await untilReady(child, layout);
  return {
    port,
    exited,
    async stop() {
      if (isRunning(child)) await requestStop(layout, binaries).catch(() => child.kill('SIGINT'));
      await exited;
    },
  };
}

const isRunning = (child: ChildProcess) => child.exitCode === null && child.signalCode === null;
const lockFileOf = (layout: Layout) => path.join(layout.cluster, 'postmaster.pid');

function readIfPresent(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

function readLockFile(layout: Layout) {
  const lines = readIfPresent(lockFileOf(layout)).split('\n');
  return { pid: Number(lines[0]), port: Number(lines[3]), status: lines[7]?.trim() };
}

async function untilReady(child: ChildProcess, layout: Layout): Promise<void> {
  while (isRunning(child)) {
    const { pid, status } = readLockFile(layout);
    if (pid === child.pid && status === 'ready') return;
    await sleep(POLL_MS);
  }
  const reason = [...readIfPresent(layout.log).matchAll(/(?:FATAL|PANIC): +(.*)/g)].at(-1)?.[1];
  throw new SetupError(
    `The embedded PostgreSQL did not start${reason ? ` (${reason})` : ''}: see ${layout.log}.`,
  );
}

function requestStop(layout: Layout, binaries: string): Promise<unknown> {
  const flags = ['stop', '-D', layout.cluster, '--mode=fast', '--no-wait'];
  return promisify(execFile)(path.join(binaries, 'pg_ctl'), flags, { ...account });
}

/**
 * Stops a PostgreSQL whose keeper was killed. After a reboot the recorded process id may be anyone's,
 * so it counts only while the recorded port answers.
 */
async function stopOrphan(layout: Layout, binaries: string): Promise<void> {
  const { port } = readLockFile(layout);
  const answers = async () => Boolean((await tryConnect({ host: LOOPBACK, port }))?.destroy());
  if (port && (await answers())) {
    const signalled = await requestStop(layout, binaries).catch(() => false);
    while (signalled && fs.existsSync(lockFileOf(layout)) && (await answers())) await sleep(100);
  }
  fs.rmSync(lockFileOf(layout), { force: true });
}

/** Keeps the last port while it is free, so that connections find a restarted server again. */
async function choosePort(layout: Layout): Promise<number> {
  const port = await probePort(Number(readIfPresent(layout.port))).catch(() => probePort(0));
  fs.writeFileSync(layout.port, String(port));
  return port;
}

async function probePort(wanted: number): Promise<number> {
  const probe = net.createServer((socket) => socket.destroy()).listen(wanted, LOOPBACK);
  await once(probe, 'listening');
  const { port } = probe.address() as net.AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

function openLog({ log }: Layout): number {
  const size = fs.statSync(log, { throwIfNoEntry: false })?.size ?? 0;
  return fs.openSync(log, size > MAX_LOG_BYTES ? 'w' : 'a', 0o600);
}
