import type { Actor } from '../actor.js';
import { InvalidInput } from '../errors.js';
import type { Kernel } from '../kernel.js';
import { passwordMatches } from './secrets.js';
import { ownCredentials, type Credentials } from './sessions.js';
import { Throttle } from './throttle.js';

export type CheckOwnPassword = (actor: Actor, password: string) => Promise<Credentials>;

/** Asks a signed-in user for their password again, with one allowance for every form that does. */
export function ownPasswordCheck(kernel: Kernel): CheckOwnPassword {
  const guesses = new Throttle(kernel, { name: 'change', attempts: 10, what: 'wrong passwords' });
  return async (actor, password) => {
    const credentials = await ownCredentials(kernel.database, actor);
    return guesses.guess(actor.id, async () => {
      if (await passwordMatches(password, credentials.hash)) return credentials;
      throw InvalidInput.at('currentPassword', 'This is not your current password.');
    });
  };
}
