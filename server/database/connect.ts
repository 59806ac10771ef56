import pg from 'pg';
import { SetupError } from '../errors.js';

/** By SQLSTATE. */
const REMEDIES: Readonly<Record<string, string>> = {
  '28P01': 'correct the user and password in DATABASE_URL',
  '28000': 'correct the user or the sslmode in DATABASE_URL',
  '3D000': 'create that database, or correct its name in DATABASE_URL',
  '53300': 'run fewer processes, lower MUSTERBOOK_POOL_SIZE, or allow more connections',
};

export const isCertificateError = ({ code = '' }: NodeJS.ErrnoException) =>
  /CERT|UNABLE_TO_VERIFY/.test(code);

/** The driver gives this error no code. */
export const serverLacksTls = ({ message }: Error) => message.includes('does not support SSL');

function remedyFor(error: NodeJS.ErrnoException): string {
  if (isCertificateError(error)) {
    return 'add sslrootcert=FILE to DATABASE_URL, or use sslmode=require to skip the check';
  }
  if (serverLacksTls(error)) return 'turn on its TLS, or use sslmode=prefer';
  return REMEDIES[error.code ?? ''] ?? 'start it, or correct DATABASE_URL';
}

/** Says in one sentence why a connection could not be made, and what to do. */
export function unreachable(settings: pg.ClientConfig, cause: NodeJS.ErrnoException): SetupError {
  // The driver knows the defaults.
  const { host, port } = new pg.Client(settings);
  return new SetupError(
    `PostgreSQL at ${host}:${port} cannot be reached (${cause.message || cause.code}): ${remedyFor(cause)}.`,
    { cause },
  );
}

/** A connection of its own, outside the pool. Its loss shows in the next query. */
export async function connect(settings: pg.ClientConfig): Promise<pg.Client> {
  const client = new pg.Client(settings).on('error', () => {});
  try {
    await client.connect();
    return client;
  } catch (error) {
    await client.end();
    throw unreachable(settings, error as Error);
  }
}
