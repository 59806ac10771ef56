import { overlay, remove } from '../../../plugins/content/index.js';
import { healthChecker } from '../../../plugins/workbench/health/report.js';
import { smallBook } from '../../support/small-rulebook.js';

const found = (name, content) =>
  healthChecker()(smallBook(content), 100)
    .find((check) => check.name === name)
    .findings.map(({ row, other }) => [row.key, other?.key].filter(Boolean).join(' / '));

const expansion = (key, rules, ...items) => ({ key, name: key, rules, items });
const rifleAt = (cost) => ({ equipment: 'rifle', cost });
const NORTH = { house: 'north' };

test('a sound rulebook has no findings', () => {
  expect(healthChecker()(smallBook(), 100).map(({ count }) => count)).toEqual([
    0, 0, 0, 0, 0, 0, 0,
  ]);
});

test.each([
  ['Long rifle', 'LONG-RIFLE', true],
  ['Épée', 'Epee', true],
  ['Axe', 'Axes', true],
  ['Long rifle', 'Long rilfe', true],
  ['Scattergun', 'Scatergun', true],
  ['Scattergun', 'Scattergum', true],
  ['Mace', 'Mask', false],
  ['Claw', 'Clay', false],
  ['Armour mark II', 'Armour mark III', false],
  ['Grenade 10', 'Grenade 11', false],
  ['Pattern A visor', 'Pattern B visor', false],
])('whether “%s” and “%s” look alike is %s', (one, other, alike) => {
  const equipment = [one, other].map((name, index) => ({
    key: `k${index}`,
    name,
    category: 'kit',
    cost: 1,
  }));
  expect(found('duplicates', { equipment })).toEqual(alike ? ['k1 / k0'] : []);
});

test('two rows of one name are told apart', () => {
  const flare = (cost) => ({ key: `flare-${cost}`, name: 'Flare', category: 'kit', cost });
  const checks = healthChecker()(smallBook({ equipment: [flare(20), flare(30)] }), 100);
  expect(checks.flatMap(({ findings }) => findings)).toMatchObject([
    { message: 'Another has the same name. This one: Kit · 30¢. The other: Kit · 20¢.' },
  ]);
});

test('two houses may each have a fighter type of one name', () => {
  const guard = (key, house) => ({ key, name: 'Guard', house, category: 'GANGER', baseCost: 1 });
  const fighterTypes = [guard('a', 'north'), guard('b', 'south'), guard('c', 'south')];
  expect(found('duplicates', { fighterTypes })).toEqual(['c / b']);
});

test('overrides lose to an expression, to an expansion that always applies, or by having no cost', () => {
  expect(
    found('losing', {
      accessories: [{ key: 'scope', name: 'Scope', cost: 5, costExpression: 'cost_int' }],
      houseOverrides: [
        { fighterType: 'scout', house: 'north', cost: null },
        { fighterType: 'scout', house: 'south', cost: 0 },
      ],
      equipmentListAccessories: ['scope', 'sight'].map((accessory) => ({
        fighterType: 'scout',
        accessory,
        cost: 1,
      })),
      equipmentListItems: ['scout', 'chief'].map((fighterType) => ({ fighterType, ...rifleAt(1) })),
      expansions: [
        expansion('leaders', [{ fighterCategories: ['LEADER', 'CHAMPION'] }], rifleAt(10)),
        expansion('northern-leaders', [NORTH, { fighterCategories: ['LEADER'] }], rifleAt(12)),
        expansion('rebels', [{ attribute: 'creed', values: ['rebel'] }], rifleAt(15)),
      ],
    }),
  ).toEqual([
    'scout~north',
    'scout~scope / scope',
    'chief~rifle / leaders',
    'northern-leaders / leaders',
  ]);
});

test('expansions overlap only if one fighter can meet both, and each pair is told once', () => {
  const expansions = [
    expansion('a', [NORTH], rifleAt(10)),
    expansion('b', [NORTH, { fighterCategories: ['LEADER'] }], rifleAt(5)),
    expansion('c', [{ house: 'south' }], rifleAt(5)),
  ];
  expect(found('overlapping', { expansions })).toEqual(['a / b']);
});

test('an expansion never applies without rules, without values, or with rules that exclude each other', () => {
  const expansions = [
    expansion('bare', []),
    expansion('fine', [NORTH]),
    expansion('torn', [NORTH, { house: 'south' }]),
    expansion('vague', [{ attribute: 'creed', values: [] }]),
    { ...expansion('withdrawn', []), status: 'retired' },
  ];
  expect(found('impossible', { expansions })).toEqual(['bare', 'torn', 'vague']);
});

test('cost text and references to retired rows are found in live rows only', () => {
  const item = (key, cost, status) => ({ key, name: key, category: 'kit', cost, status });
  const content = {
    equipment: [item('relic', '2D6'), item('gift', 0), item('old', 'varies', 'retired')],
    equipmentListItems: [
      { fighterType: 'scout', equipment: 'old' },
      { fighterType: 'brute', equipment: 'old', status: 'retired' },
    ],
  };
  expect(found('costText', content)).toEqual(['relic']);
  expect(found('retired', content)).toEqual(['scout~old / old']);
});

test('a draft whose fighter type was deleted from under it is still checked', () => {
  const book = smallBook({
    equipmentListItems: [{ fighterType: 'scout', ...rifleAt(1) }],
    expansions: [expansion('bare', []), expansion('north', [NORTH], rifleAt(2))],
  });
  const checks = healthChecker()(overlay(book, [remove('fighterTypes', 'scout')]), 0);
  expect(checks.filter(({ count }) => count > 0)).toMatchObject([
    { name: 'impossible', findings: [] },
  ]);
});
