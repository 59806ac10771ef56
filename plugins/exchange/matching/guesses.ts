import type { Problem } from '../../../server/index.js';
import { valueOf, type ContentRow, type Field, type Section } from '../../content/index.js';
import { LeftOut, SKIP, type Guess, type Questions } from './questions.js';

const PRICE_KINDS: Field['kind'][] = ['cost', 'costText', 'expression'];

/** Whether a write changes or removes a price that the row has. */
export function changesPrice(
  { fields }: Section,
  before: ContentRow | null,
  after: ContentRow | null,
) {
  const moves = ([role, { kind }]: [string, Field]) =>
    before &&
    PRICE_KINDS.includes(kind) &&
    (!after || valueOf(after, role) !== valueOf(before, role));
  return Object.entries(fields).some(moves);
}

/** What an import has guessed. No guess changes a price, and every other one is shown. */
export class Guesses {
  readonly #made = new Map<string, { guess: Guess; place: string }>();
  /** Those that the row being read rests on. */
  ofRow: Guess[] = [];

  constructor(readonly questions: Questions) {}

  make(guess: Guess, place: string): string {
    const answer = this.questions.offer(guess);
    if (answer === SKIP.value) throw new LeftOut('Left out, as chosen.');
    if (answer !== undefined) return answer;
    this.ofRow.push(guess);
    if (!this.#made.has(guess.id)) this.#made.set(guess.id, { guess, place });
    return guess.assumed;
  }

  /** Asks what the row rests on, if it would change or remove a price. Every write passes here. */
  guardPrices(section: Section, before: ContentRow | null, after: ContentRow | null): void {
    if (this.ofRow.length === 0 || !changesPrice(section, before, after)) return;
    const problem = this.ofRow.map((guess) => this.questions.insist(guess)).find(Boolean);
    if (problem) throw problem;
  }

  /** One warning for each guess that stands. */
  warnings(): Problem[] {
    return [...this.#made.values()]
      .filter(({ guess }) => this.questions.isAssumed(guess.id))
      .map(({ guess: { text, options, assumed }, place }) => {
        const label = options.find(({ value }) => value === assumed)?.label ?? assumed;
        return { path: place, message: `${text} Assumed: ${label}.` };
      });
  }
}
