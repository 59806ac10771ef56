import { listReference } from '../../migrations/list-references.js';
import { startApp } from '../support/app.js';

let app;

beforeAll(async () => {
  app = await startApp();
  const reference = { table: 'recipes', target: 'spices' };
  await app.database.rows(`
    CREATE TABLE spices (key text PRIMARY KEY);
    CREATE TABLE recipes (keys text[] NOT NULL DEFAULT '{}', steps jsonb NOT NULL DEFAULT '[]');
    ${listReference({ ...reference, column: 'keys' })}
    ${listReference({ ...reference, column: 'steps', member: 'spice' })}`);
});
beforeEach(() =>
  app.database.rows(`TRUNCATE recipes, spices; INSERT INTO spices VALUES ('salt'), ('mace')`),
);
afterAll(() => app.close());

describe.each([
  ['keys', (...keys) => keys],
  ['steps', (...keys) => JSON.stringify([{ stir: true }, ...keys.map((spice) => ({ spice }))])],
])('the references in %s', (column, listOf) => {
  const add = (reader, ...keys) =>
    reader.rows(`INSERT INTO recipes (${column}) VALUES ($1)`, [listOf(...keys)]);
  const lacks = (key) => `recipes.${column} lists "${key}", which spices lacks`;

  test('must all exist', async () => {
    const attempt = add(app.database, 'salt', 'soot', 'mace');
    await expect(attempt).rejects.toThrow(lacks('soot'));
    expect(await app.database.rows('SELECT FROM recipes')).toEqual([]);
  });

  test('may be to a row that comes later in the transaction', async () => {
    await app.work(async (work) => {
      await add(work, 'salt', 'clove');
      await work.rows(`INSERT INTO spices VALUES ('clove')`);
    });
    expect(await app.database.rows('SELECT FROM recipes')).toHaveLength(1);
  });

  test('keep what they refer to from being deleted, and nothing else', async () => {
    await add(app.database, 'salt');
    const remove = (key) => app.database.rows('DELETE FROM spices WHERE key = $1', [key]);
    await expect(remove('salt')).rejects.toThrow(lacks('salt'));
    await remove('mace');
    expect(await app.database.rows('SELECT key FROM spices')).toEqual([{ key: 'salt' }]);
  });
});
