import { remove, SECTION_NAMES } from '../../../plugins/content/index.js';
import { Refusal } from '../../../server/index.js';
import { attempt, changeRulebook, playRounds } from '../../support/random-play.js';
import { randomRequest, shufflePrices } from '../../support/random-play.js';
import { randomWorld } from '../../support/random-world.js';

const STEPS = 50;

async function writeDirectly({ app, random }, { key, fighters }) {
  const { Roster, Fighter, Assignment } = app.plugins.facts;
  const types = await app.plugins.content.rulebook().then((book) => book.fighterTypes);
  const fighterType = random.pick([...types]).key;
  const costOverride = random.between(0, 40);
  const all = fighters.flatMap(({ assignments }) => assignments);
  const bringsNothing = (held) =>
    !held.childFighter && all.every(({ linkedParent }) => linkedParent !== held.key);
  const doomed = random.some(all.filter(bringsNothing), 0.3).map((held) => held.key);
  await app.work(async () => {
    const roster = await Roster.findOne({ where: { key } });
    const where = { rosterId: roster.id };
    const order = ['key'];
    const member = random.pick(
      await Fighter.findAll({ where: { ...where, isStash: false }, order }),
    );
    const held = random.pick(await Assignment.findAll({ where, order }));
    await random.pick([
      () => roster.update({ name: `Renamed ${costOverride}` }),
      () => member?.update({ fighterType }),
      () => held?.update({ costOverride }),
      () => Fighter.update({ costOverride }, { where: { isStash: false } }),
      () => Assignment.destroy({ where: { ...where, key: doomed } }),
    ])();
  });
}

async function importAnother({ game, random }, { key }) {
  const { format, rosters } = randomWorld(random, 1);
  const imported = game.import({ format, rosters: [{ ...rosters[0], key }] });
  await imported.catch((error) => expect(error).toBeInstanceOf(Refusal));
}

async function doSomething(round) {
  const { app, game, random, keys } = round;
  const roster = await game.roster(random.pick(keys));
  const play = () => attempt(app, randomRequest(random, roster, keys));
  await random.pick([
    ...Array(6).fill(play),
    ...Array(3).fill(() => changeRulebook(app, random)),
    () => shufflePrices(app, random),
    game.recalculate,
    () => attempt(app, { path: `/rosters/${roster.key}/undo`, body: {} }),
    () => attempt(app, { path: `/rosters/${roster.key}/undo`, body: {} }),
    () => writeDirectly(round, roster),
    () => importAnother(round, roster),
  ])();
}

/** Empties the rosters, so that all the content which they ever held can be deleted. */
async function deleteRulebook({ app, game, keys }) {
  const book = await app.plugins.content.rulebook();
  const [{ key: house }] = book.houses;
  await game.import({ rosters: keys.map((key) => ({ key, name: key, house })) });
  const doomed = SECTION_NAMES.filter((section) => section !== 'houses');
  await game.write(
    ...doomed.flatMap((section) => [...book[section]].map(({ key }) => remove(section, key))),
  );
}

/** Times are compared to the millisecond, so this waits for the next one. */
async function timeNow({ database }) {
  const [{ now }] = await database.rows('SELECT clock_timestamp() AS now');
  await database.rows('SELECT pg_sleep(0.002)');
  return now.toISOString();
}

test.each([false, true])(
  'every past receipt is what was shown at the time (settlement: %s)',
  async (settlePriceChanges) => {
    const tally = await playRounds({ rounds: 1, settlePriceChanges }, async (round) => {
      const { app, keys } = round;
      const get = async (path) => (await app.request('GET', path)).body;
      const shown = new Map();
      for (let step = 0; step < STEPS; step += 1) {
        const at = await timeNow(app);
        for (const key of keys) {
          const path = `/rosters/${key}/breakdown`;
          const receipt = await get(path);
          const [{ id }] = (await get(`/rosters/${key}/ledger?limit=1`)).items;
          shown.set(`${path}?at=${at}`, receipt);
          if (!shown.has(`${path}?entry=${id}`)) shown.set(`${path}?entry=${id}`, receipt);
        }
        await doSomething(round);
      }
      for (const { kind } of await app.database.rows('SELECT kind FROM ledger_entries'))
        round.tally.add(kind);
      await deleteRulebook(round);
      for (const [path, receipt] of shown) {
        // A roster can be marked though no figure will move, and nothing records that.
        const { dirty, past, ...then } = await get(path);
        expect({ path, ...then, dirty: receipt.dirty }).toEqual({ path, ...receipt });
        expect([past.complete, dirty && !receipt.dirty]).toEqual([true, false]);
      }
    });
    const met = ['import', 'undo', 'directWrite', 'recalculation'];
    expect([...tally.keys()]).toEqual(expect.arrayContaining(met));
  },
);
