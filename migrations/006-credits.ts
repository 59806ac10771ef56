import type { Migration } from '../server/index.js';

const listing = (name: string, path: string) => `
  CREATE FUNCTION ${name}(buyers jsonb) RETURNS text[] IMMUTABLE STRICT PARALLEL SAFE
    RETURN ARRAY(SELECT key #>> '{}' FROM jsonb_path_query(buyers, '${path}') key);
  CREATE INDEX ON assignments USING gin (${name}(buyers)) WHERE buyers <> '{}';`;

// Each column is null or has a constant default, so no table is rewritten and no total moves.
export const credits: Migration = {
  name: '006-credits',
  async up(work) {
    await work.rows(`
      ALTER TABLE fighters
        ADD archived_alone boolean NOT NULL DEFAULT false,
        ADD unsettled jsonb NOT NULL DEFAULT '{}',
        ADD flaws_repaid boolean NOT NULL DEFAULT false;
      ALTER TABLE assignments
        ADD buyers jsonb NOT NULL DEFAULT '{}',
        ADD unsettled jsonb NOT NULL DEFAULT '{}';
      ${listing('buyer_types', '$.*.keyvalue() ? (@.key like_regex "[fF]ighterType" && @.value != null).value')}
      ${listing('buyer_attribute_values', '$.*.attributeValues[*]')}
      ALTER TABLE ledger_entries
        ADD content_version integer,
        ADD previous_rows jsonb,
        ADD fighter_keys text[],
        ADD undoes bigint,
        ADD transfer uuid,
        ADD counterpart_id integer;`);
  },
};
