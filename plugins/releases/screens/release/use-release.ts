import { useEffect, useRef } from 'react';
import { pageUrl, path, reloadAll } from '../../../../admin/screens/index.js';
import { useCount, useHasRole, useLoad } from '../../../../admin/screens/index.js';
import type { CurrentDraftView, OpenRelease } from '../../routes/current-draft.js';
import type { ReleaseDetail } from '../../routes/releases.js';
import { hasStatusIn, NOTIFICATIONS_URL, OPEN } from '../../statuses.js';

const REPRICING_POLL_MS = 400;
const SCHEDULE_POLL_MS = 3000;

function pollMs({ status, repricing }: ReleaseDetail): number | undefined {
  if (repricing.waiting > 0) return REPRICING_POLL_MS;
  return status === 'scheduled' ? SCHEDULE_POLL_MS : undefined;
}

/** With `follow`, the whole page keeps up with a schedule and with repricing. */
export function useRelease(id: string | number | undefined, { follow = false } = {}) {
  const load = useLoad<ReleaseDetail>(id === undefined ? null : path`/releases/${id}`, {
    pollMs: follow ? pollMs : undefined,
  });
  const status = load.data?.status;
  const last = useRef(status);
  useEffect(() => {
    if (follow && last.current === 'scheduled') reloadAll();
    last.current = status;
  }, [status]);
  return load;
}

/** Undefined for a user who edits no content. */
export function useCurrentDraft(): CurrentDraftView | undefined {
  return useLoad<CurrentDraftView>(useHasRole('curator') ? '/draft' : null).data;
}

export function useCanEdit(release: ReleaseDetail): boolean {
  return useHasRole('curator') && hasStatusIn(OPEN, release);
}

/** A query that changes when someone else may have moved a release, so that a load follows. */
export function useNews() {
  return { unread: useCount(NOTIFICATIONS_URL), inbox: useCount(pageUrl('inbox')) };
}

export const useOpenReleases = () => useLoad<OpenRelease[]>('/open-releases', { query: useNews() });
