import { oneRow, type Actor, type Reader, type Work } from '../../../server/index.js';

const LISTED = 50;
const KEPT_DAYS = 60;

export type NotificationKind =
  | 'submitted'
  | 'commented'
  | 'changes_requested'
  | 'approved'
  | 'scheduled'
  | 'reopened'
  | 'published'
  | 'discarded'
  | 'failed';

/** Something that happened to a release. */
export interface ReleaseEvent {
  releaseId: number;
  kind: NotificationKind;
  /** The start of the note, comment or reason. */
  excerpt: string | null;
  commentId: number | null;
}

export interface Notification extends ReleaseEvent {
  id: number;
  releaseName: string;
  actorName: string;
  at: Date;
  unread: boolean;
}

export async function addNotifications(work: Work, recipientIds: string[], event: ReleaseEvent) {
  await work.rows(
    `INSERT INTO release_notifications
       (recipient_id, release_id, kind, actor_name, excerpt, comment_id)
     SELECT unnest($1::text[]), $2, $3, $4, $5, $6`,
    [recipientIds, event.releaseId, event.kind, work.actor.name, event.excerpt, event.commentId],
  );
}

/** The newest first, but no unread one is left out for a read one. */
export function listNotifications(reader: Reader, { id }: Actor): Promise<Notification[]> {
  return reader.rows(
    `SELECT listed.id, release_id AS "releaseId", name AS "releaseName", kind,
       actor_name AS "actorName", excerpt, comment_id AS "commentId", at, unread
     FROM (
       SELECT * FROM release_notifications WHERE recipient_id = $1
       ORDER BY unread DESC, id DESC LIMIT $2
     ) listed JOIN releases ON releases.id = release_id
     ORDER BY listed.id DESC`,
    [id, LISTED],
  );
}

export async function countUnread(reader: Reader, { id }: Actor): Promise<number> {
  const { count } = await oneRow<{ count: number }>(
    reader,
    'SELECT count(*)::integer FROM release_notifications WHERE recipient_id = $1 AND unread',
    [id],
  );
  return count;
}

/** Marks the actor's own notifications. */
export async function markNotifications(work: Work, ids: readonly number[], unread: boolean) {
  await work.rows(
    'UPDATE release_notifications SET unread = $3 WHERE recipient_id = $1 AND id = ANY($2)',
    [work.actor.id, ids, unread],
  );
}

/**
 * Whoever acts on a release has read what they were told of it. With `outdated`, so has everyone
 * who was told of something that no longer needs them.
 */
export async function markDealtWith(
  work: Work,
  releaseId: number,
  outdated: readonly NotificationKind[] = [],
) {
  await work.rows(
    `UPDATE release_notifications SET unread = false
     WHERE release_id = $1 AND unread AND (recipient_id = $2 OR kind = ANY($3))`,
    [releaseId, work.actor.id, outdated],
  );
}

export async function pruneNotifications(reader: Reader): Promise<void> {
  await reader.rows(
    'DELETE FROM release_notifications WHERE at < now() - make_interval(days => $1)',
    [KEPT_DAYS],
  );
}
