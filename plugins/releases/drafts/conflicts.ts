import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { Conflict, counted } from '../../../server/index.js';
import { rowOf, titleOfChange } from '../../content/index.js';
import { anyRowSchema, valueInWords, valueOf } from '../../content/index.js';
import type { ContentChange, ContentRow, Rulebook, Sections } from '../../content/index.js';
import type { Proposal } from './proposal.js';
import { withEditsOf } from './rebase.js';

const CONFLICTS_IN_A_REFUSAL = 20;

const side = z.string().nullable();

const rowIn = (sections: Sections) => anyRowSchema(sections).nullable();

export const conflictSchema = (sections: Sections) =>
  z.object({
    section: z.string(),
    key: z.string(),
    title: z.string(),
    base: rowIn(sections).describe('The live row from which the change was drafted.'),
    live: rowIn(sections),
    draft: rowIn(sections),
    combined: rowIn(sections).describe(
      'The live row with the fields that the draft edits, if that differs.',
    ),
    fields: z
      .array(z.object({ label: z.string(), base: side, live: side, draft: side, combined: side }))
      .describe('The fields that differ, in words. Null where that side has no row.'),
  });

export type ConflictView = z.output<ReturnType<typeof conflictSchema>>;

/** The live row with the draft's edits on top. Null if that is invalid, or equals either of them. */
export function combine(
  book: Rulebook,
  change: ContentChange,
  live: ContentRow | null,
): ContentRow | null {
  const row = withEditsOf(book, change, live);
  return [live, change.after].some((other) => isDeepStrictEqual(row, other)) ? null : row;
}

export function conflictView(proposal: Proposal, change: ContentChange): ConflictView {
  const { section, key, before: base, after: draft } = change;
  const live = rowOf(proposal.live, change);
  const combined = combine(proposal.live, change, live);
  const rows = [base, live, draft].filter((row) => row !== null);
  const fields = Object.entries(proposal.live.sections.get(section).fields).flatMap(
    ([name, field]) => {
      const [first, ...others] = rows.map((row) => valueOf(row, name));
      if (others.every((value) => isDeepStrictEqual(value, first))) return [];
      const words = (row: ContentRow | null) =>
        row && valueInWords(proposal.names, field, valueOf(row, name));
      const { label } = field;
      return {
        label,
        base: words(base),
        live: words(live),
        draft: words(draft),
        combined: words(combined),
      };
    },
  );
  const title = titleOfChange(proposal.names, change);
  return { section, key, title, base, live, draft, combined, fields };
}

export function conflictsInWords({ conflicts, names }: Proposal): string | undefined {
  const [first] = conflicts;
  if (!first) return undefined;
  const others = conflicts.length > 1 ? ` and ${counted(conflicts.length - 1, 'other row')}` : '';
  return `${titleOfChange(names, first)}${others} changed after this was drafted. A curator has to choose what to keep.`;
}

export function refuseConflicts(proposal: Proposal): void {
  const message = conflictsInWords(proposal);
  if (!message) return;
  const conflicts = proposal.conflicts
    .slice(0, CONFLICTS_IN_A_REFUSAL)
    .map((change) => conflictView(proposal, change));
  throw new Conflict(message, [], { conflicts });
}
