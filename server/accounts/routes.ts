import { STAFF } from '../actor.js';
import { readRoute, writeRoute, type Route } from '../http/route.js';
import { newToken, newUser, passwordChange, passwordReset, userChange } from './inputs.js';
import type { tokenActions } from './tokens.js';
import type { userActions } from './users.js';

type Actions = ReturnType<typeof userActions> & ReturnType<typeof tokenActions>;

/** These routes are all internal, so that a leaked token cannot create another. */
export function accountRoutes(accounts: Actions): Route[] {
  const forAdmins = { internal: true, roles: [] };
  const forStaff = { internal: true, roles: STAFF };
  return [
    readRoute({
      ...forStaff,
      path: '/me',
      summary: 'See who is signed in',
      handle: ({ actor: { name, role } }) => ({ username: name, role }),
    }),
    writeRoute({
      ...forStaff,
      method: 'POST',
      path: '/me/password',
      summary: 'Change your own password',
      confidential: true,
      noDryRun: 'A wrong password has to be counted.',
      body: passwordChange,
      handle: ({ actor, body }) => accounts.changeOwnPassword(actor, body),
    }),
    readRoute({
      ...forAdmins,
      path: '/users',
      summary: 'List users',
      handle: async ({ actor }) => ({ items: await accounts.listUsers(actor) }),
    }),
    writeRoute({
      ...forAdmins,
      method: 'POST',
      path: '/users',
      summary: 'Create a user',
      confidential: true,
      status: 201,
      body: newUser,
      handle: ({ actor, body }) => accounts.createUser(actor, body),
    }),
    writeRoute({
      ...forAdmins,
      method: 'PATCH',
      path: '/users/:username',
      summary: 'Change a role, or disable or enable a user',
      body: userChange,
      handle: ({ actor, params, body }) => accounts.changeUser(actor, params.username, body),
    }),
    writeRoute({
      ...forAdmins,
      method: 'DELETE',
      path: '/users/:username',
      summary: 'Remove a user',
      handle: ({ actor, params }) => accounts.removeUser(actor, params.username),
    }),
    writeRoute({
      ...forAdmins,
      method: 'POST',
      path: '/users/:username/password',
      summary: 'Set or generate a password',
      confidential: true,
      body: passwordReset,
      handle: ({ actor, params, body }) => accounts.resetPassword(actor, params.username, body),
    }),
    readRoute({
      ...forAdmins,
      path: '/tokens',
      summary: 'List tokens',
      handle: async ({ actor }) => ({ items: await accounts.listTokens(actor) }),
    }),
    writeRoute({
      ...forAdmins,
      method: 'POST',
      path: '/tokens',
      summary: 'Create a token',
      confidential: true,
      status: 201,
      body: newToken,
      handle: ({ actor, body }) => accounts.createToken(actor, body),
    }),
    writeRoute({
      ...forAdmins,
      method: 'DELETE',
      path: '/tokens/:id',
      summary: 'Revoke a token',
      handle: ({ actor, params }) => accounts.revokeToken(actor, params.id),
    }),
  ];
}
