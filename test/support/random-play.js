import { BUILT_IN_OPERATIONS as OPERATIONS } from '../../plugins/operations/built-in.js';
import { put } from '../../plugins/content/index.js';
import { findRoster, loadTree, treeAnswerOf } from '../../plugins/rosters/index.js';
import { breakdownOf } from '../../plugins/support/index.js';
import { Refusal } from '../../server/index.js';
import { startApp } from './app.js';
import { KEYS, randomLoadout, randomWorld, randomWrite, seededRandom } from './random-world.js';
import { gameOf } from './small-rulebook.js';

const NEXT_STATES = {
  active: ['recovery', 'dead', 'captured', 'captured'],
  recovery: ['active', 'convalescence', 'dead'],
  convalescence: ['active', 'captured'],
  dead: ['active'],
  captured: ['active', 'active', 'sold'],
  sold: ['active'],
};

/** One request for each operation, aimed at something that the roster has. */
function requestsFor(random, { fighters }) {
  const { pick, chance, between, some } = random;
  const anyOf = (items, isApt) => pick(items.filter(isApt)) ?? pick(items);
  // Mostly those who are present, since little can be done with the others.
  const mostly = (items, isApt) => (chance(0.7) ? anyOf(items, isApt) : pick(items));
  const isPresent = ({ archived, state }) =>
    !archived && !['dead', 'captured', 'sold'].includes(state);
  const fighter = mostly(fighters, (each) => isPresent(each) && !each.isStash);
  const all = fighters.flatMap(({ assignments }) => assignments);
  const none = { key: 'none', equipment: 'gun0' };
  const atHand = fighters.filter(isPresent).flatMap(({ assignments }) => assignments);
  const held = mostly(all, (each) => atHand.includes(each)) ?? none;
  const having = (parts) => anyOf(all, (each) => each[parts].length > 0) ?? none;
  const [profiled, fitted] = [having('weaponProfiles'), having('accessories')];
  const stashed = pick(fighters.find(({ isStash }) => isStash)?.assignments ?? []) ?? held;
  const [on, of] = [{ fighter: fighter.key }, { assignment: held.key }];
  const refund = chance(0.5);
  const price = chance(0.25) ? between(0, 60) : undefined;
  const override = () => (chance(0.5) ? null : between(-10, 40));
  const defaultAssignment = fighter.fighterType?.replace('type', 'default') ?? 'none';
  const loadout = (equipment) => {
    const { upgrades, ...rest } = randomLoadout(random, equipment);
    return { ...rest, upgrades: chance(0.7) ? upgrades.slice(-1) : upgrades };
  };
  const upgraded = chance(0.6)
    ? (anyOf(atHand, ({ upgrades }) => upgrades.length > 0) ?? held)
    : held;
  const rung = `${upgraded.equipment}-rung${between(0, 2)}`;
  return {
    editRoster: { name: 'Renamed' },
    setAttributes: { attributeValues: some(['creed-value0', 'creed-value1'], 0.5) },
    changeCredits: { amount: between(1, 600) },
    hire: { name: 'New', fighterType: pick(KEYS.fighterTypes), price },
    cloneFighter: { ...on, price },
    editFighter: {
      ...on,
      ...pick([
        { fighterType: pick(KEYS.fighterTypes) },
        { fighterType: pick(KEYS.fighterTypes), costOverride: override() },
        { legacyFighterType: pick([null, ...KEYS.fighterTypes]) },
        { categoryOverride: pick([null, 'LEADER', 'JUVE']) },
      ]),
    },
    archiveFighter: { ...on, refund },
    restoreFighter: { fighter: anyOf(fighters, ({ archived }) => archived).key },
    deleteFighter: { ...on, refund },
    addAdvancement: { ...on, name: 'Grit', costIncrease: between(-5, 20) },
    archiveAdvancement: {
      fighter: anyOf(fighters, ({ advancements }) => advancements.length > 0).key,
      advancement: 0,
    },
    disableDefault: { ...on, defaultAssignment },
    enableDefault: { ...on, defaultAssignment },
    convertDefault: { ...on, defaultAssignment },
    buy: { ...on, ...loadout(), price },
    addProfile: { ...of, weaponProfile: `${held.equipment}-shot${between(0, 2)}`, price },
    removeProfile: {
      assignment: profiled.key,
      weaponProfile: profiled.weaponProfiles?.[0],
      refund,
    },
    addAccessory: { ...of, accessory: pick(KEYS.accessories), price },
    removeAccessory: { assignment: fitted.key, accessory: fitted.accessories?.[0], refund },
    setUpgrades: {
      assignment: upgraded.key,
      upgrades: chance(0.6) ? [rung] : loadout(upgraded.equipment).upgrades,
      refund,
      price,
    },
    setOverrides: { ...of, costOverride: override(), totalCostOverride: override() },
    move: { ...of, to: chance(0.3) ? 'stash' : fighter.key },
    remove: { ...of, refund },
    sell: { assignment: stashed.key, price: between(0, 20) },
  };
}

const OFTEN = ['hire', 'buy', 'buy', 'buy', 'setUpgrades', 'setUpgrades', 'restoreFighter', 'move'];

export function operationRequest({ key }, given) {
  const body = { operations: [given] };
  return { kind: given.operation, path: `/rosters/${key}/operations`, body, given };
}

function fighterTransition({ pick, chance, between }, roster, rivals) {
  const away = roster.fighters.filter(({ state }) => !['active', 'sold'].includes(state));
  const members = roster.fighters.filter(({ isStash, archived }) => !isStash && !archived);
  const fighter = (chance(0.5) && pick(away)) || (pick(members) ?? roster.fighters[0]);
  const to = pick(NEXT_STATES[fighter.state]);
  const proceeds = { [to === 'sold' ? 'price' : 'ransom']: between(0, 9) };
  const metadata =
    to === 'captured'
      ? { captor: pick(rivals.filter((key) => key !== roster.key)) }
      : fighter.captor
        ? proceeds
        : {};
  const path = `/rosters/${roster.key}/fighters/${fighter.key}/transitions`;
  const given = { fighter: fighter.key, to, ...metadata };
  return { kind: 'transition', path, body: { to, metadata }, given };
}

function rosterTransition({ pick, between }, { key, state }) {
  const to = state === 'campaign' ? 'retired' : 'campaign';
  const budget = pick([undefined, between(0, 300), 900, 900]);
  const metadata = state === 'building' ? { budget } : {};
  const given = { to, ...metadata };
  return { kind: to, path: `/rosters/${key}/transitions`, body: { to, metadata }, given };
}

/**
 * An operation or a transition that a player might POST next, which may well be refused. `given` is
 * all of its input. `rivals` are the keys of the rosters that can capture a fighter.
 */
export function randomRequest(random, roster, rivals) {
  const restless = { building: 0.15, campaign: 0.02, retired: 0.6 };
  if (random.chance(restless[roster.state])) return rosterTransition(random, roster);
  if (random.chance(0.22)) return fighterTransition(random, roster, rivals);
  const operation = random.pick([...Object.keys(OPERATIONS), ...OFTEN]);
  return operationRequest(roster, { operation, ...requestsFor(random, roster)[operation] });
}

/** Gives the answer's body, or nothing if the request was refused. */
export async function attempt(app, { path, body }) {
  const answer = await app.request('POST', path, { body });
  // A deadlock, a broken constraint or a bug would be a 5xx.
  expect([path, body, answer.status < 500 || answer.body]).toEqual([path, body, true]);
  return answer.status < 300 ? answer.body : undefined;
}

/** Makes a random write to the rulebook. Gives its result, or nothing if it was refused. */
export async function changeRulebook(app, random) {
  const write = randomWrite(random, await app.plugins.content.rulebook());
  const written = gameOf(app).write(write);
  return written.catch((error) => void expect(error).toBeInstanceOf(Refusal));
}

const PRICE_FIELDS = {
  fighterTypes: ['baseCost', 0],
  equipment: ['cost', -25],
  weaponProfiles: ['cost', 0],
  accessories: ['cost', -25],
  upgrades: ['cost', -25],
  equipmentListItems: ['cost', -25],
  sharedListEntries: ['cost', 0],
};

/** Changes many prices at once, often to below 0, since most single writes reach no roster. */
export async function shufflePrices(app, { some, between }) {
  const book = await app.plugins.content.rulebook();
  const writes = Object.entries(PRICE_FIELDS).flatMap(([section, [field, least]]) =>
    some([...book[section]], 0.3).map((row) =>
      put(section, { ...row, [field]: between(least, 50) }),
    ),
  );
  await gameOf(app).write(...writes);
}

/** What `GET /rosters/KEY` and its breakdown answer, for less work. */
export async function lookAt({ database, plugins }, key) {
  const stored = await loadTree(database, await findRoster(database, key));
  const receipt = breakdownOf(await plugins.content.rulebook(), stored);
  return { tree: treeAnswerOf(plugins.content.registry, stored), receipt };
}

/** Counts what a search came across, so that a test can show that it was not idle. */
export class Tally extends Map {
  add(kind) {
    this.set(kind, (this.get(kind) ?? 0) + 1);
  }
}

const ROUNDS = Number(process.env.PROPERTY_ROUNDS ?? 12);

/**
 * Plays rounds, each from a seed of its own, in a new app with a random rulebook and two rosters. By
 * default there are `rounds`, and PROPERTY_ROUNDS scales that. Gives the tally.
 */
export async function playRounds({ rounds, settlePriceChanges }, play) {
  const tally = new Tally();
  for (let round = 0; round < (rounds * ROUNDS) / 12; round += 1) {
    const seed = round * 2 + Number(settlePriceChanges);
    const random = seededRandom(seed);
    const app = await startApp({ http: true, settings: { settlePriceChanges } });
    try {
      const world = randomWorld(random, 2);
      // What is retired cannot be bought, so there is less of it than in other searches.
      for (const row of Object.values(world.content).flat())
        if (random.chance(0.7)) row.status = 'active';
      const game = gameOf(app);
      await game.import(world);
      await play({ app, game, random, tally, keys: world.rosters.map(({ key }) => key) });
      expect(await game.faults()).toEqual([]);
    } catch (error) {
      throw Object.assign(error, { message: `With seed ${seed}: ${error.message}` });
    } finally {
      await app.close();
    }
  }
  return tally;
}
