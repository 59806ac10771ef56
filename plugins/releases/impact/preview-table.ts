import { NotFound, type Reader } from '../../../server/index.js';
import type { PreviewOutcome } from './schema.js';
import type { PreviewSubject } from './subject.js';

/** Purchases move rosters without touching content, so a result is not kept for long. */
const FRESH = `worked_at > now() - interval '2 minutes'`;

export interface PreviewProgress {
  done: number;
  total: number;
  outcome: PreviewOutcome | null;
  /** It previews unsaved writes on top of a draft, not on top of live content. */
  onDraft: boolean;
}

/** Undefined if it is unknown, or with `fresh`, if its outcome is too old to show. */
export async function readProgress(reader: Reader, id: string, { fresh = false } = {}) {
  const [progress] = await reader.rows<PreviewProgress>(
    `SELECT (SELECT coalesce(sum(done), 0) FROM preview_parts WHERE preview_id = $1) AS done,
       total, outcome, release_ids <> '{}' AS "onDraft"
     FROM previews WHERE id = $1 AND (NOT $2 OR outcome IS NULL OR ${FRESH})`,
    [id, fresh],
  );
  return progress;
}

export const expired = () => new NotFound('This preview has expired. Ask for it again.');

export async function readSubject(reader: Reader, id: string): Promise<PreviewSubject> {
  const [subject] = await reader.rows<PreviewSubject>(
    'SELECT release_ids AS "releaseIds", writes FROM previews WHERE id = $1',
    [id],
  );
  if (!subject) throw expired();
  return subject;
}

/** Without an outcome, it needs parts for the workers. */
export async function storePreview(
  reader: Reader,
  id: string,
  { releaseIds, writes }: PreviewSubject,
  { total, outcome }: Pick<PreviewProgress, 'total' | 'outcome'>,
): Promise<void> {
  await reader.rows(
    `INSERT INTO previews (id, release_ids, writes, total, outcome) VALUES ($1, $2, $3, $4, $5)
     ON CONFLICT (id) DO UPDATE SET total = $4, outcome = $5, asked_at = now(), worked_at = NULL`,
    [id, releaseIds, writes && JSON.stringify(writes), total, outcome],
  );
}

export async function markStillWanted(reader: Reader, id: string): Promise<void> {
  await reader.rows('UPDATE previews SET asked_at = now() WHERE id = $1', [id]);
}

export async function finishPreview(reader: Reader, id: string, outcome: PreviewOutcome) {
  await reader.rows(
    `WITH finished AS (UPDATE previews SET outcome = $2, worked_at = now() WHERE id = $1 RETURNING id)
     DELETE FROM preview_parts USING finished WHERE preview_id = finished.id`,
    [id, outcome],
  );
}

export async function prunePreviews(reader: Reader): Promise<void> {
  await reader.rows(`DELETE FROM previews WHERE asked_at < now() - interval '2 hours'`);
}
