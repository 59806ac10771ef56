import { Hook, type Kernel, type Plugin, type Work } from '../../server/index.js';
import type { ContentPlugin } from '../content/index.js';
import type { FactsPlugin } from '../facts/index.js';
import type { RostersPlugin } from '../rosters/index.js';
import { stepsOf, type OperationRequest } from './catalogue.js';
import { Mechanism } from './mechanism.js';
import { offerRoutes } from './offers.js';
import type { Quote } from './purse.js';
import { newRosters } from './roster/new-rosters.js';
import { operationRoutes } from './routes.js';
import { settle } from './settlement.js';
import { transitionEffects } from './transitions.js';

interface Dependencies {
  content: ContentPlugin;
  rosters: RostersPlugin;
  facts: FactsPlugin;
  /** Whether a content price change charges or refunds the rosters that are in a campaign. */
  settlePriceChanges: boolean;
}

type Requests = OperationRequest | readonly OperationRequest[];

function operationActions(mechanism: Mechanism, rosters: RostersPlugin) {
  return {
    ...newRosters(mechanism, rosters),
    /** Applies one operation, or a batch that is all or nothing, to the roster with this key. */
    run: (work: Work, key: string, requests: Requests) =>
      mechanism.run(work, { key }, stepsOf(requests)),
    /** What `run` would do. It writes nothing. */
    preview: (work: Work, key: string, requests: Requests) =>
      mechanism.preview(work, key, stepsOf(requests)),
  };
}

export type OperationActions = ReturnType<typeof operationActions>;

/** Everything that changes a roster: hiring, buying, selling, and the effects of transitions. */
export function operationsPlugin(kernel: Kernel, dependencies: Dependencies) {
  const { content, rosters, facts, settlePriceChanges } = dependencies;
  const quote = new Hook<Quote>();
  const mechanism = new Mechanism(content, facts, quote);
  const actions = operationActions(mechanism, rosters);
  const settlement = facts.repricer.beforeSave.on(({ repricings }) => repricings.forEach(settle));

  const plugin = {
    name: 'operations',
    hooks: [...transitionEffects(mechanism, rosters), ...(settlePriceChanges ? [settlement] : [])],
    routes: [...operationRoutes(actions), ...offerRoutes(kernel, content)],
    admin: async () => (await import('./admin/index.js')).operationsAdmin,
  } satisfies Plugin;
  return { ...plugin, ...actions, quote };
}

export type OperationsPlugin = ReturnType<typeof operationsPlugin>;
