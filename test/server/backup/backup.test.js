import { randomBytes } from 'node:crypto';
import { Readable, Writable } from 'node:stream';
import { gunzipSync, gzipSync } from 'node:zlib';
import { readArchive } from '../../../server/backup/archive.js';
import { backUp } from '../../../server/backup/back-up.js';
import { listGuards, listTables } from '../../../server/backup/catalog.js';
import { restore } from '../../../server/backup/restore.js';
import { migrate } from '../../../server/index.js';
import { startApp } from '../../support/app.js';
import { barrier } from '../../support/until.js';

const AWKWARD = ['\\.', 'tab\tand\nline\r\n', '\\N', `"'); DROP TABLE maps; --`, '¢ 🗡 \u2028', ''];

const create = {
  name: 'create',
  up: (work) =>
    work.rows(`
      CREATE TYPE terrain AS ENUM ('sump', 'spire');
      CREATE TABLE maps (
        id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
        name text,
        length integer GENERATED ALWAYS AS (length(name)) STORED,
        terrain terrain,
        details jsonb,
        tags text[],
        picture bytea,
        drawn_at timestamptz DEFAULT now(),
        capital bigint
      );
      CREATE TABLE "Zone ""list""" (id bigserial PRIMARY KEY, map integer NOT NULL REFERENCES maps INITIALLY DEFERRED);
      ALTER TABLE maps ADD FOREIGN KEY (capital) REFERENCES "Zone ""list""";
      CREATE VIEW named_maps AS SELECT name FROM maps;
      CREATE FUNCTION keep_maps() RETURNS trigger LANGUAGE plpgsql AS
        $$ BEGIN RAISE 'maps are for good'; END $$;
      CREATE TRIGGER keep BEFORE DELETE OR TRUNCATE ON maps EXECUTE FUNCTION keep_maps();`),
};
const seed = {
  name: 'seed',
  up: (work) =>
    work.rows(
      `INSERT INTO maps (name) VALUES ('seeded'); INSERT INTO "Zone ""list""" (map) VALUES (1)`,
    ),
};
const shout = { name: 'shout', up: (work) => work.rows('UPDATE maps SET name = upper(name)') };
const mapsPlugin = () => ({ name: 'maps', migrations: [create, seed] });

let source, target, backup, expected;

async function takeBackup(onWrite = () => {}) {
  const chunks = [];
  const write = (chunk, _, done) => {
    chunks.push(chunk);
    Promise.resolve(onWrite()).then(() => done(), done);
  };
  await backUp(source.database, new Writable({ write }));
  return Buffer.concat(chunks);
}

async function restoreInto(app, bytes, options, migrations = app.assembled.migrations) {
  return restore(app.database, migrations, await readArchive(Readable.from([bytes])), options);
}

async function contentsOf({ database }) {
  const contents = {};
  for (const { name } of await listTables(database)) {
    const table = `"${name.replaceAll('"', '""')}"`;
    contents[name] = await database.rows(`SELECT md5(t::text) FROM ${table} t ORDER BY 1`);
  }
  return contents;
}

const edited = (bytes, from, to) =>
  gzipSync(gunzipSync(bytes).toString().replace(from, to), { level: 1 });

beforeAll(async () => {
  source = await startApp({ plugins: [mapsPlugin] });
  target = await startApp({ plugins: [mapsPlugin] });
  await source.work((work) => source.plugins.exchange.loadSample(work));
  await source.plugins.accounts.createToken(source.actor(), { name: 'app', role: 'client' });
  // The random text fills the buffers between the database and a slow output.
  for (const name of [
    ...AWKWARD,
    null,
    '¢'.repeat(100_000),
    randomBytes(600_000).toString('hex'),
  ]) {
    await source.database.rows(
      `INSERT INTO maps (name, terrain, details, tags, picture, capital)
       VALUES ($1, 'sump', $2, $3, $4, 1)`,
      [name, { name }, [name], Buffer.from([0, 92, 10, 255])],
    );
  }
  expected = await contentsOf(source);
  backup = await takeBackup();
});
afterAll(() => Promise.all([source.close(), target.close()]));

test('a restore brings back every row of every table, and its sequences, keys and triggers', async () => {
  await target.database.rows(`INSERT INTO maps (name) VALUES ('to be replaced')`);
  await restoreInto(target, backup, { force: true });
  expect(await contentsOf(target)).toEqual(expected);
  expect(expected.rosters).not.toEqual([]);

  const guardsOf = async (app) => (await listGuards(app.database)).map((g) => g.restore).sort();
  expect(await guardsOf(target)).toEqual(await guardsOf(source));
  await expect(target.database.rows('DELETE FROM maps')).rejects.toThrow('maps are for good');
  const [{ id }] = await target.database.rows('INSERT INTO maps DEFAULT VALUES RETURNING id');
  expect(id).toBe(expected.maps.length + 1);
});

test.each([
  ['into a database in use', () => backup, {}, 'add --force'],
  ['cut short', () => backup.subarray(0, -4), undefined, 'damaged or cut short'],
  ['of another kind of file', () => Buffer.from('{}'), undefined, 'not a whole Musterbook backup'],
  ['in a later format', () => edited(backup, 'backup/1', 'backup/2'), undefined, 'newer'],
  ['with a later schema', () => edited(backup, '"000-', '"999-'), undefined, 'newer'],
  [
    'with a broken row',
    () => edited(backup, '\\tsump\\t{', '\\tmoon\\t{'),
    undefined,
    'enum terrain',
  ],
])('a restore %s is refused and changes nothing', async (_, bytes, options, message) => {
  const before = await contentsOf(target);
  await expect(restoreInto(target, bytes(), options ?? { force: true })).rejects.toThrow(message);
  expect(await contentsOf(target)).toEqual(before);
});

test('an older backup is migrated forward', async () => {
  const later = [...target.assembled.migrations, { ...shout, name: 'maps/shout' }];
  await restoreInto(target, backup, { force: true }, later);
  expect(await target.database.rows('SELECT name FROM maps WHERE id = 1')).toEqual([
    { name: 'SEEDED' },
  ]);
  expect(await migrate(target.database, later)).toEqual([]);
});

test('the tables of a plugin that is gone are left out only on request', async () => {
  const builtIn = target.assembled.migrations.filter(({ name }) => !name.startsWith('maps/'));
  const attempt = (options) => restoreInto(target, backup, { force: true, ...options }, builtIn);
  await expect(attempt()).rejects.toThrow('"maps/create"');
  const skipped = await attempt({ skipUnknown: true });
  expect(skipped).toEqual(['Zone "list"', 'maps']);
  const rest = Object.entries(expected).filter(([name]) => !skipped.includes(name));
  expect(await contentsOf(target)).toEqual(Object.fromEntries(rest));
});

test('a backup whose output fails reports that, and leaves the connection usable', async () => {
  let writes = 0;
  const attempt = takeBackup(() => (writes += 1) > 5 && Promise.reject(new Error('disk full')));
  await expect(attempt).rejects.toThrow('disk full');
  expect(await contentsOf(source)).toEqual(expected);
});

test('a backup holds one moment, and does not hold up writers', async () => {
  const [started, written] = [barrier(), barrier()];
  const taking = takeBackup(() => {
    started.open();
    return written.opened;
  });
  await started.opened;
  await source.database.rows(`INSERT INTO users (username, role) VALUES ('support', 'support')`);
  written.open();
  await restoreInto(target, await taking, { force: true });
  expect(await contentsOf(target)).toEqual(expected);
});
