import type { z } from 'zod';
import { requireRole, systemActor, type Actor } from '../actor.js';
import type { Work } from '../database/work.js';
import { Conflict, InvalidInput, NotFound, parseInput } from '../errors.js';
import type { Kernel } from '../kernel.js';
import { newUser, normalUsername, passwordChange, passwordReset, userChange } from './inputs.js';
import { exclusively } from './lock.js';
import type { AccountModels, User, UserRecord } from './models.js';
import type { CheckOwnPassword } from './own-password.js';
import { generatePassword, hashPassword } from './secrets.js';
import { credentialsOf, endSessions } from './sessions.js';

export interface ListedUser extends User {
  hasSecondFactor: boolean;
}

/** Present only when the password was generated, and never available again. */
export interface Generated {
  password?: string;
}

async function choosePassword(given?: string): Promise<{ hash: string; generated: Generated }> {
  const password = given ?? generatePassword();
  return { hash: await hashPassword(password), generated: given ? {} : { password } };
}

async function storePassword(work: Work, userId: number, hash: string): Promise<void> {
  await work.rows(
    `INSERT INTO user_credentials (user_id, password_hash) VALUES ($1, $2)
     ON CONFLICT (user_id) DO UPDATE SET password_hash = excluded.password_hash`,
    [userId, hash],
  );
  await endSessions(work, userId, work.actor);
}

export async function findUser({ User }: AccountModels, username: string): Promise<UserRecord> {
  const user = await User.findOne({ where: { username: normalUsername(username) } });
  if (!user) throw new NotFound(`There is no user called "${username}".`);
  return user;
}

export function userActions(
  { database, audit }: Kernel,
  models: AccountModels,
  checkOwnPassword: CheckOwnPassword,
) {
  const { User } = models;

  async function refuseIfLastAdmin(user: User): Promise<void> {
    const admins = await User.findAll({ where: { role: 'admin', disabled: false } });
    if (admins.length === 1 && admins[0]?.id === user.id) {
      throw new Conflict(`"${user.username}" is the last admin: make another user an admin first.`);
    }
  }

  async function createUser(actor: Actor, input: z.input<typeof newUser>) {
    requireRole(actor, [], 'create users');
    const { username, role, password } = parseInput(newUser, input);
    const { hash, generated } = await choosePassword(password);
    return exclusively(database, actor, async (work): Promise<User & Generated> => {
      if (await User.findOne({ where: { username } })) {
        throw InvalidInput.at('username', `There is already a user called "${username}".`);
      }
      const user = await User.create({ username, role });
      await storePassword(work, user.id, hash);
      await audit(work, { action: 'User created', subject: username, detail: `Role: ${role}.` });
      return { ...user.get(), ...generated };
    });
  }

  return {
    createUser,

    async listUsers(actor: Actor): Promise<ListedUser[]> {
      requireRole(actor, [], 'list users');
      const users = await User.findAll({ order: ['username'], raw: true });
      const enrolled = await database.rows<{ id: number }>(
        'SELECT user_id AS id FROM second_factors',
      );
      const ids = new Set(enrolled.map(({ id }) => id));
      return users.map((user) => ({ ...user, hasSecondFactor: ids.has(user.id) }));
    },

    /** Changes a role, or disables or enables an account. */
    async changeUser(actor: Actor, username: string, input: z.input<typeof userChange>) {
      requireRole(actor, [], 'change users');
      const change = parseInput(userChange, input);
      return exclusively(database, actor, async (work): Promise<User> => {
        const user = await findUser(models, username);
        const { role = user.role, disabled = user.disabled } = change;
        if (role !== 'admin' || disabled) await refuseIfLastAdmin(user);
        // Enabling the account later must bring no session back, not even the one in use here.
        if (disabled) await endSessions(work, user.id, systemActor('accounts'));
        const subject = user.username;
        if (role !== user.role) {
          const detail = `From ${user.role} to ${role}.`;
          await audit(work, { action: 'Role changed', subject, detail });
        }
        if (disabled !== user.disabled) {
          await audit(work, { action: disabled ? 'User disabled' : 'User enabled', subject });
        }
        await user.update({ role, disabled });
        return user.get();
      });
    },

    async removeUser(actor: Actor, username: string): Promise<void> {
      requireRole(actor, [], 'remove users');
      await exclusively(database, actor, async (work) => {
        const user = await findUser(models, username);
        await refuseIfLastAdmin(user);
        await user.destroy();
        await audit(work, { action: 'User removed', subject: user.username });
      });
    },

    async resetPassword(actor: Actor, username: string, input: z.input<typeof passwordReset> = {}) {
      requireRole(actor, [], 'reset passwords');
      const { hash, generated } = await choosePassword(parseInput(passwordReset, input).password);
      await exclusively(database, actor, async (work) => {
        const user = await findUser(models, username);
        await storePassword(work, user.id, hash);
        await audit(work, { action: 'Password reset', subject: user.username });
      });
      return generated;
    },

    async changeOwnPassword(actor: Actor, input: z.input<typeof passwordChange>): Promise<void> {
      const { currentPassword, newPassword } = parseInput(passwordChange, input);
      const checked = await checkOwnPassword(actor, currentPassword);
      const hash = await hashPassword(newPassword);
      await exclusively(database, actor, async (work) => {
        if ((await credentialsOf(work, actor.name))?.hash !== checked.hash) {
          throw new Conflict('Your account was changed a moment ago: sign in again.');
        }
        await storePassword(work, checked.userId, hash);
        await audit(work, { action: 'Password changed', subject: actor.name });
      });
    },

    /** Creates `admin` if there is no account yet. Of several processes, one gets the password. */
    ensureAdmin(): Promise<{ username: string; password: string } | undefined> {
      return exclusively(database, systemActor('setup'), async ({ actor }) => {
        if (await User.findOne()) return undefined;
        const login = { username: 'admin', password: generatePassword() };
        await createUser(actor, { ...login, role: 'admin' });
        return login;
      });
    },
  };
}
