import type { Actor } from '../actor.js';
import type { Reader } from '../database/work.js';
import { Forbidden } from '../errors.js';
import type { User } from './models.js';

/** What a session keeps. It holds no secret, and no role: that is read afresh on each request. */
export interface SignIn {
  id: string;
  userId: number;
  generation: number;
  /** Set while only the password has been given: the time at which that lapses. */
  codeDueBy?: number;
}

export interface SessionActor extends Actor {
  readonly signInId: string;
}

export interface Credentials {
  userId: number;
  generation: number;
  hash: string;
  hasSecondFactor: boolean;
}

export const actorIdOf = (user: Pick<User, 'id'>) => `user:${user.id}`;

export const signInIdOf = (actor: Actor | SessionActor) =>
  'signInId' in actor ? actor.signInId : null;

/** One statement, so a second factor that it misses has also ended the generation that it gives. */
export async function credentialsOf(reader: Reader, username: string) {
  const [credentials] = await reader.rows<Credentials>(
    `SELECT user_id AS "userId", generation, password_hash AS hash,
            id IN (SELECT user_id FROM second_factors) AS "hasSecondFactor"
     FROM user_credentials JOIN users ON id = user_id
     WHERE username = $1 AND NOT disabled`,
    [username],
  );
  return credentials;
}

export async function ownCredentials(reader: Reader, actor: Actor): Promise<Credentials> {
  const credentials = await credentialsOf(reader, actor.name);
  if (credentials && actorIdOf({ id: credentials.userId }) === actor.id) return credentials;
  throw new Forbidden('Only a signed-in user has an account of their own.');
}

/** Ends a user's sessions, other than the one that `actor` is using. */
export async function endSessions(reader: Reader, userId: number, actor: Actor) {
  await reader.rows(
    `UPDATE user_credentials SET generation = generation + 1, spared_sign_in = $2
     WHERE user_id = $1`,
    [userId, signInIdOf(actor)],
  );
}
