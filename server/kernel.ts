import type { Logger } from 'pino';
import type { Audit } from './accounts/audit.js';
import type { Database } from './database/database.js';
import type { JobQueue } from './queue/job.js';

/** The services that every plugin is given. */
export interface Kernel {
  readonly database: Database;
  readonly queue: JobQueue;
  readonly log: Logger;
  readonly audit: Audit;
}
