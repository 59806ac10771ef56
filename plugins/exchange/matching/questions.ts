import { ChoicesBySubject, type Choices } from '../choices.js';
import type { ImportQuestion } from '../views.js';

/** The answer that leaves out whatever was asked about. */
export const SKIP = { value: 'skip', label: 'Leave it out' };

/** Why a row cannot be imported. It ends that row, and no other. */
export class RowProblem extends Error {
  constructor(
    message: string,
    /** The role of the column at fault. */
    public role?: string,
  ) {
    // A sheet can have a problem in every row, and a stack trace costs more than reading one.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(message);
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** The user chose to leave this row out. */
export class LeftOut extends RowProblem {}

/** Reads one column. A problem that names no column is reported at this one. */
export function inColumn<Value>(role: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (error instanceof RowProblem) error.role ??= role;
    throw error;
  }
}

/** The answer, which must be one of those offered. */
export function requireOption(options: ImportQuestion['options'], answer: string): string {
  const values = options.map(({ value }) => value);
  if (values.includes(answer)) return answer;
  throw new RowProblem(`The answer “${answer}” is not one of: ${values.join(', ')}.`);
}

/** What the file does not say, and the reader has a likely answer to. */
export type Guess = ImportQuestion & {
  assumed: string;
  /** What is assumed is only the harmless answer, so it is not suggested once a price is at stake. */
  isStopgap?: boolean;
};

/** What an import has asked, each thing once however many rows it concerns. */
export class Questions {
  readonly answers: ChoicesBySubject;
  readonly #asked = new Map<string, ImportQuestion>();
  readonly #acceptsSuggestions: boolean;
  readonly #countedForRow = new Set<string>();

  constructor({ answer, acceptSuggestions }: Choices) {
    this.answers = new ChoicesBySubject('answer', answer);
    this.#acceptsSuggestions = acceptSuggestions;
  }

  /**
   * Questions that block rows come first, then those about categories, whose answers settle many
   * others.
   */
  list(): ImportQuestion[] {
    const rank = ({ assumed, section }: ImportQuestion) =>
      assumed === undefined ? 0 : section === 'equipmentCategories' ? 1 : 2;
    return [...this.#asked.values()].sort((one, other) => rank(one) - rank(other));
  }

  /** A row counts once for a question, however many of its cells raise it. */
  nextRow(): void {
    if (this.#countedForRow.size > 0) this.#countedForRow.clear();
  }

  /** Whether its assumed answer stands. */
  isAssumed(id: string): boolean {
    return this.#asked.get(id)?.assumed !== undefined;
  }

  /** The answer, if there is one. */
  offer({ isStopgap, ...question }: ImportQuestion & Pick<Guess, 'isStopgap'>): string | undefined {
    const accepted = this.#acceptsSuggestions ? question.suggested : undefined;
    const answer = this.answers.get(question.id) ?? accepted;
    const asked = this.#asked.get(question.id) ?? { ...question, answer };
    if (!this.#countedForRow.has(question.id)) asked.rows = (asked.rows ?? 0) + 1;
    this.#countedForRow.add(question.id);
    this.#asked.set(question.id, asked);
    return answer;
  }

  /** Turns a guess that was offered into a question. Returns the problem, while that is open. */
  insist({ id, assumed, text, isStopgap }: Guess): RowProblem | undefined {
    const asked = this.#asked.get(id);
    const suggested = isStopgap ? undefined : assumed;
    const answer = this.#acceptsSuggestions ? suggested : undefined;
    if (asked) Object.assign(asked, { assumed: undefined, suggested, answer });
    if (answer !== undefined) return undefined;
    return new RowProblem(`${text} A stored price depends on the answer.`);
  }

  /** Returns the answer. Without one it throws, and the row becomes a problem. */
  ask(question: ImportQuestion): string {
    const answer =
      this.offer({ ...question, options: [...question.options, SKIP] }) ?? question.assumed;
    if (answer === SKIP.value) throw new LeftOut('Left out, as chosen.');
    if (answer === undefined) throw new RowProblem(question.text);
    return answer;
  }
}
