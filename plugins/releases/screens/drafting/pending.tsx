import { Fragment } from 'react';
import { Link } from 'react-router-dom';
import * as ui from '../../../../admin/screens/index.js';
import type { FormSlotProps } from '../../../content/screens/index.js';
import { StatusBadge } from '../../../state-machine/screens/index.js';
import type { PendingChange } from '../../routes/history.js';
import { HANDED_IN, hasStatusIn, releaseUrl } from '../../statuses.js';
import { useCurrentDraft, useOpenReleases } from '../release/use-release.js';
import type { Params } from './drafted-row.js';

const MOST_NAMED = 3;

/** "A, B and 2 more", as links. */
export function ReleaseLinks({ releases }: { releases: readonly { id: number; name: string }[] }) {
  const named = releases.slice(0, MOST_NAMED);
  const more = releases.length - named.length;
  return (
    <>
      {named.map(({ id, name }, index) => (
        <Fragment key={id}>
          {index > 0 && (index === releases.length - 1 ? ' and ' : ', ')}
          <Link to={releaseUrl(id)}>{name}</Link>
        </Fragment>
      ))}
      {more > 0 && ` and ${more} more`}
    </>
  );
}

const usePending = (section: string, key: unknown) =>
  ui.useLoad<PendingChange[]>(
    typeof key === 'string' ? ui.path`/content/${section}/${key}/pending` : null,
  ).data ?? [];

/** The open releases that change this row, other than the user's current draft. */
export function PendingChanges({ resource, record }: ui.RecordProps<Params>) {
  const { drafted } = record.params;
  return usePending(resource.id, record.id)
    .filter(({ id }) => !(drafted?.isCurrent && id === drafted.release))
    .map((release) => (
      <ui.Notice key={release.id}>
        {release.id === drafted?.release
          ? 'Not published yet. You see this as it stands in'
          : 'A change to this is waiting in'}{' '}
        <ReleaseLinks releases={[release]} />{' '}
        <StatusBadge model="Release" status={release.status} />
      </ui.Notice>
    ));
}

/** Says so before anything is typed, while a conflict can still be avoided. */
export function PendingInForm({ resource, form }: FormSlotProps) {
  const draft = useCurrentDraft();
  const others = usePending(resource.id, form.base?.key).filter(
    ({ id }) => id !== draft?.release?.id,
  );
  if (!draft || others.length === 0) return null;
  return (
    <ui.Notice tone="warning">
      A change to this is waiting in <ReleaseLinks releases={others} />.
    </ui.Notice>
  );
}

/** For a page that compares something with the rulebook, and lists no rows that could be marked. */
export function HandedInNotice() {
  const draft = useCurrentDraft();
  const handedIn = useOpenReleases().data?.filter(
    (one) => one.mine && hasStatusIn(HANDED_IN, one) && one.id !== draft?.release?.id,
  );
  if (!draft || draft.live || !handedIn?.length) return null;
  return (
    <ui.Notice>
      This is compared with the rulebook and with what you submitted in{' '}
      <ReleaseLinks releases={handedIn} />. Rows that await review there are not added again.
    </ui.Notice>
  );
}
