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
import { dropChanges, putChanges, tallyChanges } from './stored-changes.js';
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
async function recordEdit({ actor }: Work, release: Release, values: Partial<ReleaseValues>) {
  const authors = { ...release.authors, [actor.id]: actor.name };
  await release.update({
    ...values,
    authors,
    revision: release.revision + 1,
    editedAt: new Date(),
  });
  if (!hasStatusIn(SUBMITTED, release)) return;
  const note = 'It was edited, so it has to be reviewed again.';
  await release.states.transitionTo('reopen', { metadata: { note } });
}

/** Puts changes into a locked release and takes others out, without validating either. */
export async function storeChanges(
  services: ReleaseServices,
  work: Work,
  release: Release,
  { put = [], drop = [] }: { put?: readonly ContentChange[]; drop?: readonly RowId[] },
): Promise<void> {
  await putChanges(work, release.id, put);
  await dropChanges(work, release.id, drop);
  await recordEdit(work, release, await tallyChanges(work, release.id));
}

/** Saves to a locked release as if it were the live rulebook, refusing what that would refuse. */
export async function saveInto(
  services: ReleaseServices,
  work: Work,
  release: Release,
  writes: readonly ContentWrite[],
  origin?: Origin,
): Promise<SaveResult> {
  const { content, proposals } = services;
  const proposal = await proposals.of(release);
  const plan = await content.check(work, proposal.book, writes);
  const put: ContentChange[] = [];
  const drop: RowId[] = [];
  for (const { section, key, after } of plan.changes) {
    const id = { section, key };
    const live = rowOf(proposal.live, id);
    // A row keeps the live value that it was first drafted from, or a second edit would hide a
    // conflict.
    const { before } = proposal.changeTo(id) ?? { before: live };
    if (isDeepStrictEqual(after, live)) drop.push(id);
    else put.push({ ...id, before, after });
  }
  if (plan.changes.length > 0) await storeChanges(services, work, release, { put, drop });
  const replaced = plan.changes.flatMap((change) => proposal.changeTo(change) ?? []);
  return savedTo(work, release, plan, origin, replaced);
}

/** The result of a save whose changes are stored. An import is recorded, to be taken out again. */
export async function savedTo(
  work: Work,
  release: Release,
  plan: Plan,
  origin?: Origin,
  replaced: readonly ContentChange[] = [],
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

export async function addChanges(
  services: ReleaseServices,
  work: Work,
  id: number | string,
  writes: readonly ContentWrite[],
): Promise<SaveResult> {
  return saveInto(services, work, await lockToEdit(services, work, id), writes);
}

export async function editDescription(
  services: ReleaseServices,
  work: Work,
  id: number | string,
  description: Partial<Description>,
): Promise<Release> {
  const release = await lockToEdit(services, work, id);
  if (release.set(description).changed()) await recordEdit(work, release, description);
  return release;
}
