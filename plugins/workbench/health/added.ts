import { identityOf, type Finding } from './finding.js';

/** The findings of one check that it did not make before. */
export function addedTo(before: readonly Finding[], after: readonly Finding[]): Finding[] {
  const known = new Set(before.map(identityOf));
  return after.filter((finding) => !known.has(identityOf(finding)));
}
