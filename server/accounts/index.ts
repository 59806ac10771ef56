import type { Kernel } from '../kernel.js';
import type { Plugin, RegistryPlugin } from '../plugin.js';
import { expiryJob } from './expiry.js';
import { defineAccountModels } from './models.js';
import { accountRoutes } from './routes.js';
import { signInActions } from './sign-in.js';
import { tokenActions } from './tokens.js';
import { userActions } from './users.js';

export { auditTo } from './audit.js';
export { MIN_PASSWORD_LENGTH } from './inputs.js';
export type { ApiToken, User } from './models.js';
export type { SessionActor, SignIn } from './sign-in.js';

/** Users of the back office, and tokens for the API. */
export function accountsPlugin(kernel: Kernel) {
  const models = defineAccountModels(kernel.database.sequelize);
  const actions = {
    ...userActions(kernel, models),
    ...tokenActions(kernel, models),
    ...signInActions(kernel),
  };
  const pruning: Plugin[] = [];
  const plugin = {
    name: 'accounts',
    models: Object.values(models),
    jobs: [expiryJob(kernel.database, pruning)],
    complete: (plugins) => void pruning.push(...plugins),
    routes: accountRoutes(actions),
  } satisfies RegistryPlugin;
  return { ...plugin, ...actions };
}

export type AccountsPlugin = ReturnType<typeof accountsPlugin>;
