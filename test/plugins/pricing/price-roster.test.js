import { explain, priceFighter, priceFor, priceRoster } from '../../../plugins/pricing/index.js';
import { fighter, smallBook, stash } from '../../support/small-rulebook.js';

const NORTH = { house: 'north', attributeValues: ['rebel'] };
const SCOUT = { fighterType: 'scout' };

const listed = (fighterType, cost, more) => ({ fighterType, equipment: 'rifle', cost, ...more });
const pact = (key, items, rules = [{ house: 'north' }], more) => ({
  key,
  name: key,
  rules,
  items,
  ...more,
});
const DEFAULT = {
  defaultAssignments: [
    {
      key: 'issue',
      ...SCOUT,
      equipment: 'rifle',
      weaponProfiles: ['slugs'],
      accessories: ['sight'],
    },
  ],
};

function priceRifle(content, held = {}, holder = {}) {
  const who = fighter('ash', 'scout', [{ equipment: 'rifle', ...held }], holder);
  return priceFighter(smallBook(content), NORTH, who).lines.at(-1);
}

describe('equipment', () => {
  const everyTier = {
    equipmentListItems: [listed('scout', 25), listed('brute', 20)],
    expansions: [pact('Pact', [{ equipment: 'rifle', cost: 27 }])],
  };

  test('lists every tier that it beat, in order, each with its row', () => {
    const held = { costOverride: 5, linkedParent: 'rig' };
    const [base] = priceRifle(everyTier, held, { legacyFighterType: 'brute' }).lines;
    expect(
      [base, ...base.beat].map(({ tier, amount, source }) => [tier, amount, source?.key]),
    ).toEqual([
      ['override', 5, undefined],
      ['linked', 0, undefined],
      ['expansion', 27, 'Pact'],
      ['legacyList', 20, 'brute~rifle'],
      ['list', 25, 'scout~rifle'],
      ['catalogue', 30, 'rifle'],
    ]);
  });

  test.each([
    ['0 is a price', [listed('scout', 0)], 0],
    ['null falls through', [listed('scout', null)], 30],
    ['a retired row is ignored', [listed('scout', 5, { status: 'retired' })], 30],
    ['a dearer legacy price still wins', [listed('scout', 5), listed('brute', 45)], 45],
    ['an empty legacy price leaves its own', [listed('scout', 5), listed('brute', null)], 5],
    [
      'a profile’s price is not the equipment’s',
      [listed('scout', 1, { weaponProfile: 'slugs' })],
      30,
    ],
  ])('on a list, %s', (_, equipmentListItems, amount) => {
    expect(priceRifle({ equipmentListItems }, {}, { legacyFighterType: 'brute' }).amount).toBe(
      amount,
    );
  });

  test('says why in words', () => {
    const content = { equipmentListItems: [listed('brute', 10)] };
    const [base] = priceRifle(content, {}, { legacyFighterType: 'brute' }).lines;
    expect(explain(base)).toBe('Legacy list price 10¢, instead of catalogue 30¢');
  });

  test('counts cost text as 0, and shows it as written', () => {
    const equipment = [{ key: 'rifle', name: 'Rifle', category: 'kit', cost: '2D6x10' }];
    expect(explain(priceRifle({ equipment }).lines[0])).toBe('Catalogue “2D6x10” counted as 0¢');
  });

  test('charges the parts of linked equipment, and none under a fixed total', () => {
    const parts = { weaponProfiles: ['slugs'], accessories: ['sight'] };
    expect(priceRifle({}, { ...parts, linkedParent: 'rig' }).amount).toBe(18);
    expect(priceRifle({}, { ...parts, totalCostOverride: 0 }).amount).toBe(0);
  });

  test('gives free only the parts that its default includes', () => {
    const held = { fromDefault: 'issue', costOverride: 0, weaponProfiles: ['slugs'] };
    expect(priceRifle(DEFAULT, { ...held, accessories: ['sight', 'scope'] }).amount).toBe(35);
  });
});

describe('an expansion', () => {
  const items = [{ equipment: 'rifle', cost: 1 }];
  const creed = (...values) => ({ attribute: 'creed', values });

  test.each([
    ['applies when all its rules match', [{ house: 'north' }, creed('lawful', 'rebel')], 1],
    ['needs every rule', [{ house: 'north' }, creed('lawful')], 30],
    ['never applies without rules', [], 30],
    ['never matches an attribute rule without values', [creed()], 30],
    ['tests the category of the type', [{ fighterCategories: ['GANGER'] }], 1],
  ])('%s', (_, rules, amount) => {
    expect(priceRifle({ expansions: [pact('a', items, rules)] }).amount).toBe(amount);
  });

  test('prefers the fighter’s own category', () => {
    const content = { expansions: [pact('a', items, [{ fighterCategories: ['GANGER'] }])] };
    expect(priceRifle(content, {}, { categoryOverride: 'LEADER' }).amount).toBe(30);
  });

  test('loses to a cheaper one, but not to an empty or retired one', () => {
    const at = (key, cost, more) => pact(key, [{ equipment: 'rifle', cost }], undefined, more);
    const expansions = [at('a', 12), at('b', 9), at('c', null), at('d', 1, { status: 'retired' })];
    expect(priceRifle({ expansions }).amount).toBe(9);
  });
});

describe('an accessory', () => {
  const scope = (costExpression) => ({
    accessories: [{ key: 'scope', name: 'Scope', cost: 35, costExpression }],
    equipmentListAccessories: [{ ...SCOUT, accessory: 'scope', cost: 20 }],
  });
  const priceScope = (content, held) =>
    priceRifle(content, { accessories: ['scope'], ...held }).lines[1].amount;

  test('takes the holder’s list price, and an expansion’s before that', () => {
    expect(priceScope(scope(null))).toBe(20);
    expect(
      priceScope({ ...scope(null), expansions: [pact('a', [{ accessory: 'scope', cost: 22 }])] }),
    ).toBe(22);
  });

  test('applies its expression to the resolved base', () => {
    expect(priceScope(scope('cost_int / 4'), { costOverride: 50 })).toBe(12);
  });

  test('falls to its flat cost, not the list, when the expression fails', () => {
    expect(priceScope(scope('100 / cost_int'), { costOverride: 0 })).toBe(35);
  });
});

describe('upgrades', () => {
  const priceArm = (upgrades, content) =>
    priceFor(smallBook(content), NORTH, SCOUT, { equipment: 'arm', upgrades }).amount - 20;
  const equipmentListUpgrades = [{ ...SCOUT, upgrade: 'wrist', cost: 1 }];

  test('on a ladder pay for every rung up to theirs, each at its list price', () => {
    expect(priceArm(['elbow'])).toBe(25);
    expect(priceArm(['shoulder'], { equipmentListUpgrades })).toBe(41);
    expect(priceArm(['wrist', 'elbow'])).toBe(35);
  });

  test('in multi mode pay for their own rung', () => {
    const equipment = [
      { key: 'arm', name: 'Arm', category: 'kit', cost: 20, upgradeMode: 'multi' },
    ];
    expect(priceArm(['wrist', 'shoulder'], { equipment, equipmentListUpgrades })).toBe(26);
  });
});

describe('a fighter', () => {
  const houseOverrides = [
    { ...SCOUT, house: 'north', cost: 45 },
    { fighterType: 'brute', house: 'north', cost: 1 },
  ];
  const price = (more, content = { houseOverrides }) =>
    priceFighter(smallBook(content), NORTH, fighter('ash', 'scout', [], more));

  test.each([
    ['its house’s price, whatever its legacy', { legacyFighterType: 'brute' }, 45],
    ['nothing as a child', { broughtBy: 'whistle' }, 0],
    ['its override, even as a child', { broughtBy: 'whistle', costOverride: -20 }, -20],
    ['its own price while archived', { archived: true }, 45],
  ])('costs %s', (_, more, amount) => expect(price(more).amount).toBe(amount));

  test.each(['dead', 'captured', 'sold'])(
    'costs 0 while %s, and its gear keeps its price',
    (state) => {
      const { amount, lines } = price({ state, assignments: [{ key: 'a', equipment: 'knife' }] });
      expect([amount, lines[1].amount]).toEqual([0, 15]);
    },
  );

  test('shows its defaults at 0 until they are disabled or converted', () => {
    const kinds = (more) => price(more, DEFAULT).lines.map(({ kind, amount }) => [kind, amount]);
    const converted = { key: 'a', equipment: 'rifle', fromDefault: 'issue', costOverride: 0 };
    expect(kinds({})).toEqual([
      ['base', 50],
      ['defaultAssignment', 0],
    ]);
    expect(kinds({ disabledDefaults: ['issue'] })).toEqual([['base', 50]]);
    expect(kinds({ assignments: [converted] })).toEqual([
      ['base', 50],
      ['assignment', 0],
    ]);
  });
});

test('a roster leaves out the archived, keeps the stash apart, and clamps nothing', () => {
  const fighters = [
    fighter('ash', 'scout', [], { costOverride: -70 }),
    fighter('birch', 'scout', [], { archived: true }),
    fighter('pup', 'hound', ['knife'], { broughtBy: 'whistle' }),
    stash(['whistle', 'curse']),
  ];
  expect(priceRoster(smallBook(), { ...NORTH, credits: 7, fighters })).toMatchObject({
    rating: -55,
    stash: 60,
    credits: 7,
    wealth: 12,
  });
});
