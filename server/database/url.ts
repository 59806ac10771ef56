import type pg from 'pg';
import { parse, toClientConfig } from 'pg-connection-string';
import { SetupError } from '../errors.js';

/** The modes to try for each `sslmode`, in order. */
const ATTEMPTS = new Map([
  ['disable', ['disable']],
  ['allow', ['disable', 'require']],
  ['prefer', ['require', 'disable']],
  ['require', ['require']],
  ['verify-ca', ['verify-ca']],
  ['verify-full', ['verify-full']],
]);
const FILES = ['sslrootcert', 'sslcert', 'sslkey'] as const;

/** From `PGSSLMODE` and its like. The URL's own parameters come first. */
export type TlsVariables = Partial<Record<'sslmode' | (typeof FILES)[number], string>>;

/**
 * The ways to connect that a URL allows, the preferred one first. `sslmode` means what it does to
 * psql, since that is what hosting platforms write it for.
 */
export function waysToConnect(url: string, variables: TlsVariables): pg.ClientConfig[] {
  try {
    const [address, ...rest] = url.split('?');
    const query = new URLSearchParams(rest.join('?'));
    const configOf = (useLibpqCompat: boolean) =>
      toClientConfig(parse(`${address}?${query.toString()}`, { useLibpqCompat }));

    if (!query.has('sslmode')) {
      // These are node-postgres's ways to ask for TLS, which it then checks in full.
      if (['ssl', 'sslnegotiation'].some((name) => query.has(name))) return [configOf(false)];
      if (!variables.sslmode && FILES.some((name) => query.has(name))) {
        query.set('sslmode', 'verify-full');
      }
    }
    for (const [name, value] of Object.entries(variables)) {
      if (value && !query.has(name)) query.set(name, value);
    }
    if (query.get('sslmode') === 'no-verify') return [configOf(false)];

    query.delete('uselibpqcompat');
    const attempts = attemptsFor(query).map((mode) => {
      query.set('sslmode', mode);
      return configOf(true);
    });
    const [first] = attempts;
    // PostgreSQL never encrypts a Unix socket.
    return first?.host?.startsWith('/') ? [{ ...first, ssl: false }] : attempts;
  } catch (error) {
    throw new SetupError(`DATABASE_URL cannot be used (${(error as Error).message}): correct it.`);
  }
}

function attemptsFor(query: URLSearchParams): string[] {
  const mode = query.get('sslmode');
  if (query.get('sslrootcert') === 'system') {
    // Anyone can have a certificate from a public authority, so only the name in it proves anything.
    if (mode && mode !== 'verify-full') throw new Error('sslrootcert=system needs verify-full');
    query.delete('sslrootcert');
    return ['verify-full'];
  }
  const attempts = ATTEMPTS.get(mode ?? 'prefer');
  if (attempts) return attempts;
  throw new Error(`its sslmode, or PGSSLMODE, must be one of ${[...ATTEMPTS.keys()].join(', ')}`);
}
