import { oneRow, type Reader } from './database/work.js';

/** Tells this database from every other, even a clone on the same server. A restore changes it. */
export async function installationId(reader: Reader): Promise<string> {
  const query = 'SELECT md5(id || current_database()) AS id FROM installation';
  return (await oneRow<{ id: string }>(reader, query)).id;
}
