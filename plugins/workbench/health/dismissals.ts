// A dismissal is a remark about the rulebook, not a change to it: it is in no draft, and holds for everyone.
import { createHash } from 'node:crypto';
import type { Reader, Work } from '../../../server/index.js';
import { identityOf, type Finding } from './finding.js';
import type { CheckResult } from './report.js';

export type ListedFinding = CheckResult['findings'][number] & { id: string; dismissedBy?: string };

export interface ListedCheck extends CheckResult {
  findings: ListedFinding[];
  /** How many of its findings are dismissed. */
  dismissed: number;
}

/** Who dismissed each finding, by the finding's id. */
export type Dismissals = ReadonlyMap<string, string>;

export const idOf = (check: string, finding: Finding): string =>
  createHash('sha256')
    .update(`${check} ${identityOf(finding)}`)
    .digest('base64url');

/** A check with only its open findings, or only its dismissed ones. */
export function listed(
  check: CheckResult,
  dismissals: Dismissals,
  wanted: { dismissed: boolean; limit: number },
): ListedCheck {
  const all = check.findings.map((finding) => {
    const id = idOf(check.name, finding);
    return { ...finding, id, dismissedBy: dismissals.get(id) };
  });
  const dismissed = all.filter(({ id }) => dismissals.has(id));
  const findings = wanted.dismissed ? dismissed : all.filter(({ id }) => !dismissals.has(id));
  return {
    ...check,
    count: findings.length,
    findings: findings.slice(0, wanted.limit),
    dismissed: dismissed.length,
  };
}

export async function dismissedFindings(reader: Reader): Promise<Dismissals> {
  const rows = await reader.rows<{ finding: string; name: string }>(
    'SELECT finding, dismissed_by AS name FROM dismissed_findings',
  );
  return new Map(rows.map(({ finding, name }) => [finding, name]));
}

export async function dismiss(work: Work, finding: string): Promise<void> {
  await work.rows(
    'INSERT INTO dismissed_findings (finding, dismissed_by) VALUES ($1, $2) ON CONFLICT DO NOTHING',
    [finding, work.actor.name],
  );
}

export async function bringBack(work: Work, finding: string): Promise<void> {
  await work.rows('DELETE FROM dismissed_findings WHERE finding = $1', [finding]);
}
