import type { z } from 'zod';
import { requireRole, STAFF, type Actor } from '../../actor.js';
import { Conflict, parseInput } from '../../errors.js';
import type { Kernel } from '../../kernel.js';
import { secondFactorRoles } from '../inputs.js';
import { exclusively } from '../lock.js';
import type { AccountModels } from '../models.js';
import { actorIdOf } from '../sessions.js';
import { findUser } from '../users.js';
import type { Codes } from './codes.js';
import type { Sealing } from './sealing.js';
import { removeSecondFactor, statusOf } from './status.js';

export type SecondFactorRoles = Record<(typeof STAFF)[number], boolean>;

/** What admins decide about everyone's second factors. */
export function secondFactorAdminActions(
  { database, audit, log }: Kernel,
  models: AccountModels,
  { codes, sealing }: { codes: Codes; sealing: Sealing },
) {
  async function listSecondFactorRoles(actor: Actor): Promise<SecondFactorRoles> {
    requireRole(actor, [], 'see who needs a second factor');
    const rows = await database.rows<{ role: string }>('SELECT role FROM second_factor_roles');
    const entries = STAFF.map((role) => [role, rows.some((row) => row.role === role)]);
    return Object.fromEntries(entries) as SecondFactorRoles;
  }

  return {
    listSecondFactorRoles,

    /** Roles that are left out stay as they are. */
    async requireSecondFactor(actor: Actor, input: z.input<typeof secondFactorRoles>) {
      requireRole(actor, [], 'require a second factor');
      const wanted = parseInput(secondFactorRoles, input);
      return exclusively(database, actor, async (work) => {
        const before = await listSecondFactorRoles(actor);
        for (const role of STAFF) {
          const required = wanted[role] ?? before[role];
          if (required === before[role]) continue;
          await work.rows(
            required
              ? 'INSERT INTO second_factor_roles (role) VALUES ($1)'
              : 'DELETE FROM second_factor_roles WHERE role = $1',
            [role],
          );
          const action = required ? 'Second factor required' : 'Second factor made optional';
          await audit(work, { action, subject: `The ${role} role` });
        }
        return listSecondFactorRoles(actor);
      });
    },

    /** For a user who has lost both the app and the recovery codes. */
    async resetSecondFactor(actor: Actor, username: string): Promise<void> {
      requireRole(actor, [], 'reset a second factor');
      await exclusively(database, actor, async (work) => {
        const user = await findUser(models, username);
        if (actorIdOf(user) === actor.id) {
          throw new Conflict('Change your own second factor under "Your account".');
        }
        if (!(await statusOf(work, user.id)).enabled) {
          throw new Conflict(`"${user.username}" has no second factor.`);
        }
        await removeSecondFactor(work, user.id);
        await codes.guesses.forget(actorIdOf(user));
        await audit(work, { action: 'Second factor reset', subject: user.username });
      });
    },

    /** Encrypts the secrets from before there was a key, and reports those that it cannot read. */
    async sealSecondFactors(): Promise<void> {
      const stored = await database.rows<{ id: number; username: string; secret: string }>(
        'SELECT id, username, secret FROM second_factors JOIN users ON id = user_id ORDER BY username',
      );
      for (const { id, secret } of stored.filter((one) => sealing.needsSealing(one.secret))) {
        await database.rows(
          'UPDATE second_factors SET secret = $3 WHERE user_id = $1 AND secret = $2',
          [id, secret, sealing.seal(secret)],
        );
      }
      const users = stored.filter((one) => !sealing.open(one.secret)).map((one) => one.username);
      if (users.length === 0) return;
      log.warn(
        { users },
        'These users can sign in only with a recovery code: set MUSTERBOOK_SECOND_FACTOR_KEY to the key that their second factors were stored with, or reset those',
      );
    },
  };
}
