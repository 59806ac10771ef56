import { RateLimiterPostgres } from 'rate-limiter-flexible';
import { InvalidInput } from '../errors.js';
import { spendAllowance, TooManyRequests } from '../http/rate-limit.js';
import type { Kernel } from '../kernel.js';
import { digest } from './secrets.js';

const WINDOW_SECONDS = 15 * 60;

/** Counts attempts in the database, so that every process sees the same count. */
export class Throttle {
  readonly #limiter: RateLimiterPostgres;
  readonly #what: string;
  readonly #kernel: Kernel;
  /** This process's guesses that the database has not counted yet. */
  readonly #uncounted = new Set<{ subject: string }>();

  constructor(kernel: Kernel, options: { name: string; attempts: number; what: string }) {
    const { database } = kernel;
    this.#kernel = kernel;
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

  /**
   * Runs `check` if an attempt is left, and counts one if it refuses. For use in a unit of work: the
   * count must outlive that transaction, which must not wait for a second connection.
   */
  async guess<Result>(subject: string, check: () => Result | Promise<Result>): Promise<Result> {
    const { database, log } = this.#kernel;
    const ahead = [...this.#uncounted].filter((other) => other.subject === subject).length;
    const guess = { subject };
    this.#uncounted.add(guess);
    let counting: Promise<unknown> = Promise.resolve();
    try {
      const used = await this.#limiter.get(digest(subject));
      if ((used?.consumedPoints ?? 0) + ahead >= this.#limiter.points) {
        throw new TooManyRequests(this.#what, used?.msBeforeNext ?? WINDOW_SECONDS * 1000);
      }
      return await check();
    } catch (error) {
      if (error instanceof InvalidInput) {
        counting = database
          .outsideWork(() => this.#limiter.penalty(digest(subject)))
          .catch((err: unknown) => log.warn({ err }, 'A wrong guess could not be counted'));
      }
      throw error;
    } finally {
      void counting.then(() => this.#uncounted.delete(guess));
    }
  }

  /** Stops counting an attempt, because it succeeded. */
  async refund(subject: string): Promise<void> {
    await this.#limiter.reward(digest(subject));
  }

  async forget(subject: string): Promise<void> {
    await this.#limiter.delete(digest(subject));
  }
}
