import { oneRow, type Reader } from '../../../server/index.js';
import type { Revision } from '../../content/index.js';
import type { Proposal } from '../drafts/proposal.js';
import type { ReleaseValues } from '../models.js';
import type { Figures, Impact } from './schema.js';
import { biggest, summarise, type Shift } from './summary.js';

/** Its causes are the ids of revisions. */
type Entry = Shift & { before: Figures };

/**
 * How many of the rosters that a published release marked are still dirty, not counting those that
 * failed.
 */
export async function rostersWaiting(reader: Reader, { version, repricing }: ReleaseValues) {
  if (repricing === 0) return 0;
  const { count } = await oneRow<{ count: number }>(
    reader,
    `SELECT count(DISTINCT roster_id) FROM marks
     WHERE clean_version BETWEEN 1 AND $1 - 1 AND failed_at IS NULL`,
    [version],
  );
  return Math.min(count, repricing);
}

/** One version's revisions are written under the content lock, so no other's id lies among theirs. */
function entriesCausedBy(reader: Reader, version: number | null) {
  return reader.rows<Entry>(
    `WITH own AS (SELECT min(id) AS first, max(id) AS last FROM content_revisions WHERE version = $1)
     SELECT rosters.id, key, name, house, causes, rating_delta AS rating, stash_delta AS stash,
       credits_delta AS credits,
       json_build_object('rating', rating_before, 'stash', stash_before) AS before
     FROM own, ledger_entries JOIN rosters ON rosters.id = roster_id
     WHERE at >= (SELECT at FROM content_versions WHERE version = $1)
       AND last >= ANY(causes) AND first <= ANY(causes)`,
    [version],
  );
}

/** What a published release did, as the rosters' ledgers record it. */
export async function recordedImpact(
  reader: Reader,
  { version, repricing }: ReleaseValues,
  { names, changes }: Proposal,
  settlesNow: boolean,
): Promise<Impact> {
  const places = new Map(changes.map((change, place) => [(change as Revision).id, place]));
  const entries = repricing > 0 ? await entriesCausedBy(reader, version) : [];
  const shifts = entries
    .map((entry) => ({ ...entry, causes: entry.causes.flatMap((id) => places.get(id) ?? []) }))
    .filter((shift) => shift.causes.length > 0);
  // The setting may have changed since.
  const isSettled = settlesNow || shifts.some(({ credits }) => credits !== 0);
  return summarise({ names, changes, shifts, movers: biggest(shifts), isSettled });
}
