import { z } from 'zod';
import { counted, type Work } from '../../../server/index.js';
import { isSameRow, planWrites, referrersOf, rowIdText, rowOf } from '../../content/index.js';
import { titleOf, titleOfChange } from '../../content/index.js';
import type { ContentChange, ContentRow, RowId, Rulebook } from '../../content/index.js';
import type { ReleaseServices } from '../services.js';
import { lockToEdit, storeChanges } from './edit.js';
import type { Proposal } from './proposal.js';
import { loadImport, reduceImport, type ImportedRows } from './stored-imports.js';

const KEPT_LISTED = 200;

export const takeOutSchema = z.strictObject({
  discardEdits: z
    .boolean()
    .default(false)
    .describe('Also takes out the rows that were edited since, and so loses those edits.'),
});

export const takenOutSchema = z.object({
  takenOut: z.int().describe('Rows that are again as they were before the import.'),
  kept: z.int().describe('Rows that stay. The import can be taken out again for these.'),
  edited: z.int().describe('Of those, the ones that were edited since.'),
  items: z
    .array(
      z.object({ section: z.string(), key: z.string(), title: z.string(), reason: z.string() }),
    )
    .describe(`The first ${KEPT_LISTED} that stay.`),
});

export type TakenOut = z.output<typeof takenOutSchema>;

/** One row of an import, and the way back. */
interface Undo extends RowId {
  change: ContentChange;
  /** The draft's change before the import. Without one, the row goes back to the live one. */
  replaced?: ContentChange;
  row: ContentRow | null;
}

const EDITED = 'It was edited after the import.';

function undosOf({ live }: Proposal, { imported, replaced }: ImportedRows): Undo[] {
  const byRow = new Map(replaced.map((change) => [rowIdText(change), change]));
  return imported.map((change) => {
    const { section, key } = change;
    const own = byRow.get(rowIdText(change));
    return { section, key, change, replaced: own, row: own ? own.after : rowOf(live, change) };
  });
}

function neededBy(book: Rulebook, row: RowId): string {
  const [first, ...others] = referrersOf(book, row);
  const more = others.length > 0 ? ` and ${counted(others.length, 'other row')}` : '';
  return first ? `It is needed by “${titleOf(book, first)}”${more}.` : '';
}

/** Why each row has to stay. A row that stays can need others, so this goes on until none does. */
function reasonsToStay({ book }: Proposal, undos: readonly Undo[], edited: readonly Undo[]) {
  const reasons = new Map(edited.map((undo) => [undo, EDITED]));
  for (;;) {
    const going = undos.filter((undo) => !reasons.has(undo));
    const writes = going.map(({ section, key, row }, at) => ({ section, key, row, path: `${at}` }));
    const { after, problems, conflicts } = planWrites(book, writes);
    const found = [...problems, ...conflicts];
    if (found.length === 0) return reasons;
    for (const { path, message } of found) {
      const undo = going[parseInt(path)];
      if (!undo) throw new Error(`A problem belongs to no row of the import: ${message}`);
      const need = undo.row ? '' : neededBy(after, undo);
      reasons.set(undo, need || `It cannot be as it was. ${message}`);
    }
  }
}

/**
 * Gives an import's rows back what the draft held for them before. It loses no later work: rows
 * that were edited since stay, and so do those that the rest of the draft needs.
 */
export async function takeOutImport(
  services: ReleaseServices,
  work: Work,
  { release: id, number }: { release: string; number: string },
  { discardEdits }: z.output<typeof takeOutSchema>,
): Promise<TakenOut> {
  const release = await lockToEdit(services, work, id);
  const proposal = await services.proposals.of(release);
  const stored = await loadImport(work, proposal.live.sections, release.id, number);
  const undos = undosOf(proposal, stored);
  const isEdited = ({ change, row }: Undo) => {
    const now = rowOf(proposal.book, change);
    return !isSameRow(now, change.after) && !isSameRow(now, row);
  };
  const edited = discardEdits ? [] : undos.filter(isEdited);
  const reasons = reasonsToStay(proposal, undos, edited);

  const going = undos.filter((undo) => !reasons.has(undo));
  const put = going.flatMap(({ replaced }) => replaced ?? []);
  const drop = going.filter(({ replaced }) => !replaced);
  if (going.length > 0) await storeChanges(services, work, release, { put, drop });
  const kept = [...reasons.keys()];
  await reduceImport(work, release.id, number, {
    imported: kept.map(({ change }) => change),
    replaced: kept.flatMap(({ replaced }) => replaced ?? []),
  });
  return {
    takenOut: going.length,
    kept: kept.length,
    edited: edited.length,
    items: [...reasons].slice(0, KEPT_LISTED).map(([{ section, key, change }, reason]) => ({
      section,
      key,
      title: titleOfChange(proposal.names, proposal.changeTo(change) ?? change),
      reason,
    })),
  };
}
