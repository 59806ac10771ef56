import { houseRulesPlugin } from '../../../examples/house-rules/house-rules.ts';
import { put, remove, SECTION_NAMES } from '../../../plugins/content/index.js';
import { Conflict } from '../../../server/index.js';
import { startApp } from '../../support/app.js';
import { abilityWrite, withAbilities } from '../../support/random-abilities.js';
import { KEYS, randomWorld, randomWrite, seededRandom } from '../../support/random-world.js';
import { gameOf } from '../../support/small-rulebook.js';
import { scarsPlugin } from '../extending/scars.js';

const ROUNDS = Number(process.env.PROPERTY_ROUNDS ?? 12);

const OWN_KEYS = ['one', 'two', 'three'];
const OF_PLUGINS = ['houseRules', 'scars', 'charms', 'turfs'];

function pluginRow({ pick, between, chance }, section, key) {
  const row = { key, name: key, cost: between(0, 60), status: chance(0.15) ? 'retired' : 'active' };
  return section === 'houseRules' ? { ...row, equipment: pick(KEYS.equipment) } : row;
}

/** Its rosters play by some house rules, and they and their fighters hold the plugins' rows. */
function withPlugins(random, world) {
  const some = () => random.some(OWN_KEYS, 0.5);
  for (const section of OF_PLUGINS) {
    world.content[section] = OWN_KEYS.map((key) => pluginRow(random, section, key));
  }
  for (const roster of world.rosters) {
    Object.assign(roster, { houseRules: some(), turfs: some() });
    for (const fighter of roster.fighters.filter(({ isStash }) => !isStash)) {
      Object.assign(fighter, { scars: some(), charms: [...some(), ...some()] });
    }
  }
  return world;
}

function pluginWrite(random, section) {
  const key = random.pick([...OWN_KEYS, 'spare']);
  return random.chance(0.2) ? remove(section, key) : put(section, pluginRow(random, section, key));
}

test.each([
  [1, 'alone', []],
  [2, 'with plugins', [houseRulesPlugin, scarsPlugin]],
])('after any content change every clean row is right (seed %d, %s)', async (seed, _, plugins) => {
  const random = seededRandom(seed);
  const app = await startApp({ plugins });
  const game = gameOf(app);
  const sections = [...SECTION_NAMES, 'abilities', ...(plugins.length > 0 ? OF_PLUGINS : [])];
  const done = new Set();
  let repriced = 0;
  try {
    const world = withAbilities(random, randomWorld(random));
    await game.import(plugins.length > 0 ? withPlugins(random, world) : world);
    for (const section of Array(ROUNDS).fill(sections).flat()) {
      const write = OF_PLUGINS.includes(section)
        ? pluginWrite(random, section)
        : (section === 'abilities' ? abilityWrite : randomWrite)(
            random,
            await app.plugins.content.rulebook(),
            section,
          );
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
    expect(done).toEqual(new Set(['created', 'updated', 'deleted', ...sections]));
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
