import { RateLimiterPostgres } from 'rate-limiter-flexible';
import type { Database } from '../database/database.js';
import { spendAllowance, TooManyRequests } from '../http/rate-limit.js';
import { digest } from './secrets.js';

const WINDOW_SECONDS = 15 * 60;

/** Counts attempts in the database, so that every process sees the same count. */
export class Throttle {
  readonly #limiter: RateLimiterPostgres;
  readonly #what: string;

  constructor(database: Database, options: { name: string; attempts: number; what: string }) {
    this.#what = options.what;
    this.#limiter = new RateLimiterPostgres({
      keyPrefix: options.name,
      points: options.attempts,
      duration: WINDOW_SECONDS,
      tableName: 'failed_attempts',
      tableCreated: true,
      clearExpiredByTimeout: false,
      storeType: 'pool',
      storeClient: {
        async query({ text, values }: { text: string; values: unknown[] }) {
          const rows = await database.rows(text, values);
          return { rows, rowCount: rows.length };
        },
      },
    });
  }

  /** Throws past the limit. Subjects are hashed: people type passwords into the username field. */
  count(subject: string): Promise<void> {
    return spendAllowance(this.#limiter, digest(subject), this.#what);
  }

  /** Throws if no attempt is left, without counting one. */
  async check(subject: string): Promise<void> {
    const used = await this.#limiter.get(digest(subject));
    if (used?.remainingPoints === 0) throw new TooManyRequests(this.#what, used.msBeforeNext);
  }

  /** Stops counting an attempt, because it succeeded. */
  async refund(subject: string): Promise<void> {
    await this.#limiter.reward(digest(subject));
  }

  async forget(subject: string): Promise<void> {
    await this.#limiter.delete(digest(subject));
  }
}
