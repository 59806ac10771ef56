import { Hook, type Kernel, type RegistryPlugin } from '../../server/index.js';
import type { ContentPlugin } from '../content/index.js';
import type { FactsPlugin } from '../facts/index.js';
import type { RostersPlugin } from '../rosters/index.js';
import type { StateMachines } from '../state-machine/index.js';
import { operationActions } from './actions.js';
import { BUILT_IN_OPERATIONS } from './built-in.js';
import { OperationCatalogue } from './catalogue.js';
import type { Quote } from './credits/purchase.js';
import { settleRepricing } from './credits/settlement.js';
import { deleting } from './deletion/delete-rosters.js';
import { deletionRoutes } from './deletion/routes.js';
import { forgetBuyersJob } from './forget-buyers.js';
import { generatedForms, type GeneratedForms } from './forms.js';
import { holdingOperations } from './holdings.js';
import { offerRoutes } from './offers/routes.js';
import { readOperation } from './plugin-operations/read.js';
import { operationRoutes } from './routes.js';
import { OperationRunner, type OperationDone } from './runner.js';
import { transitionEffects } from './transitions.js';

interface Dependencies {
  states: StateMachines;
  content: ContentPlugin;
  rosters: RostersPlugin;
  facts: FactsPlugin;
  /** Whether a content price change charges or refunds the rosters that are in a campaign. */
  settlePriceChanges: boolean;
  gearKeepsBuyer: boolean;
}

/** Everything that changes a roster: hiring, buying, selling, and the effects of transitions. */
export function operationsPlugin(kernel: Kernel, dependencies: Dependencies) {
  const { content, rosters, facts, settlePriceChanges, gearKeepsBuyer } = dependencies;
  const quote = new Hook<Quote>();
  const afterOperation = new Hook<OperationDone>();
  const runner = new OperationRunner({ ...dependencies, quote, afterOperation });
  const sections = content.registry;
  const catalogue = new OperationCatalogue(sections);
  const actions = operationActions(runner, catalogue, dependencies);
  const deletion = deleting(kernel, dependencies);
  let generated: GeneratedForms;
  const settlement = facts.repricer.adjust.on((change) =>
    settleRepricing(change, content.currency),
  );

  const plugin = {
    name: 'operations',
    hooks: [
      ...transitionEffects(runner, dependencies),
      ...(settlePriceChanges ? [settlement] : []),
    ],
    jobs: gearKeepsBuyer ? [] : [forgetBuyersJob(kernel, runner)],
    reads: ['operations'],
    complete(plugins) {
      const ofPlugins = plugins.flatMap(({ name, operations = [] }) =>
        operations.map((each) => readOperation({ sections, catalogue, rosters }, name, each)),
      );
      const all = [
        ...Object.entries(BUILT_IN_OPERATIONS),
        ...sections.all.flatMap(holdingOperations),
        ...ofPlugins.map(({ name, operation }) => [name, operation] as const),
      ];
      for (const [name, operation] of all) catalogue.add(name, operation);
      generated = generatedForms(sections, ofPlugins);
      return {
        routes: [
          ...operationRoutes(actions, catalogue, sections),
          ...offerRoutes(kernel, runner, catalogue),
          ...deletionRoutes(deletion),
        ],
      };
    },
    admin: async () => (await import('./admin/index.js')).operationsAdmin(generated),
  } satisfies RegistryPlugin;
  return { ...plugin, ...actions, ...deletion, quote, afterOperation };
}
