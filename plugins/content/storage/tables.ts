import { DataTypes, type Model, type ModelStatic, type Sequelize } from 'sequelize';
import { groupBy } from '../../../server/collections.js';
import {
  chunksOf,
  Conflict,
  oneRow,
  required,
  type Reader,
  type Work,
} from '../../../server/index.js';
import { addedValuesOf, readRow } from '../added-fields.js';
import type { ContentChange } from '../change.js';
import { rulebookOf, type Sections } from '../registry.js';
import type { ContentVersion, Rulebook } from '../rulebook.js';
import { isNullable } from '../sections/index.js';
import type { ContentRow, Field, Section, SectionName } from '../sections/index.js';
import { stampSql } from './revisions.js';
import { modelNameOf, snakeCase, tableNameOf } from './table-names.js';

export type ContentModel = ModelStatic<Model<ContentRow> & ContentRow>;

const REFERENCE_VIOLATIONS = ['23001', '23503'];

const COLUMN_TYPES = {
  text: DataTypes.TEXT,
  integer: DataTypes.INTEGER,
  boolean: DataTypes.BOOLEAN,
  'text[]': DataTypes.ARRAY(DataTypes.TEXT),
  json: DataTypes.JSON,
  jsonb: DataTypes.JSONB,
} satisfies Record<NonNullable<Field['column']>, unknown>;

/** The fields that have a column to themselves. */
function columnFields({ fields }: Section) {
  return Object.entries(fields).flatMap(([name, { column, schema }]) =>
    column ? { name, type: column, schema } : [],
  );
}

function columnsOf(section: Section) {
  return [{ name: 'key', type: 'text' }, ...columnFields(section)].map(({ name, type }) => ({
    field: `"${name}"`,
    column: `"${snakeCase(name)}"`,
    type,
  }));
}

/** For reading. A trigger refuses every write that does not come through `writeRows`. */
export function defineModel(sequelize: Sequelize, section: Section): ContentModel {
  // The state machine adds the status.
  const attributes = columnFields(section)
    .filter(({ name }) => name !== 'status')
    .map(({ name, type, schema }) => [
      name,
      { type: COLUMN_TYPES[type], allowNull: isNullable({ schema }) },
    ]);
  return sequelize.define(
    modelNameOf(section),
    {
      key: { type: DataTypes.TEXT, primaryKey: true },
      ...Object.fromEntries(attributes),
      addedFields: { ...required(DataTypes.JSONB), defaultValue: {} },
    } as never,
    { tableName: tableNameOf(section) },
  );
}

type Stored = Record<SectionName, { rows: ContentRow[]; added: Record<string, object> | null }>;

/** Reads every content table in one statement, so that the rows and the version agree. */
export async function loadRulebook(reader: Reader, sections: Sections): Promise<Rulebook> {
  const selects = sections.all.map((section) => {
    const table = `"${tableNameOf(section)}"`;
    const columns = columnsOf(section).map(({ column, field }) => `${column} AS ${field}`);
    return `json_build_object(
      'rows', (SELECT coalesce(json_agg(stored), '[]')
               FROM (SELECT ${columns.join()} FROM ${table}) stored),
      'added', (SELECT json_object_agg(key, added_fields) FROM ${table} WHERE added_fields <> '{}')
    ) AS "${section.name}"`;
  });
  const { version, stamp, ...stored } = await oneRow<ContentVersion & Stored>(
    reader,
    `SELECT live AS version, ${stampSql('live')} AS stamp, ${selects.join()}
     FROM content_version() AS live`,
  );
  const tables = sections.all.map((section) => {
    const { rows, added } = stored[section.name];
    const values = new Map(Object.entries(added ?? {}));
    const whole = (row: ContentRow) =>
      readRow(section, values.has(row.key) ? { ...values.get(row.key), ...row } : row);
    return [section.name, rows.map(whole)] as const;
  });
  return { ...rulebookOf(version, Object.fromEntries(tables), sections), stamp };
}

/** Stores changes with a statement for thousands of rows. Foreign keys are checked at commit. */
export async function writeRows(
  work: Work,
  sections: Sections,
  changes: readonly ContentChange[],
): Promise<void> {
  await work.rows(`SET LOCAL musterbook.writing_content = 'on'`);
  for (const [section, changed] of groupBy(changes, (change) => change.section)) {
    const deleted = changed.filter(({ after }) => !after).map(({ key }) => key);
    if (deleted.length > 0) {
      await work
        .rows(`DELETE FROM "${tableNameOf(sections.get(section))}" WHERE key = ANY($1)`, [deleted])
        .catch(explainReference);
    }
    for (const [isNew, some] of groupBy(changed, ({ before }) => !before)) {
      const rows = some.map(({ after }) => after).filter((row) => row !== null);
      for (const chunk of chunksOf(rows))
        await storeRows(work, sections.get(section), chunk, isNew);
    }
  }
  await work.rows(`SET LOCAL musterbook.writing_content = 'off'`);
}

/** A plugin's row came to refer to it after the check, or does so by way of a cascade. */
function explainReference(error: { code?: string; table?: string }): never {
  if (!REFERENCE_VIOLATIONS.includes(error.code ?? '')) throw error as Error;
  throw new Conflict(
    `A row to delete is in use by the table ${error.table}, so retire it instead.`,
  );
}

/** No upsert: that would lock each row's key, and so hold up the purchases that refer to it. */
function storeRows(work: Work, section: Section, rows: ContentRow[], areNew: boolean) {
  const added = { field: '"addedFields"', column: 'added_fields', type: 'jsonb' };
  const columns = [...columnsOf(section), added];
  const table = `"${tableNameOf(section)}"`;
  const given = `json_to_recordset($1)
    AS given(${columns.map(({ field, type }) => `${field} ${type}`).join()})`;
  const assignments = columns.slice(1).map(({ column, field }) => `${column} = given.${field}`);
  return work.rows(
    areNew
      ? `INSERT INTO ${table} (${columns.map(({ column }) => column).join()}) SELECT * FROM ${given}`
      : `UPDATE ${table} SET ${assignments.join()} FROM ${given} WHERE ${table}.key = given.key`,
    [JSON.stringify(rows.map((row) => ({ ...row, addedFields: addedValuesOf(section, row) })))],
  );
}
