import { randomUUID } from 'node:crypto';
import { oneRow } from '../database/work.js';
import { Unauthorized } from '../errors.js';
import type { Kernel } from '../kernel.js';
import { newUser } from './inputs.js';
import type { User } from './models.js';
import type { Codes } from './second-factor/codes.js';
import { passwordMatches, randomSecret } from './secrets.js';
import { actorIdOf, credentialsOf, type SessionActor, type SignIn } from './sessions.js';
import { Throttle } from './throttle.js';

const TIME_FOR_CODE_MS = 10 * 60 * 1000;

export interface Standing {
  actor: SessionActor;
  /** What the user must do before anything else: give a code, or set up a second factor. */
  owes: 'code' | 'enrolment' | null;
}

export function signInActions(kernel: Kernel, codes: Codes) {
  const { database } = kernel;
  const what = 'failed sign-ins';
  const byPair = new Throttle(kernel, { name: 'pair', attempts: 10, what });
  const byAddress = new Throttle(kernel, { name: 'address', attempts: 100, what });
  const byAccount = new Throttle(kernel, { name: 'account', attempts: 100, what });

  /** The user as they are now, or nothing if the session is over. */
  async function standingOf(signIn: SignIn): Promise<Standing | undefined> {
    if (signIn.codeDueBy && signIn.codeDueBy < Date.now()) return undefined;
    const [user] = await database.rows<
      Pick<User, 'id' | 'username' | 'role'> & { mustEnrol: boolean }
    >(
      `SELECT id, username, role,
              role IN (SELECT role FROM second_factor_roles)
                AND id NOT IN (SELECT user_id FROM second_factors) AS "mustEnrol"
       FROM users JOIN user_credentials ON user_id = id
       WHERE id = $1 AND NOT disabled AND (generation = $2 OR spared_sign_in = $3)`,
      [signIn.userId, signIn.generation, signIn.id],
    );
    if (!user) return undefined;
    return {
      actor: { id: actorIdOf(user), name: user.username, role: user.role, signInId: signIn.id },
      owes: signIn.codeDueBy ? 'code' : user.mustEnrol ? 'enrolment' : null,
    };
  }

  return {
    standingOf,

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
      const { userId, generation, hasSecondFactor } = credentials;
      const codeDueBy = hasSecondFactor ? Date.now() + TIME_FOR_CODE_MS : undefined;
      return { id: randomUUID(), userId, generation, codeDueBy };
    },

    /** The second step, for a user who has a second factor. */
    async authenticateCode(signIn: SignIn, code: string): Promise<SignIn> {
      const standing = await standingOf(signIn);
      if (standing?.owes !== 'code') throw new Unauthorized('That sign-in has ended. Start again.');
      const { actor } = standing;
      await codes.guesses.count(actor.id);
      await database.work(actor, (work) => codes.spend(work, signIn.userId, code));
      await codes.guesses.refund(actor.id);
      return { ...signIn, codeDueBy: undefined };
    },

    /** The user, if the session is open and they owe nothing. */
    async actorForSession(signIn: SignIn): Promise<SessionActor | undefined> {
      const standing = await standingOf(signIn);
      return standing?.owes ? undefined : standing?.actor;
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
