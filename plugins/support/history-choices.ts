import type { Reader } from '../../server/index.js';

/** What one roster's history can be filtered by. */
export interface HistoryChoices {
  kinds: string[];
  /** Those since deleted too, by the last name that they had. */
  fighters: { key: string; name: string }[];
}

export async function readHistoryChoices(
  reader: Reader,
  rosterId: number,
): Promise<HistoryChoices> {
  const kinds = await reader.rows<{ kind: string }>(
    'SELECT DISTINCT kind FROM ledger_entries WHERE roster_id = $1',
    [rosterId],
  );
  const fighters = await reader.rows<{ key: string; name: string }>(
    `SELECT DISTINCT ON (key) key, name FROM (
       SELECT key, name, NULL AS entry FROM fighters WHERE roster_id = $1
       UNION ALL
       SELECT fighter ->> 'key', fighter -> 'was' ->> 'name', id
       FROM ledger_entries, jsonb_array_elements(previous_rows -> 'fighters') fighter
       WHERE roster_id = $1
     ) AS named
     WHERE name IS NOT NULL ORDER BY key, entry DESC NULLS FIRST`,
    [rosterId],
  );
  return { kinds: kinds.map(({ kind }) => kind), fighters };
}
