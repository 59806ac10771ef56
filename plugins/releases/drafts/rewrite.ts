import { Op } from 'sequelize';
import { systemActor, type Work } from '../../../server/index.js';
import { isSameRow, rowOf } from '../../content/index.js';
import type { ContentChange, RowId, Rulebook } from '../../content/index.js';
import type { ReleaseValues } from '../models.js';
import type { Release } from '../review/machine.js';
import type { ReleaseServices } from '../services.js';
import { hasStatusIn, SUBMITTED } from '../statuses.js';
import { neededBases } from './bases.js';
import { Proposal } from './proposal.js';
import { rebased, withEditsOf } from './rebase.js';
import { dropChanges, putChanges, tallyChanges } from './stored-changes.js';

export interface Rewrite {
  put?: readonly ContentChange[];
  drop?: readonly RowId[];
  /** The releases that its editor saw beneath it. The default is those that it builds on. */
  beneath?: readonly ReleaseValues[];
}

export const nextRevision = ({ revision }: Release) => ({
  revision: revision + 1,
  editedAt: new Date(),
});

/** A base is always locked before the releases that build on it. */
const lockDependants = ({ Release }: ReleaseServices, { id }: Release) =>
  Release.scope('open').findAll({
    where: { buildsOn: { [Op.contains]: [id] } },
    order: ['id'],
    lock: true,
  });

/** Stores a locked release's changes, works out what it builds on, and has its dependants follow. */
export async function rewrite(
  services: ReleaseServices,
  work: Work,
  release: Release,
  { put = [], drop = [], beneath }: Rewrite,
): Promise<void> {
  const { proposals } = services;
  const dependants = await lockDependants(services, release);
  const earlier = dependants.length > 0 && (await proposals.of(release));
  await putChanges(work, release.id, put);
  await dropChanges(work, release.id, drop);
  await release.update({ ...(await tallyChanges(work, release.id)), ...nextRevision(release) });
  const candidates = beneath ?? (await proposals.basesOf(release));
  await release.update({ buildsOn: await neededBases(proposals, release, candidates) });

  if (!earlier) return;
  const base = { release, from: earlier.book, to: await proposals.of(release) };
  for (const dependant of dependants) {
    if (!(await follow(services, work, dependant, base))) continue;
    await sendBack(dependant, `Changes that it builds on were taken out of “${release.name}”.`);
  }
}

/** The releases that built on a discarded one keep their own edits, and none of its. */
export async function outliveDiscarded(services: ReleaseServices, work: Work, release: Release) {
  for (const dependant of await lockDependants(services, release)) {
    const { book, live } = await services.proposals.of(release);
    await follow(services, work, dependant, { release, from: book, to: new Proposal(live, []) });
    await sendBack(dependant, `It builds on “${release.name}”, which was discarded.`);
  }
}

/**
 * Moves a dependant's changes from the rows that its base had to those that it has now. Where both
 * set a field, it leaves the conflict. Returns whether the base has given up any of those rows.
 */
async function follow(
  services: ReleaseServices,
  work: Work,
  dependant: Release,
  { release, from, to }: { release: Release; from: Rulebook; to: Proposal },
): Promise<boolean> {
  const { proposals } = services;
  const moved = (await proposals.of(dependant)).changes.filter(
    (change) =>
      isSameRow(change.before, rowOf(from, change)) &&
      !isSameRow(change.before, rowOf(to.book, change)),
  );
  const isGivenUp = (change: ContentChange) => !to.changeTo(change);
  const followed = moved.flatMap((change) => {
    const onto = rowOf(to.book, change);
    const agreed = rebased(to.book, change, onto);
    if (agreed) return agreed;
    if (!isGivenUp(change)) return [];
    // Nobody is left to disagree with. A row that only the base had becomes the dependant's own.
    return { ...change, before: onto, after: withEditsOf(to.book, change, onto) ?? change.after };
  });
  if (followed.length === 0) return false;

  const isIdle = ({ before, after }: ContentChange) => isSameRow(before, after);
  const bases = [...(await proposals.basesOf(release)), ...(await proposals.basesOf(dependant))];
  await rewrite(services, work, dependant, {
    put: followed.filter((change) => !isIdle(change)),
    drop: followed.filter(isIdle),
    beneath: await proposals.withBases(bases),
  });
  return moved.some(isGivenUp);
}

/** What was reviewed is no longer what would be published. */
async function sendBack(release: Release, reason: string): Promise<void> {
  if (!hasStatusIn(SUBMITTED, release)) return;
  await release.states.transitionTo('requestChanges', {
    actor: systemActor('Musterbook'),
    metadata: { note: `${reason} Check it, and submit it again.` },
  });
}
