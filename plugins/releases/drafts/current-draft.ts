import { Forbidden, hasRole, requireRole, type Actor, type Work } from '../../../server/index.js';
import { resultOf, type Drafting } from '../../content/index.js';
import type { Release } from '../review/machine.js';
import { findRelease, lockOpenRelease, type ReleaseServices } from '../services.js';
import { hasStatusIn, OPEN } from '../statuses.js';
import { storeChanges, openDraft, savedTo, saveInto } from './edit.js';

/** Where an actor's saves go: live, or to a draft. With no `release`, the next save opens one. */
export interface CurrentDraft {
  live: boolean;
  release: Release | null;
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
    return { live: false, release: hasStatusIn(OPEN, viewed) ? viewed : null };
  }
  if (!hasRole(actor, ['curator'])) return { live: true, release: null };
  const [drafter] = await services.database.rows<{ id: number | null }>(
    'SELECT release_id AS id FROM drafters WHERE actor_id = $1',
    [actor.id],
  );
  return {
    live: !drafter && actor.role === 'admin',
    release: drafter?.id ? await findRelease(services, drafter.id) : null,
  };
}

async function setCurrentDraft(work: Work, release: Release | null): Promise<void> {
  await work.rows(
    `INSERT INTO drafters (actor_id, release_id) VALUES ($1, $2)
     ON CONFLICT (actor_id) DO UPDATE SET release_id = $2`,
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

/** Whoever had this release as their current draft opens a new one with their next save. */
export async function unsetCurrentDraft(work: Work, id: number): Promise<void> {
  await work.rows('UPDATE drafters SET release_id = NULL WHERE release_id = $1', [id]);
}

/** Makes a release the current draft again for those of its authors who have no other. */
export async function returnToAuthors(work: Work, { id, authors }: Release): Promise<void> {
  await work.rows(
    'UPDATE drafters SET release_id = $1 WHERE release_id IS NULL AND actor_id = ANY($2)',
    [id, Object.keys(authors)],
  );
}

async function lockCurrentDraft(services: ReleaseServices, work: Work): Promise<Release | null> {
  // Two first saves at once must not open two drafts.
  await work.rows(`SELECT pg_advisory_xact_lock(hashtext('drafters'), hashtext($1))`, [
    work.actor.id,
  ]);
  const { release } = await currentDraftOf(services, work.actor);
  if (!release) return null;
  const locked = await findRelease(services, release.id, { lock: true });
  // It may have been submitted during the wait for its lock.
  return (await currentDraftOf(services, work.actor)).release?.id === locked.id ? locked : null;
}

/** Shows each editor their current draft, and sends their saves there. */
export function drafting(services: ReleaseServices): Drafting {
  const { content, proposals } = services;
  return {
    async rulebookFor(actor, live) {
      const { release } = await currentDraftOf(services, actor);
      return release ? (await proposals.of(release)).book : live;
    },

    async save(work, writes, origin) {
      if ((await currentDraftOf(services, work.actor)).live) return undefined;
      const current = await lockCurrentDraft(services, work);
      if (current) return saveInto(services, work, current, writes, origin);

      const plan = await content.check(work, await content.rulebook(), writes);
      if (plan.changes.length === 0) return resultOf(plan);
      const release = await openDraft(services, work);
      await setCurrentDraft(work, release);
      await storeChanges(services, work, release, { put: plan.changes });
      return savedTo(work, release, plan, origin);
    },
  };
}
