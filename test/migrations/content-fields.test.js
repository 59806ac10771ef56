import { migrations } from '../../migrations/index.js';
import { migrate } from '../../server/index.js';
import { officeOf } from '../plugins/releases/office.js';
import { startApp } from '../support/app.js';
import { createDatabase } from '../support/databases.js';

const [ADDED, RENAMED, DRAFT, SCHEDULED] = [1, 2, 3, 4];
const PATH = '/content/equipmentCategories';

/** A category as 1.0.0 stored it. */
const old = (key, name) => ({ key, name, source: null, page: null, notes: null, status: 'active' });
const json = (key, name) => `'${JSON.stringify(old(key, name))}'`;
const change = (id, key, before, after) =>
  `(${id}, 'equipmentCategories', '${key}', ${before ? json(key, before) : null}, ${json(key, after)})`;

const STORED_BY_1_0_0 = `
  SET LOCAL musterbook.writing_content = 'on';
  INSERT INTO equipment_categories (key, name)
    VALUES ('arms', 'Weapons'), ('kit', 'Kit'), ('pets', 'Pets'), ('spare', 'Spare');
  INSERT INTO content_versions (actor_id, actor, title) VALUES ('a', 'A', 'Add'), ('a', 'A', 'Rename');
  INSERT INTO content_revisions (version, section, key, before, after) VALUES
    ${change(1, 'spare', null, 'Spare')}, ${change(2, 'arms', 'Arms', 'Weapons')};
  INSERT INTO releases (name, created_by, status, version, change_count, publish_at) VALUES
    ('Add', 'A', 'published', 1, 1, null), ('Rename', 'A', 'published', 2, 1, null),
    ('Draft', 'A', 'draft', null, 1, null), ('Scheduled', 'A', 'scheduled', null, 1, '2999-01-01');
  INSERT INTO release_changes VALUES
    ${change(DRAFT, 'kit', 'Kit', 'Gear')}, ${change(SCHEDULED, 'pets', 'Pets', 'Beasts')}`;

let database, app, office;

beforeAll(async () => {
  database = await createDatabase({ migrated: false });
  const env = { DATABASE_URL: database.url };
  const earlier = await startApp({ env });
  await migrate(earlier.database, migrations.slice(0, 5));
  await earlier.work((work) => work.rows(STORED_BY_1_0_0));
  await migrate(earlier.database, earlier.assembled.migrations);
  await earlier.close();
  app = await startApp({ env, http: true });
  office = officeOf(app);
});
afterAll(async () => {
  await app?.close();
  await database.drop();
});

const category = (key) => office.live('equipmentCategories', key);
const revert = async (id) => (await app.request('POST', `/releases/${id}/revert`)).body.id;

describe('a row that was stored before its section gained a field', () => {
  test('shows in its history only what was changed', async () => {
    const [revision] = (await office.get(`${PATH}/arms/revisions`)).items;
    expect(revision.fields.map(({ field }) => field)).toEqual(['name']);
    expect(revision.before).toEqual({
      ...old('arms', 'Arms'),
      staysWithDead: false,
      mergedInto: null,
    });
  });

  test('is published from a draft or a schedule with no conflict', async () => {
    expect(await office.release(DRAFT)).toMatchObject({ conflicts: 0, problems: [] });
    await office.publish(DRAFT);
    await app.request('POST', `/releases/${SCHEDULED}/transitions`, { body: { to: 'publish' } });
    expect(await category('kit')).toEqual({
      ...old('kit', 'Gear'),
      staysWithDead: false,
      mergedInto: null,
    });
    expect(await category('pets')).toEqual({
      ...old('pets', 'Beasts'),
      staysWithDead: false,
      mergedInto: null,
    });
  });

  test('is reverted with no conflict, and only once', async () => {
    await office.publish(await revert(ADDED));
    expect(await category('spare')).toBeUndefined();
    expect((await app.request('POST', `/releases/${ADDED}/revert`)).status).toBe(409);
  });

  test('conflicts with a real change of that field, which a combined revert keeps', async () => {
    await app.request('PATCH', `${PATH}/arms`, { body: { staysWithDead: true } });
    const { items } = await office.get(`/releases/${await revert(RENAMED)}/conflicts`);
    expect(items).toMatchObject([{ combined: { name: 'Arms', staysWithDead: true } }]);
  });

  test('can still be written by a plugin that builds it whole', async () => {
    const write = { section: 'equipmentCategories', key: 'new', row: old('new', 'New') };
    const save = (base) =>
      app.work((work) => app.plugins.content.write(work, [{ ...write, base }]));
    expect(await save(null)).toMatchObject({ created: 1 });
    expect(await save(write.row)).toMatchObject({ unchanged: 1 });
  });
});
