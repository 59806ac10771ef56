import type { Migration } from '../server/index.js';

/** Revisions and drafts are left as they are: `withDefaults` completes their rows on reading. */
export const contentFields: Migration = {
  name: '007-content-fields',
  async up(work) {
    await work.rows(`
      ALTER TABLE equipment_categories ADD stays_with_dead boolean NOT NULL DEFAULT false;
      ALTER TABLE upgrades ADD withdrawn boolean NOT NULL DEFAULT false;
      ALTER TABLE default_assignments ADD withdrawn boolean NOT NULL DEFAULT false`);
  },
};
