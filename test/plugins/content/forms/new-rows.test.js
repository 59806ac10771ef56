import { namesakesOf } from '../../../../plugins/content/forms/namesakes.js';
import { formWrites, planWrites, put } from '../../../../plugins/content/index.js';
import { smallBook } from '../../../support/small-rulebook.js';

describe('new equipment', () => {
  const bow = { name: 'Bow', category: 'kit', cost: 10, traits: ['Silent'], page: '7' };
  const saved = (row) => {
    const book = smallBook();
    return planWrites(book, formWrites(book, 'equipment', { row, base: null })).after;
  };

  test('with a stat line gets a free standard profile, which has its traits', () => {
    const book = saved({ ...bow, standardProfile: { Range: '18"' } });
    expect(book.weaponProfiles.where('equipment', 'bow')).toMatchObject([
      { name: '', cost: 0, stats: { Range: '18"' }, traits: ['Silent'], page: '7' },
    ]);
  });

  test('without one gets no profile', () => {
    expect(saved({ ...bow, standardProfile: {} }).weaponProfiles.where('equipment', 'bow')).toEqual(
      [],
    );
  });
});

test('an accessory needs a cost only if it has no expression', () => {
  const grip = { key: 'grip', name: 'Grip' };
  const costOf = (row) => put('accessories', { ...grip, ...row }).row.cost;
  const costExpression = 'cost_int / 2';
  expect([undefined, null, 7].map((cost) => costOf({ cost, costExpression }))).toEqual([0, 0, 7]);
  expect(() => costOf({ costExpression: '' })).toThrow(
    expect.objectContaining({ problems: [{ path: 'cost', message: 'This is required.' }] }),
  );
});

test.each([
  ['equipment', { name: ' RÍFLE ' }, ['rifle']],
  ['equipment', { name: 'Rifle', key: 'rifle' }, []],
  ['equipment', { name: 'Rifles' }, []],
  ['weaponProfiles', { name: 'Slugs', equipment: 'rifle' }, ['slugs']],
  ['weaponProfiles', { name: 'Slugs', equipment: 'knife' }, []],
  ['fighterTypes', { name: 'Scout', house: null }, ['scout']],
  ['fighterTypes', { name: 'Scout', house: 'north' }, []],
])('in %s the namesakes of %j are %j', (section, form, keys) => {
  expect(namesakesOf(smallBook(), section, form).map(({ key }) => key)).toEqual(keys);
});
