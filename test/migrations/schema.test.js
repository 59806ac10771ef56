import { DataTypes } from 'sequelize';
import { migrate } from '../../server/index.js';
import { startApp } from '../support/app.js';

let app;
beforeAll(async () => (app = await startApp()));
afterAll(() => app.close());

/** Each column as `type` or `type not null`, with types spelled as PostgreSQL does. */
async function storedColumns(table) {
  const rows = await app.database.rows(
    `SELECT attname, atttypid::regtype || CASE WHEN attnotnull THEN ' not null' ELSE '' END AS type
       FROM pg_attribute
      WHERE attrelid = to_regclass(quote_ident($1)) AND attnum > 0 AND NOT attisdropped
      UNION ALL -- A function of the row reads as a column.
     SELECT proname, prorettype::regtype::text FROM pg_proc
      WHERE proargtypes[0] = to_regtype(quote_ident($1))`,
    [table],
  );
  return Object.fromEntries(rows.map(({ attname, type }) => [attname, type]));
}

async function modelledColumns(model) {
  const columns = {};
  for (const { field, type, allowNull, primaryKey } of Object.values(model.getAttributes())) {
    if (type instanceof DataTypes.VIRTUAL) continue;
    const [{ name }] = await app.database.rows('SELECT $1::regtype AS name', [String(type)]);
    columns[field] = allowNull === false || primaryKey ? `${name} not null` : name;
  }
  return columns;
}

test('every model agrees with its migrated table in columns, types and nullability', async () => {
  const [stored, modelled] = [{}, {}];
  for (const model of Object.values(app.database.sequelize.models)) {
    stored[model.tableName] = await storedColumns(model.tableName);
    modelled[model.tableName] = await modelledColumns(model);
  }
  expect(Object.keys(modelled)).toContain('users');
  expect(modelled).toEqual(stored);
});

test('no index is made twice', async () => {
  const twice = await app.database.rows(
    `SELECT tablename, split_part(indexdef, ' USING ', 2) FROM pg_indexes
      WHERE schemaname = current_schema() GROUP BY 1, 2 HAVING count(*) > 1`,
  );
  expect(twice).toEqual([]);
});

test('a step that fails undoes the steps before it', async () => {
  const steps = [
    { name: 'trial/first', up: (work) => work.rows('CREATE TABLE trial (id integer)') },
    { name: 'trial/second', up: (work) => work.rows('SELECT 1 / 0') },
  ];
  const attempt = migrate(app.database, [...app.assembled.migrations, ...steps]);
  await expect(attempt).rejects.toThrow('trial/second');
  expect(await storedColumns('trial')).toEqual({});
});

test('runs at the same time apply each step once', async () => {
  const step = { name: 'race/step', up: (work) => work.rows('CREATE TABLE race (id integer)') };
  const runs = [1, 2, 3].map(() => migrate(app.database, [...app.assembled.migrations, step]));
  expect((await Promise.all(runs)).flat()).toEqual(['race/step']);
});

test('a schema from a newer release is refused, but not the tables of a plugin that is gone', async () => {
  const { migrations } = app.assembled;
  await app.database.rows(`INSERT INTO schema_migrations (name) VALUES ('gone/step')`);
  expect(await migrate(app.database, migrations)).toEqual([]);
  await expect(migrate(app.database, migrations.slice(0, 5))).rejects.toThrow('newer Musterbook');
});
