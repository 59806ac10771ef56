import { put, remove, SECTION_NAMES, builtInSections } from '../../plugins/content/index.js';
import { partNamesOf } from '../../plugins/pricing/index.js';

export { seededRandom } from '../../bench/random.js';

const CATEGORIES = ['LEADER', 'GANGER', 'JUVE'];
const EXPRESSIONS = [null, null, 'round(cost_int / 2)', '100 / cost_int', 'cost_int - 12'];
const STATES = ['active', 'active', 'active', 'recovery', 'dead', 'captured'];

/** Few keys, so that rules collide. A part's key starts with that of its equipment. */
const numbered = (stem, count) => Array.from({ length: count }, (_, index) => `${stem}${index}`);
const EQUIPMENT = numbered('gun', 4);
const partsOf = (equipment, kind) => numbered(`${equipment}-${kind}`, 3);
const valuesOf = (attribute) => numbered(`${attribute}-value`, 2);
export const KEYS = {
  houses: numbered('house', 2),
  equipmentCategories: ['kit'],
  sharedLists: numbered('list', 3),
  fighterTypes: numbered('type', 4),
  equipment: EQUIPMENT,
  weaponProfiles: EQUIPMENT.flatMap((key) => partsOf(key, 'shot')),
  accessories: numbered('sight', 3),
  upgrades: EQUIPMENT.flatMap((key) => partsOf(key, 'rung')),
  defaultAssignments: numbered('default', 3),
  attributes: ['creed'],
  expansions: numbered('pact', 3),
};
const ownerOf = (part) => part.split('-')[0];
const DEFAULTS = KEYS.defaultAssignments;

/** A row that is valid in a rulebook that has all of KEYS, cycles aside. */
function randomRow(random, section, key) {
  const { pick, some, chance, between } = random;
  const any = (target) => pick(KEYS[target]);
  const cost = (least = 0) => (chance(0.2) ? 0 : between(least, 60));
  const optional = (least) => (chance(0.15) ? null : cost(least));
  const name = `${key} ${between(1, 2)}`;
  const fighterType = any('fighterTypes');
  const equipment = any('equipment');
  const weaponProfile = chance(0.4) ? pick(partsOf(equipment, 'shot')) : undefined;
  const rule = () =>
    pick([
      { house: any('houses') },
      { fighterCategories: some([...CATEGORIES, 'STASH'], 0.6) },
      { attribute: 'creed', values: some(valuesOf('creed'), 0.7) },
    ]);
  const rows = {
    houses: () => ({ name }),
    equipmentCategories: () => ({ name }),
    sharedLists: () => ({ name }),
    fighterTypes: () => ({
      name,
      category: pick(CATEGORIES),
      baseCost: cost(),
      lists: [...new Set(numbered('', between(0, 3)).map(() => any('sharedLists')))],
    }),
    equipment: () => ({
      name,
      category: 'kit',
      cost: chance(0.1) ? '2D6' : cost(-10),
      upgradeMode: pick(['single', 'multi']),
    }),
    weaponProfiles: () => ({ name, equipment: ownerOf(key), cost: cost() }),
    accessories: () => ({ name, cost: cost(-10), costExpression: pick(EXPRESSIONS) }),
    upgrades: () => ({ name, equipment: ownerOf(key), position: between(0, 3), cost: cost(-10) }),
    houseOverrides: () => ({ fighterType, house: any('houses'), cost: optional() }),
    equipmentListItems: () => ({ fighterType, equipment, weaponProfile, cost: optional(-10) }),
    equipmentListAccessories: () => ({
      fighterType,
      accessory: any('accessories'),
      cost: optional(),
    }),
    equipmentListUpgrades: () => ({ fighterType, upgrade: any('upgrades'), cost: optional() }),
    sharedListEntries: () => ({
      list: any('sharedLists'),
      ...pick([
        { equipment, weaponProfile, cost: optional(-10) },
        { equipment, cost: optional(-10) },
        { accessory: any('accessories'), cost: optional() },
        { upgrade: any('upgrades'), cost: optional() },
      ]),
    }),
    defaultAssignments() {
      const index = Math.max(DEFAULTS.indexOf(key), 0);
      return {
        fighterType: KEYS.fighterTypes[index],
        equipment: EQUIPMENT[index],
        weaponProfiles: some(partsOf(EQUIPMENT[index], 'shot'), 0.5),
        accessories: some(KEYS.accessories, 0.5),
      };
    },
    equipmentLinks: () => ({ equipment: pick(EQUIPMENT.slice(0, 2)), linkedEquipment: 'gun3' }),
    equipmentFighters: () => ({ equipment: pick(EQUIPMENT.slice(1, 3)), fighterType: 'type3' }),
    attributes: () => ({ name, values: valuesOf(key).map((value) => ({ key: value, name })) }),
    expansions: () => ({
      name,
      rules: some([rule(), rule()], 0.6),
      items: [
        ...some(EQUIPMENT, 0.4).map((each) => ({ equipment: each })),
        ...some(KEYS.weaponProfiles, 0.2).map((each) => ({
          equipment: ownerOf(each),
          weaponProfile: each,
        })),
        ...some(KEYS.accessories, 0.4).map((accessory) => ({ accessory })),
      ].map((thing) => ({ ...thing, cost: optional(-10) })),
    }),
  };
  const row = { key, ...rows[section](), status: chance(0.12) ? 'retired' : 'active' };
  return builtInSections.get(section).fields.withdrawn
    ? { ...row, withdrawn: name.endsWith('1') }
    : row;
}

export function randomLoadout({ pick, some }, equipment = pick(EQUIPMENT)) {
  return {
    equipment,
    weaponProfiles: some(partsOf(equipment, 'shot'), 0.3),
    accessories: some(KEYS.accessories, 0.25),
    upgrades: some(partsOf(equipment, 'rung'), 0.25),
  };
}

/** Gives some parts of an item to earlier buyers, as a campaign's moves and edits would have. */
function randomBuyers({ pick, some, chance }, loadout) {
  const buyer = () => ({
    fighterType: pick([null, ...KEYS.fighterTypes]),
    legacyFighterType: chance(0.3) ? pick(KEYS.fighterTypes) : null,
    categoryOverride: chance(0.3) ? pick(CATEGORIES) : null,
    attributeValues: some(valuesOf('creed'), 0.5),
  });
  return Object.fromEntries(some(partNamesOf(loadout), 0.5).map((part) => [part, buyer()]));
}

function randomRoster(random, key) {
  const { pick, some, chance, between } = random;
  const rarely = (value) => (chance(0.12) ? value : undefined);
  const gear = (holder) =>
    numbered(`${holder}-held`, between(0, 3)).map((held, index) => {
      const converted = rarely(between(0, DEFAULTS.length - 1));
      return {
        key: held,
        ...randomLoadout(random, EQUIPMENT[converted]),
        fromDefault: DEFAULTS[converted],
        costOverride: rarely(between(-5, 20)),
        totalCostOverride: rarely(between(-5, 20)),
        linkedParent: index > 0 ? rarely(`${holder}-held0`) : undefined,
      };
    });
  const fighters = numbered('fighter', 3).map((fighter) => ({
    key: fighter,
    name: fighter,
    fighterType: pick(KEYS.fighterTypes),
    legacyFighterType: chance(0.3) ? pick(KEYS.fighterTypes) : undefined,
    categoryOverride: rarely(pick(CATEGORIES)),
    costOverride: rarely(between(-20, 50)),
    archived: rarely(true),
    state: pick(STATES),
    advancements: some([{ name: 'Grit', costIncrease: 10, archived: chance(0.5) }], 0.3),
    assignments: gear(fighter),
  }));
  const [parent] = fighters[0].assignments;
  if (parent && chance(0.3)) parent.childFighter = 'fighter2';
  fighters.push({ key: 'stash', name: 'Stash', isStash: true, assignments: gear('stash') });
  const state = pick(['building', 'campaign']);
  for (const held of fighters.flatMap(({ assignments }) => assignments)) {
    if (state === 'campaign') held.buyers = randomBuyers(random, held);
  }
  return {
    key,
    name: key,
    house: pick(KEYS.houses),
    state,
    credits: between(0, 500),
    attributeValues: some(valuesOf('creed'), 0.5),
    fighters,
  };
}

/** A small bundle in which every pricing rule meets every other. Its rosters are `roster0` onward. */
export function randomWorld(random, rosters = 8) {
  const content = SECTION_NAMES.map((section) => {
    const rows = (KEYS[section] ?? numbered('', section === 'sharedListEntries' ? 30 : 12)).map(
      (key) => put(section, randomRow(random, section, key)).row,
    );
    return [section, [...new Map(rows.map((row) => [row.key, row])).values()]];
  });
  return {
    format: 'musterbook/1',
    content: Object.fromEntries(content),
    rosters: numbered('roster', rosters).map((key) => randomRoster(random, key)),
  };
}

/** Creates, updates or deletes one row. The write path may refuse it, if the row is in use. */
export function randomWrite(random, book, section = random.pick(SECTION_NAMES)) {
  const stored = random.pick([...book[section]]);
  const { identity } = builtInSections.get(section);
  if (stored && random.chance(0.25)) return remove(section, stored.key);
  if (identity) return put(section, randomRow(random, section));
  const isPart = section === 'weaponProfiles' || section === 'upgrades';
  const spare = isPart ? `${random.pick(EQUIPMENT)}-spare` : 'spare';
  const key = random.chance(0.2) ? spare : random.pick(KEYS[section]);
  const fresh = randomRow(random, section, key);
  // Half the time one field changes alone, so that no other can hide a mark that is missed.
  const field = random.pick(Object.keys(fresh));
  const old = book[section].get(key);
  return put(section, old && random.chance(0.5) ? { ...old, [field]: fresh[field] } : fresh);
}
