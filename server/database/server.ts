import type pg from 'pg';
import { parse, toClientConfig } from 'pg-connection-string';
import type { Config } from '../config.js';
import { SetupError } from '../errors.js';
import { EmbeddedServer } from './embedded/lease.js';

/** A PostgreSQL server: the embedded one, or the user's own. */
export interface DatabaseServer {
  settings(): Promise<pg.ClientConfig>;
  close(): Promise<void>;
}

export function databaseServer({ databaseUrl, dataFolder }: Config): DatabaseServer {
  if (!databaseUrl) return new EmbeddedServer(dataFolder);
  const settings = parseDatabaseUrl(databaseUrl);
  return { settings: () => Promise.resolve(settings), close: () => Promise.resolve() };
}

/** `sslmode` means what it does to psql, since that is what hosting platforms write it for. */
function parseDatabaseUrl(url: string): pg.ClientConfig {
  try {
    return toClientConfig(parse(url, { useLibpqCompat: !url.includes('uselibpqcompat=') }));
  } catch (error) {
    throw new SetupError(`DATABASE_URL cannot be used (${(error as Error).message}): correct it.`);
  }
}
