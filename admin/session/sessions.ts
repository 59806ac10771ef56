import { randomBytes, timingSafeEqual } from 'node:crypto';
import { promisify } from 'node:util';
import connectPgSimple from 'connect-pg-simple';
import type { Request, RequestHandler } from 'express';
import session from 'express-session';
import type pg from 'pg';
import {
  Forbidden,
  Refusal,
  Unauthorized,
  type AccountsPlugin,
  type Actor,
  type Authenticate,
  type Kernel,
  type SignIn,
} from '../../server/index.js';
import { ROOT } from '../addresses.js';
import { onlyReads } from './cross-site.js';

declare module 'express-session' {
  interface SessionData {
    signIn: SignIn;
    csrfToken: string;
  }
}

export const SESSION_COOKIE = 'musterbook.session';
const LIFETIME_MS = 7 * 24 * 60 * 60 * 1000;

export async function sessions(
  { database }: Kernel,
  accounts: AccountsPlugin,
): Promise<RequestHandler> {
  const Store = connectPgSimple(session);
  // The store needs only `query`, so it can share the application's connections.
  const pool = {
    query: async (sql: string, values: unknown[]) => ({ rows: await database.rows(sql, values) }),
  };
  return session({
    name: SESSION_COOKIE,
    secret: await accounts.sessionSecret(),
    store: new Store({
      pool: pool as unknown as pg.Pool,
      tableName: 'sessions',
      pruneSessionInterval: false,
      disableTouch: true,
    }),
    resave: false,
    saveUninitialized: false,
    // Believing X-Forwarded-Proto from anyone is safe here: it can only make their cookie stricter.
    proxy: true,
    cookie: { path: ROOT, httpOnly: true, sameSite: 'lax', secure: 'auto', maxAge: LIFETIME_MS },
  });
}

/** The session gets a new id, so that one known before signing in is worth nothing after. */
export async function startSession(request: Request, signIn: SignIn): Promise<void> {
  await promisify(request.session.regenerate.bind(request.session))();
  Object.assign(request.session, { signIn, csrfToken: randomBytes(32).toString('base64url') });
  await promisify(request.session.save.bind(request.session))();
}

/** Read afresh each time, so that a change to the account holds from the next request. */
export async function currentActor(accounts: AccountsPlugin, { session: { signIn } }: Request) {
  return signIn && accounts.actorForSession(signIn);
}

export async function currentStanding(accounts: AccountsPlugin, { session: { signIn } }: Request) {
  return signIn && accounts.standingOf(signIn);
}

/** All that is open to a user who has yet to set up the second factor that their role requires. */
const ENROLMENT_PATHS = ['/csrf-token', '/me/second-factor/offer', '/me/second-factor/confirm'];

export function authenticateSession(accounts: AccountsPlugin): Authenticate {
  return async (request) => {
    const { actor, owes } = (await currentStanding(accounts, request)) ?? {};
    const { csrfToken } = request.session;
    if (!actor || !csrfToken || owes === 'code') throw new Unauthorized('Sign in to continue.');
    if (owes && !ENROLMENT_PATHS.includes(request.path)) {
      throw new Refusal(401, 'Set up a second factor to continue.', [], { mustEnrol: true });
    }
    // AdminJS's `ApiClient` sends it under the second name.
    const given = request.get('X-CSRF-Token') ?? request.get('X-XSRF-Token') ?? '';
    if (!onlyReads(request) && !isSame(given, csrfToken)) {
      throw new Forbidden('This page belongs to an earlier sign-in: reload it.');
    }
    // Not enumerable, so that it is never stored or logged along with the actor.
    return Object.defineProperty(actor, 'csrfToken', { value: csrfToken });
  };
}

export const csrfTokenOf = (actor: Actor & { csrfToken?: string }) => actor.csrfToken;

function isSame(given: string, expected: string): boolean {
  const [one, other] = [Buffer.from(given), Buffer.from(expected)];
  return one.length === other.length && timingSafeEqual(one, other);
}
