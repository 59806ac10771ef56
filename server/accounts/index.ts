import type { Kernel } from '../kernel.js';
import type { Plugin, RegistryPlugin } from '../plugin.js';
import { expiryJob } from './expiry.js';
import { defineAccountModels } from './models.js';
import { ownPasswordCheck } from './own-password.js';
import { accountRoutes } from './routes.js';
import { secondFactorAdminActions } from './second-factor/admin-actions.js';
import { codesOf } from './second-factor/codes.js';
import { ownSecondFactorActions } from './second-factor/own-actions.js';
import { secondFactorRoutes } from './second-factor/routes.js';
import { sealingWith } from './second-factor/sealing.js';
import { signInActions } from './sign-in.js';
import { tokenActions } from './tokens.js';
import { userActions } from './users.js';

export { auditTo } from './audit.js';
export { MIN_PASSWORD_LENGTH } from './inputs.js';
export type { ApiToken, User } from './models.js';
export type { SecondFactorRoles } from './second-factor/admin-actions.js';
export type { SecondFactorOffer } from './second-factor/own-actions.js';
export type { SecondFactorStatus } from './second-factor/status.js';
export type { SignIn } from './sessions.js';
export type { ListedUser } from './users.js';

/** Users of the back office, and tokens for the API. */
export function accountsPlugin(kernel: Kernel, secondFactorKey?: string) {
  const models = defineAccountModels(kernel.database.sequelize);
  const checkOwnPassword = ownPasswordCheck(kernel);
  const sealing = sealingWith(secondFactorKey);
  const codes = codesOf(kernel, sealing);
  const actions = {
    ...userActions(kernel, models, checkOwnPassword),
    ...tokenActions(kernel, models),
    ...signInActions(kernel, codes),
    ...ownSecondFactorActions(kernel, { codes, sealing, checkOwnPassword }),
    ...secondFactorAdminActions(kernel, models, { codes, sealing }),
  };
  const pruning: Plugin[] = [];
  const plugin = {
    name: 'accounts',
    models: Object.values(models),
    jobs: [expiryJob(kernel.database, pruning)],
    complete: (plugins) => void pruning.push(...plugins),
    routes: [...accountRoutes(actions), ...secondFactorRoutes(actions)],
  } satisfies RegistryPlugin;
  return { ...plugin, ...actions, AuditEntry: models.AuditEntry };
}

export type AccountsPlugin = ReturnType<typeof accountsPlugin>;
