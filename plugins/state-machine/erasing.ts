import type { Work } from '../../server/index.js';

/** The setting for which the guard of an append-only table stands aside. */
export const ERASING = 'musterbook.erasing';

/** Lets a task remove a deleted record from the histories of rosters and fighters, and from ledgers. */
export async function whileErasing(work: Work, task: () => Promise<void>): Promise<void> {
  await work.rows(`SET LOCAL ${ERASING} = on`);
  await task();
  await work.rows(`SET LOCAL ${ERASING} = off`);
}
