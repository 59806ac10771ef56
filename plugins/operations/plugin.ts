import { Hook, type Kernel, type Plugin } from '../../server/index.js';
import type { ContentPlugin } from '../content/index.js';
import type { FactsPlugin } from '../facts/index.js';
import type { RostersPlugin } from '../rosters/index.js';
import { operationActions } from './actions.js';
import type { Quote } from './credits/purchase.js';
import { settleRepricing } from './credits/settlement.js';
import { forgetBuyersJob } from './forget-buyers.js';
import { offerRoutes } from './offers/routes.js';
import { operationRoutes } from './routes.js';
import { OperationRunner, type OperationDone } from './runner.js';
import { transitionEffects } from './transitions.js';

interface Dependencies {
  content: ContentPlugin;
  rosters: RostersPlugin;
  facts: FactsPlugin;
  /** Whether a content price change charges or refunds the rosters that are in a campaign. */
  settlePriceChanges: boolean;
  gearKeepsBuyer: boolean;
}

/** Everything that changes a roster: hiring, buying, selling, and the effects of transitions. */
export function operationsPlugin(kernel: Kernel, dependencies: Dependencies) {
  const { facts, settlePriceChanges, gearKeepsBuyer } = dependencies;
  const quote = new Hook<Quote>();
  const afterOperation = new Hook<OperationDone>();
  const runner = new OperationRunner({ ...dependencies, quote, afterOperation });
  const actions = operationActions(runner, dependencies);
  const settlement = facts.repricer.adjust.on((repricings) => repricings.forEach(settleRepricing));

  const plugin = {
    name: 'operations',
    hooks: [
      ...transitionEffects(runner, dependencies),
      ...(settlePriceChanges ? [settlement] : []),
    ],
    jobs: gearKeepsBuyer ? [] : [forgetBuyersJob(kernel, runner)],
    routes: [...operationRoutes(actions), ...offerRoutes(kernel, runner)],
    admin: async () => (await import('./admin/index.js')).operationsAdmin,
  } satisfies Plugin;
  return { ...plugin, ...actions, quote, afterOperation };
}

export type OperationsPlugin = ReturnType<typeof operationsPlugin>;
