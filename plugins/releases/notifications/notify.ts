import type { Database, Hook, Subscription, Work } from '../../../server/index.js';
import type { NewComment } from '../review/comments.js';
import type { Release, ReviewMachine } from '../review/machine.js';
import type { Status } from '../statuses.js';
import { addNotifications, markDealtWith, pruneNotifications } from './stored-notifications.js';
import type { NotificationKind } from './stored-notifications.js';

const EXCERPT_LENGTH = 200;

/** These make it the turn of any moderator. Once the release moves on, that turn is over. */
const FOR_MODERATORS: readonly NotificationKind[] = ['submitted', 'failed'];

interface News {
  kind: NotificationKind;
  text?: unknown;
  commentId?: number;
}

function excerptOf(text: unknown): string | null {
  if (typeof text !== 'string' || text === '') return null;
  const letters = [...text];
  return letters.length > EXCERPT_LENGTH ? `${letters.slice(0, EXCERPT_LENGTH).join('')}…` : text;
}

/** Its authors, and all who have taken part in its review. Tokens are told nothing. */
async function recipientsOf(work: Work, release: Release, kind: NotificationKind) {
  const { id, authors, status } = release;
  const isToReviewers = kind === 'commented' && status === 'in_review' && work.actor.id in authors;
  const users = await work.rows<{ actorId: string }>(
    `SELECT actor_id AS "actorId"
     FROM (SELECT 'user:' || id AS actor_id, role FROM users WHERE NOT disabled) users
     WHERE actor_id <> $1 AND role <> 'support' AND (
       actor_id = ANY($3)
       OR actor_id IN (SELECT actor_id FROM releases_state_transitions WHERE instance_id = $2)
       OR actor_id IN (SELECT author_id FROM release_comments WHERE release_id = $2)
       OR ($4 AND role IN ('moderator', 'admin'))
     )`,
    [work.actor.id, id, Object.keys(authors), isToReviewers || FOR_MODERATORS.includes(kind)],
  );
  return users.map(({ actorId }) => actorId);
}

/** Tells those whom it concerns, other than the actor. It stands or falls with the work. */
export async function notify(
  database: Database,
  work: Work,
  release: Release,
  { kind, text, commentId }: News,
): Promise<void> {
  await addNotifications(work, await recipientsOf(work, release, kind), {
    releaseId: release.id,
    kind,
    excerpt: excerptOf(text),
    commentId: commentId ?? null,
  });
  // Afterwards, so that no work holds locks on the notifications of other releases.
  work.afterCommit(() => pruneNotifications(database));
}

/** Nothing for a move that takes nothing from anybody and asks nothing of them. */
function kindOf(from: Status, to: Status): NotificationKind | undefined {
  if (to === 'in_review') return 'submitted';
  if (to === 'draft') return from === 'approved' || from === 'scheduled' ? 'reopened' : undefined;
  return to === 'approved' && from === 'scheduled' ? undefined : to;
}

export function notifyingHooks(
  database: Database,
  machine: ReviewMachine,
  afterComment: Hook<NewComment>,
): Subscription[] {
  return [
    machine.afterTransition.on(async ({ work, instance, from, to, metadata }) => {
      await markDealtWith(work, instance.id, FOR_MODERATORS);
      const kind = kindOf(from, to);
      if (kind) await notify(database, work, instance, { kind, text: metadata.note });
    }),
    afterComment.on(async ({ work, release, comment: { id, text } }) => {
      await markDealtWith(work, release.id);
      await notify(database, work, release, { kind: 'commented', text, commentId: id });
    }),
  ];
}
