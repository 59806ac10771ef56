import { migrations } from '../../migrations/index.js';
import { migrate } from '../../server/index.js';
import { startApp } from '../support/app.js';
import { createDatabase } from '../support/databases.js';

let empty, app;
beforeAll(async () => {
  empty = await createDatabase({ migrated: false });
  app = await startApp({ env: { DATABASE_URL: empty.url } });
});
afterAll(() => app.close().then(empty.drop));

test('releases that 1.0.0 published take their places by when, and a new one comes after', async () => {
  const { database } = app;
  const insert = 'INSERT INTO releases (name, created_by, status, published_at) VALUES';
  await migrate(database, migrations.slice(0, 5));
  await database.rows(`${insert}
    ('late', 'ash', 'published', '2020-02-01'),
    ('open', 'ash', 'draft', NULL),
    ('early', 'ash', 'published', '2020-01-01')`);
  await migrate(database, migrations);
  await database.rows(`${insert} ('new', 'ash', 'draft', NULL)`);
  const listed = await database.rows('SELECT name FROM releases ORDER BY position');
  expect(listed.map(({ name }) => name)).toEqual(['early', 'open', 'late', 'new']);
});
