import { Hook, type Actor, type Kernel, type Plugin, type Work } from '../../server/index.js';
import type { ContentPlugin } from '../content/index.js';
import type { FactsPlugin } from '../facts/index.js';
import type { RostersPlugin } from '../rosters/index.js';
import { transitionRoutes, type StateMachines } from '../state-machine/index.js';
import { startDrafting } from './drafts/current-draft.js';
import { drafting } from './drafts/drafting.js';
import { Proposals } from './drafts/proposals.js';
import { standingsFor } from './drafts/releases-in-view.js';
import { forgetOutcomes } from './impact/preview-parts.js';
import { previews } from './impact/previews.js';
import { settlementForecast } from './impact/settlement.js';
import { defineModels } from './models.js';
import { notifyingHooks } from './notifications/notify.js';
import { releaseTransitions } from './review/announce.js';
import type { NewComment } from './review/comments.js';
import { recordTransition, RELEASE_EVENTS } from './review/events.js';
import { recordReviews } from './review/last-review.js';
import { reviewMachine } from './review/machine.js';
import { recordDirectWrite } from './review/publish.js';
import { scheduledPublishing } from './review/schedule.js';
import { transitionHooks } from './review/transition-hooks.js';
import { changeTableRoutes } from './routes/change-table.js';
import { changeRoutes } from './routes/changes.js';
import { commentRoutes } from './routes/comments.js';
import { currentDraftRoutes } from './routes/current-draft.js';
import { historyRoutes } from './routes/history.js';
import { impactRoutes } from './routes/impact.js';
import { draftImportRoutes } from './routes/imports.js';
import { notificationRoutes } from './routes/notifications.js';
import { releaseRoutes } from './routes/releases.js';
import { findRelease, type ReleaseServices } from './services.js';
import { playerNotes } from './wording/player-notes.js';

interface Dependencies {
  states: StateMachines;
  content: ContentPlugin;
  rosters: RostersPlugin;
  facts: FactsPlugin;
  settlePriceChanges: boolean;
}

/** Drafts of content changes, their effect on rosters, their review, publishing and reverting. */
export function releasesPlugin(
  { database, queue }: Kernel,
  { states, content, rosters, facts, settlePriceChanges }: Dependencies,
) {
  const models = defineModels(database.sequelize);
  const proposals = new Proposals(database, content, models.Release);
  const machine = reviewMachine(states, models.Release, { content, proposals });
  const services: ReleaseServices = {
    database,
    content,
    proposals,
    checks: rosters.allChecks,
    Release: machine.model,
  };
  const forecast = settlePriceChanges ? settlementForecast(content, facts) : undefined;
  const impact = previews(services, queue, forecast);
  const publishing = scheduledPublishing(services);
  const { afterTransition, subscription } = releaseTransitions(machine);
  const afterComment = new Hook<NewComment>();
  const find = (id: number | string) => findRelease(services, id);

  const plugin = {
    name: 'releases',
    models: Object.values(models),
    events: RELEASE_EVENTS,
    hooks: [
      content.useDrafting(drafting(services)),
      content.afterChange.on((change) => recordDirectWrite(machine, change)),
      ...transitionHooks(machine, services, { queue, job: publishing }),
      ...notifyingHooks(database, machine, afterComment),
      ...recordReviews(services, machine, afterComment),
      subscription,
      afterTransition.on(recordTransition),
      rosters.beforeDeletion.on(forgetOutcomes),
    ],
    jobs: [impact.job, publishing],
    routes: [
      ...releaseRoutes(services),
      ...changeRoutes(services),
      ...changeTableRoutes(services),
      ...commentRoutes(services, afterComment),
      ...draftImportRoutes(services),
      ...impactRoutes(services, impact),
      ...currentDraftRoutes(services),
      ...historyRoutes(services),
      ...notificationRoutes(services),
      ...transitionRoutes(machine, {
        path: '/releases/:release/transitions',
        find: ({ release }) => find(release),
      }),
    ],
    admin: async () => (await import('./admin/index.js')).releasesAdmin(services, machine.graph),
  } satisfies Plugin;
  return {
    ...plugin,
    machine,
    afterTransition,
    find,
    /** A release as players would want to read it, in plain text. The first line is its name. */
    playerNotes: async (id: number): Promise<string> => {
      const release = await find(id);
      return playerNotes(release, await proposals.of(release), 'text');
    },
    proposalOf: async (id: number | string) => proposals.of(await find(id)),
    startDrafting: (work: Work) => startDrafting(services, work),
    standingsFor: (actor: Actor) => standingsFor(services, actor),
    preview: impact.ofWrites,
    impactOf: impact.measure,
  };
}

export type ReleasesPlugin = ReturnType<typeof releasesPlugin>;
