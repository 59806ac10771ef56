import pg from 'pg';
import type { Reader } from '../database/work.js';
import type { Header } from './archive.js';

export type BackupTable = Header['tables'][number];

const OUR_SCHEMA = '(SELECT oid FROM pg_namespace WHERE nspname = current_schema())';

/** These describe a running installation rather than its data. */
const LEFT_BEHIND = ['installation', 'schema_migrations', 'sessions', 'workers'];

/** `houses ("key", "name")`, as COPY takes it. */
export function columnList({ name, columns }: BackupTable): string {
  return `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join(', ')})`;
}

/** The tables that hold data, whichever plugin made them, without their computed columns. */
export function listTables(reader: Reader): Promise<BackupTable[]> {
  return reader.rows(
    `SELECT relname AS name, array_agg(attname::text ORDER BY attnum) AS columns
       FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
      WHERE relnamespace = ${OUR_SCHEMA} AND relkind = 'r' AND relname <> ALL ($1)
        AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
        AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = pg_class.oid AND deptype = 'e')
      GROUP BY relname ORDER BY relname`,
    [LEFT_BEHIND],
  );
}

export function listSequences(reader: Reader): Promise<Header['sequences']> {
  return reader.rows(
    `SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
      WHERE schemaname = current_schema() AND last_value IS NOT NULL ORDER BY 1`,
  );
}

/** Statements that empty our schema. Extensions stay: only a superuser could put some back. */
export async function dropStatements(reader: Reader): Promise<string[]> {
  const rows = await reader.rows<{ statement: string }>(
    `SELECT format('DROP %s IF EXISTS %s CASCADE', replace(type, 'composite ', ''), identity) AS statement
       FROM pg_depend AS member, pg_identify_object(classid, objid, 0)
      WHERE refclassid = 'pg_namespace'::regclass AND refobjid = ${OUR_SCHEMA}
        AND deptype = 'n' AND type NOT IN ('extension', 'statistics object')
        AND NOT EXISTS (
          SELECT FROM pg_depend
           WHERE (classid, objid) = (member.classid, member.objid) AND objsubid = 0
             AND deptype IN ('a', 'e', 'i'))`,
  );
  return rows.map(({ statement }) => statement);
}

/**
 * How to lift and put back each foreign key and trigger, which would refuse rows that arrive out
 * of order or outside the write path. A table's owner may do this; no superuser is needed.
 */
export function listGuards(reader: Reader): Promise<{ lift: string; restore: string }[]> {
  return reader.rows(
    `SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS lift,
            format('ALTER TABLE %s ADD CONSTRAINT %I %s',
                   conrelid::regclass, conname, pg_get_constraintdef(oid)) AS restore
       FROM pg_constraint
      WHERE connamespace = ${OUR_SCHEMA} AND contype = 'f' AND conparentid = 0
      UNION ALL
     SELECT format('ALTER TABLE %s DISABLE TRIGGER %I', tgrelid::regclass, tgname),
            format('ALTER TABLE %s ENABLE %s TRIGGER %I',
                   tgrelid::regclass, CASE tgenabled WHEN 'A' THEN 'ALWAYS' END, tgname)
       FROM pg_trigger JOIN pg_class ON pg_class.oid = tgrelid
      WHERE relnamespace = ${OUR_SCHEMA} AND relkind = 'r'
        AND NOT tgisinternal AND tgenabled IN ('O', 'A')`,
  );
}
