import { readPastedRow, traitsIn } from '../../../../plugins/content/forms/pasted-stats.js';

const COLUMNS = ['Move', 'Aim', 'Long range'];
const LINE = [
  ['Move', '5"'],
  ['Aim', '3+'],
  ['Long range', '-'],
];
const PLAIN = { stats: LINE, traits: [], leftOver: [] };

test.each([
  '5"\t3+\t-',
  '5” 3+ –\r\n',
  '5’’\u00a03 + —',
  '"5"""\t3+\t-',
  'MOVE AIM LONG RANGE\n5″ 3+ -',
  'Move\tAim\tLong range\r\n5“\t3+\t-\r\n',
  '| Move | Aim | Long range |\n| --- | :-: | --- |\n| 5" | 3+ | - |',
  '5"\n3+\n-',
])('%j fills the boxes', (text) => expect(readPastedRow(text, COLUMNS)).toEqual(PLAIN));

test.each([
  'Long gun 5" 3+ - Rapid fire (1), Blast (3, 5)',
  'Long gun\t5"\t3+\t-\tRapid fire (1), Blast (3, 5)',
  'Weapon Move Aim Long range Traits\nLong gun 5" 3+ - Rapid fire (1), Blast (3, 5)',
  '\tMove\tAim\tLong range\tTraits\nLong gun\t5"\t3+\t-\tRapid fire (1), Blast (3, 5)',
])('%j also gives a name and traits', (text) =>
  expect(readPastedRow(text, COLUMNS)).toEqual({
    ...PLAIN,
    name: 'Long gun',
    traits: ['Rapid fire (1)', 'Blast (3, 5)'],
  }),
);

test('a header names the stats, in any order, also in a form that has none', () => {
  expect(readPastedRow('aim move\n3+ 5"', COLUMNS).stats).toEqual([LINE[1], LINE[0]]);
  expect(readPastedRow('Move\nAim\n5"\n3+', []).stats).toEqual(LINE.slice(0, 2));
  expect(readPastedRow('S L S L\n8 24 +1 -', []).stats.map(([name]) => name)).toEqual([
    'S',
    'L',
    'S 2',
    'L 2',
  ]);
});

test('a short row starts at the box that it is pasted into, and an empty cell keeps its place', () => {
  expect(readPastedRow('3+ -', COLUMNS, 1).stats).toEqual(LINE.slice(1));
  expect(readPastedRow('5" 3+ -', COLUMNS, 2).stats).toEqual(LINE);
  expect(readPastedRow('5"\t\t-', COLUMNS).stats).toEqual([LINE[0], ['Aim', ''], LINE[2]]);
});

test('what has no box is given back, and a single value is no row', () => {
  expect(readPastedRow('5" 3+ - 7\n6" 4+ - 8', COLUMNS).leftOver).toEqual(['7', '6" 4+ - 8']);
  expect(readPastedRow('5"\n', COLUMNS)).toBeUndefined();
  expect(traitsIn('Melee,, Parry\n-')).toEqual(['Melee', 'Parry']);
});
