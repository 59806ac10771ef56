import { Op } from 'sequelize';
import { Refusal, systemActor, type Job, type Work } from '../../../server/index.js';
import { notify } from '../notifications/notify.js';
import type { ReleaseServices } from '../services.js';

const SWEEP_EVERY_MS = 15_000;
const STALLED_AFTER_MS = 4 * SWEEP_EVERY_MS;
const QUOTED_LENGTH = 900;
const UNEXPECTED = 'The server met an error, which is in its log. It keeps trying.';

const due = (forMs = 0) => ({
  status: 'scheduled',
  publishAt: { [Op.lte]: new Date(Date.now() - forMs) },
});

/** Publishes releases whose time has come. The times are in the database, so no restart loses one. */
export function scheduledPublishing({ database, content, Release }: ReleaseServices): Job {
  const actor = systemActor('Schedule');

  async function publishIfDue(work: Work, id: number): Promise<void> {
    await content.lock(work, 'writer');
    const release = await Release.findOne({ where: { id, ...due() }, lock: true });
    if (!release) return;
    try {
      await release.states.transitionTo('publish');
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const failure = error.problems[0]?.message ?? error.message;
      const note = `It could not be published. ${[...failure].slice(0, QUOTED_LENGTH).join('')}`;
      await release.states.transitionTo('unschedule', { metadata: { note } });
      await release.update({ failure });
      await notify(database, work, release, { kind: 'failed', text: failure });
    }
  }

  /** It is tried again at every sweep, so only the first error is news. */
  async function reportError(work: Work, id: number): Promise<void> {
    const release = await Release.findOne({ where: { id, failure: null, ...due() }, lock: true });
    if (!release) return;
    await release.update({ failure: UNEXPECTED });
    await notify(database, work, release, { kind: 'failed', text: UNEXPECTED });
  }

  return {
    name: 'publish-scheduled',
    everyMs: SWEEP_EVERY_MS,
    atStart: true,
    async run() {
      const errors: unknown[] = [];
      for (const { id } of await Release.findAll({ where: due(), order: ['publishAt', 'id'] })) {
        try {
          await database.work(actor, (work) => publishIfDue(work, id));
        } catch (error) {
          errors.push(error);
          await database.work(actor, (work) => reportError(work, id));
        }
      }
      if (errors.length > 0) throw new AggregateError(errors, 'A scheduled release failed.');
    },
    isStalled: async () => (await Release.count({ where: due(STALLED_AFTER_MS) })) > 0,
  };
}
