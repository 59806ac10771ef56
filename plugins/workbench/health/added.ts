import { rowIdText } from '../../content/index.js';
import type { Finding } from './finding.js';

/** Either of two rows that look alike may be the one that is reported, and its message names it. */
function identityOf({ row, other, message }: Finding): string {
  if (other?.section === row.section) return [rowIdText(row), rowIdText(other)].sort().join();
  return [rowIdText(row), message].join();
}

/** The findings of one check that it did not make before. */
export function addedTo(before: readonly Finding[], after: readonly Finding[]): Finding[] {
  const known = new Set(before.map(identityOf));
  return after.filter((finding) => !known.has(identityOf(finding)));
}
