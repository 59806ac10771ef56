import type { Migration } from '../server/index.js';

const TABLES = [
  ...['equipment_categories', 'fighter_types', 'equipment'],
  ...['weapon_profiles', 'upgrades', 'default_assignments'],
];

export const merges: Migration = {
  name: '012-merges',
  async up(work) {
    for (const table of TABLES) {
      await work.rows(`
        ALTER TABLE ${table} ADD merged_into text REFERENCES ${table} INITIALLY DEFERRED,
          ADD CHECK (merged_into IS NULL OR (merged_into <> key AND status = 'retired'));
        CREATE INDEX ON ${table} (merged_into) WHERE merged_into IS NOT NULL`);
    }
  },
};
