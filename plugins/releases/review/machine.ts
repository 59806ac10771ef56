import type { ModelStatic } from 'sequelize';
import { z } from 'zod';
import { STAFF } from '../../../server/index.js';
import type { StateMachines } from '../../state-machine/index.js';
import type { ReleaseRow } from '../models.js';
import { BEING_WRITTEN, OPEN, SUBMITTED } from '../statuses.js';
import { byAdmin, byAuthor, byModerator, byWriter, reviewGuards } from './guards.js';
import { publish, type PublishingServices } from './publish.js';

const scheduleFields = z.object({
  publishAt: z.iso
    .datetime({ offset: true, error: 'Give a date and time.' })
    .refine((time) => Date.parse(time) > Date.now(), 'Choose a time in the future.')
    .meta({ title: 'Publish at' }),
});

/** The states and transitions that take a release from draft to live. */
export function reviewMachine(
  states: StateMachines,
  model: ModelStatic<ReleaseRow>,
  services: PublishingServices,
) {
  const { sound, nextToPublish, schedulable } = reviewGuards(services.proposals);
  return states.attach(
    model,
    {
      states: {
        draft: { label: 'Draft', tone: 'neutral' },
        in_review: { label: 'In review', tone: 'info' },
        changes_requested: { label: 'Changes requested', tone: 'warning' },
        approved: { label: 'Approved', tone: 'success' },
        scheduled: { label: 'Scheduled', tone: 'info' },
        published: {
          label: 'Published',
          tone: 'success',
          handler: ({ work, instance }) => publish(services, work, instance),
        },
        discarded: { label: 'Discarded', tone: 'neutral' },
      },
      initial: 'draft',
      groups: { open: { states: OPEN } },
      transitions: {
        discard: {
          from: OPEN,
          to: 'discarded',
          description: 'None of it goes live. It stays on record, and can be restored.',
        },
        restore: { from: 'discarded', to: 'draft', description: 'Makes it a draft again.' },
        reopen: {
          from: SUBMITTED,
          to: 'draft',
          label: 'Back to draft',
          description: 'Takes it out of review. Any approval or schedule is lost.',
          hasPermission: byWriter,
        },
        requestChanges: {
          from: SUBMITTED,
          to: 'changes_requested',
          description: 'Sends it back to its authors. Say in the note what should change.',
          hasPermission: byModerator,
        },
        publishDirectly: {
          from: [...BEING_WRITTEN, 'in_review'],
          to: 'published',
          label: 'Publish without review',
          description: 'Its changes go live now, with no second pair of eyes.',
          hasPermission: byAdmin,
          validate: nextToPublish,
        },
        submit: {
          from: BEING_WRITTEN,
          to: 'in_review',
          label: 'Submit for review',
          description:
            'It goes to the moderators’ inbox. You keep seeing its changes while it waits.',
          hasPermission: byWriter,
          validate: sound,
        },
        approve: {
          from: 'in_review',
          to: 'approved',
          description:
            'It can then be published or scheduled. After any edit, it has to be approved again.',
          hasPermission: byModerator,
          validate: async (step) => [
            byAuthor(step) && 'It holds a change of your own, so someone else has to approve it.',
            ...(await sound(step)),
          ],
        },
        schedule: {
          from: 'approved',
          to: 'scheduled',
          description: 'It is published at this time, unless it is edited first.',
          fields: scheduleFields,
          hasPermission: byModerator,
          validate: schedulable,
          handler: ({ instance, metadata }) =>
            instance.set('publishAt', new Date(metadata.publishAt)),
        },
        unschedule: {
          from: 'scheduled',
          to: 'approved',
          label: 'Cancel schedule',
          description: 'It stays approved, and waits to be published or scheduled again.',
          hasPermission: byModerator,
        },
        publish: {
          from: ['approved', 'scheduled'],
          to: 'published',
          label: 'Publish now',
          description: 'All of its changes go live at once, and rosters are repriced.',
          hasPermission: byModerator,
          validate: nextToPublish,
        },
      },
    },
    {
      roles: ['curator', 'moderator'],
      viewers: STAFF,
      refuseMisspeltKeys: true,
      otherKeys: ['revision'],
      async describe(ids) {
        const rows = await model.findAll({ where: { id: ids }, attributes: ['id', 'name'] });
        return new Map(
          rows.map(({ id, name }) => [id, { name, resource: 'releases', recordId: String(id) }]),
        );
      },
    },
  );
}

export type ReviewMachine = ReturnType<typeof reviewMachine>;
export type ReleaseModel = ReviewMachine['model'];
export type Release = InstanceType<ReleaseModel>;
