import { systemActor } from '../actor.js';
import { SetupError } from '../errors.js';
import type { Database } from './database.js';
import { LOCKS } from './locks.js';
import { withoutDefaultGrants } from './privileges.js';
import { oneRow, type Reader, type Work } from './work.js';

/** One step of the schema. Steps only go forward: the way back is a backup. */
export interface Migration {
  readonly name: string;
  up(work: Work): Promise<unknown>;
}

const MIGRATOR = systemActor('migration');

export const isMigration = ({ actor }: Work) => actor === MIGRATOR;

/** A plugin's migrations are named `plugin/step`, and its tables may outlive it. */
export const isPluginStep = (name: string) => name.includes('/');

export async function appliedMigrations(reader: Reader): Promise<string[]> {
  const { exists } = await oneRow<{ exists: boolean }>(
    reader,
    `SELECT to_regclass('schema_migrations') IS NOT NULL AS exists`,
  );
  if (!exists) return [];
  const rows = await reader.rows<{ name: string }>(
    'SELECT name FROM schema_migrations ORDER BY name',
  );
  return rows.map(({ name }) => name);
}

/** The migrations still to run. Refuses a schema that this code does not know. */
export async function pendingMigrations(
  reader: Reader,
  migrations: readonly Migration[],
): Promise<Migration[]> {
  const applied = await appliedMigrations(reader);
  const unknown = applied.find(
    (name) => !isPluginStep(name) && !migrations.some((known) => known.name === name),
  );
  if (unknown) {
    throw new SetupError(
      `The database was migrated by a newer Musterbook (it has "${unknown}"): upgrade this installation.`,
    );
  }
  return migrations.filter(({ name }) => !applied.includes(name));
}

/**
 * Applies what is pending, all or nothing, one process at a time, and closes what that makes to
 * other roles. Returns the names applied.
 */
export function migrate(database: Database, migrations: readonly Migration[]): Promise<string[]> {
  return database.work(MIGRATOR, async (work) => {
    await work.rows('SET LOCAL statement_timeout = 0');
    await work.rows('SELECT pg_advisory_xact_lock($1)', [LOCKS.migration]);
    if ((await pendingMigrations(work, migrations)).length === 0) return [];
    return withoutDefaultGrants(work, () => applyPending(work, migrations));
  });
}

async function applyPending(work: Work, migrations: readonly Migration[]): Promise<string[]> {
  await work.rows(`CREATE TABLE IF NOT EXISTS schema_migrations (
      name text PRIMARY KEY,
      applied_at timestamptz NOT NULL DEFAULT now()
    )`);
  // Waits for any backup that is being taken.
  await work.rows('LOCK TABLE schema_migrations');
  const { Umzug } = await import('umzug');
  const umzug = new Umzug({
    migrations: migrations.map((step) => ({ name: step.name, up: () => step.up(work) })),
    storage: {
      executed: () => appliedMigrations(work),
      async logMigration({ name }) {
        await work.rows('INSERT INTO schema_migrations (name) VALUES ($1)', [name]);
      },
      unlogMigration: () => Promise.reject(new Error('Migrations only go forward.')),
    },
    logger: undefined,
  });
  return (await umzug.up()).map(({ name }) => name);
}
