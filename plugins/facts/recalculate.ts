import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { systemActor, type Actor, type Job, type Kernel, type Work } from '../../server/index.js';
import type { ContentPlugin } from '../content/index.js';
import { SELECT_ROSTERS, type StoredRoster } from '../rosters/index.js';
import { countRepricing, readBacklog } from './backlog.js';
import type { Repricer } from './repricer.js';

/** Small enough that a purchase or an edit that waits for one batch does not wait long. */
const BATCH_SIZE = 100;
/** A change that reaches most of each roster gets smaller batches, going by the first in the queue. */
const BATCH_LINES = 1500;
const LINES_OF_A_ROSTER = 60;
/** SQL for how many marks to claim: the rosters in a batch, times the marks that each of them has. */
const BATCH_LIMIT = `coalesce((
  SELECT least(${BATCH_SIZE}, 1 + ${BATCH_LINES} /
      (1 + coalesce(cardinality(fighters) + cardinality(assignments), ${LINES_OF_A_ROSTER})))
    * (SELECT count(*) FROM marks same
       WHERE (same.roster_id, same.marked_with) = (first.roster_id, first.marked_with))
  FROM (SELECT * FROM marks ORDER BY marked_with, roster_id LIMIT 1) first), ${BATCH_SIZE})`;
/** The most jobs that share one repricing, across all workers. */
const MAX_LANES = 6;
const SWEEP_EVERY_MS = 5000;
/** A long run reports as it goes, or it would be taken for a stalled one. */
const REPORT_EVERY_MS = 2000;

/** It may claim a roster that has just been healed, which its tree then shows to be clean. */
async function claimDirty(work: Work, only?: number): Promise<StoredRoster[]> {
  const rows = await work.rows<StoredRoster>(
    `${SELECT_ROSTERS} JOIN marks ON roster_id = id
     WHERE ($1::integer IS NULL OR id = $1)
       AND (failed_at IS NULL OR failed_at < now() - interval '1 minute')
     ORDER BY marked_with, roster_id LIMIT ${BATCH_LIMIT}
     FOR NO KEY UPDATE OF rosters SKIP LOCKED`,
    [only],
  );
  // A roster has a mark, and so a row here, for each change that it waits for.
  return [...new Map(rows.map((roster) => [roster.id, roster])).values()];
}

/** The workers' side of repricing. The marks are the to-do list; a job only points at it. */
export function recalculation(
  { database, queue, log }: Kernel,
  { content, repricer }: { content: ContentPlugin; repricer: Repricer },
) {
  /** Returns how many rosters it claimed. If the batch fails, each is tried by itself. */
  async function repriceBatch(actor: Actor, only?: number): Promise<number> {
    let claimed: StoredRoster[] = [];
    try {
      await database.work(actor, async (work) => {
        const book = await content.lock(work, 'batch');
        claimed = await claimDirty(work, only);
        await repricer.repriceLocked(work, book, claimed);
      });
    } catch (error) {
      if (claimed.length === 0) throw error;
      if (only === undefined) for (const { id } of claimed) await repriceBatch(actor, id);
      else await setAside(only, error);
    }
    return claimed.length;
  }

  /** The roster stays dirty and is tried again later, but holds up no other. */
  async function setAside(id: number, error: unknown): Promise<void> {
    log.error({ err: error, rosterId: id }, 'A roster could not be repriced');
    await database.work(systemActor('Recalculation'), async (work) => {
      await content.lock(work, 'batch');
      await work.rows(
        `WITH failed AS (UPDATE rosters SET failure = $2 WHERE id = $1 AND rosters.dirty RETURNING id)
         UPDATE marks SET failed_at = now() FROM failed WHERE roster_id = id`,
        [id, error instanceof Error ? error.message : String(error)],
      );
    });
  }

  /** Reprices until no dirty roster is left to claim, and returns how many it took. */
  async function drain(actor: Actor, isOver = () => false): Promise<number> {
    let count = 0;
    while (!isOver()) {
      const claimed = await repriceBatch(actor);
      if (claimed === 0) break;
      count += claimed;
      await yieldToOthers();
    }
    return count;
  }

  const job: Job<number | undefined> = {
    name: 'recalculate',
    // One lane prices while the other waits for the database.
    concurrency: 2,
    everyMs: SWEEP_EVERY_MS,
    atStart: true,
    async run(_lane, { signal }) {
      while (!signal.aborted) {
        const started = performance.now();
        const isOver = () => signal.aborted || performance.now() - started > REPORT_EVERY_MS;
        const count = await drain(systemActor('Recalculation'), isOver);
        const wasCutShort = isOver();
        if (count > 0) await countRepricing(database, count, (performance.now() - started) / 1000);
        if (!wasCutShort) return;
      }
    },
    isStalled: async () => (await readBacklog(database)).repricingStalled,
  };

  /** Asks workers to reprice this many rosters, once the work has committed. */
  function request(work: Work, rosters: number): void {
    const lanes = Math.min(Math.ceil(rosters / BATCH_SIZE), MAX_LANES);
    work.afterCommit(() => {
      for (let lane = 0; lane < lanes; lane += 1) queue.request(job, lane);
    });
  }

  return { job, drain, request };
}
