import { type Actor, type Kernel, type Plugin } from '../../server/index.js';
import type { ContentPlugin } from '../content/index.js';
import type { RostersPlugin } from '../rosters/index.js';
import { forgetRosters } from './forget-rosters.js';
import { backlogMetrics, backlogSchema, readBacklog, readFailures } from './backlog.js';
import { markEverything, markRosters } from './mark.js';
import { modelsWithFacts } from './models.js';
import { recalculation } from './recalculate.js';
import { Repricer } from './repricer.js';
import { factsRoutes } from './routes.js';
import { defineUpkeepModels } from './upkeep-models.js';
import { upkeepRoutes } from './upkeep-routes.js';
import { verification } from './verification.js';

/** Keeps stored costs right: marks what content changes reach, reprices it, and checks it. */
export function factsPlugin(
  kernel: Kernel,
  { content, rosters }: { content: ContentPlugin; rosters: RostersPlugin },
) {
  const { database } = kernel;
  const repricer = new Repricer(content);
  const workers = recalculation(kernel, { content, repricer });
  const checks = verification(kernel, { content, repricer });
  const services = {
    database,
    content,
    repricer,
    updateBuyers: rosters.updateBuyers,
    requestRecalculation: workers.request,
  };

  const plugin = {
    name: 'facts',
    models: defineUpkeepModels(database.sequelize),
    hooks: [
      content.mark.on(async (change) => {
        const marked = await markRosters(content, change.work, change);
        if (marked === null) return;
        change.outcome.repricing = marked;
        // An operation may yet bring a roster within reach.
        workers.request(change.work, marked || 1);
      }),
      content.afterRulesChange.on(async ({ work }) => {
        workers.request(work, await markEverything(work));
      }),
      rosters.beforeDeletion.on(forgetRosters),
    ],
    jobs: [workers.job, checks.job],
    routes: [...factsRoutes(checks), ...upkeepRoutes(kernel, checks)],
    admin: async () => (await import('./admin/index.js')).factsAdmin,
    status: () => readBacklog(database),
    metrics: () => backlogMetrics(database),
  } satisfies Plugin;

  return {
    ...plugin,
    statusSchema: backlogSchema,
    ...modelsWithFacts(services, rosters),
    repricer,
    recalculateDirty: (actor: Actor) => workers.drain(actor),
    failures: () => readFailures(database),
    verify: checks.verify,
    lastVerification: checks.lastVerification,
  };
}

export type FactsPlugin = ReturnType<typeof factsPlugin>;
