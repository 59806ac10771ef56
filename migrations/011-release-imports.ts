import type { Migration } from '../server/index.js';

export const releaseImports: Migration = {
  name: '011-release-imports',
  async up(work) {
    await work.rows(`
      CREATE TABLE release_imports (
        release_id integer NOT NULL REFERENCES releases,
        number integer NOT NULL,
        title text NOT NULL,
        imported_by text NOT NULL,
        imported_at timestamptz NOT NULL DEFAULT now(),
        row_count integer NOT NULL,
        imported json NOT NULL,
        replaced json NOT NULL,
        PRIMARY KEY (release_id, number)
      );`);
  },
};
