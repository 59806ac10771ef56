import type pg from 'pg';
import type { Config } from '../config.js';
import type { SetupError } from '../errors.js';
import { connect, isCertificateError, serverLacksTls } from './connect.js';
import { EmbeddedServer } from './embedded/lease.js';
import { waysToConnect } from './url.js';

const CLIENT_SETTINGS = {
  application_name: 'musterbook',
  connectionTimeoutMillis: 10_000,
  keepAlive: true,
} satisfies pg.ClientConfig;

/** From pg_hba.conf, from PgBouncer, and from a handshake that failed. */
const WRONG_WAY_CODE = /^(28000|08P01|EPROTO|ERR_SSL_.*)$/;

/** A PostgreSQL server: the embedded one, or the user's own. */
export interface DatabaseServer {
  settings(): Promise<pg.ClientConfig>;
  close(): Promise<void>;
}

export function databaseServer({ databaseUrl, databaseTls, dataFolder }: Config): DatabaseServer {
  if (databaseUrl) return externalServer(waysToConnect(databaseUrl, databaseTls));
  const embedded = new EmbeddedServer(dataFolder);
  return {
    settings: async () => ({ ...CLIENT_SETTINGS, ...(await embedded.settings()) }),
    close: () => embedded.close(),
  };
}

function externalServer(ways: readonly pg.ClientConfig[]): DatabaseServer {
  let chosen: Promise<pg.ClientConfig> | undefined;
  return {
    settings: () =>
      (chosen ??= firstAccepted(ways.map((way) => ({ ...CLIENT_SETTINGS, ...way }))).catch(
        (error: unknown) => {
          chosen = undefined;
          throw error;
        },
      )),
    close: () => Promise.resolve(),
  };
}

/** The driver cannot fall back from TLS or to it, so the choice is made here, once. */
async function firstAccepted(ways: readonly pg.ClientConfig[]): Promise<pg.ClientConfig> {
  let refusal: unknown;
  for (const way of ways) {
    try {
      if (ways.length > 1) await (await connect(way)).end();
      return way;
    } catch (error) {
      const cause = (error as SetupError).cause as NodeJS.ErrnoException;
      if (serverLacksTls(cause)) continue;
      // A certificate that fails its check is never a reason to go on without one.
      if (isCertificateError(cause) || !WRONG_WAY_CODE.test(cause.code ?? '')) throw error;
      refusal ??= error;
    }
  }
  throw refusal;
}
