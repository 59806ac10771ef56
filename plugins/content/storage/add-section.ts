import pg from 'pg';
import { oneRow, SetupError, type Reader, type Work } from '../../../server/index.js';
import { addStateMachine } from '../../state-machine/index.js';
import type { Sections } from '../registry.js';
import { tableNameOf } from './table-names.js';

/**
 * The migration for a plugin's section, by its `storedAs` if it has one. It stays right whatever
 * fields the section comes to have.
 */
export async function addSection(work: Work, name: string): Promise<void> {
  const table = tableNameOf({ name });
  const quoted = pg.escapeIdentifier(table);
  const sql = 'SELECT to_regclass($1) IS NOT NULL AS taken';
  if ((await oneRow<{ taken: boolean }>(work, sql, [quoted])).taken) {
    throw new SetupError(
      `The section "${name}" needs the table ${table}, which exists already. Call addSection once, or rename the section.`,
    );
  }
  await work.rows(`
    CREATE TABLE ${quoted} (
      key text PRIMARY KEY, source text, page text, notes text,
      added_fields jsonb NOT NULL DEFAULT '{}'
    );
    CREATE TRIGGER guard_content BEFORE INSERT OR UPDATE OR DELETE OR TRUNCATE ON ${quoted}
      EXECUTE FUNCTION guard_content()`);
  await addStateMachine(work, table, {
    states: ['active', 'retired'],
    initial: 'active',
    key: 'key',
    keyType: 'text',
  });
}

/** Refuses a plugin's section whose table `addSection` has not made. */
export async function requireTables(reader: Reader, sections: Sections): Promise<void> {
  const added = sections.all.filter(({ builtIn }) => !builtIn);
  const [missing] = await reader.rows<{ name: string }>(
    `SELECT name FROM unnest($1::text[], $2::text[]) AS section(name, table_name)
     WHERE NOT EXISTS (
       SELECT FROM pg_trigger
       WHERE tgrelid = to_regclass(quote_ident(table_name)) AND tgname = 'guard_content'
     )`,
    [added.map(({ name }) => name), added.map(tableNameOf)],
  );
  if (!missing) return;
  const { name, storedAs = name } = sections.get(missing.name);
  throw new SetupError(
    `The section "${name}" has no table. Give its plugin this migration: { name: '${name}', up: (work) => addSection(work, '${storedAs}') }`,
  );
}
