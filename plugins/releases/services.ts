import { Conflict, NotFound, type Database } from '../../server/index.js';
import type { ContentPlugin } from '../content/index.js';
import type { RosterCheck } from '../rosters/index.js';
import type { Proposals } from './drafts/proposals.js';
import type { Release, ReleaseModel } from './review/machine.js';
import { hasStatusIn, OPEN } from './statuses.js';

/** What most actions on releases need. */
export interface ReleaseServices {
  database: Database;
  content: ContentPlugin;
  proposals: Proposals;
  checks: readonly RosterCheck[];
  Release: ReleaseModel;
}

/** Lock it only after any content lock that the work will need. */
export async function findRelease(
  { Release }: ReleaseServices,
  id: number | string,
  { lock = false } = {},
): Promise<Release> {
  const release = /^\d{1,9}$/.test(String(id)) && (await Release.findByPk(id, { lock }));
  if (!release) throw new NotFound(`There is no release "${id}".`);
  return release;
}

/** Locks a release in order to edit it. */
export async function lockOpenRelease(
  services: ReleaseServices,
  id: number | string,
): Promise<Release> {
  const release = await findRelease(services, id, { lock: true });
  if (hasStatusIn(OPEN, release)) return release;
  throw new Conflict(`“${release.name}” is ${release.status}, so it can no longer be edited.`);
}
