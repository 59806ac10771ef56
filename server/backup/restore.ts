import { pipeline } from 'node:stream/promises';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { systemActor } from '../actor.js';
import type { Database } from '../database/database.js';
import { LOCKS } from '../database/locks.js';
import { isPluginStep, migrate, type Migration } from '../database/migrate.js';
import { stopOtherProcesses } from '../database/presence.js';
import { clientOf, type Work } from '../database/work.js';
import { SetupError } from '../errors.js';
import type { Archive, Header } from './archive.js';
import { columnList, dropStatements, listGuards, listTables, type BackupTable } from './catalog.js';

const LOCK_NOT_AVAILABLE = '55P03';

export interface RestoreOptions {
  /** Replaces a database that is in use. */
  force?: boolean;
  /** Leaves out the tables of plugins that this installation lacks. */
  skipUnknown?: boolean;
}

/**
 * Rebuilds the schema as it was at the backup, fills it, and migrates it to today, in one
 * transaction. Returns the names of the tables left out.
 */
export async function restore(
  database: Database,
  migrations: readonly Migration[],
  archive: Archive,
  { force = false, skipUnknown = false }: RestoreOptions = {},
): Promise<string[]> {
  const { header } = archive;
  const earlier = migrations.filter(({ name }) => header.migrations.includes(name));
  checkMigrations(header, earlier, skipUnknown);

  return database.work(systemActor('restore'), async (work) => {
    await work.rows(`SET LOCAL statement_timeout = 0; SET LOCAL lock_timeout = '1min'`);
    if (!force) await requireUnused(work);
    await clear(work, force).catch(explainLockTimeout);
    await migrate(database, earlier);
    const known = new Set((await listTables(work)).map(({ name }) => name));
    const unknown = header.tables.map(({ name }) => name).filter((name) => !known.has(name));
    if (unknown.length > 0 && !skipUnknown) {
      throw new SetupError(
        `No migration creates the backup's table "${unknown[0]}": add --skip-unknown to restore without it.`,
      );
    }
    const tables = header.tables.filter(({ name }) => known.has(name));
    await withoutGuards(work, () => fill(work, tables, archive));
    await migrate(database, migrations);
    return unknown;
  });
}

function checkMigrations(header: Header, known: readonly Migration[], skipUnknown: boolean): void {
  const missing = header.migrations.filter((name) => !known.some((step) => step.name === name));
  const builtIn = missing.find((name) => !isPluginStep(name));
  if (builtIn) {
    throw new SetupError(
      `The backup was made by a newer Musterbook (it has "${builtIn}"): upgrade this installation.`,
    );
  }
  if (missing.length > 0 && !skipUnknown) {
    throw new SetupError(
      `The backup needs the plugin migration "${missing[0]}": list that plugin in musterbook.config.js, or add --skip-unknown to restore without its tables.`,
    );
  }
}

async function clear(work: Work, force: boolean): Promise<void> {
  await stopOtherProcesses(work);
  await work.rows('SELECT pg_advisory_xact_lock($1)', [LOCKS.migration]);
  // Asked again, since another process may have been setting the database up.
  if (!force) await requireUnused(work);
  for (const statement of await dropStatements(work)) await work.rows(statement);
}

function explainLockTimeout(error: pg.DatabaseError): never {
  if (error.code !== LOCK_NOT_AVAILABLE) throw error;
  throw new SetupError(
    'Another process kept the database busy for a minute: stop it, and try again.',
  );
}

async function requireUnused(work: Work): Promise<void> {
  if ((await listTables(work)).length > 0) {
    throw new SetupError('The database is not empty: add --force to replace everything in it.');
  }
}

async function withoutGuards(work: Work, task: () => Promise<void>): Promise<void> {
  // A table cannot be altered while the rows that migrations put in it await their checks.
  await work.rows('SET CONSTRAINTS ALL IMMEDIATE');
  const guards = await listGuards(work);
  for (const { lift } of guards) await work.rows(lift);
  await task();
  for (const { restore } of guards) await work.rows(restore);
  await work.rows('SET CONSTRAINTS ALL DEFERRED');
}

async function fill(work: Work, tables: readonly BackupTable[], { header, pieces }: Archive) {
  const source = pieces[Symbol.asyncIterator]();
  let next = await source.next();
  async function* textOf(name: string) {
    for (; !next.done && next.value.table === name; next = await source.next()) {
      yield next.value.text;
    }
  }

  for (const table of header.tables) {
    if (!tables.includes(table)) {
      while (!next.done && next.value.table === table.name) next = await source.next();
      continue;
    }
    const name = pg.escapeIdentifier(table.name);
    await work.rows(`TRUNCATE ONLY ${name}`);
    const copy = copyFrom(`COPY ${columnList(table)} FROM STDIN`);
    await pipeline(textOf(table.name), clientOf(work.transaction).query(copy));
    await work.rows(`ANALYZE ${name}`);
  }
  if (!next.done) throw new SetupError('The backup has rows out of order: use another.');
  for (const { name, value } of header.sequences) {
    await work.rows('SELECT setval(to_regclass(quote_ident($1)), $2)', [name, value]);
  }
}
