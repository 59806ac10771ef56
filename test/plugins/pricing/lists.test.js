import { explain, isListed, priceFor } from '../../../plugins/pricing/index.js';
import { entry, listsBook } from '../../support/shared-lists.js';

const NORTH = { house: 'north' };
const SCOUT = { fighterType: 'scout' };
const RIFLE = { equipment: 'rifle' };
const own = (fighterType, cost, more) => ({ fighterType, ...RIFLE, cost, ...more });
const RETIRED = { status: 'retired' };

const rifleLine = (content, buyer = SCOUT) =>
  priceFor(listsBook(content), NORTH, buyer, RIFLE).lines[0];

describe('a type that names the armoury and then the bazaar', () => {
  const bazaar = entry('bazaar', RIFLE, 25);
  test.each([
    ['the first list', { sharedListEntries: [entry('armoury', RIFLE, 20), bazaar] }, 20],
    ['0, which is a price', { sharedListEntries: [entry('armoury', RIFLE, 0), bazaar] }, 0],
    ['its own row', { equipmentListItems: [own('scout', 40)], sharedListEntries: [bazaar] }, 40],
    [
      'a list, when its own row has no cost',
      { equipmentListItems: [own('scout', null)], sharedListEntries: [bazaar] },
      25,
    ],
    [
      'a list, when its own row is retired',
      { equipmentListItems: [own('scout', 5, RETIRED)], sharedListEntries: [bazaar] },
      25,
    ],
    [
      'the next list, when an entry has no cost',
      { sharedListEntries: [entry('armoury', RIFLE, null), bazaar] },
      25,
    ],
    [
      'the next list, when an entry is retired',
      { sharedListEntries: [entry('armoury', RIFLE, 5, RETIRED), bazaar] },
      25,
    ],
    [
      'the next list, when a list is retired',
      {
        sharedLists: [{ key: 'armoury', name: 'Armoury', ...RETIRED }],
        sharedListEntries: [entry('armoury', RIFLE, 5), bazaar],
      },
      25,
    ],
    ['the catalogue, not a list of others', { sharedListEntries: [entry('cache', RIFLE, 5)] }, 30],
  ])('pays by %s', (_, content, amount) => expect(rifleLine(content).amount).toBe(amount));
});

test('a legacy type’s list comes before the type’s own row, and the line names each list', () => {
  const content = {
    equipmentListItems: [own('scout', 15)],
    sharedListEntries: [entry('cache', RIFLE, 10), entry('bazaar', RIFLE, 25)],
  };
  const line = rifleLine(content, { ...SCOUT, legacyFighterType: 'chief' });
  expect(explain(line, listsBook())).toBe(
    'Legacy list price 10¢ from Cache, instead of list price 15¢ or list price 25¢ from Bazaar or catalogue 30¢',
  );
});

test('a list prices equipment, a profile, an accessory and a rung apart, even under one key', () => {
  const named = { key: 'rifle', name: 'Rifle', cost: 99 };
  const book = listsBook({
    weaponProfiles: [{ ...named, ...RIFLE }],
    accessories: [named],
    upgrades: [{ ...named, ...RIFLE, position: 1 }],
    sharedListEntries: [
      RIFLE,
      { ...RIFLE, weaponProfile: 'rifle' },
      { accessory: 'rifle' },
      { upgrade: 'rifle' },
    ].map((thing, index) => entry('armoury', thing, index + 1)),
  });
  const parts = { weaponProfiles: ['rifle'], accessories: ['rifle'], upgrades: ['rifle'] };
  const { lines } = priceFor(book, NORTH, SCOUT, { ...RIFLE, ...parts });
  expect(lines.map(({ amount }) => amount)).toEqual([1, 2, 3, 4]);
});

test('a thing is listed by an own row, a shared list, a legacy type or an expansion', () => {
  const book = listsBook({
    equipmentListItems: [own('scout', null)],
    sharedListEntries: [
      entry('bazaar', { equipment: 'knife' }, null),
      entry('bazaar', { equipment: 'rig' }, 5, RETIRED),
      entry('bazaar', { upgrade: 'elbow' }, 5),
      entry('cache', { equipment: 'arm' }, 5),
    ],
    expansions: [{ key: 'pact', name: 'Pact', rules: [NORTH], items: [{ accessory: 'scope' }] }],
  });
  const things = [
    ...['rifle', 'knife', 'rig', 'arm'].map((equipment) => ({ equipment })),
    ...[{ accessory: 'scope' }, { accessory: 'sight' }, { upgrade: 'elbow' }, { upgrade: 'wrist' }],
  ];
  const listedFor = (buyer) =>
    things.filter((thing) => isListed(book, NORTH, buyer, thing)).flatMap(Object.values);
  expect(listedFor(SCOUT)).toEqual(['rifle', 'knife', 'scope', 'elbow']);
  expect(listedFor({ fighterType: 'hound', legacyFighterType: 'chief' })).toEqual([
    'arm',
    'scope',
    'elbow',
    'wrist',
  ]);
});
