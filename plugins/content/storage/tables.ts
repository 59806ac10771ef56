import { DataTypes, Utils, type Model, type ModelStatic, type Sequelize } from 'sequelize';
import { groupBy } from '../../../server/collections.js';
import { oneRow, type Reader, type Work } from '../../../server/index.js';
import type { ContentChange } from '../change.js';
import { rulebookOf, type ContentVersion, type Rulebook } from '../rulebook.js';
import { SECTION_NAMES, SECTIONS } from '../sections/index.js';
import type { ContentRow, Field, SectionName } from '../sections/index.js';
import { stampSql } from './revisions.js';

export type ContentModel = ModelStatic<Model<ContentRow> & ContentRow>;

const COLUMN_TYPES = {
  text: DataTypes.TEXT,
  integer: DataTypes.INTEGER,
  boolean: DataTypes.BOOLEAN,
  'text[]': DataTypes.ARRAY(DataTypes.TEXT),
  json: DataTypes.JSON,
  jsonb: DataTypes.JSONB,
} satisfies Record<Field['column'], unknown>;

const snakeCase = (name: string) => Utils.underscoredIf(name, true);

function columnsOf(section: SectionName) {
  const fields = Object.entries(SECTIONS[section].fields);
  return [['key', { column: 'text' }] as const, ...fields].map(([name, { column }]) => ({
    field: `"${name}"`,
    column: `"${snakeCase(name)}"`,
    type: column,
  }));
}

/** For reading. A trigger refuses every write that does not come through `writeRows`. */
export function defineModel(sequelize: Sequelize, section: SectionName): ContentModel {
  // The state machine adds the status.
  const fields = Object.entries(SECTIONS[section].fields).filter(([name]) => name !== 'status');
  const attributes = fields.map(([name, { column, schema }]) => [
    name,
    { type: COLUMN_TYPES[column], allowNull: schema.safeParse(null).data === null },
  ]);
  const singular = Utils.singularize(section);
  return sequelize.define(
    singular.charAt(0).toUpperCase() + singular.slice(1),
    { key: { type: DataTypes.TEXT, primaryKey: true }, ...Object.fromEntries(attributes) } as never,
    { tableName: snakeCase(section) },
  );
}

/** Reads every content table in one statement, so that the rows and the version agree. */
export async function loadRulebook(reader: Reader): Promise<Rulebook> {
  const sections = SECTION_NAMES.map((section) => {
    const columns = columnsOf(section).map(({ column, field }) => `${column} AS ${field}`);
    return `(SELECT coalesce(json_agg(stored), '[]')
             FROM (SELECT ${columns.join()} FROM ${snakeCase(section)}) stored) AS "${section}"`;
  });
  const { version, stamp, ...rows } = await oneRow<
    ContentVersion & Record<SectionName, ContentRow[]>
  >(
    reader,
    `SELECT live AS version, ${stampSql('live')} AS stamp, ${sections.join()}
     FROM content_version() AS live`,
  );
  return { ...rulebookOf(version, rows), stamp };
}

/** Stores changes with at most two statements a section. Foreign keys are checked at commit. */
export async function writeRows(work: Work, changes: readonly ContentChange[]): Promise<void> {
  await work.rows(`SET LOCAL musterbook.writing_content = 'on'`);
  for (const [section, changed] of groupBy(changes, (change) => change.section)) {
    const deleted = changed.filter(({ after }) => !after).map(({ key }) => key);
    const rows = changed.flatMap(({ after }) => after ?? []);
    if (deleted.length > 0) {
      await work.rows(`DELETE FROM ${snakeCase(section)} WHERE key = ANY($1)`, [deleted]);
    }
    if (rows.length > 0) await upsert(work, section, rows);
  }
  await work.rows(`SET LOCAL musterbook.writing_content = 'off'`);
}

function upsert(work: Work, section: SectionName, rows: ContentRow[]) {
  const columns = columnsOf(section);
  return work.rows(
    `INSERT INTO ${snakeCase(section)} (${columns.map(({ column }) => column).join()})
     SELECT * FROM json_to_recordset($1)
       AS given(${columns.map(({ field, type }) => `${field} ${type}`).join()})
     ON CONFLICT (key) DO UPDATE
       SET ${columns.map(({ column }) => `${column} = excluded.${column}`).join()}`,
    [JSON.stringify(rows)],
  );
}
