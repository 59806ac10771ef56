import { z } from 'zod';
import { problemSchema } from '../../server/index.js';
import type { Omission } from './account/fates.js';
import { isGuess, isOpen, OUTCOMES, type ImportQuestion } from './views.js';

/** Of each list in an answer of the API. */
export const MOST_LISTED = 10_000;

/** What an import asked, assumed and did not use. */
export interface Remarks {
  questions: ImportQuestion[];
  guesses: ImportQuestion[];
  answered: ImportQuestion[];
  omissions: Omission[];
}

export function remarksOf(read: Pick<Remarks, 'questions' | 'omissions'>): Remarks {
  const those = (test: (question: ImportQuestion) => boolean) =>
    read.questions.filter(test).slice(0, MOST_LISTED);
  return {
    questions: those(isOpen),
    guesses: those((question) => isGuess(question) && question.answer === undefined),
    answered: those(({ answer }) => answer !== undefined),
    omissions: read.omissions.slice(0, MOST_LISTED),
  };
}

const questionSchema = z.object({
  id: z.string().describe('Settle it with `answer=ID=VALUE`.'),
  text: z.string(),
  options: z.array(z.object({ value: z.string(), label: z.string() })),
  assumed: z
    .string()
    .optional()
    .describe('What holds without an answer. Else it stops the import.'),
  suggested: z.string().optional().describe('What `acceptSuggestions` answers.'),
  answer: z.string().optional(),
  rows: z.int().optional().describe('How many rows it concerns.'),
  section: z.string().optional().describe('Any row of it is an answer too, by name or as `[key]`.'),
  many: z.boolean().optional().describe('Several rows may be named, with commas between.'),
  numeric: z.boolean().optional().describe('Any whole number is an answer too.'),
});

const omissionSchema = z.object({
  place: z.string(),
  what: z.string(),
  reason: z.string(),
  count: z.int(),
  examples: z.array(z.string()).optional(),
  warns: z.boolean().describe('It is among the warnings too.'),
});

const side = z.string().nullable();

const rowSchema = z.object({
  outcome: z.enum(OUTCOMES),
  place: z.string(),
  title: z.string(),
  section: z.string().optional(),
  key: z.string().optional(),
  what: z.string().optional(),
  changes: z
    .array(z.looseObject({ field: z.string(), label: z.string(), before: side, after: side }))
    .optional(),
  changesPrice: z.boolean().optional().describe('It changes or removes a stored price.'),
  reason: z.string().optional(),
});

/** The same, with the warnings and a dry run's rows, as the API describes them. */
export const remarksShape = {
  warnings: z.array(problemSchema.extend({ repeats: z.enum(['question', 'omission']).optional() })),
  questions: z.array(questionSchema).describe('Those that are open.'),
  guesses: z.array(questionSchema).describe('What was assumed. An answer corrects it.'),
  answered: z.array(questionSchema).describe('By `answer`, or by `acceptSuggestions`.'),
  omissions: z.array(omissionSchema).describe('What the files hold and the import does not use.'),
  rows: z
    .array(rowSchema)
    .optional()
    .describe(`Of a dry run: what becomes of each row, for ${MOST_LISTED} of each outcome.`),
};
