import { overlay, put, rulebookOf } from '../../plugins/content/index.js';

const named = (key, more) => ({ key, name: key[0].toUpperCase() + key.slice(1), ...more });
const type = (key, baseCost, category = 'GANGER') => named(key, { category, baseCost });
const item = (key, cost, more) => named(key, { category: 'kit', cost, ...more });
const rung = (key, position, cost) => named(key, { equipment: 'arm', position, cost });

/** Round numbers and no overrides, for tests that state their own. */
export const SMALL_RULEBOOK = {
  houses: [named('north'), named('south')],
  equipmentCategories: [named('kit')],
  fighterTypes: [
    type('scout', 50),
    type('brute', 60),
    type('chief', 95, 'LEADER'),
    type('hound', 40, 'EXOTIC_BEAST'),
  ],
  equipment: [
    item('knife', 15),
    item('rifle', 30),
    item('arm', 20),
    item('rig', 50),
    item('drill', 40),
    item('whistle', 70),
    item('curse', -10),
  ],
  weaponProfiles: [named('slugs', { equipment: 'rifle', cost: 8 })],
  accessories: [named('scope', { cost: 35 }), named('sight', { cost: 10 })],
  upgrades: [rung('wrist', 1, 10), rung('elbow', 2, 15), rung('shoulder', 3, 25)],
  equipmentLinks: [{ equipment: 'rig', linkedEquipment: 'drill' }],
  equipmentFighters: [{ equipment: 'whistle', fighterType: 'hound' }],
  attributes: [named('creed', { values: [named('lawful'), named('rebel')] })],
};

export const writesOf = (content) =>
  Object.entries(content).flatMap(([section, rows]) => rows.map((row) => put(section, row)));

/** The small rulebook in memory, with these rows added or replaced. */
export function smallBook(content = {}) {
  return overlay(rulebookOf(1, {}), [...writesOf(SMALL_RULEBOOK), ...writesOf(content)]);
}

/** A bundled fighter. Equipment may be given as a bare key, which is then the assignment's too. */
export function fighter(key, fighterType, gear = [], more = {}) {
  const assignments = gear
    .map((held) => (typeof held === 'string' ? { equipment: held } : held))
    .map((held) => ({ key: held.equipment, ...held }));
  return { ...named(key), fighterType, assignments, ...more };
}

export const stash = (gear) => fighter('stash', null, gear, { isStash: true });

export const roster = (key, fighters, more) => named(key, { house: 'north', fighters, ...more });

/** Verbs over a started app, in the terms of the small rulebook. */
export function gameOf(app) {
  const { content, exchange, facts } = app.plugins;
  const game = {
    import: (bundle) => app.work((work) => exchange.importBundle(work, bundle)),
    write: (...writes) => app.work((work) => content.write(work, writes)),
    /** Changes some fields of a stored row. */
    async edit(section, key, changes) {
      const row = (await content.rulebook())[section].get(key);
      return game.write(put(section, { ...row, ...changes }));
    },
    recalculate: () => facts.recalculateDirty(app.actor()),
    faults: async () => (await facts.verify(app.actor())).faults,
    roster: async (key) => (await app.request('GET', `/rosters/${key}`)).body,
    ledger: async (key) => (await app.request('GET', `/rosters/${key}/ledger`)).body.items,
    /** Puts the rulebook back as it was, less what rosters hold, with these rows over it. */
    async reset(rows = {}) {
      const book = await content.rulebook();
      const prices = [
        'houseOverrides',
        'equipmentListItems',
        'equipmentListAccessories',
        'equipmentListUpgrades',
        'sharedListEntries',
        'expansions',
      ];
      const cleared = prices.flatMap((section) =>
        [...book[section]].map(({ key }) => ({ section, key, row: null })),
      );
      await game.write(...cleared, ...writesOf(SMALL_RULEBOOK));
      await game.write(...writesOf(rows));
      await game.recalculate();
    },
  };
  return game;
}
