import type { Work } from '../../../server/index.js';
import { planWrites, type ChangeSet, type RowState } from '../../content/index.js';
import type { Layer } from '../drafts/proposals.js';
import { findRelease, type ReleaseServices } from '../services.js';

/** What a preview is of: the last of some releases, or unsaved writes on top of them all. */
export interface PreviewSubject {
  /** Each lies over those before it, and the first over live content. */
  releaseIds: readonly number[];
  writes: readonly RowState[] | null;
}

/** Changes that can be priced, or the reason why they cannot. */
export type Priceable = { changes: ChangeSet; reason?: undefined } | { reason: string };

/** Why these layers cannot be priced, if they cannot. */
export async function faultIn(
  { proposals }: ReleaseServices,
  work: Work,
  layers: readonly Layer[],
): Promise<string | undefined> {
  for (const { release, proposal } of layers) {
    const [fault] = await proposals.faultsOf(work, proposal);
    if (fault) return `“${release.name}” has a problem to mend first. ${fault.message}`;
  }
  return undefined;
}

export async function changesOf(
  services: ReleaseServices,
  work: Work,
  { releaseIds, writes }: PreviewSubject,
): Promise<Priceable> {
  const { content, proposals } = services;
  const releases = [];
  for (const id of releaseIds) releases.push(await findRelease(services, id));
  const layers = await proposals.stack(releases);
  const reason = await faultIn(services, work, layers);
  if (reason) return { reason };
  const proposal = layers.at(-1)?.proposal;
  if (proposal && !writes) return { changes: proposal.plan };

  const changes = planWrites(proposal?.book ?? (await content.rulebook()), writes ?? []);
  const [problem] = [...changes.problems, ...changes.conflicts];
  return problem ? { reason: problem.message } : { changes };
}
