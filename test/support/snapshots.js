import { createDatabase, execute } from './databases.js';
import { PATIENCE_MS } from './patience.js';

/** What a host does: copies a database whole, and later puts the copy back under running processes. */
export async function takeSnapshot(url) {
  const name = new URL(url).pathname.slice(1);
  const copy = await createDatabase({ migrated: false });
  await copy.drop();
  async function shutOut() {
    await execute(`ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
    await execute(
      `SELECT pg_terminate_backend(pid, ${PATIENCE_MS}) FROM pg_stat_activity WHERE datname = '${name}'`,
    );
  }
  await shutOut();
  await execute(`CREATE DATABASE ${copy.name} TEMPLATE ${name}`);
  await execute(`ALTER DATABASE ${name} ALLOW_CONNECTIONS true`);
  return {
    async restore() {
      await shutOut();
      await execute(`DROP DATABASE ${name} WITH (FORCE)`);
      await execute(`ALTER DATABASE ${copy.name} RENAME TO ${name}`);
    },
  };
}
