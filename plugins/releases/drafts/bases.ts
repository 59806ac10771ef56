import { isSameRow, rowOf } from '../../content/index.js';
import type { ReleaseValues } from '../models.js';
import type { Proposal } from './proposal.js';
import type { Layer, Proposals } from './proposals.js';

type AnyLayer = Layer<ReleaseValues>;

/** Whether the release changes a row as the base has it, and not as it is without the base. */
function continues(release: ReleaseValues, base: AnyLayer, without: Proposal): boolean {
  return without.changes.some((change) => {
    const theirs = base.proposal.changeTo(change);
    if (!theirs || isSameRow(rowOf(without.live, change), change.before)) return false;
    // A base may have changed the row again. That is a conflict, to be settled against the base.
    return isSameRow(theirs.after, change.before) || release.buildsOn.includes(base.release.id);
  });
}

/**
 * Of the releases beneath this one, the ids of those that it cannot be published without: it
 * changes their rows further, or it would be invalid without them.
 */
export async function neededBases(
  proposals: Proposals,
  release: ReleaseValues,
  beneath: readonly ReleaseValues[],
): Promise<number[]> {
  const over = async (bases: readonly ReleaseValues[]) =>
    ((await proposals.stack([...bases, release])).at(-1) as AnyLayer).proposal;

  let needed = beneath;
  for (const base of (await proposals.stack(beneath)).reverse()) {
    const others = needed.filter((one) => one !== base.release);
    const without = await over(others);
    const { length: problems } = without.problems;
    const isNeeded =
      continues(release, base, without) ||
      (problems > 0 && problems > (await over(needed)).problems.length);
    if (!isNeeded) needed = others;
  }
  return needed.map(({ id }) => id);
}

export const publishFirst = ({ name }: ReleaseValues) =>
  `It builds on “${name}”, which has to be published first.`;
