import type { z } from 'zod';
import type { Actor } from '../../actor.js';
import type { Work } from '../../database/work.js';
import { Conflict, InvalidInput, parseInput } from '../../errors.js';
import type { Kernel } from '../../kernel.js';
import { firstCode, proofOfOwner } from '../inputs.js';
import { exclusively } from '../lock.js';
import type { CheckOwnPassword } from '../own-password.js';
import { ownCredentials, signInIdOf } from '../sessions.js';
import { normalCode, WRONG_APP_CODE, type Codes } from './codes.js';
import type { Sealing } from './sealing.js';
import { removeSecondFactor, statusOf, type SecondFactorStatus } from './status.js';
import { newTotpSecret, qrCodeOf, stepOf } from './totp.js';

type Proof = z.input<typeof proofOfOwner>;

export interface SecondFactorOffer {
  secret: string;
  qrCode: string;
}

interface Services {
  codes: Codes;
  sealing: Sealing;
  checkOwnPassword: CheckOwnPassword;
}

/** What users do with their own second factor. */
export function ownSecondFactorActions(
  { database, audit }: Kernel,
  { codes, sealing, checkOwnPassword }: Services,
) {
  /** An open session is not enough: this takes the password, and a code if the user has any. */
  async function asOwner<Result>(
    actor: Actor,
    proof: Proof,
    task: (work: Work, userId: number, status: SecondFactorStatus) => Promise<Result>,
  ): Promise<Result> {
    const { currentPassword, code } = parseInput(proofOfOwner, proof);
    const { userId } = await checkOwnPassword(actor, currentPassword);
    return exclusively(database, actor, async (work) => {
      const status = await statusOf(work, userId);
      if (status.enabled) {
        if (!code) throw InvalidInput.at('code', 'This is required.');
        await codes.guesses.guess(actor.id, () => codes.spend(work, userId, code));
      }
      return task(work, userId, status);
    });
  }

  const noneYet = () => new Conflict('You have no second factor: set one up first.');

  return {
    async ownSecondFactor(actor: Actor): Promise<SecondFactorStatus> {
      return statusOf(database, (await ownCredentials(database, actor)).userId);
    },

    /** Changes nothing about signing in until `confirmSecondFactor`. */
    offerSecondFactor: (actor: Actor, proof: Proof) =>
      asOwner(actor, proof, async (work, userId): Promise<SecondFactorOffer> => {
        const secret = newTotpSecret();
        await work.rows(
          `INSERT INTO second_factor_offers (user_id, sign_in, secret) VALUES ($1, $2, $3)
           ON CONFLICT (user_id) DO UPDATE SET sign_in = $2, secret = $3`,
          [userId, signInIdOf(actor), sealing.seal(secret)],
        );
        return { secret, qrCode: qrCodeOf(secret, actor.name) };
      }),

    /** Puts the offered secret in the place of any earlier one, once the app shows that it has it. */
    async confirmSecondFactor(actor: Actor, input: z.input<typeof firstCode>) {
      const code = normalCode(parseInput(firstCode, input).code);
      return exclusively(database, actor, async (work) => {
        const { userId } = await ownCredentials(work, actor);
        const [offer] = await work.rows<{ secret: string }>(
          'SELECT secret FROM second_factor_offers WHERE user_id = $1 AND sign_in = $2',
          [userId, signInIdOf(actor)],
        );
        const secret = offer && sealing.open(offer.secret);
        if (!secret) throw new Conflict('This set-up is no longer open: start it again.');
        const step = await codes.guesses.guess(actor.id, () => {
          const found = stepOf(secret, code);
          if (found === undefined) throw InvalidInput.at('code', WRONG_APP_CODE);
          return found;
        });
        const { enabled } = await statusOf(work, userId);
        await removeSecondFactor(work, userId);
        await work.rows(
          'INSERT INTO second_factors (user_id, secret, last_step) VALUES ($1, $2, $3)',
          [userId, sealing.seal(secret), step],
        );
        const action = enabled ? 'Second factor replaced' : 'Second factor turned on';
        await audit(work, { action, subject: actor.name });
        return codes.replaceRecoveryCodes(work, userId);
      });
    },

    renewRecoveryCodes: (actor: Actor, proof: Proof) =>
      asOwner(actor, proof, async (work, userId, { enabled }) => {
        if (!enabled) throw noneYet();
        await audit(work, { action: 'Recovery codes replaced', subject: actor.name });
        return codes.replaceRecoveryCodes(work, userId);
      }),

    turnOffSecondFactor: (actor: Actor, proof: Proof) =>
      asOwner(actor, proof, async (work, userId, { enabled, required }) => {
        if (!enabled) throw noneYet();
        if (required) throw new Conflict(`The ${actor.role} role must have a second factor.`);
        await removeSecondFactor(work, userId);
        await audit(work, { action: 'Second factor turned off', subject: actor.name });
      }),
  };
}
