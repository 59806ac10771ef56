import { bundledOf, findRoster, loadTree } from '../../../plugins/rosters/index.js';
import { attempt, changeRulebook, lookAt, playRounds } from '../../support/random-play.js';
import { randomRequest, shufflePrices } from '../../support/random-play.js';

/** A roster with its accounts and stored figures, less what sets it apart from a copy. */
async function stateOf(app, key) {
  return { ...(await lookAt(app, key)).tree, key: undefined };
}

/** Imports copies of the rosters. Nothing but price changes will happen to those. */
async function setAside({ app, game, keys }, suffix) {
  await game.recalculate();
  const rosters = [];
  for (const key of keys) {
    const tree = await loadTree(app.database, await findRoster(app.database, key));
    const { fields, fighters, ...roster } = bundledOf(tree);
    const given = fighters.map(({ fields, ...fighter }) => ({ ...fighter, ...fields }));
    rosters.push({ ...roster, ...fields, fighters: given, key: key + suffix });
  }
  await game.import({ rosters });
}

async function playOne({ app, random, keys }) {
  for (let tries = 0; tries < 100; tries += 1) {
    const key = random.pick(keys);
    const request = randomRequest(random, (await lookAt(app, key)).tree, keys);
    if (await attempt(app, request)) return { key, ...request };
  }
  throw new Error('Every request was refused.');
}

async function changePrices({ app, game, random }) {
  while (random.chance(0.35)) {
    await random.pick([changeRulebook, shufflePrices])(app, random);
    if (random.chance(0.5)) await game.recalculate();
  }
}

test.each([false, true])(
  'undoing leaves rosters as if nothing but the prices had changed (settlement: %s)',
  async (settlePriceChanges) => {
    const tally = await playRounds({ rounds: 1, settlePriceChanges }, async (round) => {
      const { app, game, random, keys } = round;
      const done = [];

      async function undoLatest() {
        const { key, kind, given, suffix } = done.pop();
        // Settlement may have left the captor too poor to hand the credits back, so it borrows.
        const captor =
          given.to && (given.ransom || given.price) && keys.find((each) => each !== key);
        if (captor)
          await attempt(app, { path: `/rosters/${captor}/credits`, body: { amount: 9000 } });
        for (const each of captor ? [key, captor] : [key]) {
          const { status, body } = await app.request('POST', `/rosters/${each}/undo`, { body: {} });
          expect({ given, status, detail: body.detail }).toEqual({ given, status: 200 });
        }
        await game.recalculate();
        for (const each of keys) {
          const [undone, untouched] = [await stateOf(app, each), await stateOf(app, each + suffix)];
          expect({ given, ...undone }).toEqual({ given, ...untouched });
        }
        round.tally.add(captor ? 'transfer' : kind);
      }

      for (let step = 0; step < 25; step += 1) {
        const suffix = `-before-${step}`;
        await setAside(round, suffix);
        done.push({ ...(await playOne(round)), suffix });
        await changePrices(round);
        while (done.length > 0 && random.chance(0.25)) await undoLatest();
      }
      while (done.length > 0) {
        await undoLatest();
        await changePrices(round);
      }
    });
    expect(tally.size).toBeGreaterThan(8);
  },
);
