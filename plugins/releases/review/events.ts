import { z } from 'zod';
import { ROLES, STAFF } from '../../../server/index.js';
import { eventOf, recordEvents, type EventType } from '../../events/index.js';
import { STATUSES, type Status } from '../statuses.js';
import type { ReleaseTransition } from './announce.js';

type Unpublished = Exclude<Status, 'published'>;

const release = z.object({ id: z.int(), name: z.string() });

/** A players' app reads this one, so it says nothing of the review. */
const published = {
  type: 'release.published',
  description: 'A release went live.',
  roles: ROLES,
  data: z.object({ release }),
} satisfies EventType;

const DESCRIPTIONS: Record<Unpublished, string> = {
  in_review: 'A release awaits review.',
  changes_requested: 'A release was sent back to its authors.',
  approved: 'A release was approved.',
  scheduled: 'A release was scheduled.',
  draft: 'A release became a draft again.',
  discarded: 'A release was discarded.',
};

const reviewData = z.object({ release, from: z.enum(STATUSES), by: z.string() });

const reviewEvent = (to: Unpublished): EventType<typeof reviewData> => ({
  type: `release.${to}`,
  description: DESCRIPTIONS[to],
  roles: STAFF,
  data: reviewData,
});

export const RELEASE_EVENTS = [
  published,
  ...STATUSES.filter((status) => status !== 'published').map(reviewEvent),
];

export function recordTransition({ work, release, from, to }: ReleaseTransition): Promise<void> {
  return recordEvents(
    work,
    to === 'published'
      ? eventOf(published, { release })
      : eventOf(reviewEvent(to), { release, from, by: work.actor.name }),
  );
}
