import { containing, NotFound, type Reader } from '../../../server/index.js';
import { listedInJson, type RosterDeletion } from '../../rosters/index.js';
import type { PreviewOutcome } from './schema.js';
import type { PreviewSubject } from './subject.js';

/** Purchases move rosters without touching content, so a result is not kept for long. */
const FRESH = `worked_at > now() - interval '2 minutes'`;
const IN_HAND = `worked_at > now() - interval '30 seconds'`;
/** A form asks for a new preview at every pause in typing, and stops asking after the last one. */
const WANTED = `asked_at > now() - CASE WHEN writes IS NULL THEN interval '5 minutes' ELSE interval '10 seconds' END`;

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
    `SELECT done, total, outcome, release_ids <> '{}' AS "onDraft"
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

/** Without an outcome, it waits for a worker. */
export async function storePreview(
  reader: Reader,
  id: string,
  { releaseIds, writes }: PreviewSubject,
  { total, outcome }: Pick<PreviewProgress, 'total' | 'outcome'>,
): Promise<void> {
  await reader.rows(
    `INSERT INTO previews (id, release_ids, writes, total, outcome) VALUES ($1, $2, $3, $4, $5)
     ON CONFLICT (id) DO UPDATE SET
       done = 0, total = $4, outcome = $5, asked_at = now(), worked_at = NULL`,
    [id, releaseIds, writes && JSON.stringify(writes), total, outcome],
  );
}

export async function markStillWanted(reader: Reader, id: string): Promise<void> {
  await reader.rows('UPDATE previews SET asked_at = now() WHERE id = $1', [id]);
}

export async function claimPreview(reader: Reader) {
  const [claimed] = await reader.rows<PreviewSubject & { id: string }>(
    `UPDATE previews SET worked_at = now(), done = 0 WHERE id = (
       SELECT id FROM previews WHERE outcome IS NULL AND ${WANTED} AND (${IN_HAND}) IS NOT TRUE
       ORDER BY asked_at DESC LIMIT 1 FOR UPDATE SKIP LOCKED
     ) RETURNING id, release_ids AS "releaseIds", writes`,
  );
  return claimed;
}

/** Stores the progress. Returns false once nobody is waiting for the preview. */
export async function reportProgress(reader: Reader, id: string, done: number): Promise<boolean> {
  const rows = await reader.rows(
    `UPDATE previews SET done = $2, worked_at = now() WHERE id = $1 AND ${WANTED} RETURNING id`,
    [id, done],
  );
  return rows.length > 0;
}

/** Without an outcome, the preview is started again when someone next asks for it. */
export async function finishPreview(reader: Reader, id: string, outcome: PreviewOutcome | null) {
  await reader.rows(
    `UPDATE previews SET outcome = $2, worked_at = CASE WHEN $2::json IS NOT NULL THEN now() END
     WHERE id = $1`,
    [id, outcome],
  );
}

export async function prunePreviews(reader: Reader): Promise<void> {
  await reader.rows(`DELETE FROM previews WHERE asked_at < now() - interval '2 hours'`);
}

/** A preview that lists a deleted roster is worked out again when someone next asks for it. */
export async function forgetOutcomes({ work, rosters }: RosterDeletion): Promise<void> {
  await work.rows(
    'UPDATE previews SET outcome = NULL, done = 0, worked_at = NULL WHERE outcome::text LIKE ANY($1)',
    [listedInJson(rosters).map(containing)],
  );
}
