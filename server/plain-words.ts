import type { z } from 'zod';

type Issue<Code> = Extract<z.core.$ZodRawIssue, { code: Code }>;

const FOR_TYPE: Record<string, string> = {
  string: 'This must be text.',
  number: 'Enter a number.',
  int: 'This must be a whole number.',
  boolean: 'This must be true or false.',
  array: 'This must be a list.',
  object: 'This must be an object.',
  record: 'This must be an object.',
};

function outOfRange(issue: Issue<'too_small' | 'too_big'>): string | undefined {
  if (issue.exact) return undefined;
  const [bound, within, beyond] =
    issue.code === 'too_small'
      ? [issue.minimum, 'at least', 'more than']
      : [issue.maximum, 'at most', 'less than'];
  const amount = `${issue.inclusive === false ? beyond : within} ${bound.toLocaleString('en', { maximumFractionDigits: 20 })}`;
  if (['number', 'int'].includes(issue.origin)) return `This must be ${amount}.`;
  if (issue.origin === 'array') return `List ${amount}.`;
  if (issue.origin === 'string') return `Use ${amount} character${bound === 1 ? '' : 's'}.`;
  return undefined;
}

function messageOf(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return 'This is required.';
  if (issue.code === 'invalid_type') return FOR_TYPE[issue.expected];
  if (issue.code === 'invalid_value')
    return `Choose one of: ${issue.values.map(String).join(', ')}.`;
  if (issue.code === 'too_small' || issue.code === 'too_big') return outOfRange(issue);
  return undefined;
}

/** Give this to `safeParse` for users' input. It words what a schema has no message of its own for. */
export const IN_PLAIN_WORDS = { error: messageOf };
