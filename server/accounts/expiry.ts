import type { Database } from '../database/database.js';
import { expireIdempotencyKeys } from '../http/idempotency.js';
import type { Plugin } from '../plugin.js';
import type { Job } from '../queue/job.js';

/**
 * Clears out what callers leave behind: sessions, failed attempts and idempotency keys. Plugins prune
 * here too, since a job of their own would cost a connection.
 */
export function expiryJob(database: Database, plugins: readonly Plugin[]): Job {
  return {
    name: 'expiry',
    everyMs: 60 * 60 * 1000,
    async run() {
      await database.rows('DELETE FROM sessions WHERE expire < now()');
      await database.rows('DELETE FROM failed_attempts WHERE expire < $1', [Date.now()]);
      await expireIdempotencyKeys(database);
      for (const plugin of plugins) await plugin.prune?.();
    },
  };
}
