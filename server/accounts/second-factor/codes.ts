import { oneRow, type Work } from '../../database/work.js';
import { InvalidInput } from '../../errors.js';
import type { Kernel } from '../../kernel.js';
import { counted } from '../../text.js';
import { digest, generatePassword } from '../secrets.js';
import { Throttle } from '../throttle.js';
import type { Sealing } from './sealing.js';
import { looksLikeAppCode, stepOf } from './totp.js';

const RECOVERY_CODES = 10;

export const WRONG_APP_CODE = 'This code is wrong. Enter the one that your app shows now.';

/** A code as it is compared, however it was spaced or capitalised. */
export const normalCode = (typed: string) => typed.replace(/[\s-]/g, '').toLowerCase();

const refusal = (message: string) => InvalidInput.at('code', message);

export type Codes = ReturnType<typeof codesOf>;

/** Each code works once. One statement checks and spends it, so two requests cannot share one. */
export function codesOf(kernel: Kernel, sealing: Sealing) {
  async function spendAppCode(work: Work, userId: number, code: string): Promise<void> {
    const [factor] = await work.rows<{ secret: string }>(
      'SELECT secret FROM second_factors WHERE user_id = $1',
      [userId],
    );
    const secret = factor && sealing.open(factor.secret);
    if (factor && !secret) {
      throw refusal(
        'This server lacks the key that your second factor was stored with. Use a recovery code, or ask an admin.',
      );
    }
    const step = secret ? stepOf(secret, code) : undefined;
    if (step === undefined) throw refusal(WRONG_APP_CODE);
    const spent = await work.rows(
      'UPDATE second_factors SET last_step = $2 WHERE user_id = $1 AND last_step < $2 RETURNING 1',
      [userId, step],
    );
    if (spent.length === 0) throw refusal('This code was already used. Wait for the next one.');
  }

  async function spendRecoveryCode(work: Work, userId: number, code: string): Promise<void> {
    const spent = await work.rows(
      'DELETE FROM recovery_codes WHERE user_id = $1 AND hash = $2 RETURNING 1',
      [userId, digest(code)],
    );
    if (spent.length === 0) {
      throw refusal('This is neither six digits from your app nor an unused recovery code.');
    }
    const { left } = await oneRow<{ left: number }>(
      work,
      'SELECT count(*)::integer AS left FROM recovery_codes WHERE user_id = $1',
      [userId],
    );
    const detail = `${counted(left, 'code')} left.`;
    await kernel.audit(work, { action: 'Recovery code used', subject: work.actor.name, detail });
  }

  return {
    /** By account alone. Only someone who knows its password gets far enough to be counted. */
    guesses: new Throttle(kernel, { name: 'code', attempts: 10, what: 'wrong codes' }),

    /** Takes a code from the app or a recovery code, or throws. */
    spend(work: Work, userId: number, typed: string): Promise<void> {
      const code = normalCode(typed);
      return (looksLikeAppCode(code) ? spendAppCode : spendRecoveryCode)(work, userId, code);
    },

    /** The answer is the only place that the codes themselves ever appear. */
    async replaceRecoveryCodes(work: Work, userId: number): Promise<{ recoveryCodes: string[] }> {
      const recoveryCodes = Array.from({ length: RECOVERY_CODES }, generatePassword);
      await work.rows('DELETE FROM recovery_codes WHERE user_id = $1', [userId]);
      await work.rows('INSERT INTO recovery_codes (user_id, hash) SELECT $1, unnest($2::text[])', [
        userId,
        recoveryCodes.map((code) => digest(normalCode(code))),
      ]);
      return { recoveryCodes };
    },
  };
}
