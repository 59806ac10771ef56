import { createHash } from 'node:crypto';
import type { Job } from '../../../server/index.js';
import { stateAfter, type ChangeSet } from '../../content/index.js';
import type { ReleaseServices } from '../services.js';
import { examine, impactOf, reachedBy, within } from './measure.js';
import { claimPart, finishPart, releasePart, reportProgress, type Part } from './preview-parts.js';
import { finishPreview, prunePreviews, readSubject } from './preview-table.js';
import type { Impact, PreviewOutcome } from './schema.js';
import type { SettlementForecast } from './settlement.js';
import { changesOf } from './subject.js';

const PRUNE_EVERY_MS = 600_000;
const FAILED = 'The server met an error while pricing the rosters. It is in its log.';

class Abandoned extends Error {}

export const ready = (impact: Impact): PreviewOutcome => ({
  status: 'ready',
  impact,
  at: new Date().toISOString(),
});

const basisOf = ({ before, changes }: ChangeSet) =>
  createHash('sha256')
    .update(JSON.stringify([before.version, changes.map(stateAfter)]))
    .digest('base64url');

/**
 * Works out the previews that are too large for a request, part by part. Its data only tells
 * requests apart, so that several workers get one.
 */
export function previewJob(
  services: ReleaseServices,
  forecast?: SettlementForecast,
): Job<number | undefined> {
  const { database, checks } = services;

  async function examinePart(part: Part, signal: AbortSignal) {
    let wanted = true;
    let reporting: Promise<unknown> | undefined;
    // A report needs a second connection, which the snapshot must not wait for.
    function onProgress(done: number) {
      if (!wanted || signal.aborted) throw new Abandoned();
      reporting ??= database
        .outsideWork(() => reportProgress(database, part, done))
        .then((stillWanted) => (wanted = stillWanted))
        // A lasting fault will also fail the next report, or the storing of the outcome, so this
        // one is ignored.
        .catch(() => undefined)
        .finally(() => (reporting = undefined));
    }
    try {
      return await database.snapshot(async (work) => {
        const found = await changesOf(services, work, await readSubject(work, part.preview));
        if (found.reason !== undefined) return found;
        const reached = within(await reachedBy(work, found.changes, checks), part);
        const options = { live: await services.content.rulebook(), checks, forecast, onProgress };
        return { ...found, findings: await examine(work, found.changes, reached, options) };
      });
    } finally {
      await reporting;
    }
  }

  /** Gives no outcome while other parts are still to be done. */
  async function workOut(part: Part, signal: AbortSignal): Promise<PreviewOutcome | undefined> {
    const found = await examinePart(part, signal);
    if (found.reason !== undefined) return { status: 'blocked', reason: found.reason };
    const { changes, findings } = found;
    const all = await finishPart(database, part, { basis: basisOf(changes), findings });
    return all && ready(await impactOf(changes, all, forecast !== undefined));
  }

  return {
    name: 'preview',
    everyMs: PRUNE_EVERY_MS,
    async run(_lane, { signal }) {
      await prunePreviews(database);
      while (!signal.aborted) {
        const part = await claimPart(database);
        if (!part) return;
        try {
          const outcome = await workOut(part, signal);
          if (outcome) await finishPreview(database, part.preview, outcome);
        } catch (error) {
          if (error instanceof Abandoned) {
            await releasePart(database, part);
            continue;
          }
          await finishPreview(database, part.preview, { status: 'blocked', reason: FAILED });
          throw error;
        }
      }
    },
  };
}
