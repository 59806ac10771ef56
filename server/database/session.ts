import type { Socket } from 'node:net';
import type pg from 'pg';

/** Search needs these. A host may have installed them already, in a schema of its choosing. */
export const EXTENSIONS = ['pg_trgm', 'unaccent'];

const KEEPALIVE_SECONDS = 30;
const QUERY_SECONDS = 300;

const SETTINGS = [
  // Whoever has waited for a lock must see what its holder wrote.
  `SET default_transaction_isolation = 'read committed'`,
  // The driver reads no other style.
  'SET DateStyle = ISO',
  // Frees the locks of a machine that vanished within a minute, rather than two hours.
  `SET tcp_keepalives_idle = ${KEEPALIVE_SECONDS}`,
  'SET tcp_keepalives_interval = 3',
  `SELECT set_config('search_path',
            concat_ws(', ', current_setting('search_path'), string_agg(quote_ident(nspname), ', ')),
            false)
     FROM pg_namespace
    WHERE nspname <> ALL (current_schemas(true))
      AND oid IN (SELECT extnamespace FROM pg_extension WHERE extname = ANY ('{${EXTENSIONS.join()}}'))`,
];

/** Unless a limit is asked for, one that the server or the URL has set is left alone. */
function timeLimit(seconds: number | undefined): string {
  const limit = `SELECT set_config('statement_timeout', '${seconds ?? QUERY_SECONDS}s', false)`;
  return seconds === undefined
    ? `${limit} WHERE current_setting('statement_timeout') = '0'`
    : limit;
}

export interface SessionOptions {
  /** The longest that one statement may take. 0 is no limit. */
  querySeconds?: number;
  /** Further statements, sent in the same round trip. */
  also?: string;
}

/**
 * Makes a new connection behave as our code assumes, whatever the server's defaults. It uses
 * statements, since poolers refuse most settings among a connection's own options.
 */
export async function prepareSession(
  client: pg.Client,
  { querySeconds, also = '' }: SessionOptions = {},
): Promise<void> {
  // So that we, too, notice within a minute that the other side has vanished.
  (client.connection.stream as Socket).setKeepAlive(true, KEEPALIVE_SECONDS * 1000);
  await client.query([...SETTINGS, timeLimit(querySeconds), also].join(';\n'));
}
