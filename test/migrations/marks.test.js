import { migrations } from '../../migrations/index.js';
import { migrate } from '../../server/index.js';
import { startApp } from '../support/app.js';
import { createDatabase } from '../support/databases.js';
import { gameOf } from '../support/small-rulebook.js';

const scout = (baseCost) =>
  `'${JSON.stringify({ key: 'scout', name: 'Scout', category: 'GANGER', baseCost })}'`;

/** A scout went from 50 to 60. One roster is repriced, one waits, and one a plugin has written to. */
const STORED_BY_1_0_0 = `
  SET LOCAL musterbook.writing_content = 'on';
  INSERT INTO houses (key, name) VALUES ('north', 'North');
  INSERT INTO fighter_types (key, name, category, base_cost, is_stash, stats, traits)
    VALUES ('scout', 'Scout', 'GANGER', 60, false, '{}', '{}');
  INSERT INTO content_versions (actor_id, actor, title) VALUES ('a', 'A', 'Add'), ('a', 'A', 'Raise');
  INSERT INTO content_revisions (version, section, key, before, after)
    VALUES (2, 'fighterTypes', 'scout', ${scout(50)}, ${scout(60)});
  INSERT INTO rosters (id, key, name, house, rating, dirty, clean_version) VALUES
    (1, 'done', 'Done', 'north', 60, false, null), (2, 'waits', 'Waits', 'north', 50, true, 1),
    (3, 'written', 'Written', 'north', 0, true, null);
  INSERT INTO fighters (roster_id, key, name, fighter_type, rating, dirty)
    SELECT id, 'ash', 'Ash', 'scout', rating, dirty FROM rosters;
  INSERT INTO dirty_rosters (roster_id, marked_with) VALUES (2, 1)`;

test('rosters that were waiting to be repriced at the upgrade still are, for the same cause', async () => {
  const database = await createDatabase({ migrated: false });
  const app = await startApp({ env: { DATABASE_URL: database.url } });
  try {
    await migrate(app.database, migrations.slice(0, 5));
    await app.work((work) => work.rows(STORED_BY_1_0_0));
    await migrate(app.database, app.assembled.migrations);
    const stored = () => app.database.rows('SELECT rosters.dirty, rating FROM rosters ORDER BY id');
    expect((await stored()).map(({ dirty }) => dirty)).toEqual([false, true, true]);

    for (const plugin of app.assembled.plugins) await plugin.prepare?.();
    await gameOf(app).recalculate();
    expect(await stored()).toEqual(Array(3).fill({ dirty: false, rating: 60 }));
    expect(
      await app.database.rows('SELECT roster_id, causes FROM ledger_entries ORDER BY 1'),
    ).toEqual([
      { roster_id: 2, causes: [1] },
      { roster_id: 3, causes: [] },
    ]);
  } finally {
    await app.close();
    await database.drop();
  }
});
