import { seededRandom, type Random } from './random.js';

const CONTENT_ROWS = 60_000;
const FIGHTERS = 12;
const ASSIGNMENTS_EACH = 4;

/** Three fighters of every roster hold it, and no list prices it. */
export const COMMON = {
  key: 'common-rifle',
  name: 'Common rifle',
  category: 'category-0',
  cost: 30,
};
export const COMMON_HELD = 3;
/** Ten rosters hold one each. */
export const RARE = { key: 'rare-relic', name: 'Rare relic', category: 'category-0', cost: 90 };
export const RARE_HOLDERS = 10;

const COUNTS = { house: 30, category: 20, type: 600, item: 2000, accessory: 100 };
const WEAPONS = 1000;
const LADDERS = 300;
const LIST_LENGTH = 80;
const CATEGORIES = ['LEADER', 'CHAMPION', 'GANGER', 'JUVE'];
const SYLLABLES = 'ka ro mi zen tha ul vor shi bran el dus ny ok per gri wen'.split(' ');

const times = <Item>(count: number, make: (index: number) => Item) =>
  Array.from({ length: count }, (_, index) => make(index));

function nameFrom({ pick }: Random): string {
  const word = () => times(3, () => pick(SYLLABLES)).join('');
  return `${word()} ${word()}`.replace(/\b./g, (letter) => letter.toUpperCase());
}

/** The items on a fighter type's list, spread over the catalogue. */
const listedItem = (type: number, place: number) => (type * 7 + place * 23) % COUNTS.item;

/** It concerns every fighter, and most rosters keep it until the benchmark tightens it. */
export const SLOTS = {
  key: 'slots',
  name: 'Six weapon slots',
  counts: 'slots',
  per: 'fighter',
  equipmentCategories: times(COUNTS.category / 2, (index) => `category-${index}`),
  max: 6,
};

/** A few for everyone, two for each house, and one for each fighter type. */
const benchLimits = () => [
  SLOTS,
  { key: 'size', name: 'At most twenty fighters', max: 20 },
  {
    key: 'juves',
    name: 'No category 19 for a Juve',
    counts: 'equipment',
    per: 'fighter',
    fighterCategories: ['JUVE'],
    equipmentCategories: ['category-19'],
    max: 0,
  },
  ...times(COUNTS.house * 2, (index) => ({
    key: `ranks-${index}`,
    name: `Ranks ${index}`,
    rules: [{ house: `house-${index % COUNTS.house}` }],
    fighterCategories: [index < COUNTS.house ? 'LEADER' : 'CHAMPION'],
    min: 1,
    max: 6,
  })),
  ...times(COUNTS.type, (type) => ({
    key: `kit-${type}`,
    name: `Kit ${type}`,
    counts: 'equipment',
    per: 'fighter',
    fighterTypes: [`type-${type}`],
    equipment: times(10, (place) => `item-${listedItem(type, place)}`),
    max: 2,
  })),
];

/** The items on a shared list. */
const sharedItem = (list: number, place: number) => (list * 11 + place * 19) % COUNTS.item;

/** A seeded rulebook of exactly 60,000 rows, most of them list prices, as real ones are. */
export function benchContent() {
  const random = seededRandom(1);
  const cost = () => random.between(1, 30) * 5;
  const named = (key: string) => ({ key, name: nameFrom(random) });
  const perType = <Row>(count: number, make: (type: number, place: number) => Row) =>
    times(COUNTS.type, (type) =>
      times(count, (place) => ({ fighterType: `type-${type}`, ...make(type, place) })),
    ).flat();

  const content = {
    houses: times(COUNTS.house, (index) => named(`house-${index}`)),
    equipmentCategories: times(COUNTS.category, (index) => named(`category-${index}`)),
    // One for each house, and a last one that every fighter type uses.
    sharedLists: times(COUNTS.house + 1, (index) => named(`list-${index}`)),
    fighterTypes: times(COUNTS.type, (index) => ({
      ...named(`type-${index}`),
      house: `house-${index % COUNTS.house}`,
      category: random.pick(CATEGORIES),
      baseCost: cost(),
      lists: [`list-${index % COUNTS.house}`, `list-${COUNTS.house}`],
    })),
    equipment: [
      COMMON,
      RARE,
      ...times(COUNTS.item, (index) => ({
        ...named(`item-${index}`),
        category: `category-${index % COUNTS.category}`,
        slots: index % 7 === 0 ? 2 : null,
        cost: cost(),
      })),
    ],
    weaponProfiles: times(WEAPONS * 3, (index) => ({
      ...named(`profile-${index}`),
      equipment: `item-${index % WEAPONS}`,
      cost: cost(),
    })),
    accessories: times(COUNTS.accessory, (index) => ({
      ...named(`accessory-${index}`),
      cost: cost(),
      costExpression: index % 10 === 0 ? 'ceil(cost_int * 0.25 / 5) * 5' : null,
    })),
    upgrades: times(LADDERS * 3, (index) => ({
      ...named(`upgrade-${index}`),
      equipment: `item-${WEAPONS + (index % LADDERS)}`,
      position: Math.floor(index / LADDERS),
      cost: cost(),
    })),
    houseOverrides: perType(2, (type, place) => ({
      house: `house-${(type + place) % COUNTS.house}`,
      cost: cost(),
    })),
    equipmentListAccessories: perType(4, (type, place) => ({
      accessory: `accessory-${(type + place) % COUNTS.accessory}`,
      cost: cost(),
    })),
    equipmentListUpgrades: perType(3, (type, place) => ({
      upgrade: `upgrade-${type + place}`,
      cost: cost(),
    })),
    sharedListEntries: times((COUNTS.house + 1) * LIST_LENGTH, (index) => {
      const [list, place] = [Math.floor(index / LIST_LENGTH), index % LIST_LENGTH];
      return { list: `list-${list}`, equipment: `item-${sharedItem(list, place)}`, cost: cost() };
    }),
    defaultAssignments: perType(1, (type) => ({
      key: `default-${type}`,
      equipment: `item-${type}`,
    })),
    equipmentLinks: times(50, (index) => ({
      equipment: `item-${1900 + index}`,
      linkedEquipment: `item-${1950 + index}`,
    })),
    limits: benchLimits(),
    attributes: times(5, (index) => ({
      ...named(`attribute-${index}`),
      values: times(4, (value) => named(`value-${index}-${value}`)),
    })),
    expansions: times(60, (index) => ({
      ...named(`expansion-${index}`),
      rules: [{ attribute: `attribute-${index % 5}`, values: [`value-${index % 5}-${index % 4}`] }],
      items: times(10, (place) => ({ equipment: `item-${index * 30 + place}`, cost: cost() })),
    })),
  };
  const equipmentListItems = times(CONTENT_ROWS - Object.values(content).flat().length, (index) => {
    const type = index % COUNTS.type;
    const item = listedItem(type, Math.floor(index / COUNTS.type));
    return { fighterType: `type-${type}`, equipment: `item-${item}`, cost: cost() };
  });
  return { ...content, equipmentListItems };
}

function loadoutOf({ between, chance }: Random, type: number) {
  const listed = chance(0.75)
    ? listedItem(type, between(0, 70))
    : sharedItem(type % COUNTS.house, between(0, LIST_LENGTH - 1));
  const item = chance(0.8) ? listed : between(0, COUNTS.item - 1);
  const [isWeapon, hasLadder] = [item < WEAPONS, item >= WEAPONS && item < WEAPONS + LADDERS];
  return {
    equipment: `item-${item}`,
    weaponProfiles:
      isWeapon && chance(0.4) ? [`profile-${item + WEAPONS * between(0, 2)}`] : undefined,
    accessories:
      isWeapon && chance(0.3) ? [`accessory-${between(0, COUNTS.accessory - 1)}`] : undefined,
    upgrades:
      hasLadder && chance(0.6)
        ? [`upgrade-${item - WEAPONS + LADDERS * between(0, 2)}`]
        : undefined,
  };
}

export const rosterKey = (index: number) => `roster-${index}`;

/** The rosters from `first` on, of a site that has `total`: 12 fighters and 48 assignments each. */
export function benchRosters(first: number, count: number, total: number) {
  return times(count, (offset) => {
    const index = first + offset;
    const random = seededRandom(index + 2);
    const house = random.between(0, COUNTS.house - 1);
    const fighters = times(FIGHTERS, (number) => {
      const type = house + COUNTS.house * random.between(0, COUNTS.type / COUNTS.house - 1);
      const assignments = times(ASSIGNMENTS_EACH, (place) => {
        const key = `f${number}-a${place}`;
        if (place === 0 && number < COMMON_HELD) return { key, equipment: COMMON.key };
        const rare = key === 'f5-a0' && index % (total / RARE_HOLDERS) === 0;
        return rare ? { key, equipment: RARE.key } : { key, ...loadoutOf(random, type) };
      });
      return {
        key: `f${number}`,
        name: nameFrom(random),
        fighterType: `type-${type}`,
        assignments,
      };
    });
    return {
      key: rosterKey(index),
      name: nameFrom(random),
      owner: `player-${index}`,
      house: `house-${house}`,
      state: 'campaign',
      credits: 1_000_000,
      attributeValues: [`value-${random.between(0, 4)}-${random.between(0, 3)}`],
      fighters,
    };
  });
}
