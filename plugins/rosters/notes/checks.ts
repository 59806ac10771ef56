import { z } from 'zod';
import { InvalidInput, problemsOf, SetupError, type Plugin } from '../../../server/index.js';
import { faultOfInputs, inputSchema } from '../../content/index.js';
import type { Rulebook, Sections } from '../../content/index.js';
import { withMerges } from '../merges.js';
import type { RosterCheck, RosterToCheck } from './check.js';
import type { Note } from './note.js';

const checkSchema = z.strictObject({
  name: z.string().regex(/^[a-z][a-zA-Z0-9]*$/, 'Use one word in camelCase.'),
  reads: z.array(inputSchema),
  find: z.custom((value) => typeof value === 'function', 'Give a function.'),
});

/** The checks that the plugins bring. Throws a `SetupError` with the remedy. */
export function readChecks(plugins: readonly Plugin[], sections: Sections): RosterCheck[] {
  const all: RosterCheck[] = [];
  for (const { name: plugin, checks = [] } of plugins) {
    for (const check of checks) {
      const refusal = (fault: string) =>
        new SetupError(`The check "${check.name}" of the plugin "${plugin}" ${fault}`);
      const { error } = checkSchema.safeParse(check);
      if (error) {
        throw refusal(`is not well described. ${new InvalidInput(problemsOf(error)).message}`);
      }
      if (all.some(({ name }) => name === check.name)) {
        throw refusal('has the name of another check: rename it.');
      }
      const fault = faultOfInputs(check.reads, sections.all);
      if (fault) throw refusal(fault);
      all.push(check);
    }
  }
  return all;
}

/** The one function that checks a roster: its page, offers, operations and previews all call it. */
export function checkRoster(
  checks: readonly RosterCheck[],
  book: Rulebook,
  stored: RosterToCheck,
): Note[] {
  const roster = withMerges(book, stored);
  const notes: Note[] = [];
  for (const { name: check, find } of checks) {
    for (const { rule, message, fighter, subject = fighter, by = 1 } of find(book, roster)) {
      const { key, name: title, isBreach } = rule;
      const id = `${check}/${key}/${subject ?? ''}`;
      notes.push({ id, check, rule: key, title, isBreach, message, fighter: fighter ?? null, by });
    }
  }
  return notes;
}
