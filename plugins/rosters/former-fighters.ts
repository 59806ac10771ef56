import type { Reader } from '../../server/index.js';

export interface KnownFighter {
  id: number;
  key: string;
  name: string;
}

/**
 * Every fighter that these rosters have had. A deleted one's history stays, under the id that the
 * ledger kept. Release 1.0.0 kept none.
 */
export function fightersEverIn(reader: Reader, rosterIds: readonly number[]) {
  return reader.rows<KnownFighter>(
    `SELECT DISTINCT ON (id) id, key, name FROM (
       SELECT id, key, name, NULL AS entry FROM fighters WHERE roster_id = ANY($1)
       UNION ALL
       SELECT (was ->> 'id')::integer, key, was ->> 'name', id
       FROM ledger_entries,
         jsonb_to_recordset(previous_rows -> 'fighters') AS fighter(key text, was jsonb)
       WHERE roster_id = ANY($1) AND was ->> 'id' IS NOT NULL
     ) known ORDER BY id, entry DESC NULLS FIRST`,
    [rosterIds],
  );
}
