import { z } from 'zod';
import { flatMapInSteps, NotFound, paced, type Reader, type Work } from '../../../server/index.js';
import { readChanges, type ContentChange, type Sections } from '../../content/index.js';
import type { ReleaseValues } from '../models.js';

export const draftImportSchema = z.object({
  number: z.int().describe('Names it within its release.'),
  title: z.string(),
  importedBy: z.string(),
  importedAt: z.string(),
  rows: z.int().describe('How many of its rows have not been taken out.'),
});

export type DraftImport = z.output<typeof draftImportSchema>;

/** What it takes to undo an import into a draft. */
export interface ImportedRows {
  /** Each row as the draft showed it before the import, and after. */
  imported: readonly ContentChange[];
  /** The draft's own changes to those rows before the import. */
  replaced: readonly ContentChange[];
}

async function jsonOf(changes: readonly ContentChange[]): Promise<string> {
  const each = await paced(flatMapInSteps(changes, (change) => [JSON.stringify(change)]));
  return `[${each.join()}]`;
}

const columnsOf = async ({ imported, replaced }: ImportedRows) => [
  imported.length,
  await jsonOf(imported),
  await jsonOf(replaced),
];

/** Call it once the changes are stored: the release's new revision is the import's number. */
export async function recordImport(
  work: Work,
  { id, revision }: ReleaseValues,
  title: string,
  rows: ImportedRows,
): Promise<number> {
  await work.rows(
    `INSERT INTO release_imports (release_id, number, title, imported_by, row_count, imported, replaced)
     VALUES ($1, $2, $3, $4, $5, $6, $7)`,
    [id, revision, title, work.actor.name, ...(await columnsOf(rows))],
  );
  return revision;
}

export async function listImports(reader: Reader, id: number): Promise<DraftImport[]> {
  const imports = await reader.rows<Omit<DraftImport, 'importedAt'> & { importedAt: Date }>(
    `SELECT number, title, imported_by AS "importedBy", imported_at AS "importedAt", row_count AS rows
     FROM release_imports WHERE release_id = $1 ORDER BY number DESC`,
    [id],
  );
  return imports.map((one) => ({ ...one, importedAt: one.importedAt.toISOString() }));
}

export async function loadImport(
  reader: Reader,
  sections: Sections,
  id: number,
  number: string,
): Promise<ImportedRows> {
  const [found] = await reader.rows<ImportedRows>(
    'SELECT imported, replaced FROM release_imports WHERE release_id = $1 AND number::text = $2',
    [id, number],
  );
  if (!found) {
    throw new NotFound(`This release holds no import "${number}". It may have been taken out.`);
  }
  return {
    imported: readChanges(sections, found.imported),
    replaced: readChanges(sections, found.replaced),
  };
}

/** Leaves only these rows to an import. With none, it is forgotten. */
export async function reduceImport(work: Work, id: number, number: string, rows: ImportedRows) {
  const which = 'WHERE release_id = $1 AND number::text = $2';
  await (rows.imported.length === 0
    ? work.rows(`DELETE FROM release_imports ${which}`, [id, number])
    : work.rows(
        `UPDATE release_imports SET row_count = $3, imported = $4, replaced = $5 ${which}`,
        [id, number, ...(await columnsOf(rows))],
      ));
}

export async function forgetImports(work: Work, id: number) {
  await work.rows('DELETE FROM release_imports WHERE release_id = $1', [id]);
}
