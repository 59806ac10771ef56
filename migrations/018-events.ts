import type { Migration } from '../server/index.js';

// The prefix leaves the plain names to the tables that plugins already have.
const TABLES = `
  CREATE TABLE musterbook_events (
    id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    -- Null in a blank: a row that only keeps a cursor good, such as the feed's start.
    type text,
    data jsonb,
    rosters text[],
    at timestamptz NOT NULL DEFAULT clock_timestamp(),
    commit_order bigint,
    position bigint UNIQUE
  ) WITH (fillfactor = 80);
  INSERT INTO musterbook_events (position) VALUES (0);

  CREATE TABLE musterbook_event_subscribers (name text PRIMARY KEY, cursor text NOT NULL);`;

// A deferred trigger runs as part of COMMIT, so it costs no round trip, and a sequence takes no lock.
const COMMIT_ORDER = `
  CREATE SEQUENCE musterbook_commit_order OWNED BY musterbook_events.commit_order;
  CREATE FUNCTION note_commit_order() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN
    UPDATE musterbook_events
       SET commit_order = nextval('musterbook_commit_order'), at = clock_timestamp()
     WHERE id = NEW.id;
    RETURN NULL;
  END $$;
  CREATE CONSTRAINT TRIGGER note_commit_order AFTER INSERT ON musterbook_events
    INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION note_commit_order();`;

export const events: Migration = {
  name: '018-events',
  up: (work) => work.rows(TABLES + COMMIT_ORDER),
};
