import { z } from 'zod';
import { Conflict, InvalidInput, pathOf, text, type Work } from '../../../server/index.js';
import { revisionsBetween, rowIdText, rowOf } from '../../content/index.js';
import {
  titleOfChange,
  type ContentChange,
  type RowId,
  type Sections,
} from '../../content/index.js';
import type { ReleaseServices } from '../services.js';
import { combine } from './conflicts.js';
import { storeChanges, lockToEdit } from './edit.js';

export const resolutionSchema = (sections: Sections) =>
  z.strictObject({
    contentVersion: z.int32().min(0).describe('As the list of conflicts gave it.'),
    choices: z
      .array(
        z.strictObject({
          section: sections.nameSchema,
          key: text(1000),
          keep: z.enum(['live', 'draft', 'combined']),
        }),
      )
      .min(1)
      .refine((choices) => new Set(choices.map(rowIdText)).size === choices.length, {
        error: 'The same row is listed twice.',
      }),
  });

/** Resolves conflicts. It refuses if a live row has changed since the curator was shown it. */
export async function resolveConflicts(
  services: ReleaseServices,
  work: Work,
  id: number | string,
  { contentVersion, choices }: z.output<ReturnType<typeof resolutionSchema>>,
): Promise<void> {
  const release = await lockToEdit(services, work, id);
  const proposal = await services.proposals.of(release);
  const conflicts = new Set(proposal.conflicts);
  const since = await revisionsBetween(
    work,
    proposal.live.sections,
    contentVersion,
    proposal.live.version,
  );
  const unseen = new Set(since.map(rowIdText));

  const put: ContentChange[] = [];
  const drop: RowId[] = [];
  for (const [index, { keep, ...row }] of choices.entries()) {
    const change = proposal.changeTo(row);
    if (!change || !conflicts.has(change)) {
      throw new Conflict(`There is no conflict over ${rowIdText(row)}. It may have been settled.`);
    }
    if (unseen.has(rowIdText(row))) {
      const title = titleOfChange(proposal.names, change);
      throw new Conflict(`${title} has changed again. Look at it once more before you choose.`);
    }
    const live = rowOf(proposal.live, row);
    const after = keep === 'combined' ? combine(proposal.live, change, live) : change.after;
    if (keep === 'combined' && !after) {
      throw InvalidInput.at(pathOf('choices', index, 'keep'), 'These cannot be combined.');
    }
    if (keep === 'live') drop.push(row);
    else put.push({ ...row, before: live, after });
  }
  await storeChanges(services, work, release, { put, drop });
}
