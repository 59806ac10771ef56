import { isDeepStrictEqual } from 'node:util';
import type { Hook, Reader, Subscription, Work } from '../../../server/index.js';
import { hasRole } from '../../../server/index.js';
import { readChanges, rowIdText, type ContentChange } from '../../content/index.js';
import type { Proposal } from '../drafts/proposal.js';
import type { ReleaseServices } from '../services.js';
import { hasStatusIn, SUBMITTED } from '../statuses.js';
import type { NewComment } from './comments.js';
import type { Release, ReviewMachine } from './machine.js';

/** The state of a release that one moderator last reviewed. */
export interface LastReview {
  releaseId: number;
  reviewerId: string;
  reviewedAt: Date;
  revision: number;
  name: string;
  notes: string | null;
}

/** `before` is the row as the reviewed release left it, and `after` as the present one does. */
export interface ChangeSinceReview extends ContentChange {
  since: 'added' | 'altered' | 'takenOut';
}

export async function lastReviewOf(reader: Reader, releaseId: number, reviewerId: string) {
  const [review] = await reader.rows<LastReview>(
    `SELECT release_id AS "releaseId", reviewer_id AS "reviewerId", reviewed_at AS "reviewedAt",
       revision, name, notes
     FROM release_reviews WHERE release_id = $1 AND reviewer_id = $2`,
    [releaseId, reviewerId],
  );
  return review;
}

export async function changesSince(
  reader: Reader,
  { releaseId, reviewerId }: LastReview,
  proposal: Proposal,
): Promise<ChangeSinceReview[]> {
  const [stored] = await reader.rows<{ changes: ContentChange[] }>(
    'SELECT changes FROM release_reviews WHERE release_id = $1 AND reviewer_id = $2',
    [releaseId, reviewerId],
  );
  const reviewed = readChanges(proposal.live.sections, stored?.changes ?? []);
  const byRow = new Map(reviewed.map((change) => [rowIdText(change), change]));
  const present = proposal.changes.flatMap((change): ChangeSinceReview[] => {
    const seen = byRow.get(rowIdText(change));
    if (!seen) return [{ ...change, since: 'added' }];
    if (!isDeepStrictEqual(seen.after, change.after)) {
      return [{ ...change, before: seen.after, since: 'altered' }];
    }
    // A resolved conflict can leave the same row to overwrite another one.
    return isDeepStrictEqual(seen.before, change.before) ? [] : [{ ...change, since: 'altered' }];
  });
  const takenOut = reviewed
    .filter((seen) => !proposal.changeTo(seen))
    .map(
      (seen) => ({ ...seen, before: seen.after, after: seen.before, since: 'takenOut' }) as const,
    );
  return [...present, ...takenOut];
}

/**
 * Keeps what each moderator read when they approved a release or asked for changes. A comment counts
 * only as a first review, so that commenting on a correction does not hide the other corrections.
 */
export function recordReviews(
  { proposals }: ReleaseServices,
  machine: ReviewMachine,
  afterComment: Hook<NewComment>,
): Subscription[] {
  async function record(work: Work, release: Release) {
    const { changes } = await proposals.of(release);
    const { id, revision, name, notes } = release;
    await work.rows(
      `INSERT INTO release_reviews (release_id, reviewer_id, revision, name, notes, changes)
       VALUES ($1, $2, $3, $4, $5, $6)
       ON CONFLICT (release_id, reviewer_id) DO UPDATE SET
         reviewed_at = now(), revision = $3, name = $4, notes = $5, changes = $6`,
      [id, work.actor.id, revision, name, notes, JSON.stringify(changes)],
    );
  }

  return [
    machine.afterTransition.on(async ({ work, instance, from, to, metadata }) => {
      const { revision = instance.revision } = metadata;
      const isVerdict = to === 'changes_requested' || (from === 'in_review' && to === 'approved');
      if (isVerdict && revision === instance.revision) await record(work, instance);
      if (to !== 'published') return;
      await work.rows('DELETE FROM release_reviews WHERE release_id = $1', [instance.id]);
    }),
    afterComment.on(async ({ work, release }) => {
      if (!hasRole(work.actor, ['moderator']) || !hasStatusIn(SUBMITTED, release)) return;
      if (!(await lastReviewOf(work, release.id, work.actor.id))) await record(work, release);
    }),
  ];
}
