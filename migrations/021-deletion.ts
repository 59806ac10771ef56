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

/** Ledgers and histories stay append-only for everything but the deletion of a roster. */
export const deletion: Migration = {
  name: '021-deletion',
  up: (work) =>
    work.rows(`
      ${guard('ledger_entries', 'guard_ledger', 'UPDATE OR DELETE', 'guard_ledger')}
      ${guardHistory('rosters_state_transitions')}
      ${guardHistory('fighters_state_transitions')}
      ${INDEXES}`),
};
