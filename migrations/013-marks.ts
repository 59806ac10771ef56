import type { Migration } from '../server/index.js';

// A mark says that some lines of a roster wait to be repriced. Nothing ever waits for one that is not
// committed yet, as it would for a flag on the roster's own row.
const MARKS = `
  CREATE TABLE marks (
    roster_id integer NOT NULL,
    clean_version integer NOT NULL,
    fighters text[],
    assignments text[],
    since timestamptz NOT NULL DEFAULT clock_timestamp(),
    marked_with integer NOT NULL,
    failed_at timestamptz,
    PRIMARY KEY (roster_id, clean_version)
  ) WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 5000);
  CREATE INDEX ON marks (marked_with, roster_id);

  INSERT INTO marks
  SELECT id, coalesce(clean_version, 0),
    ARRAY(SELECT key FROM fighters WHERE roster_id = rosters.id AND dirty),
    ARRAY(SELECT key FROM assignments WHERE roster_id = rosters.id AND dirty),
    coalesce(since, now()), coalesce(marked_with, 1), failed_at
  FROM rosters LEFT JOIN dirty_rosters ON roster_id = id WHERE dirty;

  DROP TABLE dirty_rosters;
  ALTER TABLE rosters DROP dirty, DROP clean_version;
  ALTER TABLE fighters DROP dirty;
  ALTER TABLE assignments DROP dirty;`;

const isListed = (table: string) => `
  CREATE FUNCTION dirty(${table}) RETURNS boolean LANGUAGE sql STABLE STRICT AS $$
    SELECT count(*) > 0 FROM marks WHERE roster_id = $1.roster_id
      AND (marks.${table} IS NULL OR $1.key = ANY(marks.${table})) $$;`;

// PostgreSQL reads `rosters.dirty` as `dirty(rosters)`, so queries can use these as columns.
// With EXISTS, a planner that has no statistics would scan the marks in hope of an early match.
// The bodies are text: a parsed one would keep plugins from adding columns to these tables.
const DERIVED = `
  CREATE FUNCTION dirty(rosters) RETURNS boolean LANGUAGE sql STABLE STRICT AS $$
    SELECT count(*) > 0 FROM marks WHERE roster_id = $1.id $$;
  CREATE FUNCTION clean_version(rosters) RETURNS integer LANGUAGE sql STABLE STRICT AS $$
    SELECT nullif(min(clean_version), 0) FROM marks WHERE roster_id = $1.id $$;
  ${isListed('fighters')}
  ${isListed('assignments')}`;

const LOCKING = `
  CREATE FUNCTION lock_writing(exclusive boolean) RETURNS integer LANGUAGE plpgsql VOLATILE AS $$
  BEGIN
    IF exclusive THEN PERFORM pg_advisory_xact_lock(1835139077);
    ELSE PERFORM pg_advisory_xact_lock_shared(1835139077);
    END IF;
    RETURN content_version();
  END $$;
  -- Finds the rosters that were changed while a content write was marking.
  CREATE INDEX ON ledger_entries (id) WHERE kind <> 'recalculation';`;

export const marks: Migration = {
  name: '013-marks',
  async up(work) {
    await work.rows(MARKS + DERIVED + LOCKING);
  },
};
