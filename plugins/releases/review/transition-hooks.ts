import type { JobQueue, Job, Subscription } from '../../../server/index.js';
import type { ContentPlugin } from '../../content/index.js';
import { clearDesks, returnToDesks } from '../drafts/current-draft.js';
import { BEING_WRITTEN, isAmong } from '../statuses.js';
import type { ReviewMachine } from './machine.js';

/** What goes with a release's transitions, whichever one it is. */
export function transitionHooks(
  machine: ReviewMachine,
  { content, queue, job }: { content: ContentPlugin; queue: JobQueue; job: Job },
): Subscription[] {
  return [
    machine.around(async ({ work, actor, instance, to, name, metadata }, proceed) => {
      if (to === 'published') {
        // The lock stops every purchase, so whatever can be refused without it is refused first.
        const refusal = name && (await instance.states.dryRun(to, { actor, metadata }));
        // If another has published it meanwhile, its changes look like conflicts. The race is the cause.
        const where = { id: instance.id, status: instance.status };
        if (refusal && (await machine.model.count({ where })) > 0) throw refusal;
        await content.lock(work, 'exclusive');
      }
      await proceed();
    }),

    machine.afterTransition.on(async ({ work, instance, to }) => {
      const publishAt = to === 'scheduled' ? instance.publishAt : null;
      await instance.update({ publishAt, failure: null });
      if (['in_review', 'published', 'discarded'].includes(to)) await clearDesks(work, instance.id);
      if (isAmong(BEING_WRITTEN, instance)) await returnToDesks(work, instance);
      if (publishAt) {
        const delayMs = publishAt.getTime() - Date.now();
        work.afterCommit(() => queue.request(job, undefined, { delayMs }));
      }
    }),
  ];
}
