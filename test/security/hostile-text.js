/** Short enough for a stat's name. It shows as an element wherever it is taken for markup. */
export const MARKUP = `"'><i id=injected>`;

export const FORMULA = '=HYPERLINK("x")';

/** Members of every object, which a lookup by name finds unless it asks for own ones. */
export const INHERITED_NAMES = ['__proto__', 'constructor', 'toString', 'hasOwnProperty', 'length'];

export const UNSTORABLE = ['a\0b', 'a\ud800b'];

export const HOSTILE_TEXTS = [
  MARKUP,
  FORMULA,
  ...INHERITED_NAMES,
  ...UNSTORABLE,
  `'); DROP TABLE rosters; --`,
  '$1 :name ? $$ %_\\',
  '{a,"b"}',
  'one\r\nX-Injected: two',
  '\u001b[2J\u202e',
  '../../a~b',
  '(a+)+[',
  'ﬃßİ😀',
  'ﷺ'.repeat(200),
  '\u0301',
  ' ',
  '',
];
