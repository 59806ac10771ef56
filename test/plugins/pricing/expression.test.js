import fc from 'fast-check';
import { compileExpression, ExpressionError } from '../../../plugins/pricing/index.js';

test.each([
  ['ceil(cost_int * 0.25 / 5) * 5', 70, 20],
  ['2 + 3 * 4 - 8 / 2 / 2', 0, 12],
  ['10 - 3 - 2', 0, 5],
  ['-(cost_int - 1) * -2', 4, 6],
  ['round(cost_int / 2)', 5, 2],
  ['round(cost_int / 2)', 7, 4],
  ['round(cost_int / 2)', -5, -2],
  ['round(cost_int / 2)', -7, -4],
  ['cost_int * .35', -10, -3],
  ['cost_int * 0.01', -10, 0],
  ['ceil(cost_int * 1.1)', 50, 56],
  ['max(5, min(30, cost_int, 20))', 100, 20],
  ['floor(-0.5)', 0, -1],
])('%s at %d gives %d', (source, cost, result) => {
  expect(compileExpression(source)(cost)).toBe(result);
});

test.each(['1 / cost_int', 'min(5, 1 / cost_int)', '99999 * 99999 * 99999'])(
  '%s fails at 0',
  (source) => {
    expect(compileExpression(source)(0)).toBeNull();
  },
);

test.each(
  [
    ['cost_int ** 2', 11],
    ['process.exit()', 1],
    ['constructor(1)', 1],
    ['1 +', 4],
    ['(1', 3],
    ['1 2', 3],
    ['5 % 2', 3],
    ['1 + round(1, 2)', 5],
    ['min(1)', 1],
    ['', 1],
    ['('.repeat(5000), 501],
  ].map(([source, position]) => [source.slice(0, 20), position, source]),
)('"%s" is refused at position %d', (_, position, source) => {
  expect(() => compileExpression(source)).toThrow(`at position ${position}.`);
});

test('any text either compiles to whole credits or is refused with a position', () => {
  const token = fc.constantFrom(...'+ - * / ( ) , 0 7 .5 cost_int round min x 😀'.split(' '), ' ');
  const source = fc.oneof(fc.string({ unit: token, maxLength: 8 }), fc.string({ unit: 'binary' }));
  const outcomes = new Set();
  fc.assert(
    fc.property(source, fc.integer({ min: -100, max: 100 }), (text, cost) => {
      let result;
      try {
        result = compileExpression(text)(cost);
      } catch (error) {
        outcomes.add('refused');
        return error instanceof ExpressionError && error.position <= text.length + 1;
      }
      outcomes.add('compiled');
      return result === null || Number.isSafeInteger(result);
    }),
    { seed: 1, numRuns: 3000 },
  );
  expect(outcomes.size).toBe(2);
});
