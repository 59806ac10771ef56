/**
 * The keeper is a small detached process that owns a data folder's PostgreSQL. Every Musterbook
 * process on that folder holds a lease, which is a connection to the keeper's socket, and the
 * database runs for as long as there is one. The system closes a killed process's lease for it.
 */
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { SetupError } from '../../errors.js';
import { layoutOf, type KeeperAnswer, type Layout } from './layout.js';
import { startPostgres, type RunningPostgres } from './postgres.js';
import { listenAlone } from './socket.js';

const FIRST_LEASE_WITHIN_MS = 5000;
const RESTART_AFTER_MS = 500;

class Keeper {
  readonly #server = net.createServer({ allowHalfOpen: true }, (lease) => this.#admit(lease));
  readonly #leases = new Set<net.Socket>();
  #postgres?: Promise<RunningPostgres>;
  #closing = false;

  constructor(readonly layout: Layout) {}

  async run(): Promise<void> {
    if (!(await listenAlone(this.#server, this.layout.socket))) return;
    // A service manager signals every process at once, and the others need the database to drain.
    for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => {});
    this.#start();
    await sleep(FIRST_LEASE_WITHIN_MS);
    if (this.#leases.size === 0) await this.#close();
  }

  #start(): void {
    this.#postgres = startPostgres(this.layout);
    void this.#postgres
      .then(({ exited }) => exited)
      .catch(() => undefined)
      .then(() => sleep(RESTART_AFTER_MS))
      .then(() => this.#closing || this.#start());
  }

  #admit(lease: net.Socket): void {
    lease.on('error', () => {}).resume();
    // This process is disconnected when the keeper exits, and then starts a new keeper.
    if (this.#closing) return;
    this.#leases.add(lease);
    for (const event of ['end', 'close']) lease.on(event, () => this.#release(lease));
    const answer = (message: KeeperAnswer) => lease.write(`${JSON.stringify(message)}\n`);
    this.#postgres?.then(
      ({ port }) => answer({ port }),
      (error: Error) => answer({ error: explain(error) }),
    );
  }

  /** The last lease is left open until the keeper exits, so its holder can wait for the stop. */
  #release(lease: net.Socket): void {
    if (!this.#leases.delete(lease)) return;
    if (this.#leases.size > 0) lease.destroy();
    else void this.#close();
  }

  async #close(): Promise<void> {
    if (this.#closing) return;
    this.#closing = true;
    await this.#postgres?.then((postgres) => postgres.stop()).catch(() => undefined);
    this.#server.close();
    process.exit();
  }
}

function explain(error: Error): string {
  if (error instanceof SetupError) return error.message;
  const reason = error.message.trim().split('\n').at(-1);
  return `The embedded PostgreSQL could not be set up (${reason}): mend that, or set DATABASE_URL.`;
}

await new Keeper(layoutOf(process.cwd())).run();
