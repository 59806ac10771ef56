import pino from 'pino';
import { DataTypes } from 'sequelize';
import { assembleApp } from '../../../cli/app.js';
import { extensionsSchema } from '../../../cli/extensions.js';
import { readConfig } from '../../../server/config.js';
import { migrateSchema } from '../../../cli/schema.js';
import { startApp } from '../../support/app.js';
import { createDatabase } from '../../support/databases.js';
import { migrate } from '../../../server/index.js';
import { fighter, gameOf, roster, SMALL_RULEBOOK } from '../../support/small-rulebook.js';

/** Written for 1.0.0, when all of these names were free. */
const namesake = ({ database }) => ({
  name: 'abilities',
  models: [
    database.sequelize.define('Ability', { name: DataTypes.TEXT }, { tableName: 'abilities' }),
  ],
  migrations: [
    {
      name: '001-section',
      up: (work) =>
        work.rows(`CREATE TABLE abilities (id serial PRIMARY KEY, name text);
          INSERT INTO abilities (name) VALUES ('Mine')`),
    },
  ],
});

const STORED_BY_1_0_0 = `
  SET LOCAL musterbook.writing_content = 'on';
  INSERT INTO houses (key, name) VALUES ('north', 'North');
  INSERT INTO content_versions (actor_id, actor, title) VALUES ('a', 'A', 'Add')`;

test('an upgrade keeps a plugin of the same name working, and leaves the price rules as they were', async () => {
  const database = await createDatabase({ migrated: false });
  const app = await startApp({ env: { DATABASE_URL: database.url } });
  const released = app.assembled.migrations.slice(0, 5);
  const own = { ...namesake(app.kernel).migrations[0], name: 'abilities/001-section' };
  await migrate(app.database, [...released, own]);
  await app.work((work) => work.rows(STORED_BY_1_0_0));
  await app.close();

  const upgraded = await startApp({ env: { DATABASE_URL: database.url }, plugins: [namesake] });
  try {
    await migrateSchema(upgraded.assembled);
    expect((await upgraded.plugins.content.rulebook()).version).toBe(1);
    await gameOf(upgraded).import({ content: { abilities: [{ key: 'ours', name: 'Ours' }] } });
    const { Ability } = upgraded.database.sequelize.models;
    expect((await Ability.findAll()).map(({ name }) => name)).toEqual(['Mine']);
  } finally {
    await upgraded.close();
    await database.drop();
  }
});

describe('a site that has its own field "experience"', () => {
  const start = (experience) => startApp({ http: true, fields: { fighters: { experience } } });

  test('keeps its description, which the operations follow', async () => {
    const app = await start({ type: 'integer', label: 'XP', default: 5, max: 9 });
    try {
      const rosters = [roster('gang', [fighter('ash', 'scout')])];
      await gameOf(app).import({ content: SMALL_RULEBOOK, rosters });
      const award = (amount) =>
        app.request('POST', '/rosters/gang/fighters/ash/awardExperience', { body: { amount } });
      expect((await award(2)).body.summary).toBe('Ash earned 2 experience, and has 7');
      expect((await award(3)).body.detail).toContain('at most 9');
    } finally {
      await app.close();
    }
  });

  test('is told to rename it if it is of another type', async () => {
    const fields = { fighters: { experience: { type: 'text', label: 'Experience' } } };
    const extensions = extensionsSchema.parse({ fields });
    expect(() => assembleApp(readConfig({}), pino(), extensions)).toThrow('of another type');
  });
});
