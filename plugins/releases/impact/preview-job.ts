import type { Job } from '../../../server/index.js';
import type { ReleaseServices } from '../services.js';
import { measureImpact, reachedBy } from './measure.js';
import { claimPreview, finishPreview, prunePreviews, reportProgress } from './preview-table.js';
import type { Impact, PreviewOutcome } from './schema.js';
import type { SettlementForecast } from './settlement.js';
import { changesOf, type PreviewSubject } from './subject.js';

const PRUNE_EVERY_MS = 600_000;
const FAILED = 'The server met an error while pricing the rosters. It is in its log.';

class Abandoned extends Error {}

export const ready = (impact: Impact): PreviewOutcome => ({
  status: 'ready',
  impact,
  at: new Date().toISOString(),
});

/** Works out the previews that are too large for a request, newest first. */
export function previewJob(services: ReleaseServices, forecast?: SettlementForecast): Job {
  const { database, checks } = services;

  async function workOut(
    id: string,
    subject: PreviewSubject,
    signal: AbortSignal,
  ): Promise<PreviewOutcome> {
    let wanted = true;
    let reporting: Promise<unknown> | undefined;
    // A report needs a second connection, which the snapshot must not wait for.
    function onProgress(done: number) {
      if (!wanted || signal.aborted) throw new Abandoned();
      reporting ??= database
        .outsideWork(() => reportProgress(database, id, done))
        .then((stillWanted) => (wanted = stillWanted))
        // A lasting fault will also fail the next report, or the storing of the outcome, so this
        // one is ignored.
        .catch(() => undefined)
        .finally(() => (reporting = undefined));
    }
    try {
      return await database.snapshot(async (work) => {
        const found = await changesOf(services, work, subject);
        if (found.reason !== undefined) return { status: 'blocked', reason: found.reason };
        const reached = await reachedBy(work, found.changes, checks);
        const options = { live: await services.content.rulebook(), checks, forecast, onProgress };
        return ready(await measureImpact(work, found.changes, reached, options));
      });
    } finally {
      await reporting;
    }
  }

  return {
    name: 'preview',
    everyMs: PRUNE_EVERY_MS,
    async run(_nothing, { signal }) {
      await prunePreviews(database);
      while (!signal.aborted) {
        const claimed = await claimPreview(database);
        if (!claimed) return;
        const { id } = claimed;
        try {
          await finishPreview(database, id, await workOut(id, claimed, signal));
        } catch (error) {
          const failed = !(error instanceof Abandoned);
          await finishPreview(database, id, failed ? { status: 'blocked', reason: FAILED } : null);
          if (failed) throw error;
        }
      }
    },
  };
}
