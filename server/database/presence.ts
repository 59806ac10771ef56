import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { SetupError } from '../errors.js';
import { connectTo } from './check-server.js';
import { LOCKS } from './locks.js';
import type { DatabaseServer } from './server.js';
import type { Work } from './work.js';

const POLL_MS = 500;
/** The lock of a process that was killed a moment ago may take as long to be released. */
const ALONE_ATTEMPTS = 3;

/**
 * A long-running process's mark on the database: advisory locks on a connection of its own. They
 * keep a second `start` out, and let a restore have every process drop what it holds in memory.
 */
export class Presence {
  #client?: pg.Client;

  constructor(
    readonly server: DatabaseServer,
    readonly alone: boolean,
  ) {}

  /** Waits out any restore that is under way, unless `signal` ends the wait. */
  async enter(signal: AbortSignal): Promise<void> {
    this.#client = await connectTo(this.server);
    // Frees the locks of a machine that vanished within a minute, rather than two hours.
    await this.#client.query('SET tcp_keepalives_idle = 30; SET tcp_keepalives_interval = 3');
    for (let attempt = 1; this.alone; attempt += 1) {
      if (await this.#ask('pg_try_advisory_lock($1)', LOCKS.start)) break;
      if (attempt === ALONE_ATTEMPTS) {
        throw new SetupError(
          'Musterbook is already running on this data: stop it, or add "musterbook web" and "musterbook worker" processes instead.',
        );
      }
      await sleep(POLL_MS);
    }
    while (
      !signal.aborted &&
      !(await this.#ask('pg_try_advisory_lock_shared($1)', LOCKS.serving))
    ) {
      await sleep(POLL_MS);
    }
  }

  /** Resolves on `signal`, or when a restore asks for this installation or has replaced it. */
  async watch(installationId: string, signal: AbortSignal): Promise<void> {
    while (await sleep(POLL_MS, true, { signal }).catch(() => false)) {
      try {
        if (!this.#client) {
          await this.enter(signal);
          if (await this.#ask('(SELECT id <> $1 FROM installation)', installationId)) return;
        }
        if (!(await this.#ask('pg_try_advisory_xact_lock_shared($1)', LOCKS.restore))) return;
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

  async #ask(question: string, parameter: unknown): Promise<boolean> {
    const result = await this.#client?.query<{ yes: boolean }>(`SELECT ${question} AS yes`, [
      parameter,
    ]);
    return result?.rows[0]?.yes ?? false;
  }
}

/** Has every long-running process drain, and keeps them out until this work ends. */
export async function displaceProcesses(work: Work): Promise<void> {
  for (const lock of [LOCKS.restore, LOCKS.serving]) {
    await work.rows('SELECT pg_advisory_xact_lock($1)', [lock]);
  }
}
