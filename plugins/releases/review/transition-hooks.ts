import type { JobQueue, Job, Subscription } from '../../../server/index.js';
import { refuseReferencedDeletes } from '../../content/index.js';
import { TransitionBlocked } from '../../state-machine/index.js';
import { askAuthorsAgain, returnToAuthors, unsetCurrentDraft } from '../drafts/current-draft.js';
import { outliveDiscarded } from '../drafts/rewrite.js';
import type { ReleaseServices } from '../services.js';
import { BEING_WRITTEN, hasStatusIn } from '../statuses.js';
import type { ReviewMachine } from './machine.js';

/** The locks and side effects that all of a release's transitions share. */
export function transitionHooks(
  machine: ReviewMachine,
  services: ReleaseServices,
  { queue, job }: { queue: JobQueue; job: Job },
): Subscription[] {
  const { content, proposals } = services;
  return [
    machine.around(async ({ work, actor, instance, to, name, metadata }, proceed) => {
      if (to === 'published') {
        // The writer's lock holds up repricing, so run the guards once before taking it.
        const refusal = name && (await instance.states.dryRun(to, { actor, metadata }));
        // If someone else has just published it, its changes look like conflicts. Report the lost
        // race instead.
        const where = { id: instance.id, status: instance.status };
        if (refusal && (await machine.model.count({ where })) > 0) {
          // A row in use by a plugin's table is a conflict, as it is when the row is deleted directly.
          if (refusal instanceof TransitionBlocked) {
            await refuseReferencedDeletes({ ...(await proposals.of(instance)).plan, work });
          }
          throw refusal;
        }
        await content.lock(work, 'writer');
      }
      await proceed();
    }),

    machine.afterTransition.on(async ({ work, instance, to }) => {
      const publishAt = to === 'scheduled' ? instance.publishAt : null;
      await instance.update({ publishAt, failure: null });
      if (['in_review', 'published', 'discarded'].includes(to))
        await unsetCurrentDraft(work, instance.id);
      if (hasStatusIn(BEING_WRITTEN, instance)) await returnToAuthors(work, instance);
      if (to === 'in_review' || to === 'changes_requested') await askAuthorsAgain(work, instance);
      if (to === 'discarded') await outliveDiscarded(services, work, instance);
      if (publishAt) {
        const delayMs = publishAt.getTime() - Date.now();
        work.afterCommit(() => queue.request(job, undefined, { delayMs }));
      }
    }),
  ];
}
