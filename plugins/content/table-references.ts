// Plugins' own tables may refer to content. PostgreSQL's foreign keys say which do, so a plugin that
// declares nothing is protected too, and so is the data of one that has been removed.
import pg from 'pg';
import { z } from 'zod';
import { groupBy } from '../../server/collections.js';
import { capitalised, Conflict, SetupError, type Reader } from '../../server/index.js';
import type { BeforeChange } from './hooks.js';
import type { Sections } from './registry.js';
import type { SectionName } from './sections/index.js';
import { tableNameOf } from './storage/table-names.js';
import { titleOf } from './titles.js';

const EXAMPLES = 20;
const NAMED_IN_A_REFUSAL = 5;

/** The rosters plugin guards what these hold, and can say more about it. */
const ROSTER_TABLES = ['rosters', 'fighters', 'assignments'];

/** A column of a plugin's table that holds the keys of a section's rows. */
export interface TableReference {
  readonly table: string;
  readonly column: string;
  readonly section: string;
  /** What the table's rows are called, in the plural. */
  readonly label?: string;
  /** The column that names a row. The default is `name` or `title`, or else the primary key. */
  readonly titleColumn?: string;
  /** The back-office resource that shows a row, by its primary key. */
  readonly resource?: string;
}

export const tableUsageSchema = z.object({
  table: z.string(),
  label: z.string(),
  resource: z.string().optional(),
  count: z.int(),
  rows: z.array(z.object({ key: z.string(), title: z.string() })).describe('The first few.'),
});

export type TableUsage = z.output<typeof tableUsageSchema>;

/** One table's references to one section. All but `table` are quoted for SQL. */
interface Source extends Pick<TableUsage, 'table' | 'label' | 'resource'> {
  from: string;
  columns: string[];
  id: string;
  title: string;
}

/** A key that cascades or sets null says that its rows need not keep the content. */
const REFERRING_COLUMNS = `
  WITH referring AS (
    SELECT conrelid AS id, attname::text AS name
      FROM pg_constraint, unnest(conkey, confkey) AS pair(own, other), pg_attribute
     WHERE contype = 'f' AND confrelid = to_regclass(quote_ident($1)) AND conparentid = 0
       AND confdeltype IN ('a', 'r') AND (attrelid, attnum) = (conrelid, own)
       AND other = (SELECT attnum FROM pg_attribute WHERE attrelid = confrelid AND attname = 'key')
    UNION
    SELECT to_regclass(quote_ident(name)), declared
      FROM unnest($3::text[], $4::text[]) AS given(name, declared)
  )
  SELECT relname AS table, id::regclass::text AS from, array_agg(quote_ident(name)) AS columns,
         (SELECT string_agg(quote_ident(attname), ', ') FROM pg_index JOIN pg_attribute
              ON attrelid = indrelid AND attnum = ANY(indkey)
           WHERE indrelid = id AND indisprimary) AS key,
         (SELECT min(attname::text) FROM pg_attribute
           WHERE attrelid = id AND attname IN ('name', 'title')) AS title
    FROM referring JOIN pg_class ON oid = id
   WHERE relname <> ALL ($2) GROUP BY id, relname ORDER BY relname`;

async function sourcesOf(reader: Reader, sections: Sections, section: SectionName) {
  const declared = sections.tableReferences.filter((each) => each.section === section);
  type Found = Pick<Source, 'table' | 'from' | 'columns'> & Record<'key' | 'title', string | null>;
  const found = await reader.rows<Found>(REFERRING_COLUMNS, [
    tableNameOf(sections.get(section)),
    [...ROSTER_TABLES, ...sections.all.map(tableNameOf)],
    declared.map(({ table }) => table),
    declared.map(({ column }) => column),
  ]);
  return found.map(({ key, title, ...source }): Source => {
    const { label, titleColumn, resource } =
      declared.find(({ table }) => table === source.table) ?? {};
    const id = `concat_ws(', ', ${key ?? source.columns.join()})`;
    const naming = titleColumn ?? title;
    const words = source.table.replaceAll('_', ' ');
    return {
      ...source,
      label: label ?? capitalised(words),
      resource,
      id,
      title: naming ? `coalesce(${pg.escapeIdentifier(naming)}::text, ${id})` : id,
    };
  });
}

async function keysUsedBy(reader: Reader, sources: readonly Source[], keys: readonly string[]) {
  const selects = sources.flatMap(({ from, columns }) =>
    columns.map((column) => `SELECT ${column}::text AS key FROM ${from} WHERE ${column} = ANY($1)`),
  );
  if (selects.length === 0) return [];
  const sql = `SELECT DISTINCT key FROM (${selects.join(' UNION ALL ')}) used ORDER BY key`;
  return (await reader.rows<{ key: string }>(sql, [keys])).map(({ key }) => key);
}

/** Those of these keys that a row of some plugin's table refers to. */
export async function keysUsedByTables(
  reader: Reader,
  sections: Sections,
  section: SectionName,
  keys: readonly string[],
): Promise<string[]> {
  if (keys.length === 0) return [];
  return keysUsedBy(reader, await sourcesOf(reader, sections, section), keys);
}

/** The rows of plugins' tables that refer to a row, table by table. */
export async function tableUsage(
  reader: Reader,
  sections: Sections,
  { section, key }: { section: SectionName; key: string },
): Promise<TableUsage[]> {
  const usage: TableUsage[] = [];
  for (const { from, columns, id, title, ...table } of await sourcesOf(reader, sections, section)) {
    const found = await reader.rows<{ key: string; title: string; total: number }>(
      `SELECT ${id} AS key, ${title} AS title, count(*) OVER () AS total FROM ${from}
       WHERE $1::text IN (${columns.join()}) ORDER BY 2, 1 LIMIT ${EXAMPLES}`,
      [key],
    );
    const rows = found.map(({ total, ...row }) => row);
    if (found[0]) usage.push({ ...table, count: found[0].total, rows });
  }
  return usage;
}

/** "Bounties (Red Meg, Old Tom)". */
export function tableUsageInWords(usage: readonly TableUsage[]): string {
  const inWords = ({ label, count, rows }: TableUsage) => {
    const named = rows.slice(0, NAMED_IN_A_REFUSAL).map(({ title }) => title);
    const more = count > named.length ? `, and ${count - named.length} more` : '';
    return `${label} (${named.join(', ')}${more})`;
  };
  return usage.map(inWords).join('; ');
}

/** Refuses to delete a row that a plugin's table refers to. */
export async function refuseReferencedDeletes({ work, before, changes }: BeforeChange) {
  const deleted = changes.filter(({ after }) => !after);
  for (const [section, rows] of groupBy(deleted, (change) => change.section)) {
    const keys = rows.map((row) => row.key);
    const [key] = await keysUsedByTables(work, before.sections, section, keys);
    if (key === undefined) continue;
    const tables = await tableUsage(work, before.sections, { section, key });
    const title = titleOf(before, { section, key });
    const message = `${title} is in use by ${tableUsageInWords(tables)}, so retire it instead.`;
    throw new Conflict(message, [], { tables });
  }
}

/** Refuses a declared reference whose table or columns are not there. */
export async function requireReferringColumns(reader: Reader, sections: Sections): Promise<void> {
  for (const { table, column, titleColumn = column } of sections.tableReferences) {
    const columns = await reader.rows<{ name: string; isText: boolean }>(
      `SELECT attname AS name, typcategory = 'S' AS "isText"
       FROM pg_attribute JOIN pg_type ON pg_type.oid = atttypid
       WHERE attrelid = to_regclass(quote_ident($1))`,
      [table],
    );
    const find = (wanted: string) => columns.find(({ name }) => name === wanted);
    const missing = find(column)?.isText ? !find(titleColumn) && 'column' : 'text column';
    if (!missing) continue;
    const name = missing === 'column' ? titleColumn : column;
    throw new SetupError(
      `A plugin’s "references" names the ${missing} ${table}.${name}, which no migration has made: add one, or correct the name.`,
    );
  }
}
