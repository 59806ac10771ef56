import { isDeepStrictEqual } from 'node:util';
import { requireRole, type Work } from '../../../server/index.js';
import { resultOf, rowOf } from '../../content/index.js';
import type { ContentChange, ContentWrite, RowId, SaveResult } from '../../content/index.js';
import type { Origin, Plan } from '../../content/index.js';
import { automaticName } from '../automatic-names.js';
import type { ReleaseValues } from '../models.js';
import type { Release } from '../review/machine.js';
import { lockOpenRelease, type ReleaseServices } from '../services.js';
import { hasStatusIn, SUBMITTED } from '../statuses.js';
import { nextRevision, rewrite, type Rewrite } from './rewrite.js';
import { recordImport } from './stored-imports.js';
import { unusedName } from './unused-name.js';

export type Description = Pick<ReleaseValues, 'name' | 'notes'>;

export async function openDraft(
  { Release }: ReleaseServices,
  work: Work,
  given: Partial<Description & Pick<ReleaseValues, 'reverts'>> = {},
): Promise<Release> {
  const createdBy = work.actor.name;
  const name = given.name ?? (await unusedName(work, automaticName(createdBy)));
  return Release.create({ ...given, name, createdBy });
}

/** Every edit of a locked release calls this, which records its author and cancels any approval. */
async function recordEdit({ actor }: Work, release: Release) {
  await release.update({ authors: { ...release.authors, [actor.id]: actor.name } });
  if (!hasStatusIn(SUBMITTED, release)) return;
  const note = 'It was edited, so it has to be reviewed again.';
  await release.states.transitionTo('reopen', { metadata: { note } });
}

/** Puts changes into a locked release and takes others out, without validating either. */
export async function storeChanges(
  services: ReleaseServices,
  work: Work,
  release: Release,
  changes: Rewrite,
): Promise<void> {
  await rewrite(services, work, release, changes);
  await recordEdit(work, release);
}

/** Stores a plan that was made on the release's rulebook, with the releases `beneath` it. */
export async function storePlan(
  services: ReleaseServices,
  work: Work,
  release: Release,
  plan: Plan,
  { origin, beneath }: { origin?: Origin } & Pick<Rewrite, 'beneath'> = {},
): Promise<SaveResult> {
  const proposal = await services.proposals.of(release);
  const put: ContentChange[] = [];
  const drop: RowId[] = [];
  for (const { section, key, before, after } of plan.changes) {
    const id = { section, key };
    const own = proposal.changeTo(id);
    // A row keeps the value that it was first drafted from, or a second edit would hide a conflict.
    if (!own) put.push({ ...id, before, after });
    else if (isDeepStrictEqual(after, rowOf(proposal.live, id))) drop.push(id);
    else put.push({ ...own, after });
  }
  if (plan.changes.length > 0) await storeChanges(services, work, release, { put, drop, beneath });
  const replaced = plan.changes.flatMap((change) => proposal.changeTo(change) ?? []);
  return savedTo(work, release, plan, origin, replaced);
}

/** The result of a save whose changes are stored. An import is recorded, to be taken out again. */
async function savedTo(
  work: Work,
  release: Release,
  plan: Plan,
  origin: Origin | undefined,
  replaced: readonly ContentChange[],
): Promise<SaveResult> {
  const draft: SaveResult['draft'] = { id: release.id, name: release.name };
  if (origin?.isImport && plan.changes.length > 0) {
    const rows = { imported: plan.changes, replaced };
    draft.import = await recordImport(work, release, origin.title, rows);
  }
  return { ...resultOf(plan), draft };
}

export async function lockToEdit(
  services: ReleaseServices,
  work: Work,
  id: number | string,
): Promise<Release> {
  requireRole(work.actor, ['curator'], 'edit a release');
  return lockOpenRelease(services, id);
}

/** Saves to a release as if it were the live rulebook, refusing what that would refuse. */
export async function addChanges(
  services: ReleaseServices,
  work: Work,
  id: number | string,
  writes: readonly ContentWrite[],
): Promise<SaveResult> {
  const release = await lockToEdit(services, work, id);
  const { book } = await services.proposals.of(release);
  return storePlan(services, work, release, await services.content.check(work, book, writes));
}

export async function editDescription(
  services: ReleaseServices,
  work: Work,
  id: number | string,
  description: Partial<Description>,
): Promise<Release> {
  const release = await lockToEdit(services, work, id);
  if (!release.set(description).changed()) return release;
  await release.update({ ...description, ...nextRevision(release) });
  await recordEdit(work, release);
  return release;
}
