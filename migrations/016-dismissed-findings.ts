import type { Migration } from '../server/index.js';

export const dismissedFindings: Migration = {
  name: '016-dismissed-findings',
  async up(work) {
    await work.rows(`
      CREATE TABLE dismissed_findings (
        finding text PRIMARY KEY,
        dismissed_by text NOT NULL,
        dismissed_at timestamptz NOT NULL DEFAULT now()
      );`);
  },
};
