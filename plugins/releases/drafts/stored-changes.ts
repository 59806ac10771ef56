import { chunksOf, oneRow, type Reader, type Work } from '../../../server/index.js';
import { readChanges, revisionsBetween } from '../../content/index.js';
import type { ContentChange, RowId, Sections } from '../../content/index.js';
import type { ReleaseValues } from '../models.js';

/**
 * A release's changes. Until it is published, `before` is each row's base: the live row from which
 * it was drafted. From then on they are the revisions that it made.
 */
export async function loadChanges(
  reader: Reader,
  sections: Sections,
  { id, version }: ReleaseValues,
): Promise<ContentChange[]> {
  if (version !== null) return revisionsBetween(reader, sections, version - 1, version);
  const changes = await reader.rows<ContentChange>(
    'SELECT section, key, before, after FROM release_changes WHERE release_id = $1',
    [id],
  );
  return readChanges(sections, changes);
}

export async function putChanges(work: Work, id: number, changes: readonly ContentChange[]) {
  for (const chunk of chunksOf(changes)) {
    await work.rows(
      `INSERT INTO release_changes (release_id, section, key, before, after)
       SELECT $1, section, key, before, after
       FROM json_to_recordset($2) AS change(section text, key text, before json, after json)
       ON CONFLICT (release_id, section, key) DO UPDATE SET
         before = excluded.before, after = excluded.after`,
      [id, JSON.stringify(chunk)],
    );
  }
}

export async function dropChanges(work: Work, id: number, rows: readonly RowId[]) {
  if (rows.length === 0) return;
  await work.rows(
    `DELETE FROM release_changes
     WHERE release_id = $1 AND (section, key) IN (SELECT * FROM unnest($2::text[], $3::text[]))`,
    [id, rows.map(({ section }) => section), rows.map(({ key }) => key)],
  );
}

export async function dropAllChanges(work: Work, id: number) {
  await work.rows('DELETE FROM release_changes WHERE release_id = $1', [id]);
}

export function tallyChanges(reader: Reader, id: number) {
  return oneRow<Pick<ReleaseValues, 'changeCount'>>(
    reader,
    'SELECT count(*)::integer AS "changeCount" FROM release_changes WHERE release_id = $1',
    [id],
  );
}
