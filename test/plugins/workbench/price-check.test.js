import { checkPrice } from '../../../plugins/workbench/price-check.js';
import { questionSchema } from '../../../plugins/workbench/question.js';
import { priceFor } from '../../../plugins/pricing/index.js';
import { smallBook } from '../../support/small-rulebook.js';

const ask = (more) => questionSchema.parse({ house: 'north', fighterType: 'scout', ...more });
const told = ({ tiers }) => tiers.map(({ label, outcome, amount }) => [label, outcome, amount]);

const expansion = (key, rule, cost) => ({
  key,
  name: key,
  rules: [rule],
  items: [{ equipment: 'rifle', cost }],
});
const book = smallBook({
  accessories: [{ key: 'scope', name: 'Scope', cost: 35, costExpression: '100 / cost_int' }],
  houseOverrides: [{ fighterType: 'scout', house: 'north', cost: 45, status: 'retired' }],
  equipmentListItems: [
    { fighterType: 'scout', equipment: 'rifle', cost: 20 },
    { fighterType: 'brute', equipment: 'rifle', cost: 25 },
  ],
  equipmentListUpgrades: [{ fighterType: 'scout', upgrade: 'wrist', cost: 1 }],
  expansions: [
    expansion('rebels', { attribute: 'creed', values: ['rebel'] }, 0),
    expansion('southerners', { house: 'south' }, 5),
  ],
});

test('every tier is told in order, with those that made no offer and why', () => {
  const question = ask({
    legacyFighterType: 'brute',
    attributeValues: ['rebel'],
    equipment: 'rifle',
    accessories: ['scope'],
  });
  const { live, draft } = checkPrice(book, book, question);
  const [rifle, scope] = live.item.lines;
  expect(draft).toBeNull();
  expect(live.item.amount).toBe(priceFor(book, question, question, question).amount);
  expect(told(rifle)).toEqual([
    ['Expansion', 'won', 0],
    ['Expansion', 'silent', null],
    ['Legacy list', 'beaten', 25],
    ['Equipment list', 'beaten', 20],
    ['Catalogue', 'beaten', 30],
  ]);
  expect(rifle.tiers[1].note).toContain('the house is South');
  expect(scope.tiers[0]).toMatchObject({
    outcome: 'won',
    amount: 35,
    note: expect.stringContaining('fails'),
  });
  expect(live.fighter.tiers).toMatchObject([
    { outcome: 'silent', note: 'Retired' },
    { outcome: 'won', amount: 50 },
  ]);
});

test('an upgrade on a ladder is explained rung by rung, live and under the draft', () => {
  const edited = smallBook({
    upgrades: [{ key: 'elbow', name: 'Elbow', equipment: 'arm', position: 2, cost: 40 }],
  });
  const { live, draft } = checkPrice(book, edited, ask({ equipment: 'arm', upgrades: ['elbow'] }));
  const rungs = (side) => side.item.lines[1].rungs.map(({ amount }) => amount);
  expect([rungs(live), rungs(draft)]).toEqual([
    [1, 15],
    [10, 40],
  ]);
  expect([live.item.amount, draft.item.amount]).toEqual([36, 70]);
});

test('an unknown row and a part of other equipment are named', () => {
  expect(() => checkPrice(book, book, ask({ equipment: 'gone' }))).toThrow(
    'There is no equipment "gone".',
  );
  expect(checkPrice(book, book, ask({ equipment: 'knife', upgrades: ['wrist'] })).live).toEqual({
    obstacle: 'Arm: Wrist does not belong to Knife.',
  });
});
