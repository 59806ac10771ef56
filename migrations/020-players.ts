import type { Migration } from '../server/index.js';

const guard = (table: string, trigger: string, events: string, refusal: string) => `
  CREATE OR REPLACE TRIGGER ${trigger} BEFORE ${events} ON ${table}
    WHEN (current_setting('musterbook.erasing', true) IS DISTINCT FROM 'on')
    EXECUTE FUNCTION ${refusal}();`;

const guardHistory = (table: string) =>
  guard(table, 'append_only', 'UPDATE OR DELETE OR TRUNCATE', 'refuse_to_rewrite_transitions');

// Hiring, buying and repricing add nothing to these indexes.
const INDEXES = `
  CREATE INDEX ON rosters (owner, key) WHERE owner IS NOT NULL;
  CREATE INDEX ON fighters (captor) WHERE captor IS NOT NULL;
  -- The entries that can name another roster, or an earlier owner.
  CREATE INDEX ledger_mentions ON ledger_entries (roster_id)
    WHERE kind IN ('captive', 'cloneRoster', 'editRoster')
      OR previous_rows @? '$.*[*].was ? (@.captor != null || @.owner != null)';`;

// It gives what it did before, so its indexes stand. PostgreSQL can now inline it, which makes it
// three times as fast: it does that for no function that is STRICT, or that calls `unaccent` itself.
const SEARCHABLE = `
  CREATE FUNCTION searchable_unicode(text) RETURNS text IMMUTABLE STRICT PARALLEL SAFE
    RETURN lower(unaccent('unaccent', $1) COLLATE "und-x-icu") COLLATE "C";
  CREATE OR REPLACE FUNCTION searchable(text) RETURNS text IMMUTABLE PARALLEL SAFE
    RETURN CASE WHEN octet_length($1) = length($1) THEN lower($1 COLLATE "C")
      ELSE searchable_unicode($1) END;`;

/** Finding a player's rosters, and deleting them: for all else, ledgers and histories stay append-only. */
export const players: Migration = {
  name: '020-players',
  up: (work) =>
    work.rows(`
      ${guard('ledger_entries', 'guard_ledger', 'UPDATE OR DELETE', 'guard_ledger')}
      ${guardHistory('rosters_state_transitions')}
      ${guardHistory('fighters_state_transitions')}
      ${INDEXES}
      ${SEARCHABLE}`),
};
