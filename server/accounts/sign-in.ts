import { randomUUID } from 'node:crypto';
import type { Actor } from '../actor.js';
import { oneRow, type Reader } from '../database/work.js';
import { Unauthorized } from '../errors.js';
import type { Kernel } from '../kernel.js';
import { newUser } from './inputs.js';
import type { User } from './models.js';
import { passwordMatches, randomSecret } from './secrets.js';
import { Throttle } from './throttle.js';

/** What a session keeps. It holds no secret, and no role: that is read afresh on each request. */
export interface SignIn {
  id: string;
  userId: number;
  generation: number;
}

export interface SessionActor extends Actor {
  readonly signInId: string;
}

interface Credentials {
  userId: number;
  generation: number;
  hash: string;
}

export const actorIdOf = (user: Pick<User, 'id'>) => `user:${user.id}`;

export async function credentialsOf(reader: Reader, username: string) {
  const [credentials] = await reader.rows<Credentials>(
    `SELECT user_id AS "userId", generation, password_hash AS hash
     FROM user_credentials JOIN users ON id = user_id
     WHERE username = $1 AND NOT disabled`,
    [username],
  );
  return credentials;
}

/** Ends a user's sessions, other than the one that `actor` is using. */
export async function endSessions(reader: Reader, userId: number, actor: Actor | SessionActor) {
  await reader.rows(
    `UPDATE user_credentials SET generation = generation + 1, spared_sign_in = $2
     WHERE user_id = $1`,
    [userId, 'signInId' in actor ? actor.signInId : null],
  );
}

export function signInActions({ database }: Kernel) {
  const what = 'failed sign-ins';
  const byPair = new Throttle(database, { name: 'pair', attempts: 10, what });
  const byAddress = new Throttle(database, { name: 'address', attempts: 100, what });
  const byAccount = new Throttle(database, { name: 'account', attempts: 100, what });

  return {
    async authenticate(typedName: string, password: string, address: string): Promise<SignIn> {
      const username = newUser.shape.username.safeParse(typedName).data ?? '';
      const pair = `${username} ${address}`;
      // Counted before the check, so that guesses sent together cannot all slip under the limit,
      // and the account last, so that one address cannot lock its owner out.
      await byAddress.count(address);
      await byPair.count(pair);
      await byAccount.count(username);

      const credentials = await credentialsOf(database, username);
      if (!(await passwordMatches(password, credentials?.hash)) || !credentials) {
        throw new Unauthorized('The username or password is wrong.');
      }
      await byAddress.refund(address);
      await byPair.forget(pair);
      await byAccount.refund(username);
      return { id: randomUUID(), userId: credentials.userId, generation: credentials.generation };
    },

    /** The user as they are now, or nothing if the session is over. */
    async actorForSession(signIn: SignIn): Promise<SessionActor | undefined> {
      const [user] = await database.rows<Pick<User, 'id' | 'username' | 'role'>>(
        `SELECT id, username, role FROM users JOIN user_credentials ON user_id = id
         WHERE id = $1 AND NOT disabled AND (generation = $2 OR spared_sign_in = $3)`,
        [signIn.userId, signIn.generation, signIn.id],
      );
      if (!user) return undefined;
      return { id: actorIdOf(user), name: user.username, role: user.role, signInId: signIn.id };
    },

    /** Signs session cookies. The first process to ask generates it for all. */
    async sessionSecret(): Promise<string> {
      const { value } = await oneRow<{ value: string }>(
        database,
        `INSERT INTO secrets (name, value) VALUES ('session', $1)
         ON CONFLICT (name) DO UPDATE SET value = secrets.value RETURNING value`,
        [randomSecret()],
      );
      return value;
    },
  };
}
