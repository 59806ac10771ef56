import type { Reader, Work } from '../../server/index.js';
import type { ImportProgress } from './views.js';

/*
 * An import is one transaction, perhaps a read-only one, and the page that asks how far it is may
 * reach another web process. A connection's application name is the one thing that it can change
 * and that others see at once. It also goes when the transaction does, so nothing needs clearing.
 */

const REPORT_EVERY_MS = 200;

export function progressReporter(work: Work, id: string) {
  let last = { step: '', at: 0 };
  return async ({ step, done, total }: ImportProgress): Promise<void> => {
    if (step === last.step && performance.now() - last.at < REPORT_EVERY_MS) return;
    last = { step, at: performance.now() };
    const name = ['import', id, step, done, total].join('/');
    await work.rows(`SELECT set_config('application_name', $1, true)`, [name]);
  };
}

/** Null while the files are still on their way, and once the import has ended. */
export async function readProgress(reader: Reader, id: string): Promise<ImportProgress | null> {
  const [row] = await reader.rows<{ name: string }>(
    `SELECT application_name AS name FROM pg_stat_activity WHERE starts_with(application_name, $1)`,
    [`import/${id}/`],
  );
  const [, , step, done, total] = row?.name.split('/') ?? [];
  if (!step) return null;
  return done ? { step, done: Number(done), total: Number(total) } : { step };
}
