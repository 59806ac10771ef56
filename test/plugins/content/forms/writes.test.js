import { formWrites, put, rulebookOf } from '../../../../plugins/content/index.js';

const override = put('houseOverrides', { fighterType: 'scout', house: 'north', cost: 10 }).row;
const creed = { key: 'creed', name: 'Creed', values: [{ key: 'none', name: 'None' }] };
const book = rulebookOf(1, {
  houseOverrides: [override],
  attributes: [put('attributes', creed).row],
});

test('a form carries its base to the write path', () => {
  const form = { base: override, row: { ...override, cost: null } };
  expect(formWrites(book, 'houseOverrides', form)).toMatchObject([form]);
});

test('an override that is moved to another house leaves the old one', () => {
  const form = { base: override, row: { ...override, house: 'south' } };
  expect(formWrites(book, 'houseOverrides', form)).toMatchObject([
    { key: 'scout~north', row: null, base: override },
    { key: 'scout~south', row: { cost: 10 }, base: null },
  ]);
});

test.each([
  ['saving', override],
  ['deleting', null],
])('%s from a stale form is refused, with what was changed meanwhile', (_what, row) => {
  const theirChanges = [expect.objectContaining({ label: 'Cost', before: '5¢', after: '10¢' })];
  expect(() => formWrites(book, 'houseOverrides', { base: { ...override, cost: 5 }, row })).toThrow(
    expect.objectContaining({ status: 409, details: { current: override, theirChanges } }),
  );
});

test('a new row and its values get keys that nothing else has', () => {
  const row = { name: 'Creed', values: [{ name: 'None' }, { name: 'none' }] };
  expect(formWrites(book, 'attributes', { base: null, row })).toMatchObject([
    { key: 'creed-2', row: { values: [{ key: 'none-2' }, { key: 'none-3' }] } },
  ]);
});
