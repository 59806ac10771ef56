import pg from 'pg';
import { SetupError } from '../errors.js';
import type { DatabaseServer } from './server.js';

const OLDEST_POSTGRES = 15;

/** By SQLSTATE. */
const REMEDIES: Readonly<Record<string, string>> = {
  '28P01': 'correct the user and password in DATABASE_URL',
  '28000': 'correct the user in DATABASE_URL, or add ?sslmode=require',
  '3D000': 'create that database, or correct its name in DATABASE_URL',
  '53300': 'run fewer processes, or raise max_connections',
};
const CERTIFICATE_CODE = /CERT|UNABLE_TO_VERIFY/;

/** A connection of its own, outside the pool. Its loss shows in the next query. */
export async function connectTo(server: DatabaseServer): Promise<pg.Client> {
  const client = new pg.Client(await server.settings()).on('error', () => {});
  try {
    await client.connect();
    return client;
  } catch (error) {
    await client.end();
    const { code = '', message } = error as NodeJS.ErrnoException;
    const remedy = CERTIFICATE_CODE.test(code)
      ? 'add sslrootcert=FILE to DATABASE_URL, or use sslmode=require to skip the check'
      : (REMEDIES[code] ?? 'start it, or correct DATABASE_URL');
    throw new SetupError(
      `PostgreSQL at ${client.host}:${client.port} cannot be reached (${message || code}): ${remedy}.`,
    );
  }
}

/** Says in one sentence why a server cannot be used, before anything else trips over it. */
export async function checkServer(server: DatabaseServer): Promise<void> {
  const client = await connectTo(server);
  const { rows } = await client
    .query<{ version: number; encoding: string }>(
      `SELECT current_setting('server_version_num')::integer / 10000 AS version,
              current_setting('server_encoding') AS encoding`,
    )
    .finally(() => client.end());
  const { version = 0, encoding } = rows[0] ?? {};
  if (version < OLDEST_POSTGRES) {
    throw new SetupError(
      `PostgreSQL ${version} is too old: point DATABASE_URL at version ${OLDEST_POSTGRES} or later.`,
    );
  }
  if (encoding !== 'UTF8') {
    throw new SetupError(
      `The database is encoded in ${encoding}: create it again with ENCODING 'UTF8'.`,
    );
  }
}
