import { changeInWords, planWrites, put, reachOf, remove } from '../../../plugins/content/index.js';
import { smallBook, writesOf } from '../../support/small-rulebook.js';

const book = smallBook({
  defaultAssignments: [
    { key: 'issue', fighterType: 'scout', equipment: 'rifle', weaponProfiles: ['slugs'] },
  ],
  equipmentListItems: [{ fighterType: 'scout', equipment: 'rifle', cost: 25 }],
  expansions: [
    {
      key: 'pact',
      name: 'Pact',
      rules: [{ house: 'north' }, { attribute: 'creed', values: ['rebel'] }],
      items: [
        { equipment: 'knife', cost: 5 },
        { equipment: 'arm', cost: 6 },
      ],
    },
  ],
});

const changed = (section, key, changes) => put(section, { ...book[section].get(key), ...changes });
const paths = (problems) => problems.map(({ path }) => path);

function problemsOf(section, row) {
  try {
    return planWrites(book, [put(section, row)]).problems;
  } catch (error) {
    return error.problems;
  }
}

const named = { key: 'new', name: 'New' };
const scout = { fighterType: 'scout' };

test.each([
  ['fighterTypes', { ...named, category: 'JUVE', baseCost: -1 }, 'baseCost'],
  ['fighterTypes', { ...named, category: 'STASH', baseCost: 5, isStash: true }, 'baseCost'],
  ['fighterTypes', { ...named, category: 'JUVE' }, 'baseCost'],
  ['houseOverrides', { ...scout, house: 'north', cost: -1 }, 'cost'],
  ['houseOverrides', { ...scout, house: 'west', cost: 1 }, 'house'],
  ['weaponProfiles', { ...named, equipment: 'rifle', cost: -1 }, 'cost'],
  ['weaponProfiles', { key: 'new', name: '', equipment: 'rifle', cost: 5 }, 'cost'],
  ['weaponProfiles', { key: 'slugs', name: 'Slugs', equipment: 'knife', cost: 5 }, 'equipment'],
  ['equipmentListAccessories', { ...scout, accessory: 'scope', cost: -1 }, 'cost'],
  ['equipmentListUpgrades', { ...scout, upgrade: 'wrist', cost: -1 }, 'cost'],
  ['equipmentListItems', { ...scout, equipment: 'knife', weaponProfile: 'slugs' }, 'weaponProfile'],
  ['equipment', { ...named, category: 'kit', cost: 1.5 }, 'cost'],
  ['equipment', { ...named, category: 'kit', cost: '1000001' }, 'cost'],
  ['equipment', { ...named, category: 'kit', cost: null }, 'cost'],
  ['accessories', { ...named, cost: '5' }, 'cost'],
  ['accessories', { ...named, cost: -1_000_001 }, 'cost'],
  ['accessories', { ...named, cost: 0, costExpression: 'cost * 2' }, 'costExpression'],
  [
    'defaultAssignments',
    { key: 'new', ...scout, equipment: 'knife', weaponProfiles: ['slugs'] },
    'weaponProfiles[0]',
  ],
  ['defaultAssignments', { key: 'new', fighterType: 'hound', equipment: 'whistle' }, 'equipment'],
  ['equipmentLinks', { equipment: 'drill', linkedEquipment: 'rig' }, 'linkedEquipment'],
  ['equipmentLinks', { equipment: 'arm', linkedEquipment: 'arm' }, 'linkedEquipment'],
  ['equipmentFighters', { equipment: 'whistle', fighterType: 'brute' }, 'fighterType'],
  ['attributes', { ...named, values: [{ key: 'rebel', name: 'Twin' }] }, 'values[0].key'],
  ['attributes', { key: 'creed', name: 'Creed', values: [] }, 'values'],
  ['expansions', { ...named, rules: [{ house: 'north', attribute: 'creed' }] }, 'rules[0]'],
  [
    'expansions',
    { ...named, rules: [{ attribute: 'creed', values: ['x'] }] },
    'rules[0].values[0]',
  ],
  [
    'expansions',
    { ...named, items: [{ equipment: 'knife', weaponProfile: 'slugs' }] },
    'items[0].weaponProfile',
  ],
  ['expansions', { ...named, items: [{ accessory: 'laser' }] }, 'items[0].accessory'],
  ['houses', { key: 'a/b', name: 'Slash' }, 'key'],
  ['houses', { key: 'new', name: 'Nul\0' }, 'name'],
  ['houses', { ...named, colour: 'red' }, 'colour'],
])('%s refuses %j at %s', (section, row, path) => {
  expect(paths(problemsOf(section, row))).toEqual([path]);
});

test.each([
  ['equipment', { ...named, category: 'kit', cost: -1_000_000 }],
  ['accessories', { ...named, cost: -5 }],
  ['upgrades', { ...named, equipment: 'arm', position: 0, cost: -5 }],
  ['equipmentListItems', { ...scout, equipment: 'knife', cost: -5 }],
  ['equipmentLinks', { equipment: 'drill', linkedEquipment: 'knife' }],
])('%s accepts %j', (section, row) => expect(problemsOf(section, row)).toEqual([]));

test('two rows for the same thing are refused, in one batch or from a form', () => {
  const row = { ...scout, equipment: 'rifle', cost: 1 };
  const twice = [put('equipmentListItems', row, 'a'), put('equipmentListItems', row, 'b')];
  expect(planWrites(book, twice).problems).toEqual([
    { path: 'b', message: 'This is the same row as a.' },
  ]);
  expect(planWrites(book, [{ ...put('equipmentListItems', row), base: null }]).problems).toEqual([
    { path: 'equipment', message: 'Rifle for Scout already exists.' },
  ]);
});

test('doubtful rows are accepted with a warning', () => {
  const items = [{ equipment: 'knife', cost: 9 }];
  const warned = (content) => paths(planWrites(book, writesOf(content)).warnings);
  expect(warned({ equipment: [{ ...named, category: 'kit', cost: 'varies' }] })).toEqual(['cost']);
  expect(warned({ expansions: [named] })).toEqual(['rules']);
  expect(warned({ expansions: [{ ...named, rules: [{ attribute: 'creed' }] }] })).toEqual([
    'rules[0].values',
  ]);
  expect(warned({ expansions: [{ ...named, rules: [{ house: 'north' }], items }] })).toEqual([
    'items[0]',
  ]);
  expect(warned({ expansions: [{ ...named, rules: [{ house: 'south' }], items }] })).toEqual([]);
});

test('a row cannot be deleted while content uses it, unless its users go too', () => {
  expect(planWrites(book, [remove('equipment', 'drill')]).conflicts[0].message).toMatch(
    'Rig comes with Drill',
  );
  const both = [remove('equipment', 'drill'), remove('equipmentLinks', 'rig~drill')];
  expect(planWrites(book, both).conflicts).toEqual([]);
});

test('a write from a stale form is a conflict', () => {
  const base = { ...book.equipment.get('knife'), cost: 1 };
  const { conflicts, changes } = planWrites(book, [
    { ...changed('equipment', 'knife', { cost: 2 }), base },
  ]);
  expect([conflicts.length, changes.length]).toEqual([1, 0]);
});

describe('the reach of a change', () => {
  const reach = (write) => reachOf(planWrites(book, [write]));

  test.each([
    ['equipment', 'rifle', { name: 'Musket', notes: 'Old', status: 'retired', rarity: 'Rare' }],
    ['fighterTypes', 'scout', { name: 'Ranger', house: 'south', stats: { Move: 5 } }],
    ['expansions', 'pact', { name: 'Treaty' }],
    ['equipmentListItems', 'scout~rifle', { page: 12 }],
  ])('is empty for %s %s given %j', async (section, key, changes) => {
    expect(await reach(changed(section, key, changes))).toEqual([]);
  });

  test('is empty for new equipment and its list price, since nobody holds it yet', async () => {
    const listed = (equipment) =>
      put('equipmentListItems', { fighterType: 'brute', equipment, cost: 3 });
    const oar = put('equipment', { key: 'oar', name: 'Oar', category: 'kit', cost: 5 });
    expect(await reachOf(planWrites(book, [oar, listed('oar'), listed('knife')]))).toEqual([
      { lines: 'equipment', equipment: 'knife', fighterType: 'brute' },
    ]);
  });

  test('is only the item of an expansion whose price changed', async () => {
    const items = [
      { equipment: 'knife', cost: 5 },
      { equipment: 'arm', cost: 7 },
    ];
    const reached = (await reach(changed('expansions', 'pact', { items }))).map(
      ({ equipment }) => equipment,
    );
    expect(new Set(reached)).toEqual(new Set(['arm']));
  });
});

test('a change is told in names and credits', () => {
  const told = (write) => changeInWords(book, planWrites(book, [write]).changes[0]);
  expect(told(changed('equipment', 'rifle', { cost: 35 }))).toBe('Rifle: cost 30¢ → 35¢');
  expect(told(changed('equipmentListItems', 'scout~rifle', { cost: null }))).toBe(
    'Rifle for Scout: cost 25¢ → the usual price',
  );
  expect(told(changed('expansions', 'pact', { status: 'retired' }))).toBe('Pact: retired');
});
