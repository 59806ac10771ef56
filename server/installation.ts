import { oneRow, type Reader } from './database/work.js';

/** What tells this database from every other. A backup leaves it behind. */
export async function installationId(reader: Reader): Promise<string> {
  return (await oneRow<{ id: string }>(reader, 'SELECT id FROM installation')).id;
}
