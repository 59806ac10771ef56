import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { chunksOf, requireRole, systemActor } from '../../server/index.js';
import type { Actor, Job, Kernel, Work } from '../../server/index.js';
import {
  loadRulebook,
  requireOwnRules,
  sameVersion,
  type ContentPlugin,
  type Rulebook,
} from '../content/index.js';
import { treeBatches, type StoredRoster } from '../rosters/index.js';
import type { Repricer } from './repricer.js';
import { inspect, inspectAndRepair, type Fault } from './verify.js';

const BATCH_SIZE = 100;
const FAULTS_LISTED = 200;
const VERIFIERS = ['support', 'moderator'] as const;
const HOUR_MS = 3_600_000;

export interface VerifyReport {
  checked: number;
  /** Rosters that wait for a worker. Their clean rows and their ledgers are still checked. */
  dirty: number;
  /** Rosters with at least one fault. */
  wrong: number;
  repaired: number;
  /** The first of the faults. */
  faults: Fault[];
}

export interface VerifyOptions {
  /** All rosters, unless given. */
  ids?: readonly number[];
  repair?: boolean;
  signal?: AbortSignal;
}

/** Checks stored facts against the tables themselves, never against a cached price book. */
export function verification(
  { database }: Kernel,
  { content, repricer }: { content: ContentPlugin; repricer: Repricer },
) {
  function findFaults({ ids, signal }: VerifyOptions) {
    return database.snapshot(async (reader) => {
      const book = await loadRulebook(reader, content.registry);
      await requireOwnRules(reader, book);
      const report: VerifyReport = { checked: 0, dirty: 0, wrong: 0, repaired: 0, faults: [] };
      const wrongIds: number[] = [];
      for await (const trees of treeBatches(reader, { ids, size: BATCH_SIZE })) {
        if (signal?.aborted) break;
        for (const { stored, faults, right } of await inspect(reader, book, trees)) {
          report.checked += 1;
          report.dirty += Number(stored.dirty);
          report.wrong += Number(faults.length > 0);
          report.faults.push(...faults.slice(0, FAULTS_LISTED - report.faults.length));
          if (right && faults.length > 0) wrongIds.push(stored.id);
        }
        await yieldToOthers();
      }
      return { book, report, wrongIds };
    });
  }

  async function repairAll(actor: Actor, ids: readonly number[], seen: Rulebook): Promise<number> {
    let book = seen;
    let repaired = 0;
    for (const batch of chunksOf(ids, BATCH_SIZE)) {
      repaired += await database.work(actor, async (work) => {
        const opened = await repricer.open(work, { ids: batch });
        if (!sameVersion(opened.book, book)) book = await loadRulebook(work, content.registry);
        return (await inspectAndRepair(work, book, opened.trees)).repaired;
      });
    }
    return repaired;
  }

  async function verify(actor: Actor, options: VerifyOptions = {}): Promise<VerifyReport> {
    requireRole(actor, VERIFIERS, 'verify rosters');
    const { book, report, wrongIds } = await findFaults(options);
    if (options.repair) report.repaired = await repairAll(actor, wrongIds, book);
    if (!options.ids && !options.signal?.aborted) {
      await database.rows(
        `WITH earlier AS (DELETE FROM verifications) INSERT INTO verifications (report) VALUES ($1)`,
        [JSON.stringify(report)],
      );
    }
    return report;
  }

  /** Heals one roster and repairs it, holding its lock throughout. */
  async function recalculate(work: Work, { id, dirty }: StoredRoster): Promise<VerifyReport> {
    requireRole(work.actor, VERIFIERS, 'recalculate rosters');
    const { trees } = await repricer.open(work, { ids: [id] });
    const { faults, repaired } = await inspectAndRepair(
      work,
      await loadRulebook(work, content.registry),
      trees,
    );
    return { checked: 1, dirty: Number(dirty), wrong: Number(faults.length > 0), repaired, faults };
  }

  /** The latest check of all rosters, if there has been one. */
  async function lastVerification() {
    const [last] = await database.rows<{ at: Date; report: VerifyReport }>(
      'SELECT at, report FROM verifications ORDER BY id DESC LIMIT 1',
    );
    return last ? { at: last.at, ...last.report } : null;
  }

  // It looks each hour and runs each day, so that restarts neither skip it nor repeat it.
  const job: Job<'now' | undefined> = {
    name: 'verify',
    everyMs: HOUR_MS,
    async run(when, { signal }) {
      const age = Date.now() - ((await lastVerification())?.at.getTime() ?? 0);
      if (when === 'now' || age > 24 * HOUR_MS)
        await verify(systemActor('Verification'), { signal });
    },
  };

  return { verify, recalculate, lastVerification, job };
}
