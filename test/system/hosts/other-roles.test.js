import { fileURLToPath } from 'node:url';
import { migrations } from '../../../migrations/index.js';
import { migrate } from '../../../server/index.js';
import { startApp } from '../../support/app.js';
import {
  afterTest,
  cleanUp,
  createRole,
  hostedDatabase,
  spawned,
  temporaryFolder,
} from './site.js';

afterEach(cleanUp);

/** It has a plugin with a table of its own. */
const cwd = fileURLToPath(new URL('../../cli/project', import.meta.url));

/** A database that grants whatever its owner makes to a role that stands for the public. */
async function openDatabase() {
  const visitor = await createRole();
  const database = await hostedDatabase();
  const { role, url, asHost } = database;
  await asHost(`
    ALTER DEFAULT PRIVILEGES FOR ROLE ${role} GRANT ALL ON TABLES TO ${visitor};
    ALTER DEFAULT PRIVILEGES FOR ROLE ${role} IN SCHEMA public GRANT SELECT ON TABLES TO PUBLIC;
    ALTER DEFAULT PRIVILEGES FOR ROLE ${role} IN SCHEMA public GRANT ALL ON SEQUENCES TO ${visitor}`);
  async function musterbook(...args) {
    const finished = await spawned(args, { cwd, env: { DATABASE_URL: url } }).exited;
    expect(finished).toMatchObject({ code: 0, stderr: '' });
  }
  async function openToVisitor() {
    const rows = await asHost(`
      SELECT relname AS name FROM pg_class WHERE relowner = '${role}'::regrole AND CASE relkind
        WHEN 'S' THEN has_sequence_privilege('${visitor}', oid, 'USAGE, SELECT, UPDATE')
        WHEN 'r' THEN has_table_privilege('${visitor}', oid, 'SELECT, INSERT, UPDATE, DELETE, TRUNCATE') END
      UNION ALL
      SELECT proname FROM pg_proc
       WHERE proowner = '${role}'::regrole AND has_function_privilege('${visitor}', oid, 'EXECUTE')
      ORDER BY name`);
    return rows.map(({ name }) => name);
  }
  return { ...database, visitor, musterbook, openToVisitor };
}

async function appOn(url) {
  const app = await startApp({ env: { DATABASE_URL: url } });
  afterTest(app.close);
  return app;
}

test('no table is open to another role, be it a plugin’s or the queue’s, nor after a restore', async () => {
  const { musterbook, openToVisitor } = await openDatabase();
  await musterbook('migrate');
  expect(await openToVisitor()).toEqual([]);

  const file = `${temporaryFolder()}/backup.gz`;
  await musterbook('backup', file);
  await musterbook('restore', file, '--force');
  expect(await openToVisitor()).toEqual([]);
});

test('an upgrade closes what 1.0.0 left open, but no table that has row-level security', async () => {
  const { url, visitor, musterbook, openToVisitor } = await openDatabase();
  const { database } = await appOn(url);
  await migrate(database, migrations.slice(0, 5));
  await database.rows(`CREATE TABLE neighbours (); ALTER TABLE neighbours ENABLE ROW LEVEL SECURITY;
    GRANT ALL ON ALL TABLES IN SCHEMA public TO ${visitor}`);
  expect(await openToVisitor()).toContain('api_token_hashes');

  await musterbook('migrate');
  expect(await openToVisitor()).toEqual(['neighbours']);
});

test('a grant that someone meant outlives later migrations', async () => {
  const { url, visitor, asHost, openToVisitor } = await openDatabase();
  const { database } = await appOn(url);
  await migrate(database, migrations);
  await asHost(`GRANT SELECT ON rosters TO ${visitor}`);
  const up = (work) => work.rows('CREATE TABLE later (id serial)');
  await migrate(database, [...migrations, { name: 'plugin/later', up }]);
  expect(await openToVisitor()).toEqual(['rosters']);
});
