import { oneRow, type Actor, type Reader } from '../../../server/index.js';

async function countReleases(reader: Reader, { id }: Actor, condition: string): Promise<number> {
  const sql = `SELECT count(*)::integer FROM releases WHERE ${condition}`;
  return (await oneRow<{ count: number }>(reader, sql, [id])).count;
}

/** The releases that this moderator could approve or publish now. A scheduled one needs nobody. */
export const countToReview = (reader: Reader, actor: Actor) =>
  countReleases(
    reader,
    actor,
    `status = 'approved' OR (status = 'in_review' AND NOT authors ? $1)`,
  );

/** The releases that were sent back to this author. */
export const countSentBack = (reader: Reader, actor: Actor) =>
  countReleases(reader, actor, `status = 'changes_requested' AND authors ? $1`);
