import type { z } from 'zod';
import { IN_PLAIN_WORDS } from './plain-words.js';

/** One thing wrong with an input, and where: `content.equipment[3].cost`, or a form's `cost`. */
export interface Problem {
  path: string;
  message: string;
}

/** No answer lists more, and an input with more is not worth reading on. */
export const MAX_PROBLEMS = 10_000;

/** An error whose message is written for the user, with the HTTP status that reports it. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly problems: readonly Problem[] = [],
    /** Further members of the problem document, such as the users of a row. */
    readonly details: Record<string, unknown> = {},
  ) {
    super(message);
    this.name = new.target.name;
  }
}

export class Unauthorized extends Refusal {
  constructor(message: string) {
    super(401, message);
  }
}

export class Forbidden extends Refusal {
  constructor(message: string) {
    super(403, message);
  }
}

export class NotFound extends Refusal {
  constructor(message: string) {
    super(404, message);
  }
}

export class Conflict extends Refusal {
  constructor(message: string, problems?: readonly Problem[], details?: Record<string, unknown>) {
    super(409, message, problems, details);
  }
}

export class TooLarge extends Refusal {
  constructor(message: string) {
    super(413, message);
  }
}

export class InvalidInput extends Refusal {
  constructor(problems: readonly Problem[]) {
    super(422, summarise(problems), problems.slice(0, MAX_PROBLEMS));
  }

  static at(path: string, message: string): InvalidInput {
    return new InvalidInput([{ path, message }]);
  }
}

/** A dry run was asked of something whose effects a rollback would not undo. */
export class NoDryRun extends InvalidInput {
  constructor(reason: string) {
    super([{ path: 'dryRun', message: `This cannot be tried as a dry run. ${reason}` }]);
  }
}

/** The installation cannot run as configured. The message is one sentence, with the remedy. */
export class SetupError extends Error {
  override name = 'SetupError';
}

function summarise([first, ...others]: readonly Problem[]): string {
  if (!first) return 'The input is not valid.';
  const located = first.path ? `${first.path}: ${first.message}` : first.message;
  return others.length ? `${located} (and ${others.length} more)` : located;
}

/** Appends names and indexes to a path: `('rosters', 0, 'name')` gives `rosters[0].name`. */
export function pathOf(...steps: PropertyKey[]): string {
  return steps.reduce<string>((path, step) => {
    if (typeof step === 'number') return `${path}[${step}]`;
    return [path, String(step)].filter(Boolean).join('.');
  }, '');
}

/** A list of one problem if `found`, else of none. */
export function problemIf(found: boolean, path: string, message: string): Problem[] {
  return found ? [{ path, message }] : [];
}

/** The problems of a part, as problems of the whole that it stands in at `path`. */
export function within(path: string, problems: readonly Problem[]): Problem[] {
  return problems.map((problem) => ({ ...problem, path: pathOf(path, problem.path) }));
}

export function problemsOf(error: z.ZodError, path = ''): Problem[] {
  return error.issues.slice(0, MAX_PROBLEMS).flatMap((issue) =>
    issue.code === 'unrecognized_keys'
      ? issue.keys.slice(0, MAX_PROBLEMS).map((key) => ({
          path: pathOf(path, ...issue.path, key),
          message: 'There is no such field.',
        }))
      : [{ path: pathOf(path, ...issue.path), message: issue.message }],
  );
}

/** Parses an input, or throws `InvalidInput` with every problem in it. */
export function parseInput<Output>(schema: z.ZodType<Output>, input: unknown, path = ''): Output {
  const result = schema.safeParse(input, IN_PLAIN_WORDS);
  if (result.success) return result.data;
  throw new InvalidInput(problemsOf(result.error, path));
}
