import type { Migration } from '../server/index.js';

export const installation: Migration = {
  name: '000-installation',
  up: (work) =>
    work.rows(`
      CREATE TABLE installation (id uuid PRIMARY KEY DEFAULT gen_random_uuid());
      INSERT INTO installation DEFAULT VALUES;

      CREATE TABLE workers (
        id uuid PRIMARY KEY,
        name text NOT NULL,
        last_seen timestamptz NOT NULL DEFAULT now(),
        stopped boolean NOT NULL DEFAULT false
      );
    `),
};
