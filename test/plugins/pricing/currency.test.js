import { costDisplay, Currency, formatCost } from '../../../plugins/pricing/index.js';

test.each([
  ['¢', ['35¢', '-35¢', '+35¢', '1,200¢']],
  ['gc', ['35 gc', '-35 gc', '+35 gc', '1,200 gc']],
  ['$', ['$35', '-$35', '+$35', '$1,200']],
])('amounts in %s are written as people write them', (sign, written) => {
  const currency = new Currency('coins', sign);
  expect([
    currency.format(35),
    currency.format(-35),
    currency.format(35, { sign: true }),
    currency.format(1200, { grouped: true }),
  ]).toEqual(written);
});

test('the public functions write credits unless they are given a currency', () => {
  const currency = new Currency('points', 'pts');
  expect([formatCost(5), formatCost(5, { currency })]).toEqual(['5¢', '5 pts']);
  expect(costDisplay('5', { currency, profileName: 'Slug' })).toBe('+5 pts');
  expect(costDisplay('2D6', { currency })).toBe('2D6');
});
