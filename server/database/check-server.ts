import { SetupError } from '../errors.js';
import { connect } from './connect.js';
import type { DatabaseServer } from './server.js';
import { EXTENSIONS } from './session.js';

const OLDEST_POSTGRES = 15;

interface ServerDetails {
  version: number;
  encoding: string;
  /** A schema that holds one of our extensions, and that our user may not look into. */
  closedSchema: string | null;
}

/**
 * Refuses a server that cannot be used, with the reason in one sentence, before any other query
 * fails on it.
 */
export async function checkServer(server: DatabaseServer): Promise<void> {
  const client = await connect(await server.settings());
  const { rows } = await client
    .query<ServerDetails>(
      `SELECT current_setting('server_version_num')::integer / 10000 AS version,
              current_setting('server_encoding') AS encoding,
              (SELECT min(extnamespace::regnamespace::text) FROM pg_extension
                WHERE extname = ANY ($1) AND NOT has_schema_privilege(extnamespace, 'USAGE')
              ) AS "closedSchema"`,
      [EXTENSIONS],
    )
    .finally(() => client.end());
  const { version = 0, encoding, closedSchema } = rows[0] ?? {};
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
  if (closedSchema) {
    throw new SetupError(
      `The extensions for search are in a schema that this user cannot use: GRANT USAGE ON SCHEMA ${closedSchema} to it.`,
    );
  }
}
