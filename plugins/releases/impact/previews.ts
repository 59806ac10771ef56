import { createHash } from 'node:crypto';
import { Conflict, countWorkers, type JobQueue, type Work } from '../../../server/index.js';
import { stateAfter, type ChangeSet, type ContentWrite } from '../../content/index.js';
import { breakdownOf, comparisonOf } from '../../support/index.js';
import { findRoster, loadTree } from '../../rosters/index.js';
import { stampOf } from '../drafts/proposals.js';
import { releasesInView } from '../drafts/releases-in-view.js';
import type { ReleaseValues } from '../models.js';
import type { Release } from '../review/machine.js';
import type { ReleaseServices } from '../services.js';
import { recordedImpact } from './recorded-impact.js';
import { measureImpact, reachedBy, type Replacement } from './measure.js';
import { previewJob, ready } from './preview-job.js';
import { rangesOf, replaceParts } from './preview-parts.js';
import * as table from './preview-table.js';
import type { Impact, Preview } from './schema.js';
import type { SettlementForecast } from './settlement.js';
import { changesOf, faultIn, type PreviewSubject } from './subject.js';

/** About a fifth of a second's pricing. A preview that reaches more rosters goes to the workers. */
const ROSTERS_IN_A_REQUEST = 500;

const idsOf = (releases: readonly ReleaseValues[]) => releases.map(({ id }) => id);

/** Every `work` here is a snapshot, so the scratch table is written only once it has ended. */
export function previews(
  services: ReleaseServices,
  queue: JobQueue,
  forecast?: SettlementForecast,
) {
  const { database, content, proposals, checks } = services;
  const job = previewJob(services, forecast);

  function follow(work: Work, id: string, { outcome, done, total }: table.PreviewProgress) {
    if (outcome) return outcome;
    work.afterCommit(async () => {
      await table.markStillWanted(database, id);
      const { workers } = await countWorkers(database);
      for (let lane = 0; lane < Math.max(workers, 1); lane += 1) queue.request(job, lane);
    });
    return { status: 'running', done, total } as const;
  }

  async function start(work: Work, id: string, subject: PreviewSubject) {
    const known = await table.readProgress(work, id, { fresh: true });
    if (known) return follow(work, id, known);
    const found = await changesOf(services, work, subject);
    if (found.reason !== undefined) return { status: 'blocked', reason: found.reason } as const;

    const reached = await reachedBy(work, found.changes, checks);
    const live = await content.rulebook();
    const isSmall = reached.size <= ROSTERS_IN_A_REQUEST;
    const outcome = isSmall
      ? ready(await measureImpact(work, found.changes, reached, { live, checks, forecast }))
      : null;
    const progress = { done: 0, total: reached.size, outcome, onDraft: false };
    // Unsaved writes are kept in any case, so that a roster can be compared under them later.
    if (subject.writes ?? !isSmall) {
      const ranges = isSmall ? [] : rangesOf(reached, (await countWorkers(work)).workers);
      work.afterCommit(() =>
        database.work(work.actor, async (scratch) => {
          await table.storePreview(scratch, id, subject, progress);
          await replaceParts(scratch, id, ranges);
        }),
      );
    }
    return follow(work, id, progress);
  }

  async function idOf(
    releases: readonly ReleaseValues[],
    writes: PreviewSubject['writes'],
  ): Promise<string> {
    const { version } = await content.rulebook();
    const identity = JSON.stringify([version, releases.map(stampOf), writes]);
    return createHash('sha256').update(identity).digest('base64url');
  }

  const unsaved = (id: string, onDraft: boolean) =>
    ({ path: `/previews/${id}`, basis: onDraft ? 'draft' : 'live' }) as const;

  return {
    job,

    /** What publishing it would do, or for a published release, what that did. */
    ofRelease: async (work: Work, release: Release): Promise<Preview> => {
      const path = `/releases/${release.id}/impact`;
      if (release.status === 'published') {
        const proposal = await proposals.of(release);
        const impact = await recordedImpact(work, release, proposal, forecast !== undefined);
        return { path, basis: 'ledger', ...ready(impact) };
      }
      const releases = [...(await proposals.basesOf(release)), release];
      const subject = { releaseIds: idsOf(releases), writes: null };
      return { path, basis: 'live', ...(await start(work, await idOf(releases, null), subject)) };
    },

    /**
     * The impact of saving these, to the actor's draft or to live content. It refuses what a save
     * would.
     */
    ofWrites: async (work: Work, given: readonly ContentWrite[]): Promise<Preview> => {
      const { all } = await releasesInView(services, work.actor);
      const plan = await content.check(work, await proposals.bookOf(all), given);
      const writes = plan.changes.map(stateAfter);
      const id = await idOf(all, writes);
      const state = await start(work, id, { releaseIds: idsOf(all), writes });
      return { ...unsaved(id, all.length > 0), ...state };
    },

    byId: async (work: Work, id: string): Promise<Preview> => {
      const progress = await table.readProgress(work, id);
      if (!progress) throw table.expired();
      return { ...unsaved(id, progress.onDraft), ...follow(work, id, progress) };
    },

    /** The whole impact, however long it takes. Null if it lies on a draft that is invalid. */
    measure: async (
      work: Work,
      changes: ChangeSet,
      replacements?: readonly Replacement[],
    ): Promise<Impact | null> => {
      const live = await content.rulebook();
      if (changes.before !== live) {
        const { all } = await releasesInView(services, work.actor);
        if (await faultIn(services, work, await proposals.stack(all))) return null;
      }
      return measureImpact(work, changes, await reachedBy(work, changes, checks), {
        replacements,
        checks,
        live,
        forecast,
      });
    },

    /** Any roster's breakdown on both sides, whether or not it moves. */
    compare: async (work: Work, subject: PreviewSubject, roster: string) => {
      const tree = await loadTree(work, await findRoster(work, roster));
      const found = await changesOf(services, work, subject);
      if (found.reason !== undefined) throw new Conflict(found.reason);
      const { before, after } = found.changes;
      return comparisonOf(after, breakdownOf(before, tree), breakdownOf(after, tree));
    },
  };
}

export type Previews = ReturnType<typeof previews>;
