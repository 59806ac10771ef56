import { oneRow, type Reader, type Work } from '../../database/work.js';
import { endSessions } from '../sessions.js';

export interface SecondFactorStatus {
  enabled: boolean;
  /** Of the user's role. */
  required: boolean;
  recoveryCodesLeft: number;
}

export function statusOf(reader: Reader, userId: number): Promise<SecondFactorStatus> {
  return oneRow(
    reader,
    `SELECT EXISTS (SELECT FROM second_factors WHERE user_id = id) AS enabled,
            role IN (SELECT role FROM second_factor_roles) AS required,
            (SELECT count(*)::integer FROM recovery_codes WHERE user_id = id) AS "recoveryCodesLeft"
     FROM users WHERE id = $1`,
    [userId],
  );
}

/** Its recovery codes go with it, and so do the user's sessions, other than the one in use. */
export async function removeSecondFactor(work: Work, userId: number): Promise<void> {
  await work.rows('DELETE FROM second_factors WHERE user_id = $1', [userId]);
  await work.rows('DELETE FROM second_factor_offers WHERE user_id = $1', [userId]);
  await endSessions(work, userId, work.actor);
}
