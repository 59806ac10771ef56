import type { Logger } from 'pino';
import type { Work } from '../database/work.js';

/** Logs a change of access once it has committed. A command reports to its own user instead. */
export function audit(log: Logger, work: Work, message: string, subject: object): void {
  const level = work.actor.id.startsWith('system:') ? 'debug' : 'info';
  work.afterCommit(() => log[level]({ actor: work.actor.id, subject }, message));
}
