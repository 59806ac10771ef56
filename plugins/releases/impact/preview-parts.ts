// A large preview is cut into one part for each worker. Any worker may take any part, and the one
// that finds them all done puts them together.
import { containing, type Reader } from '../../../server/index.js';
import { listedInJson, type RosterDeletion } from '../../rosters/index.js';
import type { Findings, IdRange, Reached } from './measure.js';

const LAST_ID = 2 ** 31 - 1;
const IN_HAND = `part.worked_at > now() - interval '30 seconds'`;
/** A form asks for a new preview at every pause in typing, and stops asking after the last one. */
const WANTED = `asked_at > now() - CASE WHEN writes IS NULL THEN interval '5 minutes' ELSE interval '10 seconds' END`;

export interface Part extends IdRange {
  id: number;
  preview: string;
}

/** Ranges with equal shares of the reached rosters. Together they hold every id, even a later one. */
export function rangesOf({ lines, notes }: Reached, most: number): IdRange[] {
  const ids = [...new Set([...lines.keys(), ...notes.keys()])].sort((one, other) => one - other);
  const share = Math.ceil(ids.length / Math.max(most, 1));
  const cuts = ids.filter((_, index) => index > 0 && index % share === 0);
  return [0, ...cuts].map((first, index) => ({ first, last: (cuts[index] ?? LAST_ID + 1) - 1 }));
}

/** The caller has locked the preview's row. */
export async function replaceParts(reader: Reader, preview: string, ranges: readonly IdRange[]) {
  await reader.rows(
    `WITH old AS (DELETE FROM preview_parts WHERE preview_id = $1)
     INSERT INTO preview_parts (preview_id, first_id, last_id)
     SELECT $1, * FROM unnest($2::integer[], $3::integer[])`,
    [preview, ranges.map(({ first }) => first), ranges.map(({ last }) => last)],
  );
}

/** Newest preview first. If all its parts are done and it is not, its last worker has died. */
export async function claimPart(reader: Reader): Promise<Part | undefined> {
  const [part] = await reader.rows<Part>(
    `UPDATE preview_parts SET worked_at = now(), done = 0 WHERE id = (
       SELECT part.id FROM preview_parts part JOIN previews ON previews.id = preview_id
       WHERE ${WANTED} AND (${IN_HAND}) IS NOT TRUE AND (findings IS NULL OR NOT EXISTS (
         SELECT FROM preview_parts WHERE preview_id = previews.id AND findings IS NULL))
       ORDER BY asked_at DESC, part.id LIMIT 1 FOR UPDATE OF part SKIP LOCKED
     ) RETURNING id, preview_id AS preview, first_id AS first, last_id AS last`,
  );
  return part;
}

/** Stores the progress. Returns false once nobody is waiting for the part. */
export async function reportProgress(reader: Reader, { id }: Part, done: number): Promise<boolean> {
  const rows = await reader.rows(
    `UPDATE preview_parts part SET done = $2, worked_at = now() FROM previews
     WHERE part.id = $1 AND previews.id = preview_id AND ${WANTED} RETURNING 1`,
    [id, done],
  );
  return rows.length > 0;
}

/** It is taken again when someone next asks for the preview. */
export async function releasePart(reader: Reader, { id }: Part): Promise<void> {
  await reader.rows('UPDATE preview_parts SET worked_at = NULL WHERE id = $1', [id]);
}

/**
 * Stores a part's findings, and returns those of all the parts if it was the last. `basis` stands for
 * the changes that it priced: parts that priced others, before an edit or a publication, are done again.
 */
export async function finishPart(
  reader: Reader,
  { id, preview }: Part,
  { basis, findings }: { basis: string; findings: Findings },
): Promise<Findings[] | undefined> {
  await reader.rows('UPDATE preview_parts SET basis = $2, findings = $3 WHERE id = $1', [
    id,
    basis,
    findings,
  ]);
  await reader.rows(
    `UPDATE preview_parts SET basis = NULL, findings = NULL, worked_at = NULL
     WHERE preview_id = $1 AND basis <> $2`,
    [preview, basis],
  );
  const parts = await reader.rows<{ findings: Findings }>(
    `SELECT findings FROM preview_parts WHERE preview_id = $1 AND NOT EXISTS (
       SELECT FROM preview_parts WHERE preview_id = $1 AND basis IS DISTINCT FROM $2)
     ORDER BY first_id`,
    [preview, basis],
  );
  return parts.length > 0 ? parts.map((part) => part.findings) : undefined;
}

/** A preview that lists a deleted roster is worked out again when someone next asks for it. */
export async function forgetOutcomes({ work, rosters }: RosterDeletion): Promise<void> {
  await work.rows(
    `WITH parts AS (
       UPDATE preview_parts SET basis = NULL, findings = NULL, worked_at = NULL
       WHERE findings::text LIKE ANY($1)
     ), forgotten AS (
       UPDATE previews SET outcome = NULL, worked_at = NULL WHERE outcome::text LIKE ANY($1) RETURNING id
     )
     INSERT INTO preview_parts (preview_id, first_id, last_id) SELECT id, 0, ${LAST_ID} FROM forgotten`,
    [listedInJson(rosters).map(containing)],
  );
}
