import type { Work } from '../../../server/index.js';
import { planWrites, type ChangeSet, type RowState } from '../../content/index.js';
import { findRelease, type ReleaseServices } from '../services.js';

/** What a preview is of: a release, or unsaved writes on top of a draft or of live content. */
export interface PreviewSubject {
  releaseId: number | null;
  writes: readonly RowState[] | null;
}

/** Changes that can be priced, or the reason why they cannot. */
export type Priceable = { changes: ChangeSet; reason?: undefined } | { reason: string };

export async function changesOf(
  services: ReleaseServices,
  work: Work,
  { releaseId, writes }: PreviewSubject,
): Promise<Priceable> {
  const { content, proposals } = services;
  const release = releaseId === null ? null : await findRelease(services, releaseId);
  const proposal = release && (await proposals.of(release));
  const [fault] = proposal ? await proposals.faultsOf(work, proposal) : [];
  if (fault) return { reason: `“${release?.name}” has a problem to mend first. ${fault.message}` };
  if (proposal && !writes) return { changes: proposal.plan };

  const changes = planWrites(proposal?.book ?? (await content.rulebook()), writes ?? []);
  const [problem] = [...changes.problems, ...changes.conflicts];
  return problem ? { reason: problem.message } : { changes };
}
