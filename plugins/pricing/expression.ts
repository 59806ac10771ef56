const MAX_EXPRESSION_LENGTH = 500;

/** Beyond this a result is a failure, like a division by zero: sums of it would not stay exact. */
const MAX_RESULT = 1_000_000_000;

export class ExpressionError extends Error {
  override name = 'ExpressionError';

  constructor(
    problem: string,
    /** Counted from 1. */
    readonly position: number,
  ) {
    super(`${problem} at position ${position}.`);
  }
}

/** An accessory's cost on a weapon of this base cost, or null if the arithmetic fails on it. */
export type CostExpression = (costInt: number) => number | null;

type Term = (costInt: number) => number;
type Operator = (left: number, right: number) => number;

function roundHalfToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

const ADDITIVE = new Map<string, Operator>([
  ['+', (left, right) => left + right],
  ['-', (left, right) => left - right],
]);
const MULTIPLICATIVE = new Map<string, Operator>([
  ['*', (left, right) => left * right],
  // NaN rather than infinity, which `min` would hide.
  ['/', (left, right) => (right === 0 ? NaN : left / right)],
]);
const OF_ONE = new Map([
  ['round', roundHalfToEven],
  ['ceil', Math.ceil],
  ['floor', Math.floor],
]);
const OF_SEVERAL = new Map([
  ['min', Math.min],
  ['max', Math.max],
]);

const TOKEN = /(?:\d+\.?\d*|\.\d+)|[A-Za-z_]\w*|\S/gu;

class Parser {
  readonly #tokens: { text: string; position: number }[];
  readonly #end: { text: string; position: number };
  #next = 0;

  constructor(source: string) {
    this.#tokens = [...source.matchAll(TOKEN)].map((match) => ({
      text: match[0],
      position: match.index + 1,
    }));
    this.#end = { text: '', position: source.length + 1 };
  }

  parse(): Term {
    const term = this.#sum();
    if (this.#token !== this.#end) throw this.#expected('an operator');
    return term;
  }

  get #token() {
    return this.#tokens[this.#next] ?? this.#end;
  }

  #sum(): Term {
    return this.#chain(ADDITIVE, () => this.#chain(MULTIPLICATIVE, () => this.#factor()));
  }

  #chain(operators: Map<string, Operator>, operand: () => Term): Term {
    let term = operand();
    for (;;) {
      const operator = operators.get(this.#token.text);
      if (!operator) return term;
      this.#next += 1;
      const [left, right] = [term, operand()];
      term = (cost) => operator(left(cost), right(cost));
    }
  }

  #factor(): Term {
    if (this.#take('-')) {
      const negated = this.#factor();
      return (cost) => -negated(cost);
    }
    if (this.#take('(')) {
      const bracketed = this.#sum();
      this.#require(')');
      return bracketed;
    }
    if (this.#take('cost_int')) return (cost) => cost;
    const { text } = this.#token;
    if (!/^\.?\d/.test(text)) return this.#call();
    this.#next += 1;
    const value = Number(text);
    return () => value;
  }

  #call(): Term {
    const { text: name, position } = this.#token;
    const apply = OF_ONE.get(name) ?? OF_SEVERAL.get(name);
    if (!apply) throw this.#expected('a number, cost_int, round, ceil, floor, min or max');
    this.#next += 1;
    this.#require('(');
    const terms = [this.#sum()];
    while (this.#take(',')) terms.push(this.#sum());
    this.#require(')');
    if (OF_ONE.has(name) !== (terms.length === 1)) {
      const wanted = OF_ONE.has(name) ? 'one value' : 'two or more values';
      throw new ExpressionError(`Give ${name} ${wanted}`, position);
    }
    return (cost) => apply(...(terms.map((term) => term(cost)) as [number]));
  }

  #take(text: string): boolean {
    const found = this.#token.text === text;
    if (found) this.#next += 1;
    return found;
  }

  #require(text: string): void {
    if (!this.#take(text)) throw this.#expected(`"${text}"`);
  }

  #expected(what: string): ExpressionError {
    const { text, position } = this.#token;
    const found = text ? `"${text}"` : 'the end';
    return new ExpressionError(`Expected ${what}, but found ${found}`, position);
  }
}

/** Throws an `ExpressionError` for anything but the arithmetic that cost expressions allow. */
export function compileExpression(source: string): CostExpression {
  if (source.length > MAX_EXPRESSION_LENGTH) {
    throw new ExpressionError('The expression becomes too long', MAX_EXPRESSION_LENGTH + 1);
  }
  const term = new Parser(source).parse();
  return (cost) => {
    const result = term(cost);
    // Adding 0 turns -0 into 0.
    return Math.abs(result) <= MAX_RESULT ? Math.trunc(result) + 0 : null;
  };
}
