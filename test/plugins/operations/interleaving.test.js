import { Refusal } from '../../../server/index.js';
import { OPERATIONS } from '../../../plugins/operations/catalogue.js';
import { startApp } from '../../support/app.js';
import {
  KEYS,
  randomLoadout,
  randomWorld,
  randomWrite,
  seededRandom,
} from '../../support/random-world.js';
import { gameOf } from '../../support/small-rulebook.js';
import { until } from '../../support/until.js';

const ROSTERS = ['roster0', 'roster1', 'roster2'];
const STEPS = Number(process.env.PROPERTY_ROUNDS ?? 12) * 14;

/** One request for each operation, aimed at something that the roster has. */
function requestsFor(random, { fighters }) {
  const { pick, chance, between, some } = random;
  const fighter = pick(fighters);
  const archived = fighters.find((each) => each.archived) ?? fighter;
  const all = fighters.flatMap(({ assignments }) => assignments);
  const held = pick(all) ?? { key: 'none', equipment: 'gun0' };
  const having = (parts) => all.find((each) => each[parts].length > 0) ?? held;
  const stashed = fighters.find(({ isStash }) => isStash)?.assignments[0] ?? held;
  const [on, of] = [{ fighter: fighter.key }, { assignment: held.key }];
  const refund = chance(0.5);
  const override = () => (chance(0.5) ? null : between(-10, 40));
  const defaultAssignment = fighter.fighterType?.replace('type', 'default') ?? 'none';
  return {
    editRoster: { name: 'Renamed' },
    setAttributes: { attributeValues: some(['creed-value0', 'creed-value1'], 0.5) },
    changeCredits: { amount: between(1, 300) },
    hire: { name: 'New', fighterType: pick(KEYS.fighterTypes) },
    cloneFighter: on,
    editFighter: { ...on, fighterType: pick(KEYS.fighterTypes), costOverride: override() },
    archiveFighter: { ...on, refund },
    restoreFighter: { fighter: archived.key },
    deleteFighter: { ...on, refund },
    addAdvancement: { ...on, name: 'Grit', costIncrease: between(-5, 20) },
    archiveAdvancement: {
      fighter: (fighters.find((each) => each.advancements.length) ?? fighter).key,
      advancement: 0,
    },
    disableDefault: { ...on, defaultAssignment },
    enableDefault: { ...on, defaultAssignment },
    convertDefault: { ...on, defaultAssignment },
    buy: { ...on, ...randomLoadout(random) },
    addProfile: { ...of, weaponProfile: `${held.equipment}-shot${between(0, 2)}` },
    removeProfile: {
      assignment: having('weaponProfiles').key,
      weaponProfile: having('weaponProfiles').weaponProfiles?.[0],
      refund,
    },
    addAccessory: { ...of, accessory: pick(KEYS.accessories) },
    removeAccessory: {
      assignment: having('accessories').key,
      accessory: having('accessories').accessories?.[0],
      refund,
    },
    setUpgrades: { ...of, upgrades: randomLoadout(random, held.equipment).upgrades, refund },
    setOverrides: { ...of, costOverride: override(), totalCostOverride: override() },
    move: { ...of, to: fighter.key },
    remove: { ...of, refund },
    sell: { assignment: stashed.key, price: between(0, 20) },
  };
}

test('operations, transitions and edits from several connections leave every fact right', async () => {
  const settings = { settlePriceChanges: true };
  const first = await startApp({ http: true, worker: true, settings });
  const second = await startApp({ http: true, settings, env: { DATABASE_URL: first.databaseUrl } });
  const succeeded = new Map();

  async function step(app, random) {
    const key = random.pick(ROSTERS);
    const roster = await gameOf(app).roster(key);
    const post = async (kind, path, body) => {
      const answer = await app.request('POST', `/rosters/${key}${path}`, { body });
      // A deadlock, a broken constraint or a bug would be a 5xx.
      expect([body, answer.status < 500 || answer.body]).toEqual([body, true]);
      if (answer.status < 300) succeeded.set(kind, (succeeded.get(kind) ?? 0) + 1);
    };

    if (random.chance(0.15)) {
      const write = randomWrite(random, await app.plugins.content.rulebook());
      await gameOf(app)
        .write(write)
        .catch((error) => expect(error).toBeInstanceOf(Refusal));
    } else if (random.chance(0.2)) {
      const to = random.pick([
        'active',
        'active',
        'active',
        'recovery',
        'dead',
        'captured',
        'captured',
        'sold',
      ]);
      const metadata = { captor: random.pick(ROSTERS), ransom: random.between(0, 9) };
      await post('transition', `/fighters/${random.pick(roster.fighters).key}/transitions`, {
        to,
        metadata,
      });
    } else if (random.chance(0.04)) {
      await post('campaign', '/transitions', { to: 'campaign', metadata: { budget: 900 } });
    } else {
      const requests = requestsFor(random, roster);
      const operation = random.pick([...Object.keys(OPERATIONS), 'hire', 'buy', 'buy', 'buy']);
      await post(operation, '/operations', { operations: [{ operation, ...requests[operation] }] });
    }
  }

  try {
    await gameOf(first).import(randomWorld(seededRandom(3), ROSTERS.length));
    await Promise.all(
      [first, second, first, second].map(async (app, seed) => {
        const random = seededRandom(seed);
        for (let count = 0; count < STEPS; count += 1) await step(app, random);
      }),
    );
    expect(await gameOf(first).faults()).toEqual([]);
    await until(async () => (await first.plugins.facts.status()).dirtyRosters === 0);
    expect(await first.plugins.facts.verify(first.actor())).toMatchObject({
      checked: 3,
      dirty: 0,
      faults: [],
    });

    // Which requests are refused depends on the interleaving, but most kinds must have happened.
    expect(succeeded.size).toBeGreaterThan(18);
    expect(succeeded.get('transition')).toBeGreaterThan(5);
    const unexplained = await first.database.rows(
      `SELECT * FROM ledger_entries WHERE rating_delta + stash_delta <> (
         SELECT coalesce(sum(coalesce(after, 0) - coalesce(before, 0)), 0)
         FROM json_to_recordset(lines) AS line(before bigint, after bigint))`,
    );
    expect(unexplained).toEqual([]);
    const exported = (await first.request('GET', '/export')).body;
    expect(await gameOf(first).import(exported)).toMatchObject({ created: 0, updated: 0 });
  } finally {
    await second.close();
    await first.close();
  }
});
