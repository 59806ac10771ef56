import { z } from 'zod';
import {
  areSpeltAlike,
  IN_PLAIN_WORDS,
  lettersOf,
  pathOf,
  problemsOf,
  text,
  type Problem,
} from '../../server/index.js';
import type { Metadata, Step } from './definition.js';
import { TransitionBlocked, TransitionForbidden } from './errors.js';
import type { Transition } from './graph.js';

const MAX_METADATA_LENGTH = 20_000;
/** Shorter words are one letter from too many others: `vote` is not a misspelling of `note`. */
const SHORTEST_WITH_SLIP = 5;

export const metadataSchema = z
  .looseObject({ note: text(2000).optional() })
  .refine(
    (metadata) => JSON.stringify(metadata).length <= MAX_METADATA_LENGTH,
    `Metadata may take at most ${MAX_METADATA_LENGTH} characters as JSON.`,
  );

/** Checks the note and the fields that the transition asks for, and keeps whatever else is given. */
export function readMetadata({ fields }: Transition, given: Metadata = {}): Metadata {
  const { note, ...asked } = given;
  const results = [
    metadataSchema.safeParse(given, IN_PLAIN_WORDS),
    fields?.safeParse(asked, IN_PLAIN_WORDS),
  ];
  const problems = results.flatMap((result) =>
    result?.error ? problemsOf(result.error, 'metadata') : [],
  );
  if (problems.length > 0) throw new TransitionBlocked(problems);
  return Object.assign({}, ...results.map((result) => result?.data)) as Metadata;
}

const nearlyMatches = (key: string, known: string) =>
  areSpeltAlike(lettersOf(key), lettersOf(known), { shortest: SHORTEST_WITH_SLIP });

/** Unknown keys are kept, so a misspelt one would be stored while its value went unused. */
export function refuseMisspeltKeys(
  { fields }: Transition,
  given: Metadata = {},
  otherKeys: readonly string[] = [],
): void {
  const asked = fields instanceof z.ZodObject ? Object.keys(fields.shape) : [];
  const known = ['note', ...asked, ...otherKeys];
  const problems = Object.keys(given).flatMap((key) => {
    const meant = !known.includes(key) && known.find((name) => nearlyMatches(key, name));
    if (!meant) return [];
    const message = `There is no such field. Did you mean "${meant}"?`;
    return { path: pathOf('metadata', key), message };
  });
  if (problems.length > 0) throw new TransitionBlocked(problems);
}

export async function isPermitted(transition: Transition, step: Step): Promise<boolean> {
  return !transition.hasPermission || transition.hasPermission(step);
}

export async function objectionsTo(transition: Transition, step: Step): Promise<Problem[]> {
  return [await transition.validate?.(step)].flat().flatMap((objection) => {
    if (!objection) return [];
    return typeof objection === 'string' ? { path: '', message: objection } : objection;
  });
}

export async function passGuards(transition: Transition, step: Step): Promise<void> {
  if (!(await isPermitted(transition, step))) {
    throw new TransitionForbidden(`"${transition.label}" is not open to ${step.actor.name} here.`);
  }
  const problems = await objectionsTo(transition, step);
  if (problems.length > 0) throw new TransitionBlocked(problems);
}
