import type { Logger } from 'pino';
import type { Work } from '../database/work.js';

/** A change that admins should be able to trace. It is kept for good, so it holds no secret. */
export interface AuditEntry {
  /** What was done, such as "Webhook created". Admins filter by it, so it names no subject. */
  action: string;
  /** The name of what it was done to. */
  subject: string;
  /** Anything more, as a sentence. */
  detail?: string;
}

/** Records a change under the work's actor, in its transaction, and logs it once that commits. */
export type Audit = (work: Work, entry: AuditEntry) => Promise<void>;

export function auditTo(log: Logger): Audit {
  return async (work, { action, subject, detail = '' }) => {
    const { id, name } = work.actor;
    await work.rows(
      `INSERT INTO audit_entries (actor_id, actor_name, action, subject, detail)
       VALUES ($1, $2, $3, $4, $5)`,
      [id, name, action, subject, detail],
    );
    // A command reports to its own user instead.
    const level = id.startsWith('system:') ? 'debug' : 'info';
    work.afterCommit(() => log[level]({ actor: id, subject, detail }, action));
  };
}
