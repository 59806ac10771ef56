import { isDeepStrictEqual } from 'node:util';
import { Conflict, requireRole, type Reader, type Work } from '../../../server/index.js';
import { rowOf, withInactiveOf, type ContentChange, type ContentRow } from '../../content/index.js';
import type { Release } from '../review/machine.js';
import { findRelease, type ReleaseServices } from '../services.js';
import { storeChanges, openDraft } from './edit.js';
import type { Proposal } from './proposal.js';
import { retireRowsInUse } from './retire-rows-in-use.js';
import { unusedName } from './unused-name.js';

/** Drafts the inverse of a published release. A row that was changed again becomes a conflict. */
export async function revert(
  services: ReleaseServices,
  work: Work,
  id: number | string,
): Promise<Release> {
  requireRole(work.actor, ['curator', 'moderator'], 'revert a release');
  const published = await findRelease(services, id);
  if (published.status !== 'published') {
    throw new Conflict(`“${published.name}” is not published, so there is nothing to revert.`);
  }
  const put = await inverseOf(work, await services.proposals.of(published));
  if (put.length === 0) throw new Conflict(`All of “${published.name}” has been undone already.`);
  const name = await unusedName(work, `Revert “${published.name}”`);
  const release = await openDraft(services, work, { name, reverts: published.id });
  await storeChanges(services, work, release, { put });
  return release;
}

async function inverseOf(reader: Reader, { live, changes }: Proposal): Promise<ContentChange[]> {
  const undone = changes.map(({ section, key, before, after }) => {
    const current = rowOf(live, { section, key });
    // No reviewer can see the value of a field that is gone, so the revert leaves it as it is.
    const side = (row: ContentRow | null) => (row && current ? withInactiveOf(row, current) : row);
    return { section, key, before: side(after), after: side(before) };
  });
  const adjusted = await retireRowsInUse(reader, live, undone);
  return adjusted.filter((change) => !isDeepStrictEqual(change.after, rowOf(live, change)));
}
