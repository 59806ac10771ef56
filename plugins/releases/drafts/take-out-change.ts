import { Conflict, NotFound, type Work } from '../../../server/index.js';
import { rowIdText, withOwnRows, type ContentChange, type RowId } from '../../content/index.js';
import type { ReleaseServices } from '../services.js';
import { lockToEdit, storeChanges } from './edit.js';
import { Proposal, type ChangeProblem } from './proposal.js';

export function requireChange(proposal: Proposal, row: RowId): ContentChange {
  const change = proposal.changeTo(row);
  if (!change) throw new NotFound(`This release does not change ${rowIdText(row)}.`);
  return change;
}

const textOf = ({ change, message }: ChangeProblem) => `${rowIdText(change)} ${message}`;

/** A row that comes back brings back the own rows that were deleted with it. */
function deletedWith(proposal: Proposal, changes: readonly ContentChange[]): ContentChange[] {
  const deleted = changes.filter(({ after }) => !after);
  return withOwnRows(proposal.live, deleted)
    .flatMap((row) => proposal.changeTo(row) ?? [])
    .filter(({ after }) => !after);
}

/** The other changes of a release that cannot stand without this one, or belong to it. */
export function dependentsOf(proposal: Proposal, change: ContentChange): ContentChange[] {
  const known = new Set(proposal.problems.map(textOf));
  const going = new Set<ContentChange>();
  for (let found = [change]; found.length > 0;) {
    for (const each of [...found, ...deletedWith(proposal, found)]) going.add(each);
    const rest = proposal.changes.filter((each) => !going.has(each));
    found = new Proposal(proposal.live, rest).problems
      .filter((problem) => !known.has(textOf(problem)))
      .map((problem) => problem.change);
  }
  return [...going].slice(1);
}

/** `revision` is the state of the release in which the user saw the dependents. */
export async function takeOutChange(
  services: ReleaseServices,
  work: Work,
  id: number | string,
  row: RowId,
  { withDependents, revision }: { withDependents: boolean; revision?: number },
): Promise<void> {
  const release = await lockToEdit(services, work, id);
  const proposal = await services.proposals.of(release);
  const change = requireChange(proposal, row);
  if ((revision ?? release.revision) !== release.revision) {
    throw new Conflict('The release has been edited meanwhile. Look at what would go again.');
  }
  const dependents = withDependents ? dependentsOf(proposal, change) : [];
  await storeChanges(services, work, release, { drop: [change, ...dependents] });
}
