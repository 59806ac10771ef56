import type { Migration } from '../server/index.js';

const addedFields = (table: string) => `
  ALTER TABLE ${table} ADD fields jsonb NOT NULL DEFAULT '{}';
  CREATE INDEX ON ${table} USING gin (fields jsonb_path_ops) WHERE fields <> '{}';`;

export const pluginPrices: Migration = {
  name: '009-plugin-prices',
  async up(work) {
    await work.rows(`
      ${addedFields('rosters')}
      ${addedFields('fighters')}
      ALTER TABLE rosters
        ADD paid jsonb NOT NULL DEFAULT '{}',
        ADD unsettled jsonb NOT NULL DEFAULT '{}';
      CREATE TABLE price_rules (
        since_version integer PRIMARY KEY,
        rules text[] NOT NULL,
        digest text NOT NULL
      );`);
  },
};
