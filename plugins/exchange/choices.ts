import iconv from 'iconv-lite';
import { z } from 'zod';
import { text, type Problem } from '../../server/index.js';
import { comparable } from './sheets/names.js';

const several = (description: string) =>
  z
    .union([text(4000), z.array(text(4000)).max(20_000)])
    .default([])
    .transform((given) => [given].flat())
    .describe(description);

const pairs = (form: string, description: string) =>
  several(`${form}. ${description}`).refine(
    (given) => given.every((pair) => pair.includes('=')),
    `Write it as ${form}.`,
  );

const flag = (description: string) =>
  z.union([z.boolean(), z.stringbool()]).default(false).describe(description);

/** The same choices are flags of the command, parameters of the route, and the screen's state. */
export const choicesSchema = z.object({
  kind: several('KIND or SHEET=KIND. What the sheets hold: a section, priceMatrix or ignore.'),
  column: pairs('HEADER=ROLE', 'What a column holds: a field, or ignore.'),
  category: pairs('TEXT=CATEGORY', 'The category that a heading or a category cell stands for.'),
  fighterType: several('A fighter type that an equipment list applies to.'),
  house: text().optional().describe('The house of fighter types that are named without one.'),
  answer: pairs('QUESTION=ANSWER', 'Settles something that the import asked about.'),
  acceptSuggestions: flag('Gives each question that has no answer its suggested one.'),
  money: text().optional().describe('The cost type that is a BattleScribe game’s money.'),
  addMissing: flag('Adds the items of a list that the catalogue lacks, at the list’s price.'),
  skipProblems: flag('Leaves out the rows with problems, and imports the rest.'),
  encoding: text()
    .refine(iconv.encodingExists, 'There is no such encoding. An example is windows-1250.')
    .optional()
    .describe('The code page of text that is not Unicode.'),
});

export type Choices = z.output<typeof choicesSchema>;

/** Choices of the form `SUBJECT=VALUE`. It notices those that nothing asked for, such as typos. */
export class ChoicesBySubject {
  readonly #picks = new Map<string, { pair: string; value: string; used: boolean }>();

  constructor(
    readonly name: string,
    given: readonly string[],
  ) {
    for (const pair of given) {
      const at = pair.lastIndexOf('=');
      const value = pair.slice(at + 1).trim();
      this.#picks.set(comparable(pair.slice(0, Math.max(at, 0))), { pair, value, used: false });
    }
  }

  /** The value for the first of these subjects that has one. */
  get(...subjects: string[]): string | undefined {
    if (this.#picks.size === 0) return undefined;
    const pick = subjects.map((subject) => this.#picks.get(comparable(subject))).find(Boolean);
    if (pick) pick.used = true;
    return pick?.value;
  }

  unused(): Problem[] {
    return [...this.#picks.values()]
      .filter(({ used }) => !used)
      .map(({ pair }) => ({
        path: this.name,
        message: `Nothing fits “${pair}”, so it was not used.`,
      }));
  }
}
