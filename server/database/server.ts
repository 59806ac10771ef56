import type pg from 'pg';
import { parse, toClientConfig } from 'pg-connection-string';
import type { Config } from '../config.js';
import { SetupError } from '../errors.js';
import { EmbeddedServer } from './embedded/lease.js';

const CLIENT_SETTINGS = {
  application_name: 'musterbook',
  connectionTimeoutMillis: 10_000,
  keepAlive: true,
} satisfies pg.ClientConfig;

/** A PostgreSQL server: the embedded one, or the user's own. */
export interface DatabaseServer {
  settings(): Promise<pg.ClientConfig>;
  close(): Promise<void>;
}

export function databaseServer({ databaseUrl, dataFolder }: Config): DatabaseServer {
  const external = databaseUrl ? parseDatabaseUrl(databaseUrl) : undefined;
  const embedded = new EmbeddedServer(dataFolder);
  return {
    settings: async () => ({ ...CLIENT_SETTINGS, ...(external ?? (await embedded.settings())) }),
    close: () => embedded.close(),
  };
}

/**
 * `sslmode` means what it does to psql, since that is what hosting platforms write it for.
 * A URL written for node-postgres keeps its meaning there.
 */
function parseDatabaseUrl(url: string): pg.ClientConfig {
  try {
    return toClientConfig(
      parse(url, { useLibpqCompat: !/uselibpqcompat=|sslmode=no-verify/.test(url) }),
    );
  } catch (error) {
    throw new SetupError(`DATABASE_URL cannot be used (${(error as Error).message}): correct it.`);
  }
}
