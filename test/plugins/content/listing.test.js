import { listSection, put, rulebookOf } from '../../../plugins/content/index.js';

const rows = (section, inputs) => inputs.map((input) => put(section, input).row);
const item = (key, name, cost, category = 'guns') => ({ key, name, cost, category });

const book = rulebookOf(1, {
  houses: rows('houses', [{ key: 'h', name: 'Émberfall' }]),
  equipmentCategories: rows('equipmentCategories', [
    { key: 'guns', name: 'Firearms' },
    { key: 'kit', name: 'Kit' },
  ]),
  fighterTypes: rows('fighterTypes', [
    { key: 'a', name: 'Warden', house: 'h', category: 'LEADER', baseCost: 100 },
    { key: 'b', name: 'Scout', category: 'JUVE', baseCost: 20 },
  ]),
  equipment: rows('equipment', [
    item('w', 'Rifle', 30),
    item('x', 'Mark 10 rifle', 100),
    item('y', 'mark 2 rifle', 5),
    item('z', 'Lamp', 'varies', 'kit'),
  ]),
  equipmentListItems: rows('equipmentListItems', [
    { fighterType: 'a', equipment: 'w', cost: 0 },
    { fighterType: 'a', equipment: 'z', cost: null },
    { fighterType: 'b', equipment: 'w', cost: 25 },
  ]),
});

const keys = (section, listing) =>
  listSection(book, section, { words: [], values: [], ...listing }).map(({ key }) => key);

test('names are sorted as people read them, whatever their case and keys', () => {
  expect(keys('equipment')).toEqual(['z', 'y', 'x', 'w']);
});

test('references are sorted by the names they show', () => {
  expect(keys('equipmentListItems')).toEqual(['b~w', 'a~z', 'a~w']);
});

test('costs are sorted as numbers, with no price below 0', () => {
  expect(keys('equipment', { sortBy: 'cost', direction: 'desc' })).toEqual(['x', 'w', 'y', 'z']);
  expect(keys('equipmentListItems', { sortBy: 'cost' })).toEqual(['a~z', 'a~w', 'b~w']);
});

test('each word may match the name of anything a row refers to, without accents', () => {
  expect(keys('equipmentListItems', { words: ['EMBER', 'rifle'] })).toEqual(['a~w']);
  expect(keys('equipment', { words: ['kit'] })).toEqual(['z']);
});

test('an empty field matches no word', () => {
  expect(keys('fighterTypes', { words: ['none'] })).toEqual([]);
});

test('a name typed in full comes first', () => {
  expect(keys('equipment', { words: ['rifle'] })).toEqual(['w', 'y', 'x']);
});

test('filters narrow together', () => {
  const values = Object.entries({ fighterType: 'a', equipment: 'w' });
  expect(keys('equipmentListItems', { values })).toEqual(['a~w']);
});
