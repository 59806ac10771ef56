import { spawn, type ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import type net from 'node:net';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type pg from 'pg';
import { SetupError } from '../../errors.js';
import { layoutOf, SUPERUSER, type KeeperAnswer, type Layout } from './layout.js';
import { tryConnect } from './socket.js';

const KEEPER = fileURLToPath(new URL('keeper.js', import.meta.url));
const POLL_MS = 15;

interface Lease {
  socket: net.Socket;
  closed: Promise<unknown>;
  settings: pg.ClientConfig;
}

/** The PostgreSQL in a data folder. It runs from the first `settings()` until all its users close. */
export class EmbeddedServer {
  #lease?: Promise<Lease>;
  #closed = false;

  constructor(readonly folder: string) {}

  async settings(): Promise<pg.ClientConfig> {
    if (this.#closed) throw new Error('The embedded PostgreSQL has been let go.');
    this.#lease ??= this.#renew();
    return (await this.#lease).settings;
  }

  /** If this was its last user, PostgreSQL has stopped by the time this resolves. */
  async close(): Promise<void> {
    this.#closed = true;
    const lease = await this.#lease?.catch(() => undefined);
    lease?.socket.end();
    await lease?.closed;
  }

  /** Takes a lease, and another if the keeper is killed. */
  async #renew(): Promise<Lease> {
    try {
      const lease = await takeLease(layoutOf(await openFolder(this.folder)));
      void lease.closed.then(() => {
        this.#lease = undefined;
        return this.settings().catch(() => undefined);
      });
      return lease;
    } catch (error) {
      this.#lease = undefined;
      throw error;
    }
  }
}

async function openFolder(folder: string): Promise<string> {
  try {
    await fs.promises.mkdir(folder, { recursive: true });
    await fs.promises.access(folder, fs.constants.W_OK);
    return await fs.promises.realpath(folder);
  } catch {
    throw new SetupError(
      `The data folder ${folder} cannot be written: set MUSTERBOOK_DATA to one that can, or set DATABASE_URL.`,
    );
  }
}

async function takeLease(layout: Layout): Promise<Lease> {
  let keeper: ChildProcess | undefined;
  for (; ; await sleep(POLL_MS)) {
    const socket = await tryConnect({ path: layout.socket });
    if (socket) {
      const lease = await awaitAnswer(socket, layout);
      if (lease) return lease;
    } else if (keeper?.exitCode) {
      throw new SetupError(
        `The data folder ${layout.folder} cannot hold a socket: set MUSTERBOOK_DATA to a folder of yours on a local disk.`,
      );
    } else if (!keeper || keeper.exitCode === 0 || keeper.signalCode) {
      const options = { cwd: layout.folder, detached: true, windowsHide: true };
      keeper = spawn(process.execPath, [KEEPER], { ...options, stdio: 'ignore' });
      keeper.unref();
    }
  }
}

/** Undefined when the keeper was on its way out. */
async function awaitAnswer(socket: net.Socket, layout: Layout): Promise<Lease | undefined> {
  const closed = new Promise<undefined>((resolve) => socket.on('close', () => resolve(undefined)));
  const lines = createInterface(socket).on('error', () => {});
  const line = await Promise.race([new Promise<string>((read) => lines.on('line', read)), closed]);
  if (line === undefined) return undefined;
  const answer = JSON.parse(line) as KeeperAnswer;
  try {
    if ('error' in answer) throw new SetupError(answer.error);
    const password = fs.readFileSync(layout.password, 'utf8');
    const login = { user: SUPERUSER, password, database: 'postgres', ssl: false };
    return { socket, closed, settings: { host: '127.0.0.1', port: answer.port, ...login } };
  } catch (error) {
    socket.destroy();
    throw error;
  }
}
