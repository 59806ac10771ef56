import { closeSchema } from '../server/database/privileges.js';
import type { Migration } from '../server/index.js';

// The published releases share out their own ids, in the order in which they went live.
const RELEASE_ORDER = `
  ALTER TABLE releases ADD position integer;
  WITH published AS (
    SELECT id, row_number() OVER (ORDER BY id) AS by_id,
           row_number() OVER (ORDER BY published_at, version, id) AS by_time
      FROM releases WHERE status = 'published'
  ), places AS (
    SELECT release.id, place.id AS position
      FROM published AS release JOIN published AS place ON place.by_id = release.by_time
     UNION ALL
    SELECT id, id FROM releases WHERE status <> 'published'
  )
  UPDATE releases SET position = places.position FROM places WHERE places.id = releases.id;
  CREATE SEQUENCE release_positions AS integer OWNED BY releases.position;
  SELECT setval('release_positions', max(id)) FROM releases;
  ALTER TABLE releases
    ALTER position SET NOT NULL,
    ALTER position SET DEFAULT nextval('release_positions'),
    ADD UNIQUE (position);`;

export const hosting: Migration = {
  name: '005-hosting',
  async up(work) {
    await work.rows(`
      ALTER TABLE repricing_totals ADD worked_at timestamptz;
      -- Two earlier steps each made this index.
      DROP INDEX IF EXISTS ledger_entries_at_idx1;
      ${RELEASE_ORDER}`);
    await closeSchema(work);
  },
};
