import { SECTION_NAMES } from '../../../plugins/content/index.js';
import { Conflict } from '../../../server/index.js';
import { startApp } from '../../support/app.js';
import { randomWorld, randomWrite, seededRandom } from '../../support/random-world.js';
import { gameOf } from '../../support/small-rulebook.js';

const ROUNDS = Number(process.env.PROPERTY_ROUNDS ?? 12);

test.each([1, 2])('after any content change every clean row is right (seed %d)', async (seed) => {
  const random = seededRandom(seed);
  const app = await startApp();
  const game = gameOf(app);
  const done = new Set();
  let repriced = 0;
  try {
    await game.import(randomWorld(random));
    for (const section of Array(ROUNDS).fill(SECTION_NAMES).flat()) {
      const write = randomWrite(random, await app.plugins.content.rulebook(), section);
      const result = await game.write(write).catch((error) => {
        if (!(error instanceof Conflict)) throw error;
      });
      for (const verb of ['created', 'updated', 'deleted'])
        if (result?.[verb]) done.add(verb).add(section);
      repriced += result?.repricing ?? 0;

      expect({ write, faults: await game.faults() }).toEqual({ write, faults: [] });
      // Left dirty, a row would hide the next mark that is missed; now and then, changes pile up.
      if (random.chance(0.8)) await game.recalculate();
    }
    expect(done).toEqual(new Set(['created', 'updated', 'deleted', ...SECTION_NAMES]));
    expect(repriced).toBeGreaterThan(100);

    const unexplained = await app.database.rows(
      `SELECT * FROM ledger_entries WHERE kind = 'recalculation' AND (causes = '{}'
         OR rating_delta + stash_delta <> (
           SELECT sum(coalesce(after, 0) - coalesce(before, 0))
           FROM json_to_recordset(lines) AS line(before bigint, after bigint)))`,
    );
    expect(unexplained).toEqual([]);
  } finally {
    await app.close();
  }
});
