import type { Actor } from '../actor.js';
import type { Database } from '../database/database.js';
import type { Work } from '../database/work.js';

const ACCOUNTS_LOCK = 0x6d62_0101;

/** Accounts change one at a time, so that two admins cannot each remove the other. */
export function exclusively<Result>(
  database: Database,
  actor: Actor,
  task: (work: Work) => Promise<Result>,
): Promise<Result> {
  return database.work(actor, async (work) => {
    await work.rows('SELECT pg_advisory_xact_lock($1)', [ACCOUNTS_LOCK]);
    return task(work);
  });
}
