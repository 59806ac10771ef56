import { STAFF } from '../../actor.js';
import { readRoute, writeRoute, type Route } from '../../http/route.js';
import { firstCode, proofOfOwner, secondFactorRoles } from '../inputs.js';
import type { secondFactorAdminActions } from './admin-actions.js';
import type { ownSecondFactorActions } from './own-actions.js';

type Actions = ReturnType<typeof ownSecondFactorActions> &
  ReturnType<typeof secondFactorAdminActions>;

export function secondFactorRoutes(accounts: Actions): Route[] {
  const forAdmins = { internal: true, roles: [] };
  const forStaff = { internal: true, roles: STAFF };
  const guessable = {
    ...forStaff,
    method: 'POST',
    confidential: true,
    noDryRun: 'A wrong password or code has to be counted.',
  } as const;
  return [
    readRoute({
      ...forStaff,
      path: '/me/second-factor',
      summary: 'See whether you have a second factor',
      handle: ({ actor }) => accounts.ownSecondFactor(actor),
    }),
    writeRoute({
      ...guessable,
      path: '/me/second-factor/offer',
      summary: 'Get a secret for your authenticator app',
      body: proofOfOwner,
      handle: ({ actor, body }) => accounts.offerSecondFactor(actor, body),
    }),
    writeRoute({
      ...guessable,
      path: '/me/second-factor/confirm',
      summary: 'Turn your second factor on with a first code',
      body: firstCode,
      handle: ({ actor, body }) => accounts.confirmSecondFactor(actor, body),
    }),
    writeRoute({
      ...guessable,
      path: '/me/second-factor/recovery-codes',
      summary: 'Replace your recovery codes',
      body: proofOfOwner,
      handle: ({ actor, body }) => accounts.renewRecoveryCodes(actor, body),
    }),
    writeRoute({
      ...guessable,
      path: '/me/second-factor/turn-off',
      summary: 'Turn your second factor off',
      body: proofOfOwner,
      handle: ({ actor, body }) => accounts.turnOffSecondFactor(actor, body),
    }),
    writeRoute({
      ...forAdmins,
      method: 'DELETE',
      path: '/users/:username/second-factor',
      summary: 'Reset a second factor',
      handle: ({ actor, params }) => accounts.resetSecondFactor(actor, params.username),
    }),
    readRoute({
      ...forAdmins,
      path: '/second-factor-roles',
      summary: 'See which roles must have a second factor',
      handle: ({ actor }) => accounts.listSecondFactorRoles(actor),
    }),
    writeRoute({
      ...forAdmins,
      method: 'PATCH',
      path: '/second-factor-roles',
      summary: 'Choose which roles must have a second factor',
      body: secondFactorRoles,
      handle: ({ actor, body }) => accounts.requireSecondFactor(actor, body),
    }),
  ];
}
