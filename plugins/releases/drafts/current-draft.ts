import { Forbidden, hasRole, requireRole, type Actor, type Work } from '../../../server/index.js';
import type { Release } from '../review/machine.js';
import { findRelease, lockOpenRelease, type ReleaseServices } from '../services.js';
import { hasStatusIn, OPEN } from '../statuses.js';

/** Where an actor's saves go: live, or to a draft. With no `release`, the next save opens one. */
export interface CurrentDraft {
  live: boolean;
  release: Release | null;
  /** They have said so since a release of theirs was last submitted or sent back. */
  chosen: boolean;
}

/**
 * A curator always drafts. An admin does for as long as they have a row in `drafters`. A request that
 * views a release has that one, and a role that cannot save.
 */
export async function currentDraftOf(
  services: ReleaseServices,
  actor: Actor,
): Promise<CurrentDraft> {
  if (actor.viewing !== undefined) {
    const viewed = await findRelease(services, actor.viewing);
    return { live: false, release: hasStatusIn(OPEN, viewed) ? viewed : null, chosen: true };
  }
  if (!hasRole(actor, ['curator'])) return { live: true, release: null, chosen: false };
  const [drafter] = await services.database.rows<{ id: number | null; chosen: boolean }>(
    'SELECT release_id AS id, chosen FROM drafters WHERE actor_id = $1',
    [actor.id],
  );
  return {
    live: !drafter && actor.role === 'admin',
    release: drafter?.id ? await findRelease(services, drafter.id) : null,
    chosen: drafter?.chosen ?? false,
  };
}

export async function setCurrentDraft(work: Work, release: Release | null): Promise<void> {
  await work.rows(
    `INSERT INTO drafters (actor_id, release_id, chosen) VALUES ($1, $2, true)
     ON CONFLICT (actor_id) DO UPDATE SET release_id = $2, chosen = true`,
    [work.actor.id, release?.id],
  );
}

/** Makes a release the actor's current draft. With null, their next save opens a new one. */
export async function chooseDraft(
  services: ReleaseServices,
  work: Work,
  id: number | null,
): Promise<void> {
  requireRole(work.actor, ['curator'], 'work in a draft');
  if (work.actor.role === 'admin' && work.actor.id.startsWith('token:')) {
    throw new Forbidden(
      'An admin token always saves to live. Post to a release’s changes instead.',
    );
  }
  await setCurrentDraft(work, id === null ? null : await lockOpenRelease(services, id));
}

/** An admin whose saves go live drafts from now on. Anyone else keeps their draft. */
export async function startDrafting(services: ReleaseServices, work: Work): Promise<void> {
  if ((await currentDraftOf(services, work.actor)).live) await chooseDraft(services, work, null);
}

export async function saveToLive(work: Work): Promise<void> {
  requireRole(work.actor, [], 'save straight to live');
  await work.rows('DELETE FROM drafters WHERE actor_id = $1', [work.actor.id]);
}

/** Whoever had this release as their current draft has none. */
export async function unsetCurrentDraft(work: Work, id: number): Promise<void> {
  await work.rows('UPDATE drafters SET release_id = NULL, chosen = false WHERE release_id = $1', [
    id,
  ]);
}

/** A release that is submitted or sent back is a new place where its authors' next edit may belong. */
export async function askAuthorsAgain(work: Work, { authors }: Release): Promise<void> {
  await work.rows('UPDATE drafters SET chosen = false WHERE actor_id = ANY($1)', [
    Object.keys(authors),
  ]);
}

/** Makes a release the current draft again for those of its authors who have no other. */
export async function returnToAuthors(work: Work, { id, authors }: Release): Promise<void> {
  await work.rows(
    'UPDATE drafters SET release_id = $1 WHERE release_id IS NULL AND actor_id = ANY($2)',
    [id, Object.keys(authors)],
  );
}

export async function lockCurrentDraft(
  services: ReleaseServices,
  work: Work,
): Promise<CurrentDraft> {
  // Two first saves at once must not open two drafts.
  await work.rows(`SELECT pg_advisory_xact_lock(hashtext('drafters'), hashtext($1))`, [
    work.actor.id,
  ]);
  const current = await currentDraftOf(services, work.actor);
  if (!current.release) return current;
  const locked = await findRelease(services, current.release.id, { lock: true });
  // It may have been submitted during the wait for its lock.
  const now = await currentDraftOf(services, work.actor);
  return { ...now, release: now.release?.id === locked.id ? locked : null };
}
