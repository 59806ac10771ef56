import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { SetupError } from '../errors.js';
import { installationId } from '../installation.js';
import { connect } from './connect.js';
import { LOCKS } from './locks.js';
import type { DatabaseServer } from './server.js';
import { prepareSession } from './session.js';
import { oneRow, type Reader, type Work } from './work.js';

const POLL_MS = 500;
/** The lock of a process that was killed a moment ago may take as long to be released. */
const ALONE_ATTEMPTS = 3;

/**
 * Registers a long-running process with the database, by advisory locks on a connection of its own.
 * They keep a second `start` out, and let a restore make every process drop what it holds in
 * memory.
 */
export class Presence implements Reader {
  #client?: pg.Client;

  constructor(
    readonly server: DatabaseServer,
    readonly alone: boolean,
  ) {}

  /** Waits out any restore that is under way, unless `signal` ends the wait. */
  async enter(signal: AbortSignal): Promise<void> {
    for (let attempt = 1; this.alone && !(await this.#tryLock('lock', LOCKS.start)); attempt += 1) {
      if (attempt === ALONE_ATTEMPTS) {
        throw new SetupError(
          'Musterbook is already running on this data: stop it, or add "musterbook web" and "musterbook worker" processes instead.',
        );
      }
      await sleep(POLL_MS);
    }
    while (!signal.aborted && !(await this.#tryLock('lock_shared', LOCKS.serving))) {
      await sleep(POLL_MS);
    }
  }

  /** Resolves on `signal`, or when a restore asks for this installation or has replaced it. */
  async watch(signal: AbortSignal): Promise<void> {
    const installation = await installationId(this);
    while (await sleep(POLL_MS, true, { signal }).catch(() => false)) {
      try {
        if (!this.#client) {
          await this.enter(signal);
          if (signal.aborted || (await installationId(this)) !== installation) return;
        }
        if (!(await this.#tryLock('xact_lock_shared', LOCKS.restore))) return;
      } catch {
        // PostgreSQL is restarting, which requests and jobs report for themselves.
        await this.leave();
      }
    }
  }

  async leave(): Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    await client?.end();
  }

  async rows<Row>(sql: string, parameters?: readonly unknown[]): Promise<Row[]> {
    if (!this.#client) {
      this.#client = await connect(await this.server.settings());
      await prepareSession(this.#client);
    }
    return (await this.#client.query(sql, parameters as unknown[] | undefined)).rows as Row[];
  }

  async #tryLock(kind: 'lock' | 'lock_shared' | 'xact_lock_shared', key: number) {
    const query = `SELECT pg_try_advisory_${kind}($1) AS taken`;
    return (await oneRow<{ taken: boolean }>(this, query, [key])).taken;
  }
}

/** Makes every long-running process finish its work and disconnect, until this unit of work ends. */
export async function stopOtherProcesses(work: Work): Promise<void> {
  for (const lock of [LOCKS.restore, LOCKS.serving]) {
    await work.rows('SELECT pg_advisory_xact_lock($1)', [lock]);
  }
}
