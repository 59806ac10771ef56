import type { Warning } from '../../../admin/views.js';
import { counted, type Reader } from '../../../server/index.js';
import {
  titleOfChange,
  type ContentChange,
  type RowId,
  type Rulebook,
} from '../../content/index.js';
import { OPEN, releaseUrl } from '../statuses.js';

interface Overlap extends RowId {
  id: number;
  name: string;
  rows: number;
}

/** A warning for each open release, other than those `apart`, that changes some of the same rows. */
export async function overlapWarnings(
  reader: Reader,
  book: Rulebook,
  changes: readonly ContentChange[],
  { apart = [], bases = [] }: { apart?: readonly number[]; bases?: readonly number[] } = {},
): Promise<Warning[]> {
  if (changes.length === 0) return [];
  const overlaps = await reader.rows<Overlap>(
    `SELECT DISTINCT ON (id) id, name, section, key, count(*) OVER (PARTITION BY id)::integer AS rows
     FROM releases JOIN release_changes ON release_id = id
     WHERE status = ANY($1) AND id <> ALL($2)
       AND (section, key) IN (SELECT * FROM unnest($3::text[], $4::text[]))
     ORDER BY id, section, key`,
    [OPEN, apart, changes.map(({ section }) => section), changes.map(({ key }) => key)],
  );
  return overlaps.map(({ id, name, section, key, rows }) => {
    const change = changes.find((one) => one.section === section && one.key === key);
    const title = titleOfChange(book, change as ContentChange);
    const what = rows > 1 ? `${title} and ${counted(rows - 1, 'other row')} are` : `${title} is`;
    const outcome = bases.includes(id)
      ? 'Your draft builds on that, and is published after it.'
      : 'Someone will have to choose between the two.';
    return {
      path: '',
      message: `${what} also changed in “${name}”. ${outcome}`,
      link: { to: releaseUrl(id), label: 'Open that release' },
    };
  });
}
