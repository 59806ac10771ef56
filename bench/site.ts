import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { assembleApp } from '../cli/app.js';
import { extensionsSchema } from '../cli/extensions.js';
import { readConfig } from '../server/config.js';
import { createLog, migrate, oneRow, systemActor } from '../server/index.js';
import { usageOf } from './usage.js';

const BIN = fileURLToPath(new URL('../cli/main.js', import.meta.url));
const CLEAN_WITHIN_MS = 600_000;

export const ACTOR = systemActor('benchmark');

export type Site = Awaited<ReturnType<typeof createSite>>;
export type Server = Awaited<ReturnType<Site['launch']>>;

/** A scratch installation on the embedded database, with its usual durability. */
export async function createSite() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'musterbook-bench-'));
  fs.chmodSync(folder, 0o755);
  const env = { MUSTERBOOK_DATA: folder, HOST: '127.0.0.1', PORT: '0', LOG_LEVEL: 'error' };
  // This process joins the same database, to check results and to run the baselines.
  const app = assembleApp(
    readConfig(env),
    createLog({ level: 'error' }),
    extensionsSchema.parse({}),
  );
  const { database } = app.kernel;
  await migrate(database, app.migrations);
  const { accounts, facts } = app.builtIns;
  const { token } = await accounts.createToken(ACTOR, { name: 'benchmark', role: 'admin' });
  const user = await accounts.createUser(ACTOR, { username: 'benchmark', role: 'admin' });
  const running = new Set<() => Promise<void>>();

  /** Runs `start`, `web` or `worker` as a process, and waits until it is ready. */
  async function launch(command: string, more: Record<string, string> = {}) {
    const child = spawn(process.execPath, [BIN, command], {
      cwd: folder,
      env: { PATH: process.env.PATH, ...env, ...more },
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    const exited = once(child, 'exit');
    async function stop() {
      running.delete(stop);
      child.kill();
      await exited;
    }
    running.add(stop);
    for await (const line of createInterface(child.stdout)) {
      if (!line.includes(' is ready')) continue;
      const url = /(http\S+)\/admin/.exec(line)?.[1] ?? '';
      return { ...apiOf(url, token), ...usageOf(child.pid), url, stop };
    }
    throw new Error(`musterbook ${command} did not start.`);
  }

  return {
    app,
    database,
    user,
    launch,
    /** What all rosters are worth, and how often each has been recalculated. */
    totals: () =>
      oneRow<{ rating: number; recalculations: number }>(
        database,
        `SELECT (SELECT sum(rating)::bigint FROM rosters) AS rating,
           (SELECT count(*) FROM ledger_entries WHERE kind = 'recalculation') AS recalculations`,
      ),
    async size() {
      const sql = 'SELECT pg_size_pretty(pg_database_size(current_database())) AS size';
      return (await oneRow<{ size: string }>(database, sql)).size;
    },
    async verify() {
      const { faults, dirty } = await facts.verify(ACTOR);
      assert.deepEqual({ faults, dirty }, { faults: [], dirty: 0 });
    },
    async close() {
      await Promise.all([...running].map((stop) => stop()));
      await app.close();
      fs.rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
    },
  };
}

export function apiOf(url: string, token: string) {
  async function send(route: string, body?: unknown): Promise<Response> {
    const response = await fetch(`${url}/api/v1${route}`, {
      method: body ? 'POST' : 'GET',
      headers: { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' },
      body: body instanceof Blob ? body : JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${route}: ${(await response.text()).slice(0, 500)}`);
    return response;
  }

  const call = async <Answer>(route: string, body?: unknown) =>
    (await (await send(route, body)).json()) as Answer;

  async function untilClean(): Promise<void> {
    const started = performance.now();
    while ((await call<{ dirtyRosters: number }>('/status')).dirtyRosters > 0) {
      const waited = performance.now() - started;
      assert(waited < CLEAN_WITHIN_MS, 'Rosters stay dirty.');
      await sleep(Math.max(3, waited / 30));
    }
  }

  return { send, call, untilClean };
}
