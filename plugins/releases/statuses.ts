import { pageUrl, recordUrl } from '../../admin/addresses.js';

export const STATUSES = [
  'draft',
  'in_review',
  'changes_requested',
  'approved',
  'scheduled',
  'published',
  'discarded',
] as const;

export type Status = (typeof STATUSES)[number];

/** Its authors are still working on it. */
export const BEING_WRITTEN = ['draft', 'changes_requested'] as const;
/** It has gone to the moderators. An edit returns it to draft. */
export const SUBMITTED = ['in_review', 'approved', 'scheduled'] as const;
/** It has been submitted at some time. Its authors keep seeing it, whichever draft they work in. */
export const HANDED_IN = [...SUBMITTED, 'changes_requested'] as const;
export const OPEN = [...BEING_WRITTEN, ...SUBMITTED] as const;

export function hasStatusIn(statuses: readonly Status[], { status }: { status: Status }): boolean {
  return statuses.includes(status);
}

const STANDINGS: Partial<Record<Status, string>> = {
  in_review: 'Awaiting review',
  changes_requested: 'Sent back',
  approved: 'Awaiting publication',
  scheduled: 'Awaiting publication',
};

/** How the rows of an open release are marked. */
export const standingOf = ({ status }: { status: Status }) => STANDINGS[status] ?? 'In draft';

export const releaseUrl = (id: number) => recordUrl('releases', id);
export const NOTIFICATIONS_URL = pageUrl('release-notifications');
